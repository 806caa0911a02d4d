import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readVersionFile } from '../../formats/projects/version-file.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { buildRepository } from '../../support/git.js';
import { someOf } from '../../support/wording.js';

/** What `init` has found out about a project, as the lines that it will write. */
export interface Project {
  readonly kind: string;
  readonly name: string;
  readonly versionFile?: VersionFile | undefined;
  /** Further keys of waybill.yml, each with a value and perhaps a comment. */
  readonly options: readonly Setting[];
  /** Shell lines for the workflow. */
  readonly build: readonly string[];
  /** Those for this machine, where they differ. */
  readonly localBuild?: readonly string[];
  /** Further inputs of the workflow. */
  readonly inputs?: Readonly<Record<string, string | number>>;
  /** Lines for .gitignore. */
  readonly output?: readonly string[];
}

export interface VersionFile {
  readonly file: string;
  readonly version: string;
}

export type Setting = readonly [key: string, value: string | boolean | readonly string[], comment?: string];

export const INSTALLER: Setting = ['installer', true, 'adds install.sh, and install.ps1 for Windows'];

const DOCUMENT = /^((un)?licen[cs]e|copying|notice)([-_.]|$)|^readme(\.\w+)?$/i;
const FOR_DEVELOPERS =
  /(^|[/_-])(xtask|examples?|samples?|demos?|fuzz(er)?|bench(es|marks?)?|tests?|e2e|dev|codegen)($|[/_-])|(^|\/)(gen|generate|docgen|gendocs?)($|[/_-])|(^|\/)(build|ci|docs?|hack|internal|release|scripts?|tools)($|\/)/;

/** Whether a program's name or folder says that it is there to develop the project, and not for its users. */
export function isForDevelopers(path: string): boolean {
  return FOR_DEVELOPERS.test(path);
}

export function reportLeftOut(programs: readonly string[], remedy: string, { reporter }: Context): void {
  if (programs.length > 0) reporter.notice(`The release leaves out the programs ${someOf(programs)}. ${remedy}`);
}

export function repositoryName(context: Context): string {
  return basename(buildRepository(context)?.path ?? context.cwd);
}

/** Undefined if the file states no version, or a 0.0.0 that the build replaces by the tag's. */
export async function versionFrom(file: string, context: Context): Promise<VersionFile | undefined> {
  try {
    const version = await readVersionFile(join(context.cwd, file), context);
    return /^0\.0\.0\b/.test(version) ? undefined : { file, version };
  } catch (error) {
    if (error instanceof WaybillError) return undefined;
    throw error;
  }
}

/** The licence and the README, which belong beside a program. */
export function documentsIn(folder: string): string[] {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
  return files.flatMap(({ name }) => (DOCUMENT.test(name) ? name : [])).sort();
}

/** The keys for a compiled program, whose `path` has a placeholder for the target. */
export function programOptions(path: string, folder: string): Setting[] {
  const documents = documentsIn(folder);
  return [
    ['path', path, 'each match is one target'],
    ...(documents.length > 0 ? [['add', documents] as const] : []),
    ['formats', 'auto', 'zip for Windows, tar.gz for the rest'],
    INSTALLER,
  ];
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function textsOf(value: unknown): string[] {
  return (typeof value === 'object' && value !== null ? Object.values(value) : [value]).flatMap(
    (item) => textOf(item) ?? [],
  );
}
