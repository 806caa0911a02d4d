import { existsSync } from 'node:fs';
import { chmod, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { hashEntries } from '../../formats/archive/hash-entries.js';
import { readArchive } from '../../formats/archive/read.js';
import { holdsArchive, unpackSingleFile } from '../../formats/archive/single-file.js';
import { type Unpacked, unpackArchive } from '../../formats/archive/unpack.js';
import { holdsMacAttributes } from '../../formats/archive/unpack-rules.js';
import { buildCatalog, type Catalog } from '../../formats/catalog/catalog.js';
import { scanFolder } from '../../formats/catalog/scan.js';
import { folderName, MEANINGFUL_FOLDER } from '../../formats/installers/conventions.js';
import { readProgramHeader } from '../../formats/programs/header.js';
import { readDownloadName } from '../../formats/release/download-name.js';
import { FILLER_WORDS } from '../../formats/release/download-words.js';
import { RECORD_NAME } from '../../formats/release/release-files.js';
import { parseTarget } from '../../formats/release/target.js';
import type { Entry } from '../../formats/tree/entry.js';
import type { Context } from '../../support/context.js';
import { move, sha256 } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import type { ChosenBuild } from './chosen-build.js';
import { fail } from './errors.js';
import { findPrograms, type Program } from './programs.js';
import { notInstallable } from './select.js';

export interface UnpackedBuild {
  readonly catalog: Catalog;
  readonly programs: readonly Program[];
  /** The folder that was around the contents. */
  readonly topDir: string | undefined;
}

/** Unpacks a verified file into `staged`, without the folder around its contents, and makes its programs executable. */
export async function unpackBuild(
  file: string,
  chosen: ChosenBuild,
  staged: string,
  context: Context,
): Promise<UnpackedBuild> {
  // Names can be wrong: a .gz may hold a tar.
  const isProgram = chosen.isSingleFile && !(await holdsArchive(file));
  if (isProgram) await unpackProgram(file, chosen, staged);
  const { topDir, hashes } = isProgram ? {} : await unpackTree(file, chosen, staged, context);
  if (parseTarget(chosen.target).os === 'windows') await shortenNames(staged, chosen, context);
  const entries = await entriesOf(staged, context);
  const programs = findPrograms(
    staged,
    entries.map(({ path }) => path),
    chosen,
  );
  const unmarked = programs.filter(({ marked }) => !marked).map(({ path }) => join(staged, path));
  for (const path of unmarked) {
    const { mode } = await stat(path);
    // Whoever may read it may run it.
    await chmod(path, mode | ((mode & 0o444) >> 2));
  }
  const catalog = await hashed(unmarked.length === 0 ? entries : await entriesOf(staged, context), context, hashes);
  return { catalog, programs, topDir };
}

/** Windows gets no links, so there a program's file itself must have the name to run it by. */
async function shortenNames(staged: string, chosen: ChosenBuild, context: Context): Promise<void> {
  if (chosen.topDir !== undefined) return;
  const paths = (await entriesOf(staged, context)).map(({ path }) => path);
  for (const { name, path } of findPrograms(staged, paths, chosen)) {
    const short = join(staged, dirname(path), name);
    if (name.endsWith('.exe') && !existsSync(short)) await move(join(staged, path), short);
  }
}

async function unpackProgram(file: string, { archive, name, target }: ChosenBuild, staged: string): Promise<void> {
  const { product } = readDownloadName(archive.name, name);
  const isOwnName = product !== '' && !FILLER_WORDS.includes(product);
  const base = folderName(isOwnName ? product : name).toLowerCase();
  const path = join(staged, parseTarget(target).os === 'windows' ? `${base}.exe` : base);
  await unpackSingleFile(file, path, 0o755);
  const header = readProgramHeader(path);
  if (header === undefined || header.library) throw notInstallable(archive.name);
}

async function unpackTree(file: string, chosen: ChosenBuild, staged: string, context: Context): Promise<Unpacked> {
  const stripTopDir = chosen.topDir ?? (await mayBeWrapped(file));
  const unpacked = await unpackArchive(file, staged, { stripTopDir, hash: true }, context);
  if (unpacked.files === 0)
    throw fail('INSTALL_EMPTY', `${quote(chosen.archive.name)} holds no files.`, 'Tell the publisher.');
  // An archive that was made of an installed folder holds that folder's record.
  await rm(join(staged, RECORD_NAME), { recursive: true, force: true });
  return unpacked;
}

async function mayBeWrapped(file: string): Promise<boolean> {
  for await (const { path } of readArchive(file)) {
    if (!holdsMacAttributes(path)) return !MEANINGFUL_FOLDER.test(path.split('/')[0] ?? '');
  }
  return false;
}

/** What a folder holds now at those `paths`. */
export async function catalogOf(folder: string, paths: readonly string[], context: Context): Promise<Catalog> {
  const wanted = new Set(paths);
  return hashed(
    (await entriesOf(folder, context)).filter(({ path }) => wanted.has(path)),
    context,
  );
}

async function entriesOf(folder: string, context: Context): Promise<Entry[]> {
  const found = await scanFolder(folder, undefined, [join(folder, RECORD_NAME)], context.reporter);
  return found.filter((entry): entry is Entry => entry.kind !== 'other');
}

/** Reads only the files whose hashes are not `known`. A disk may spell a name otherwise than its archive did. */
async function hashed(
  entries: readonly Entry[],
  context: Context,
  known: ReadonlyMap<string, string> = new Map(),
): Promise<Catalog> {
  const read = await hashEntries(
    entries.filter(({ path }) => !known.has(path)),
    context,
  );
  return buildCatalog({ entries, hashes: new Map([...known, ...read]) });
}

/** Unlike the content hash, this covers execute bits and empty folders. */
export function treeHash({ entries }: Catalog): string {
  return sha256(JSON.stringify(entries));
}
