import { existsSync, lstatSync, mkdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isSafeAssetName } from '../../formats/release/asset-names.js';
import { findManifests } from '../../formats/release/find-manifests.js';
import type { Manifest } from '../../formats/release/manifest.js';
import { type NamedFile, namesOf, optionalFilesOf } from '../../formats/release/release-files.js';
import { ANY_TARGET } from '../../formats/release/target.js';
import { bundlesIn } from '../../formats/sigstore/file-names.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { digestFile, move, readBytes, readBytesIfPresent } from '../../support/files.js';
import { withLock } from '../../support/lock.js';
import { displayPath, isInside } from '../../support/paths.js';
import { quote, someOf } from '../../support/wording.js';
import { fail } from './errors.js';

const STAGING = '.waybill-staging';
// While files move in there is no manifest, so this lists the names that are Waybill's in case the run is killed.
const JOURNAL = '.waybill-moving';
const JOURNAL_HEAD = '# formatVersion 1';

export interface OutPlan {
  readonly folder: string;
  readonly files: readonly NamedFile[];
  readonly overwrite: boolean;
}

/** Refuses a folder in which a file of the user's would be lost. Returns the names that are Waybill's own. */
export async function checkOutFolder({ folder, files, overwrite }: OutPlan, { cwd }: Context): Promise<string[]> {
  const shown = quote(displayPath(cwd, folder));
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (stats === undefined) return [];
  if (!stats.isDirectory()) throw fail('OUT_UNUSABLE', `out is ${shown}, which is a file.`, 'Name a folder.');
  const own = await ownNames(folder, new Set(files.map(({ name }) => name)));
  const inTheWay = files.filter(({ name }) => {
    const present = lstatSync(join(folder, name), { throwIfNoEntry: false });
    return present !== undefined && (present.isDirectory() || !(overwrite || own.has(name)));
  });
  if (inTheWay.length === 0) return [...own];
  const message = `${shown} holds ${inTheWay.map(({ name }) => quote(name)).join(', ')}, which Waybill did not write.`;
  throw fail('OUT_FILE_FOREIGN', message, 'Move them away, choose another out, or set overwrite to replace files.');
}

/** Lets `write` make the files in a staging folder, then puts them in place of the last pack's. A failure leaves that one. */
export async function fillOutFolder<T>(
  plan: OutPlan,
  context: Context,
  write: (staging: string) => Promise<T>,
): Promise<T> {
  const { folder } = plan;
  const staging = join(folder, STAGING);
  const created = mkdirSync(folder, { recursive: true });
  try {
    return await withLock(folder, context, async () => {
      try {
        rmSync(staging, { recursive: true, force: true });
        mkdirSync(staging);
        const written = await write(staging);
        await moveIn(staging, plan, await checkOutFolder(plan, context));
        return written;
      } finally {
        rmSync(staging, { recursive: true, force: true });
      }
    });
  } catch (error) {
    if (created !== undefined) removeEmptyFolders(folder, created);
    throw error;
  }
}

// The old manifest is deleted first and the new one written last, so a folder that has one is whole.
async function moveIn(staging: string, { folder, files }: OutPlan, own: readonly string[]): Promise<void> {
  const names = [
    ...files.filter(({ role }) => role !== 'manifest'),
    ...files.filter(({ role }) => role === 'manifest'),
  ].map(({ name }) => name);
  writeFileSync(join(staging, JOURNAL), [JOURNAL_HEAD, ...own, ...names, ''].join('\n'));
  await move(join(staging, JOURNAL), join(folder, JOURNAL));
  const manifests = findManifests(folder).filter((name) => own.includes(name));
  for (const name of [...manifests, ...own]) rmSync(join(folder, name), { force: true });
  for (const name of names) await move(join(staging, name), join(folder, name));
  rmSync(join(folder, JOURNAL));
}

async function ownNames(folder: string, needed: ReadonlySet<string>): Promise<Set<string>> {
  const journal = (await readBytesIfPresent(join(folder, JOURNAL), 'manifest'))?.toString() ?? '';
  const packs = await Promise.all(findManifests(folder).map((name) => namesOfPack(folder, name, needed)));
  const names = [...journal.split('\n').filter(isSafeAssetName), ...packs.flat()];
  return new Set(names.filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false })?.isFile()));
}

async function namesOfPack(folder: string, manifestName: string, needed: ReadonlySet<string>): Promise<string[]> {
  const manifest = await readableManifest(folder, manifestName);
  // A manifest that cannot be read vouches for nothing, so every file counts as the user's.
  if (manifest === undefined) return [];
  const optional = optionalFilesOf(manifest, manifestName, (name) => existsSync(join(folder, name)));
  const files = [...namesOf(manifest, manifestName, optional), ...bundlesIn(folder, manifest, manifestName)];
  const names = new Set(files.map(({ name }) => name));
  // An old asset that someone has written to since is theirs to delete.
  for (const { name, sha256 } of manifest.assets.filter(({ name }) => !needed.has(name))) {
    const path = join(folder, name);
    const isFile = lstatSync(path, { throwIfNoEntry: false })?.isFile();
    if (isFile && (await digestFile(path)).sha256 !== sha256) names.delete(name);
  }
  return [...names];
}

async function readableManifest(folder: string, name: string): Promise<Manifest | undefined> {
  const { parseManifest } = await import('../../formats/release/read-manifest.js');
  try {
    return parseManifest(await readBytes(join(folder, name), 'manifest'), name);
  } catch (error) {
    if (error instanceof WaybillError) return undefined;
    throw error;
  }
}

/** A loop of `pack`, one for each target, would keep only the last. */
export async function warnOfReplacedTargets(
  folder: string,
  release: { readonly name: string; readonly version: string },
  builds: readonly { readonly target: string | undefined }[],
  { cwd, reporter }: Context,
): Promise<void> {
  for (const name of findManifests(folder)) {
    const earlier = await readableManifest(folder, name);
    if (earlier?.name !== release.name || earlier.version !== release.version) continue;
    const isLost = (one: string): boolean => one !== ANY_TARGET && !builds.some(({ target }) => target === one);
    const lost = Object.keys(earlier.targets).filter(isLost);
    if (lost.length === 0 || builds.length === 0) continue;
    const remedy = 'To keep all, pack them in one run with targets, or give each its own out and merge them.';
    reporter.warn(`This pack replaces the one for ${someOf(lost)} in ${quote(displayPath(cwd, folder))}. ${remedy}`);
  }
}

function removeEmptyFolders(deepest: string, topmost: string): void {
  try {
    for (let folder = deepest; isInside(topmost, folder); folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It holds something by now, and stays.
  }
}
