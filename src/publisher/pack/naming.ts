import { ARCHIVE_FORMATS, type ArchiveFormat, checkFormatAvailable } from '../../formats/archive/formats.js';
import { parseTarget } from '../../formats/release/target.js';
import { Problems } from '../../support/problems.js';
import { quote, suggest } from '../../support/wording.js';
import { fail } from './errors.js';
import type { Identity } from './identity.js';

export interface NamedArchive {
  readonly name: string;
  readonly format: ArchiveFormat;
}

interface Templates {
  readonly nameTemplate: string | undefined;
  readonly topDir?: string | undefined;
}

type Placeholders = Readonly<Record<string, string | undefined>>;

const REMEDIES: Placeholders = {
  target: 'Give target.',
  os: 'Give a target that names an operating system, such as linux-amd64.',
  arch: 'Give a target that names a processor, such as linux-amd64.',
  build: 'Give build-id, or run in a git checkout.',
};

/** Formats as people type them: `TAR.GZ`, `.zip`. `none` gives an empty list. */
export function parseFormats(typed: readonly string[]): ArchiveFormat[] {
  const words = new Set(
    typed.flatMap((item) => item.toLowerCase().split(/\s+/)).map((word) => word.replace(/^\./, '')),
  );
  if (words.size === 1 && words.has('none')) return [];
  const problems = new Problems();
  const formats = [...words].flatMap((word) => problems.check(() => parseFormat(word)) ?? []);
  problems.throwIfAny();
  return formats;
}

function parseFormat(word: string): ArchiveFormat {
  const format = ARCHIVE_FORMATS.find((known) => known === word);
  if (format === undefined) {
    const hint = `Use ${ARCHIVE_FORMATS.join(', ')}, or none alone.`;
    throw fail('FORMAT_UNKNOWN', `${quote(word)} is not a format that Waybill writes.`, hint);
  }
  checkFormatAvailable(format);
  return format;
}

export function needsContentHash({ nameTemplate, topDir }: Templates): boolean {
  return `${nameTemplate}${topDir}`.includes('{hash}');
}

/** The archives' names and the folder around their contents. */
export function nameArchives(
  formats: readonly ArchiveFormat[],
  templates: Templates,
  identity: Identity,
  contentHash: string | undefined,
): { archives: NamedArchive[]; topDir: string | undefined } {
  const { name, version, target, build, time } = identity;
  const { os, arch } = parseTarget(target ?? '');
  const date = time.toISOString().slice(0, 10).replaceAll('-', '.');
  const values = { name, version, target, os, arch, build, date, hash: contentHash?.slice(0, 16) };
  const template = templates.nameTemplate ?? `{name}-{version}${target === undefined ? '' : '-{target}'}`;
  const stem = fillTemplate('name-template', template, values);
  const archives = formats.map((format) => ({ name: `${stem}.${format}`, format }));
  if (templates.topDir === undefined) return { archives, topDir: undefined };
  const topDir = fillTemplate('top-dir', templates.topDir, { ...values, stem }).replace(/^\.[/\\]|[/\\]$/g, '');
  if (/^\.{0,2}$|[/\\:\p{Cc}]/u.test(topDir)) {
    const hint = 'Give the name of one folder, such as {stem}.';
    throw fail('NAME_TEMPLATE_INVALID', `top-dir gives ${quote(topDir)}, which is not a folder's name.`, hint);
  }
  return { archives, topDir };
}

function fillTemplate(option: string, template: string, values: Placeholders): string {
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
