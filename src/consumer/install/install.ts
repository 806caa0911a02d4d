import { chmod, stat } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import { compareWithCatalog } from '../../formats/catalog/compare.js';
import { RECORD_NAME } from '../../formats/release/release-files.js';
import { hostTarget } from '../../formats/release/target.js';
import type { Context } from '../../support/context.js';
import { move, unlessMissing } from '../../support/files.js';
import { withLock } from '../../support/lock.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath } from '../../support/paths.js';
import { locateFolder, recoverFolder, replaceFolder, stageFolder, workFolderOf } from '../../support/replace-folder.js';
import { quote } from '../../support/wording.js';
import { keepingIn } from '../verify/download-folder.js';
import { fetchFile } from '../verify/fetch-file.js';
import { folderSource } from '../verify/folder-source.js';
import { openRelease, type TrustedRelease } from '../verify/trusted-release.js';
import { type ChosenBuild, chooseBuild, statusOfInstalling } from './chosen-build.js';
import { warnOfOtherPlatform } from './executables.js';
import type { installCommand } from './options.js';
import { carryOwnFiles } from './own-files.js';
import { choosePlaces, type Places } from './places.js';
import { linkPrograms, type Programs, planPrograms } from './programs.js';
import { type InstallRecord, readRecord, writeRecord } from './record.js';
import type { InstallResult, InstallStatus } from './result.js';
import { catalogOf, treeHash, unpackTree } from './tree.js';

type InstallOptions = Options<typeof installCommand.options>;

type Change = Pick<InstallResult, 'status' | 'previousVersion' | 'repaired' | 'kept'> & { programs?: Programs };

export async function install(options: InstallOptions, context: Context): Promise<InstallResult> {
  context.reporter.stage('Reading the release');
  const release = await openRelease(options, context);
  const target = options.target === undefined || options.target === 'auto' ? hostTarget() : options.target;
  const chosen = chooseBuild(release, target);
  const places = await choosePlaces(options, chosen.name, context);
  const { dir } = places;

  // What can be refused is refused before the lock, which is the first write.
  const contents = await locateFolder(dir);
  const record = await readRecord(contents);
  const status = statusOfInstalling(chosen, record, dir);
  const act = async (): Promise<Change> => {
    const nearest = await keepDownload(release, chosen, places, options.overwrite, context);
    const work = (): Promise<Change> => bringUpToDate(nearest, chosen, places, context);
    return withLock(dirname(dir), context, work, { child: basename(dir) });
  };
  const { programs, ...change } = await (options.dryRun ? foresee(status, record, contents, context) : act());

  return {
    ...change,
    dryRun: options.dryRun,
    name: record?.name ?? chosen.name,
    ...release.findings,
    version: chosen.version,
    target,
    asset: chosen.archive.name,
    dir,
    binDir: programs?.binDir ?? places.binDir,
    programs: programs?.names.map((name) => join(programs.binDir ?? programs.home, name)) ?? [],
  };
}

async function foresee(
  status: InstallStatus,
  record: InstallRecord | undefined,
  dir: string,
  context: Context,
): Promise<Change> {
  const damaged = status === 'unchanged' && record?.treeHash !== undefined && !(await isWhole(dir, record, context));
  return { status: damaged ? 'repaired' : status, previousVersion: record?.version, repaired: [], kept: [] };
}

/** With a download-dir, fills it and returns the release as it can now be read from there. */
async function keepDownload(
  release: TrustedRelease,
  { archive }: ChosenBuild,
  { downloadDir: folder }: Places,
  overwrite: boolean,
  context: Context,
): Promise<TrustedRelease> {
  if (folder === undefined) return release;
  await keepingIn({ folder, files: [archive], proof: release.proof, overwrite }, context, (keep) =>
    keep(archive.name, (path) => fetchFile(release, archive, path, context.reporter)),
  );
  return { ...release, source: folderSource(folder, context.cwd, undefined) };
}

async function isWhole(dir: string, record: InstallRecord, context: Context): Promise<boolean> {
  return record.treeHash !== undefined && record.treeHash === treeHash(await catalogOf(dir, context, record.paths));
}

/** Verifies, unpacks out of sight, and only then switches. Until that moment the old installation is untouched. */
async function bringUpToDate(
  release: TrustedRelease,
  chosen: ChosenBuild,
  places: Places,
  context: Context,
): Promise<Change> {
  const { dir } = places;
  const { archive, version, tag } = chosen;
  await recoverFolder(dir);
  const record = await readRecord(dir);
  const status = statusOfInstalling(chosen, record, dir);
  const change = { status, previousVersion: record?.version, repaired: [], kept: [] };
  const finish = (programs: Programs, more: Partial<Change> = {}): Change => {
    linkPrograms(programs, dir);
    if (programs.binDir !== undefined && programs.names.length === 0) {
      context.reporter.notice(`Nothing was linked: there is no executable file in ${quote(programs.home)}.`);
    }
    return { ...change, ...more, programs };
  };
  if (record !== undefined && status === 'unchanged' && (await isWhole(dir, record, context))) {
    return finish(await planPrograms(dir, record.paths, places));
  }

  try {
    context.reporter.stage(`Installing ${archive.name} into ${displayPath(context.cwd, dir)}`);
    const staged = await stageFolder(dir);
    const file = join(workFolderOf(dir), basename(archive.name));
    await fetchFile(release, archive, file, context.reporter);
    const catalog = await unpackTree(file, chosen, staged, context);
    const next = {
      name: record?.name ?? chosen.name,
      version,
      tag,
      asset: archive.name,
      hash: archive.hex,
      treeHash: treeHash(catalog),
      paths: catalog.entries.map(({ path }) => path),
    };
    const programs = await planPrograms(staged, next.paths, places);
    warnOfOtherPlatform(join(staged, relative(dir, programs.home)), programs.names, chosen, context.reporter);
    await writeRecord(staged, next);

    const damage = status === 'unchanged' ? await compareWithCatalog(dir, catalog, context) : undefined;
    const repaired = damage ? [...damage.changed, ...damage.missing] : [];
    if (damage && repaired.length === 0) {
      // install.sh made this folder, and left no hash to tell by that it is whole.
      await move(join(staged, RECORD_NAME), join(dir, RECORD_NAME));
      return finish(programs);
    }
    const kept = record === undefined ? [] : carryOwnFiles(dir, record.paths, staged);
    // A folder that its owner has closed to others stays so.
    const old = await unlessMissing(stat(dir));
    if (old !== undefined) await chmod(staged, old.mode);
    await replaceFolder(dir);
    return finish(programs, { status: damage ? 'repaired' : status, repaired, kept });
  } finally {
    // What cannot be cleared away now, the next run clears. It must not hide how this one went.
    await recoverFolder(dir).catch(() => undefined);
  }
}
