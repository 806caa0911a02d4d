import { ARCHIVE_FORMATS, type ArchiveFormat, checkFormatAvailable } from '../../formats/archive/formats.js';
import { parseTarget } from '../../formats/release/target.js';
import { Problems } from '../../support/problems.js';
import { quote, suggest } from '../../support/wording.js';
import { fail } from './errors.js';
import type { Identity } from './identity.js';
import { PACKAGE_FORMATS, type PackageFormat } from './package-options.js';

export interface Formats {
  /** `auto` is a zip for Windows, and a tar.gz for the rest. */
  readonly archives: readonly (ArchiveFormat | 'auto')[];
  readonly packages: readonly PackageFormat[];
}

interface Templates {
  readonly nameTemplate: string | undefined;
  readonly topDir?: string | undefined;
}

export type Placeholders = Readonly<Record<string, string | undefined>>;

const REMEDIES: Placeholders = {
  target: 'Give target.',
  os: 'Give a target that names an operating system, such as linux-amd64.',
  arch: 'Give a target that names a processor, such as linux-amd64.',
  build: 'Give build-id, or run in a git checkout.',
};

/** Formats as people type them: `TAR.GZ`, `.zip`. `none` gives empty lists. */
export function parseFormats(typed: readonly string[]): Formats {
  const words = new Set(
    typed.flatMap((item) => item.toLowerCase().split(/\s+/)).map((word) => word.replace(/^\./, '')),
  );
  if (words.size === 1 && words.has('none')) return { archives: [], packages: [] };
  const packages = PACKAGE_FORMATS.filter((format) => words.delete(format));
  const problems = new Problems();
  const archives = [...words].flatMap((word) => problems.check(() => parseArchiveFormat(word)) ?? []);
  problems.throwIfAny();
  return { archives, packages };
}

function parseArchiveFormat(word: string): ArchiveFormat | 'auto' {
  if (word === 'auto') return word;
  const format = ARCHIVE_FORMATS.find((known) => known === word);
  if (format === undefined) {
    const hint = `Use ${[...ARCHIVE_FORMATS, ...PACKAGE_FORMATS].join(', ')} or auto, or none alone.`;
    throw fail('FORMAT_UNKNOWN', `${quote(word)} is not a format that Waybill writes.`, hint);
  }
  checkFormatAvailable(format);
  return format;
}

export function archiveFormatsFor({ archives }: Formats, target: string | undefined): ArchiveFormat[] {
  const auto = parseTarget(target ?? '').os === 'windows' ? 'zip' : 'tar.gz';
  return [...new Set(archives.map((format) => (format === 'auto' ? auto : format)))];
}

export function needsContentHash({ nameTemplate, topDir }: Templates): boolean {
  return `${nameTemplate}${topDir}`.includes('{hash}');
}

/** The values of the placeholders in `name-template` and the options like it. */
export function placeholdersOf(
  { name, version, build, time }: Pick<Identity, 'name' | 'version' | 'build' | 'time'>,
  target: string | undefined,
  contentHash?: string,
): Placeholders {
  const { os, arch } = parseTarget(target ?? '');
  const date = time.toISOString().slice(0, 10).replaceAll('-', '.');
  // The "!" after a Python version's epoch cannot be part of an asset's name.
  return { name, version: version.replace('!', '.'), target, os, arch, build, date, hash: contentHash?.slice(0, 16) };
}

/** The name of a build's files without their extension, and the folder around an archive's contents. */
export function nameBuild(templates: Templates, values: Placeholders): { stem: string; topDir: string | undefined } {
  const template = templates.nameTemplate ?? `{name}-{version}${values.target === undefined ? '' : '-{target}'}`;
  const stem = fillTemplate('name-template', template, values);
  if (templates.topDir === undefined) return { stem, topDir: undefined };
  const topDir = fillTemplate('top-dir', templates.topDir, { ...values, stem }).replace(/^\.[/\\]|[/\\]$/g, '');
  if (/^\.{0,2}$|[/\\:\p{Cc}]/u.test(topDir)) {
    const hint = 'Give the name of one folder, such as {stem}.';
    throw fail('NAME_TEMPLATE_INVALID', `top-dir gives ${quote(topDir)}, which is not a folder's name.`, hint);
  }
  return { stem, topDir };
}

export function fillTemplate(option: string, template: string, values: Placeholders): string {
  return template.replace(/\{([^{}]*)\}/g, (placeholder, key: string) => {
    if (!Object.hasOwn(values, key)) {
      const known = Object.keys(values).map((name) => `{${name}}`);
      const hint = suggest(placeholder, known, `The placeholders are ${known.join(', ')}.`);
      throw fail('NAME_TEMPLATE_INVALID', `${option} has the unknown placeholder ${quote(placeholder)}.`, hint);
    }
    const value = values[key];
    if (value !== undefined) return value;
    throw fail(
      'NAME_TEMPLATE_INVALID',
      `${option} uses ${placeholder}, which has no value.`,
      REMEDIES[key] ?? 'Remove it.',
    );
  });
}
