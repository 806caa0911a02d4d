import { createHash } from 'node:crypto';
import { sha256 } from '../../support/files.js';
import { CATALOG_NAME } from '../release/release-files.js';
import type { Entry } from '../tree/entry.js';

/** Files and links count. A catalog at the top does not, since it records this very hash. */
export function isContent({ kind, path }: Entry): boolean {
  return kind !== 'folder' && path !== CATALOG_NAME;
}

/** Names a tree, whatever holds it. `hashes` has the SHA-256 of each file, by path. */
export function contentHash(entries: readonly Entry[], hashes: ReadonlyMap<string, string>): string {
  const hash = createHash('sha256');
  for (const entry of entries.filter(isContent)) {
    if (entry.kind === 'link') hash.update(`l ${sha256(entry.target)} ${entry.path}\0`);
    if (entry.kind !== 'file') continue;
    const digest = hashes.get(entry.path);
    if (digest === undefined) throw new Error(`No hash was taken of ${entry.path}.`);
    hash.update(`f ${digest} ${entry.path}\0`);
  }
  return hash.digest('hex');
}
