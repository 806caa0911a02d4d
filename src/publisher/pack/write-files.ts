import { join } from 'node:path';
import { checkAssetNames } from '../../formats/release/asset-names.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import {
  type NamedFile,
  type PackedRelease,
  type PlannedAssets,
  releaseFileNames,
} from '../../formats/release/release-files.js';
import { buildManifest, type ManifestHead, writeManifestAndChecksums } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import type { Digest } from '../../support/files.js';
import { checkOutFolder, fillOutFolder } from './out-folder.js';
import type { Signers } from './signers.js';

/** Everything that goes into `out`, decided before the first write. `pack` and `merge` both end in one. */
export interface PackPlan extends Signers {
  readonly head: ManifestHead;
  /** In the order in which they are written. */
  readonly sources: readonly PlannedAssets[];
  readonly out: string;
  readonly overwrite: boolean;
  readonly manifestName: string;
  readonly sidecars: boolean;
  readonly signAssets: boolean;
}

export function plannedFiles(plan: PackPlan): NamedFile[] {
  const { head, sources, manifestName, sidecars, signAssets, signer, keyless } = plan;
  const assets = sources.flatMap(({ names }) => names).sort();
  const layout = {
    assets,
    manifestName,
    checksums: head.checksums,
    sidecars,
    signAssets,
    signed: signer !== undefined,
  };
  return [...releaseFileNames(layout), ...(keyless?.files(manifestName, head.checksums) ?? [])];
}

export async function checkPackPlan(plan: PackPlan, context: Context): Promise<void> {
  const files = plannedFiles(plan);
  checkAssetNames(files.map(({ name }) => name));
  await checkOutFolder({ folder: plan.out, files, overwrite: plan.overwrite }, context);
}

export function writeFiles(plan: PackPlan, context: Context): Promise<PackedRelease> {
  const { head, out, overwrite, manifestName, signer } = plan;
  return fillOutFolder({ folder: out, files: plannedFiles(plan), overwrite }, context, async (staging) => {
    const assets: ManifestAsset[] = [];
    for (const source of plan.sources) assets.push(...(await source.write(staging, assets)));
    const manifest = buildManifest({ ...head, signAssets: plan.signAssets && signer === undefined }, assets);
    const files = await writeManifestAndChecksums(staging, manifest, manifestName, { ...plan, signer });
    const release = { manifest, manifestName, signers: signer === undefined ? [] : [signer.fingerprint] };
    const staged = { ...release, ...placed(files, staging) };
    const signed = (await plan.keyless?.sign(staged)) ?? staged;
    return { ...signed, ...placed(signed.files, out) };
  });
}

function placed(files: readonly (NamedFile & Digest)[], folder: string): Pick<PackedRelease, 'folder' | 'files'> {
  return { folder, files: files.map((file) => ({ ...file, path: join(folder, file.name) })) };
}
