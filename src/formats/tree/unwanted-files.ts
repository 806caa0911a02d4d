// What a checkout or a Mac leaves in place of the real files, or beside them. All of it is still packed.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Reporter } from '../../support/context.js';
import { readHead } from '../../support/files.js';
import { checkoutOf } from '../../support/git.js';
import { toPosix } from '../../support/paths.js';
import { someOf } from '../../support/wording.js';
import type { Entry } from './entry.js';

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\noid sha256:[\da-f]{64}\r?\nsize \d+\s*$/;
// Only files of a pointer's size are opened.
const POINTER_SIZE = { least: 124, most: 150 };
const MAC_FILE = /(?:^|\/)(?:\.DS_Store|\._[^/]*|__MACOSX)$/;

export function warnOfLfsPointers(entries: readonly Entry[], reporter: Reporter): void {
  const pointers = entries.filter(
    (entry) =>
      entry.kind === 'file' &&
      entry.size >= POINTER_SIZE.least &&
      entry.size <= POINTER_SIZE.most &&
      typeof entry.source === 'string' &&
      LFS_POINTER.test(readHead(entry.source, entry.size).toString('latin1')),
  );
  if (pointers.length === 0) return;
  const remedy = 'Check out with "lfs: true", or run "git lfs pull".';
  reporter.warn(`These are Git LFS pointers, not the files themselves: ${someOf(pointers.map(pathOf))}. ${remedy}`);
}

export function warnOfEmptySubmodules(entries: readonly Entry[], root: string, reporter: Reporter): void {
  const checkout = checkoutOf(root) ?? root;
  const list = join(checkout, '.gitmodules');
  if (!existsSync(list)) return;
  const listed = [...readFileSync(list, 'utf8').matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm)];
  const empty = listed
    .map(([, path = '']) => toPosix(relative(root, join(checkout, path))))
    .filter((folder) => entries.some(({ path, kind }) => kind === 'folder' && path === folder))
    .filter((folder) => existsSync(join(root, folder)) && readdirSync(join(root, folder)).length === 0);
  if (empty.length === 0) return;
  const remedy = 'Check out with "submodules: true", or run "git submodule update --init".';
  reporter.warn(`These submodules are not checked out, and are packed as empty folders: ${someOf(empty)}. ${remedy}`);
}

export function warnOfMacFiles(entries: readonly Entry[], reporter: Reporter): void {
  const paths = entries.map(pathOf).filter((path) => MAC_FILE.test(path) && !path.includes('__MACOSX/'));
  if (paths.length === 0) return;
  const remedy = 'To leave them out, exclude ".DS_Store", "._*" and "__MACOSX".';
  reporter.warn(`Files that macOS keeps for itself are packed: ${someOf(paths)}. ${remedy}`);
}

function pathOf({ path }: Entry): string {
  return path;
}
