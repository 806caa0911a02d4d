import { statSync } from 'node:fs';
import { formatOfName } from '../../formats/archive/formats.js';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { isoSeconds, stampOf } from '../../support/stamp.js';
import { quote } from '../../support/wording.js';
import { planArchives } from './archives.js';
import { type Build, describeTree, nameBuilds, type SelectedTree, selectTrees } from './builds.js';
import { noteIgnoredFiles, warnOfOtherCommit } from './checkout-warnings.js';
import { fail } from './errors.js';
import { type Identity, resolveIdentity } from './identity.js';
import { resolveDownloadUrl, withInstallers } from './installers.js';
import type { AssetItem } from './match-assets.js';
import { type Formats, fillTemplate, parseFormats, placeholdersOf } from './naming.js';
import { packOptions } from './options.js';
import { warnOfReplacedTargets } from './out-folder.js';
import { planReadyAssets } from './ready-assets.js';
import { planSbom } from './sbom.js';
import { prepareSigners, type Signers } from './signers.js';
import { fillPath, hasPlaceholders, resolveTargets, type TargetPath } from './targets.js';
import { checkPackPlan, type PackPlan } from './write-files.js';

export type PackOptions = Options<typeof packOptions>;

/** What `release` knows beyond the options of `pack`. */
export interface ReleaseNeeds {
  readonly to?: readonly string[];
  /** Absolute folders that it will write to, and that must stay out of the archives. */
  readonly skip?: readonly string[];
  /** Whether it adds assets of its own. */
  readonly addsAssets?: boolean;
}

/** Decides all that a pack will write, and reports every problem at once. It writes nothing. */
export async function planPack(options: PackOptions, context: Context, needs: ReleaseNeeds = {}): Promise<PackPlan> {
  const out = resolvePath(context.cwd, options.out);
  const problems = new Problems();
  const identity = await problems.attempt(() => resolveIdentity(options, context));
  const formats = problems.check(() => resolveFormats(options, needs, context));
  const packsTrees = formats === undefined || formats.archives.length + formats.packages.length > 0;
  const targets = problems.check(() => resolveTargets(packsTrees ? options : { ...options, path: undefined }, context));
  const signers = options.snapshot ? {} : await problems.attempt(() => prepareSigners(options, context));
  const downloadUrl = await problems.attempt(() => resolveDownloadUrl({ ...options, to: needs.to }, context));
  const items = assetItems(options.assets, targets ?? [], identity, context);
  const ready = await problems.attempt(() => planReadyAssets(items, { ...options, out }, context));
  const rules = { ...options, skip: [out, ...(needs.skip ?? [])] };
  const trees = packsTrees ? await problems.attempt(() => selectTrees(targets ?? [], rules, context)) : [];
  const known = problems.settle({ identity, formats, targets, signers, ready, trees });

  const builds = await nameBuilds(known.trees, options, known.identity, context);
  await reportOnTrees(known.trees, builds, options.include, context);
  if (!options.snapshot) warnOfOtherCommit(known.identity, context);
  const head = manifestHead(known.identity, known.targets, options, context);
  const made = await planMadeAssets(builds, { ...known, head }, options, context);
  if (made.length + known.ready.length === 0 && !needs.addsAssets) {
    throw fail('NOTHING_TO_PACK', 'None of the formats suits these targets.', 'Add an archive format, such as tar.gz.');
  }
  const { overwrite, manifestName, sidecars, signAssets } = options;
  const sources = await withInstallers([...made, ...known.ready], { head, manifestName, downloadUrl }, context);
  const plan = { head, sources, out, overwrite, manifestName, sidecars, signAssets, ...known.signers };
  await checkPackPlan(plan, context);
  await warnOfReplacedTargets(out, head, builds, context);
  return plan;
}

