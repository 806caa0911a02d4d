import { lstatSync } from 'node:fs';
import { chmod, mkdtemp, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { compareWithCatalog } from '../../formats/catalog/compare.js';
import { RECORD_NAME } from '../../formats/release/release-files.js';
import { hostTarget } from '../../formats/release/target.js';
import type { Context } from '../../support/context.js';
import { mapProblems, toWaybillError } from '../../support/errors.js';
import { move, unlessMissing, withTemporaryFolder } from '../../support/files.js';
import { withLock } from '../../support/lock.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath } from '../../support/paths.js';
import { locateFolder, recoverFolder, replaceFolder, stageFolder, workFolderOf } from '../../support/replace-folder.js';
import { quote } from '../../support/wording.js';
import { keepingIn } from '../verify/download-folder.js';
import { fetchFile } from '../verify/fetch-file.js';
import { folderSource } from '../verify/folder-source.js';
import { type TrustedRelease, withRelease } from '../verify/trusted-release.js';
import { checkSignedContents } from './check-contents.js';
import { checkPlatform, whyNotStartable } from './check-programs.js';
import { type ChosenBuild, describeBuild, statusOfInstalling } from './chosen-build.js';
import { type LinkPlan, makeLinks, planLinks } from './links.js';
import type { installCommand } from './options.js';
import { carryOwnFiles } from './own-files.js';
import { choosePlaces, type Places } from './places.js';
import { findPrograms } from './programs.js';
import { type InstallRecord, readRecord, writeRecord } from './record.js';
import type { InstallResult, InstallStatus } from './result.js';
import { type Request, selectFor } from './select.js';
import { catalogOf, treeHash, type UnpackedBuild, unpackBuild } from './tree.js';

type InstallOptions = Options<typeof installCommand.options>;

type Change = Pick<InstallResult, 'status' | 'previousVersion' | 'repaired' | 'kept'> & { plan?: LinkPlan };

/** The chosen build cannot start on this machine, and the release has one that brings its own C library. */
const USE_FALLBACK = 'use-fallback';

export async function install(options: InstallOptions, context: Context): Promise<InstallResult> {
  context.reporter.stage('Reading the release');
  const target = options.target === undefined || options.target === 'auto' ? hostTarget() : options.target;
  const attempt = async (request: Request): Promise<InstallResult> => {
    const outcome = await withRelease(options, context, { select: selectFor(request) }, (release) =>
      installFrom(release, request, options, context),
    );
    return outcome === USE_FALLBACK ? attempt({ ...request, selfContained: true }) : outcome;
  };
  return attempt({ target, name: options.name, asset: options.asset });
}

async function installFrom(
  opened: TrustedRelease,
  request: Request,
  options: InstallOptions,
  context: Context,
): Promise<InstallResult | typeof USE_FALLBACK> {
  const chosen = describeBuild(opened, request);
  const { release } = await opened.prove(opened, [{ file: chosen.archive }]);
  const places = await choosePlaces(options, chosen.name, context);
  const { dir } = places;

  // What can be refused is refused before the lock, which is the first write.
  const contents = await locateFolder(dir);
  const record = await readRecord(contents);
  const status = statusOfInstalling(chosen, record, dir);
  const holdsFallback = record !== undefined && record.asset === chosen.fallback && record.version === chosen.version;
  // An earlier run has found out that this release's best build cannot start. A target that is named says otherwise.
  if (holdsFallback && (options.target ?? 'auto') === 'auto') return USE_FALLBACK;
  const act = async (): Promise<Change | typeof USE_FALLBACK> => {
    const nearest = await keepDownload(release, chosen, places, options.overwrite, context);
    const work = () => bringUpToDate(nearest, chosen, places, context);
    return withLock(dirname(dir), context, work, { child: basename(dir) });
  };
  if (options.dryRun && chosen.certainty === 'possible') await lookInside(release, chosen, context);
  const outcome = await (options.dryRun ? previewChange(status, record, contents, context) : act());
  if (outcome === USE_FALLBACK) return outcome;

  const { plan, ...change } = outcome;
  return {
    ...change,
    dryRun: options.dryRun,
    name: record?.name ?? chosen.name,
    ...release.findings,
    version: chosen.version,
    target: request.target,
    asset: chosen.archive.name,
    rejected: chosen.rejected,
    dir,
    binDir: plan?.binDir ?? places.binDir,
    programs: plan?.commands ?? [],
  };
}

/** A choice that is only a guess is not shown until the contents have confirmed it. */
function lookInside(release: TrustedRelease, chosen: ChosenBuild, context: Context): Promise<void> {
  return withTemporaryFolder(async (folder) => {
    await fetchAndUnpack(release, chosen, folder, await mkdtemp(join(folder, 'tree-')), context);
  });
}

async function fetchAndUnpack(
  release: TrustedRelease,
  chosen: ChosenBuild,
  downloads: string,
  staged: string,
  context: Context,
): Promise<UnpackedBuild> {
  // A program may have any name, such as that of the staged folder.
  const file = join(await mkdtemp(join(downloads, 'file-')), basename(chosen.archive.name));
  await fetchFile(release, chosen.archive, file, context.reporter);
  const unpacked = await unpackBuild(file, chosen, staged, context).catch((error: unknown) => {
    // The copy is gone by the time that the message is read.
    const byName = (message: string): string => message.replaceAll(quote(file), () => quote(chosen.archive.name));
    throw mapProblems(toWaybillError(error), (problem) => ({ ...problem, message: byName(problem.message) }));
  });
  checkPlatform(staged, unpacked.programs, chosen, context.reporter);
  return unpacked;
}

async function previewChange(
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
  return record.treeHash !== undefined && record.treeHash === treeHash(await catalogOf(dir, record.paths, context));
}

/** Verifies, unpacks into a staging folder, and only then switches. Until then the old installation is untouched. */
async function bringUpToDate(
  release: TrustedRelease,
  chosen: ChosenBuild,
  places: Places,
  context: Context,
): Promise<Change | typeof USE_FALLBACK> {
  const { dir } = places;
  const { archive, version, tag } = chosen;
  await recoverFolder(dir);
  const record = await readRecord(dir);
  const status = statusOfInstalling(chosen, record, dir);
  const change = { status, previousVersion: record?.version, repaired: [], kept: [] };
  const finish = (plan: LinkPlan, more: Partial<Change> = {}): Change => {
    makeLinks(plan, dir);
    if (plan.binDir !== undefined && plan.commands.length === 0) {
      context.reporter.notice(`Nothing was linked: there is no executable file in ${quote(dir)}.`);
    }
    return { ...change, ...more, plan };
  };
  if (record !== undefined && status === 'unchanged' && (await isWhole(dir, record, context))) {
    const programs = findPrograms(dir, record.paths, chosen);
    // An earlier Waybill may have left a program unmarked. Then the release is unpacked again.
    if (programs.every(({ marked }) => marked)) {
      const plan = await planLinks(programs, places, record.links);
      const links = linksToRecord(plan, record);
      if (links.some((link) => !record.links?.includes(link))) await writeRecord(dir, { ...record, links });
      return finish(plan);
    }
  }

  try {
    context.reporter.stage(`Installing ${archive.name} into ${displayPath(context.cwd, dir)}`);
    const staged = await stageFolder(dir);
    const unpacked = await fetchAndUnpack(release, chosen, workFolderOf(dir), staged, context);
    if (chosen.isNameUnsigned) checkSignedContents(unpacked, chosen, record);
    const { catalog, programs } = unpacked;
    const whyNot = whyNotStartable(programs, chosen.target);
    if (whyNot !== undefined && chosen.fallback !== undefined) {
      context.reporter.notice(`${whyNot}. Taking ${quote(chosen.fallback)} instead.`);
      return USE_FALLBACK;
    }
    if (whyNot !== undefined) context.reporter.warn(`${whyNot}, so it will not start.`);
    const plan = await planLinks(programs, places, record?.links);
    const links = linksToRecord(plan, record);
    await writeRecord(staged, {
      name: record?.name ?? chosen.name,
      version,
      tag,
      asset: archive.name,
      hash: archive.hex,
      signedAt: chosen.signedAt,
      treeHash: treeHash(catalog),
      paths: catalog.entries.map(({ path }) => path),
      links: links.length > 0 ? links : undefined,
    });

    const damage = status === 'unchanged' ? await compareWithCatalog(dir, catalog, context) : undefined;
    const repaired = damage ? [...damage.changed, ...damage.missing] : [];
    if (damage && repaired.length === 0) {
      // install.sh made this folder, and left no hash to tell by that it is whole.
      await move(join(staged, RECORD_NAME), join(dir, RECORD_NAME));
      return finish(plan);
    }
    const kept = record === undefined ? [] : carryOwnFiles(dir, record.paths, staged);
    // A folder that its owner has closed to others stays so.
    const old = await unlessMissing(stat(dir));
    if (old !== undefined) await chmod(staged, old.mode);
    await replaceFolder(dir);
    return finish(plan, { status: damage ? 'repaired' : status, repaired, kept });
  } finally {
    // What cannot be cleared away now, the next run clears. It must not hide how this one went.
    await recoverFolder(dir).catch(() => undefined);
  }
}

/** Earlier links stay listed while they exist, since they may be in another bin-dir. */
function linksToRecord({ links }: LinkPlan, record: InstallRecord | undefined): string[] {
  const existing = record?.links?.filter((link) => lstatSync(link, { throwIfNoEntry: false }) !== undefined);
  return [...new Set([...(existing ?? []), ...links.keys()])];
}
