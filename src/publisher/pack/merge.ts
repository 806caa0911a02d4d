import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { loadSigner } from '../../formats/pgp/signer.js';
import { findManifests } from '../../formats/release/find-manifests.js';
import { readPackedRelease } from '../../formats/release/packed-release.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { count } from '../../support/wording.js';
import { resolveDownloadUrl } from './download-url.js';
import { joinAssets, joinHeads } from './join-packs.js';
import type { mergeCommand } from './merge-options.js';
import { type PackHooks, runPackPlan } from './pack.js';
import { findReadyAssets } from './ready-assets.js';
import type { PackResult } from './result.js';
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
  const signer = await problems.attempt(() => loadSigner(options, context));
  const { head, packed, ready, first } = problems.settle({
    head: problems.check(() => joinHeads(packs, context)),
    packed: problems.check(() => joinAssets(packs, context)),
    ready: await problems.attempt(() => findReadyAssets(options, out, context)),
    first: packs[0],
  });
  if (signer === undefined && packs.some(({ signers }) => signers.length > 0)) {
    context.reporter.warn('The packs were signed, but the merged release is not: merge got no signing key.');
  }
  const earlier = packs.flatMap(({ manifest }) => manifest.assets).find(({ kind }) => kind === 'installer');
  const installer = options.installer ?? earlier !== undefined;
  const plan = {
    head: {
      ...head,
      meta: { ...head.meta, ...options.meta },
      checksums: options.checksumsName.length > 0 ? options.checksumsName : head.checksums,
    },
    sources: [...packed, ...ready],
    out,
    overwrite: options.overwrite,
    manifestName: options.manifestName ?? first.manifestName,
    downloadUrl: await resolveDownloadUrl(
      { installer, downloadUrl: options.downloadUrl ?? (installer ? earlier?.downloadUrl : undefined) },
      context,
    ),
    signer,
  };
  await checkPackPlan(plan, context);
  return plan;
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
