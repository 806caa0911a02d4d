// binary-artifact (github.com/DarkStarSystems/binary-artifact) records one hash of a whole tree: the first 16 digits of
// a SHA-1 over each file's path and contents. It does not record which arguments or options it was run with.

import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import type { Comparison } from '../../formats/catalog/compare.js';
import { scanFolder } from '../../formats/catalog/scan.js';
import { isFile } from '../../formats/tree/rule-files.js';
import type { TreeRules } from '../../formats/tree/selection.js';
import type { Context } from '../../support/context.js';
import { isInside, toPosix } from '../../support/paths.js';
import { compareUtf8 } from '../../support/text.js';
import { quote, someOf } from '../../support/wording.js';
import { fail } from './errors.js';

export interface StatedTree {
  readonly hash: string;
  /** The manifest's absolute path. */
  readonly file: string;
  readonly rules: TreeRules | undefined;
  readonly skip: readonly string[];
}

/** A file in the order of hashing, and the name that is hashed for it. */
type HashedFile = readonly [path: string, name: string];

export function isBinaryArtifactManifest(head: string): boolean {
  return /^(base-version|content-hash):/m.test(head);
}

export function statedContentHash(text: string, name: string): string {
  const hash = /^content-hash:[ \t]*([0-9a-f]{16})[ \t]*$/im.exec(text)?.[1];
  if (hash !== undefined) return hash.toLowerCase();
  const hint = 'Get the manifest again: without that line there is nothing to check by.';
  throw fail('RECORD_INVALID', `${quote(name)} has no content-hash of 16 digits.`, hint, { file: name });
}

export async function compareWithContentHash(
  root: string,
  { hash, file, rules, skip }: StatedTree,
  { reporter }: Context,
): Promise<Comparison & { files: number }> {
  // The manifest stands in the archive's top folder, which may have been unpacked below `root`.
  const top = isInside(root, dirname(file)) ? dirname(file) : root;
  const prefix = top === root ? '' : `${toPosix(relative(root, top))}/`;
  const found = (await scanFolder(root, rules, skip, reporter))
    .filter(({ kind }) => kind !== 'folder')
    .map(({ path }) => path);
  const extra = found.filter((path) => !path.startsWith(prefix)).sort(compareUtf8);
  const paths = found.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  const hashable = paths.filter((path) => !path.endsWith('-manifest.txt') && isFile(join(top, path)));
  const visible = hashable.filter((path) => !/(^|\/)\./.test(path));
  for (const chosen of visible.length < hashable.length ? [visible, hashable] : [visible]) {
    for (const order of chosen.length > 0 ? [asOneArgument, asChildArguments] : []) {
      if ((await hashOf(top, order(chosen))) !== hash) continue;
      const covered = new Set(chosen);
      const unhashed = paths.filter((path) => !covered.has(path)).map((path) => prefix + path);
      if (unhashed.length > 0) reporter.warn(`The content-hash does not cover ${someOf(unhashed.sort(compareUtf8))}.`);
      return { files: chosen.length, changed: [], missing: [], extra, reasons: {} };
    }
  }
  const reasons = { '.': `the content-hash is not ${hash}; one hash cannot tell which file differs` };
  return { files: visible.length, changed: ['.'], missing: [], extra, reasons };
}

function asOneArgument(paths: readonly string[]): HashedFile[] {
  return paths.toSorted(filesFirst).map((path) => [path, path]);
}

function asChildArguments(paths: readonly string[]): HashedFile[] {
  const argument = (path: string): string => path.split('/')[0] ?? '';
  return paths
    .toSorted((a, b) => compareUtf8(argument(a), argument(b)) || filesFirst(a, b))
    .map((path) => [path, path.slice(path.indexOf('/') + 1)]);
}

/** In each folder its files come first, then its subfolders, each by name. */
function filesFirst(a: string, b: string): number {
  const folders = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1).replaceAll('/', '\0');
  return compareUtf8(folders(a), folders(b)) || compareUtf8(posix.basename(a), posix.basename(b));
}

async function hashOf(top: string, files: readonly HashedFile[]): Promise<string> {
  const hash = createHash('sha1');
  for (const [path, name] of files) {
    hash.update(name);
    for await (const chunk of createReadStream(join(top, path))) hash.update(chunk);
  }
  return hash.digest('hex').slice(0, 16);
}
