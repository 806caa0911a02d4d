import { lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { defineErrors, systemCode } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { someOf } from '../../support/wording.js';

export const fail = defineErrors({
  FILE_EXISTS: ['input', '`init` or `keygen` would overwrite a file.'],
});

export interface NewFile {
  readonly path: string;
  readonly text: string;
  readonly mode?: number;
}

export function checkAbsent(paths: readonly string[], hint: string, cwd: string): void {
  const present = paths.filter((path) => lstatSync(path, { throwIfNoEntry: false }) !== undefined);
  if (present.length === 0) return;
  const names = someOf(present.map((path) => displayPath(cwd, path)));
  throw fail(
    'FILE_EXISTS',
    `${names} ${present.length === 1 ? 'exists' : 'exist'} already, so nothing was written.`,
    hint,
  );
}

/** Writes all of the files or none, and never over another. */
export function writeNewFiles(files: readonly NewFile[]): void {
  for (const [index, { path, text, mode }] of files.entries()) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: 'wx', mode });
    } catch (error) {
      const isPartial = ['ENOSPC', 'EDQUOT'].includes(systemCode(error) ?? '');
      for (const written of files.slice(0, index + Number(isPartial))) rmSync(written.path, { force: true });
      throw error;
    }
  }
}
