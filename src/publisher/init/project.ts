import { readdirSync } from 'node:fs';

/** What `init` has found out about a project, as the lines that it will write. */
export interface Project {
  readonly kind: string;
  readonly name: string;
  /** Keys of waybill.yml, each with a value and perhaps a comment. */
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

export type Setting = readonly [key: string, value: string | boolean | readonly string[], comment?: string];

export const INSTALLER: Setting = ['installer', true, 'adds install.sh, and install.ps1 for Windows'];

/** The licence and the README, which belong beside a program. */
export function documentsIn(folder: string): string[] {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
  return files.flatMap(({ name }) => (/^(licen[cs]e|copying|notice|readme)([-.]|$)/i.test(name) ? name : [])).sort();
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
