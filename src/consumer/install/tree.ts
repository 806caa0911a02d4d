import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { hashEntries } from '../../formats/archive/hash-entries.js';
import { readArchive } from '../../formats/archive/read.js';
import { unpackArchive } from '../../formats/archive/unpack.js';
import { holdsMacAttributes } from '../../formats/archive/unpack-rules.js';
import { buildCatalog, type Catalog } from '../../formats/catalog/catalog.js';
import { scanFolder } from '../../formats/catalog/scan.js';
import { MEANINGFUL_FOLDER } from '../../formats/installers/conventions.js';
import { RECORD_NAME } from '../../formats/release/release-files.js';
import type { Entry } from '../../formats/tree/entry.js';
import type { Context } from '../../support/context.js';
import { sha256 } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import type { ChosenBuild } from './chosen-build.js';
import { fail } from './errors.js';

/** Unpacks a verified archive into `staged`, without the folder around its contents, and lists what came out. */
export async function unpackTree(
  file: string,
  chosen: ChosenBuild,
  staged: string,
  context: Context,
): Promise<Catalog> {
  const { archive, topDir } = chosen;
  const stripTopDir = topDir ?? (await mayBeWrapped(file));
  const { files } = await unpackArchive(file, staged, { stripTopDir }, context);
  if (files === 0) throw fail('INSTALL_EMPTY', `${quote(archive.name)} holds no files.`, 'Tell the publisher.');
  // An archive that was made of an installed folder holds that folder's record.
  await rm(join(staged, RECORD_NAME), { recursive: true, force: true });
  return catalogOf(staged, context);
}

async function mayBeWrapped(file: string): Promise<boolean> {
  for await (const { path } of readArchive(file)) {
    if (!holdsMacAttributes(path)) return !MEANINGFUL_FOLDER.test(path.split('/')[0] ?? '');
  }
  return false;
}

/** What a folder holds now: all of it, or only those `paths`. */
export async function catalogOf(folder: string, context: Context, paths?: readonly string[]): Promise<Catalog> {
  const wanted = paths && new Set(paths);
  const entries = (await scanFolder(folder, undefined, [join(folder, RECORD_NAME)], context.reporter)).filter(
    (found): found is Entry => found.kind !== 'other' && (wanted?.has(found.path) ?? true),
  );
  return buildCatalog({ entries, hashes: await hashEntries(entries, context) });
}

/** Unlike the content hash, this covers execute bits and empty folders. */
export function treeHash({ entries }: Catalog): string {
  return sha256(JSON.stringify(entries));
}