/** `assets` without a `path` means that nothing is archived. */
function resolveFormats({ formats, path, assets }: PackOptions, needs: ReleaseNeeds, context: Context): Formats {
  const isDefault = formats.join() === packOptions.formats.default.join() || formats.join() === 'auto';
  const parsed = parseFormats(path === undefined && assets.length > 0 && isDefault ? ['none'] : formats);
  const isFile = path !== undefined && statSync(resolvePath(context.cwd, path), { throwIfNoEntry: false })?.isFile();
  const quoteGlob = "If the shell expanded a glob, put it in quotes, as in 'out/*'.";
  if (parsed.archives.length + parsed.packages.length > 0) {
    if (isFile && (formatOfName(path) !== undefined || /\.(gz|xz|bz2|zst|7z|deb|rpm)$/i.test(path))) {
      const remedy = `To release it as it is, name it in assets. ${quoteGlob}`;
      context.reporter.warn(`${quote(path)} is an archive already, and is packed into another. ${remedy}`);
    }
    return parsed;
  }
  if (assets.length === 0 && !needs.addsAssets) {
    throw fail('NOTHING_TO_PACK', 'formats is none, and there are no assets.', 'Give assets, or a format.');
  }
  if (path === undefined) return parsed;
  const message = `formats is none, so the path ${quote(path)} is not released.`;
  if (isFile) throw fail('PATH_NOT_PACKED', message, `Name the file in assets. ${quoteGlob}`);
  context.reporter.warn(`${message} Leave out the path, or give a format.`);
  return parsed;
}

/** An item with a target's placeholders stands once for each target, or for all that it finds where none is named. */
function assetItems(
  assets: readonly string[],
  targets: readonly TargetPath[],
  identity: Identity | undefined,
  { cwd }: Context,
): AssetItem[] {
  return assets.flatMap((item) => {
    const [, pattern = item, newName = ''] = /^(.*)(=[^=/\\*]+)$/s.exec(item) ?? [];
    if (!hasPlaceholders(pattern)) {
      return [{ typed: item, placeholders: identity && placeholdersOf(identity, onlyTarget(targets)) }];
    }
    return targets.map(({ target, values }) => ({
      typed: fillPath(pattern, target === undefined ? {} : values, cwd, '*') + newName,
      placeholders: identity && placeholdersOf(identity, target),
    }));
  });
}

function onlyTarget(targets: readonly TargetPath[]): string | undefined {
  return targets.length === 1 ? targets[0]?.target : undefined;
}

async function reportOnTrees(
  trees: readonly SelectedTree[],
  builds: readonly Build[],
  include: readonly string[],
  context: Context,
): Promise<void> {
  const { reporter } = context;
  for (const tree of trees) reporter.info(describeTree(tree, trees.length > 1));
  const [first, second] = trees;
  // What include names was chosen on purpose, and is often the build's output.
  if (first !== undefined && second === undefined && include.length === 0) noteIgnoredFiles(first, context);
  if (second !== undefined && JSON.stringify(first?.entries) === JSON.stringify(second.entries)) {
    reporter.warn('Every target gets the same files. Put {target}, or {os} and {arch}, into path.');
  }
  if (builds.every(({ target }) => target === undefined)) return;
  const { warnOfWrongTarget } = await import('./target-warnings.js');
  for (const build of builds) warnOfWrongTarget(build, reporter);
}

/** All that is made from the trees: archives, packages and their lists of contents. */
async function planMadeAssets(
  builds: readonly Build[],
  { formats, identity, head, signers }: { formats: Formats; identity: Identity; head: ManifestHead; signers: Signers },
  options: PackOptions,
  context: Context,
): Promise<PlannedAssets[]> {
  const { level, embedCatalog, sbom } = options;
  if (sbom && builds.length === 0) context.reporter.warn('sbom has no effect, since no tree is packed.');
  const settings = { formats, time: identity.time, level, embedCatalog, meta: head.meta };
  const packages = { formats: formats.packages, builds, head, signer: signers.signer, options };
  return [
    ...(formats.archives.length > 0 ? [planArchives(builds, settings, context)] : []),
    ...(formats.packages.length > 0 ? (await import('./packages.js')).planPackages(packages, context) : []),
    ...(sbom ? builds.map((build) => planSbom(build, head, context)) : []),
  ];
}

function manifestHead(
  identity: Identity,
  targets: readonly TargetPath[],
  { stamp, meta, checksumsName }: PackOptions,
  context: Context,
): ManifestHead {
  const { name, version, tag, repository, commit, time } = identity;
  const source = { repository: repository?.path, commit: commit?.hash, date: isoSeconds(time) };
  const placeholders = placeholdersOf(identity, onlyTarget(targets));
  const checksums = checksumsName.map((template) => fillTemplate('checksums-name', template, placeholders));
  return { name, version, tag, source, meta: { ...(stamp && stampOf(commit, context)), ...meta }, checksums };
}
