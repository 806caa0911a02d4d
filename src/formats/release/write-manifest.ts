import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Digest, sha256 } from '../../support/files.js';
import { compareUtf8 } from '../../support/text.js';
import { formatChecksums } from '../checksums/write.js';
import type { Signer } from '../pgp/signer.js';
import { MANIFEST_VERSION, type Manifest, type ManifestAsset, type ManifestTarget } from './manifest.js';
import { type NamedFile, namesOf, type OptionalFiles, PUBLIC_KEY_NAME } from './release-files.js';
import { ANY_TARGET, formatRank, parseTarget } from './target.js';

export type ManifestHead = Pick<Manifest, 'name' | 'version' | 'tag' | 'source' | 'meta' | 'checksums' | 'signAssets'>;

export function buildManifest(head: ManifestHead, unsorted: readonly ManifestAsset[]): Manifest {
  const { name, version, tag, source, checksums } = head;
  const assets = unsorted.toSorted((a, b) => compareUtf8(a.name, b.name));
  const meta = Object.fromEntries(Object.entries(head.meta).sort(([a], [b]) => compareUtf8(a, b)));
  return {
    manifestVersion: MANIFEST_VERSION,
    name,
    version,
    tag,
    source,
    meta,
    assets,
    targets: targetsOf(assets),
    checksums,
    ...(head.signAssets && { signAssets: true }),
  };
}

function targetsOf(assets: readonly ManifestAsset[]): Record<string, ManifestTarget> {
  const best = new Map<string, ManifestAsset>();
  for (const archive of assets.filter(
    ({ kind, target }) => kind === 'archive' || (kind === 'file' && target !== undefined),
  )) {
    const target = archive.target ?? ANY_TARGET;
    const rival = best.get(target);
    const rankOf = ({ format }: ManifestAsset): number => formatRank(format, parseTarget(target));
    if (rival === undefined || rankOf(archive) < rankOf(rival)) best.set(target, archive);
  }
  const sorted = [...best].sort(([a], [b]) => compareUtf8(a, b));
  return Object.fromEntries(
    sorted.map(([target, { name, sha256 }]) => [target, { asset: { name }, integrity: { sha256 } }]),
  );
}

/** The checksum files and sidecars that follow from a manifest, by name. */
export function checksumTexts(
  manifest: Manifest,
  manifestName: string,
  stored: Uint8Array | string,
): Map<string, string> {
  const listed = [...manifest.assets, { name: manifestName, sha256: sha256(stored) }];
  const sums = formatChecksums(listed);
  return new Map([
    ...listed.map((file) => [`${file.name}.sha256`, formatChecksums([file])] as const),
    ...manifest.checksums.map((name) => [name, sums] as const),
  ]);
}

/** Writes the manifest, checksums and signatures into the assets' folder, and returns every file of the release. */
export async function writeManifestAndChecksums(
  folder: string,
  manifest: Manifest,
  manifestName: string,
  { signer, ...optional }: Omit<OptionalFiles, 'signed'> & { readonly signer: Signer | undefined },
): Promise<(NamedFile & Digest)[]> {
  const manifestText = `${JSON.stringify(manifest, null, 2)}\n`;
  const texts = checksumTexts(manifest, manifestName, manifestText).set(manifestName, manifestText);
  if (signer !== undefined) texts.set(PUBLIC_KEY_NAME, signer.publicKey);
  const assets = new Map(manifest.assets.map((asset) => [asset.name, asset]));
  const files: (NamedFile & Digest)[] = [];
  for (const file of namesOf(manifest, manifestName, { ...optional, signed: signer !== undefined })) {
    const asset = assets.get(file.name);
    if (asset !== undefined) {
      files.push({ ...file, size: asset.size, sha256: asset.sha256 });
      continue;
    }
    const signature = file.signs === undefined ? undefined : await signer?.sign({ path: join(folder, file.signs) });
    const text = signature ?? (texts.get(file.name) as string);
    writeFileSync(join(folder, file.name), text);
    files.push({ ...file, size: Buffer.byteLength(text), sha256: sha256(text) });
  }
  return files;
}
