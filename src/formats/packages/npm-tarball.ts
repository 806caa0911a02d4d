import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Context } from '../../support/context.js';
import { type Digest, withTemporaryFolder } from '../../support/files.js';
import { parseJsonFile } from '../../support/json-text.js';
import { LIMITS } from '../../support/limits.js';
import { quote } from '../../support/wording.js';
import { readArchive } from '../archive/read.js';
import { writeArchives } from '../archive/write.js';
import type { Entry } from '../tree/entry.js';
import { fail } from './errors.js';
import { packageJsonEntry, type TreePackage, treePackage } from './npm-package.js';

const TOP_DIR = 'package';

/** Always at the default level, since `merge` may write it again and must give the bytes that `pack` would. */
export async function writeTarball(
  path: string,
  entries: readonly Entry[],
  time: Date,
  context: Context,
): Promise<Digest> {
  const archives = [{ format: 'tar.gz', path }] as const;
  return (await writeArchives({ entries, archives, topDir: TOP_DIR, time }, context)).archives[0] as Digest;
}

export async function readTreePackage(tarball: string): Promise<TreePackage> {
  for await (const member of readArchive(tarball)) {
    if (member.kind !== 'file' || member.path !== `${TOP_DIR}/package.json`) continue;
    if (member.size > LIMITS.projectFile.max) break;
    const { data } = treePackage.safeParse(parseJsonFile(await buffer(member.contents)).value);
    if (data !== undefined) return data;
  }
  throw fail('PACKAGE_DAMAGED', `${quote(tarball)} is not an npm package that Waybill wrote.`, 'Pack it again.');
}

/** Writes a tarball again in its place, with the same tree and another package.json. */
export function replacePackageJson(tarball: string, json: TreePackage, time: Date, context: Context): Promise<Digest> {
  return withTemporaryFolder(async (folder) => {
    const entries: Entry[] = [];
    for await (const member of readArchive(tarball)) {
      const path = member.path.slice(TOP_DIR.length + 1);
      if (path === 'package.json') entries.push(packageJsonEntry(json));
      else if (member.kind === 'folder' && path !== '') entries.push({ kind: 'folder', path });
      else if (member.kind === 'file') {
        // The copies are numbered, since this system may not be able to hold the tree's names.
        const source = join(folder, `${entries.length}`);
        await writeFile(source, member.contents);
        entries.push({ kind: 'file', path, source, size: member.size, executable: member.executable });
      }
    }
    return writeTarball(tarball, entries, time, context);
  });
}
