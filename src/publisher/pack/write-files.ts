import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Signer } from '../../formats/pgp/signer.js';
import { checkAssetNames } from '../../formats/release/asset-names.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import {
  INSTALLER_NAME,
  type NamedFile,
  type PackedRelease,
  type PlannedAssets,
  releaseFileNames,
} from '../../formats/release/release-files.js';
import { buildManifest, type ManifestHead, writeManifestAndChecksums } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import { sha256 } from '../../support/files.js';
import { fail } from './errors.js';
import { checkOutFolder, fillOutFolder } from './out-folder.js';

/** Everything that goes into `out`, decided before the first write. `pack` and `merge` both end in one. */
export interface PackPlan {
  readonly head: ManifestHead;
  readonly sources: readonly PlannedAssets[];
  readonly out: string;
  readonly overwrite: boolean;
  readonly manifestName: string;
  /** Set when install.sh is wanted. */
  readonly downloadUrl: string | undefined;
  readonly signer: Signer | undefined;
}

export function plannedFiles({ head, sources, manifestName, downloadUrl, signer }: PackPlan): NamedFile[] {
  const assets = [...sources.flatMap(({ names }) => names), ...(downloadUrl === undefined ? [] : [INSTALLER_NAME])];
  return releaseFileNames({
    assets: assets.sort(),
    manifestName,
    checksums: head.checksums,
    signed: signer !== undefined,
  });
}

export async function checkPackPlan(plan: PackPlan, context: Context): Promise<void> {
  if (plan.downloadUrl !== undefined && !plan.sources.some(({ kind }) => kind === 'archive')) {
    throw fail(
      'NOTHING_TO_PACK',
      'install.sh would have no archive to install.',
      'Pack a format, or leave out installer.',
    );
  }
  const files = plannedFiles(plan);
  checkAssetNames(files.map(({ name }) => name));
  await checkOutFolder({ folder: plan.out, files, overwrite: plan.overwrite }, context);
}

export function writeFiles(plan: PackPlan, context: Context): Promise<PackedRelease> {
  const { head, out, overwrite, manifestName, downloadUrl, signer } = plan;
  return fillOutFolder({ folder: out, files: plannedFiles(plan), overwrite }, context, async (staging) => {
    const assets: ManifestAsset[] = [];
    for (const source of plan.sources) assets.push(...(await source.write(staging)));
    if (downloadUrl !== undefined) assets.push(await writeInstaller(staging, { ...plan, downloadUrl }, assets));
    const manifest = buildManifest(head, assets);
    const written = await writeManifestAndChecksums(staging, manifest, manifestName, signer);
    const files = written.map((file) => ({ ...file, path: join(out, file.name) }));
    return { folder: out, manifest, manifestName, files, signers: signer === undefined ? [] : [signer.fingerprint] };
  });
}

async function writeInstaller(
  folder: string,
  { head, manifestName, downloadUrl }: PackPlan & { readonly downloadUrl: string },
  assets: readonly ManifestAsset[],
): Promise<ManifestAsset> {
  const { installerScript } = await import('../../formats/installers/install-sh.js');
  const script = installerScript({ ...buildManifest(head, assets), manifestName, downloadUrl });
  writeFileSync(join(folder, INSTALLER_NAME), script, { mode: 0o755 });
  return {
    name: INSTALLER_NAME,
    kind: 'installer',
    downloadUrl,
    size: Buffer.byteLength(script),
    sha256: sha256(script),
  };
}
