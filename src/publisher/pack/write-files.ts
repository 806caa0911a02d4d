import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Signer } from '../../formats/pgp/signer.js';
import { checkAssetNames } from '../../formats/release/asset-names.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import {
  INSTALLER_NAME,
  type NamedFile,
  type PackedRelease,
  releaseFileNames,
} from '../../formats/release/release-files.js';
import { buildManifest, type ManifestHead, sealRelease } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import { sha256 } from '../../support/files.js';
import { fail } from './errors.js';
import { checkOutFolder, fillOutFolder } from './out-folder.js';

/** Assets whose names are known, and which can be written on demand. */
export interface AssetSource {
  readonly kind: string;
  readonly names: readonly string[];
  write(folder: string): Promise<ManifestAsset[]>;
}

/** Everything that goes into `out`, decided before the first write. `pack` and `merge` both end in one. */
export interface Assembly {
  readonly head: ManifestHead;
  readonly sources: readonly AssetSource[];
  readonly out: string;
  readonly overwrite: boolean;
  readonly manifestName: string;
  /** Set when install.sh is wanted. */
  readonly downloadUrl: string | undefined;
  readonly signer: Signer | undefined;
}

export function plannedFiles({ head, sources, manifestName, downloadUrl, signer }: Assembly): NamedFile[] {
  const assets = [...sources.flatMap(({ names }) => names), ...(downloadUrl === undefined ? [] : [INSTALLER_NAME])];
  return releaseFileNames({
    assets: assets.sort(),
    manifestName,
    checksums: head.checksums,
    signed: signer !== undefined,
  });
}

export async function checkAssembly(assembly: Assembly, context: Context): Promise<void> {
  if (assembly.downloadUrl !== undefined && !assembly.sources.some(({ kind }) => kind === 'archive')) {
    throw fail(
      'NOTHING_TO_PACK',
      'install.sh would have no archive to install.',
      'Pack a format, or leave out installer.',
    );
  }
  const files = plannedFiles(assembly);
  checkAssetNames(files.map(({ name }) => name));
  await checkOutFolder({ folder: assembly.out, files, overwrite: assembly.overwrite }, context);
}

export function assemble(assembly: Assembly, context: Context): Promise<PackedRelease> {
  const { head, out, overwrite, manifestName, downloadUrl, signer } = assembly;
  return fillOutFolder({ folder: out, files: plannedFiles(assembly), overwrite }, context, async (staging) => {
    const assets: ManifestAsset[] = [];
    for (const source of assembly.sources) assets.push(...(await source.write(staging)));
    if (downloadUrl !== undefined) assets.push(await writeInstaller(staging, { ...assembly, downloadUrl }, assets));
    const manifest = buildManifest(head, assets);
    const sealed = await sealRelease(staging, manifest, manifestName, signer);
    const files = sealed.map((file) => ({ ...file, path: join(out, file.name) }));
    return { folder: out, manifest, manifestName, files, signers: signer === undefined ? [] : [signer.fingerprint] };
  });
}

async function writeInstaller(
  folder: string,
  { head, manifestName, downloadUrl }: Assembly & { readonly downloadUrl: string },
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
