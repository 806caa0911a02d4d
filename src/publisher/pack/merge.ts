import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findManifests } from '../../formats/release/find-manifests.js';
import { optionalFilesIn, readPackedRelease } from '../../formats/release/packed-release.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { count } from '../../support/wording.js';
import { resolveDownloadUrl, withInstallers } from './installers.js';
import { joinAssets, joinHeads } from './join-packs.js';
import type { mergeCommand } from './merge-options.js';
import { fillTemplate, placeholdersOf } from './naming.js';
import { type PackHooks, runPackPlan } from './pack.js';
import { planReadyAssets } from './ready-assets.js';
import type { PackResult } from './result.js';
import { prepareSigners } from './signers.js';
import { checkPackPlan, type PackPlan } from './write-files.js';

type MergeOptions = Options<typeof mergeCommand.options>;

export async function merge(options: MergeOptions, context: Context, hooks: PackHooks = {}): Promise<PackResult> {
  return runPackPlan(await planMerge(options, context), options.dryRun, context, hooks);
}

async function planMerge(options: MergeOptions, context: Context): Promise<PackPlan> {
  const out = resolvePath(context.cwd, options.out);
  const folders = new Set(options.folders.flatMap((typed) => packFolders(resolvePath(context.cwd, typed), out)));
  context.reporter.stage(`Checking ${count(folders.size, 'pack')}`);
  const problems = new Problems();
  const packs: PackedRelease[] = [];
  for (const folder of [...folders].sort(compareUtf8)) {
    await problems.attempt(async () => packs.push(await readPackedRelease(folder, {}, context)));
  }
  const { signers, head, copied, first } = problems.settle({
    signers: await problems.attempt(() => prepareSigners(options, context)),
    head: problems.check(() => joinHeads(packs, context)),
    copied: problems.check(() => joinAssets(packs, context)),
    first: packs[0],
  });
  const wereSigned = packs.some((pack) => pack.signers.length > 0 || pack.keyless?.signature !== undefined);
  if (wereSigned && signers.signer === undefined && !options.sigstore) {
    context.reporter.warn(
      'The packs were signed, but the merged release is not: merge got no signing key, and sigstore is not set.',
    );
  }
  if (!options.attest && packs.some((pack) => pack.keyless?.provenance !== undefined)) {
    context.reporter.warn('The packs had provenance, but the merged release has none: merge needs attest too.');
  }
  const packed = copied.some(({ kind }) => kind === 'package')
    ? await (await import('./packages.js')).mergePackages(copied, packs, { head, signer: signers.signer }, context)
    : copied;
  const placeholders = placeholdersOf(
    { ...head, build: head.source.commit?.slice(0, 7), time: new Date(head.source.date ?? 0) },
    undefined,
  );
  const items = options.assets.map((typed) => ({ typed, placeholders }));
  const ready = await planReadyAssets(items, { out, allowSecret: options.allowSecret }, context);
  const checksums = options.checksumsName.map((template) => fillTemplate('checksums-name', template, placeholders));
  const release = {
    head: { ...head, meta: { ...head.meta, ...options.meta }, ...(checksums.length > 0 && { checksums }) },
    manifestName: options.manifestName ?? first.manifestName,
  };
  const downloadUrl = await downloadUrlFor(packs, options, context);
  const optional = packs.map(optionalFilesIn);
  const plan = {
    ...release,
    sources: await withInstallers([...packed, ...ready], { ...release, downloadUrl }, context),
    out,
    overwrite: options.overwrite,
    sidecars: options.sidecars ?? optional.every(({ sidecars }) => sidecars),
    signAssets: options.signAssets ?? optional.some(({ signAssets }) => signAssets),
    ...signers,
  };
  await checkPackPlan(plan, context);
  return plan;
}

function downloadUrlFor(
  packs: readonly PackedRelease[],
  options: MergeOptions,
  context: Context,
): Promise<string | undefined> {
  const earlier = packs.flatMap(({ manifest }) => manifest.assets).find(({ kind }) => kind === 'installer');
  const installer = options.installer ?? earlier !== undefined;
  const downloadUrl = options.downloadUrl ?? (installer ? earlier?.downloadUrl : undefined);
  return resolveDownloadUrl({ installer, downloadUrl }, context);
}

/** The folder, or all those in it where it holds packs, as after downloading several workflow artifacts. */
export function packFolders(folder: string, out?: string): string[] {
  if (findManifests(folder).length > 0 || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [folder];
  const inside = readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((path) => path !== out && statSync(path, { throwIfNoEntry: false })?.isDirectory());
  // One without a manifest stays in the list, so that a target that failed to pack is an error.
  return inside.some((path) => findManifests(path).length > 0) ? inside : [folder];
}
