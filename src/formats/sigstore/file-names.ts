import { existsSync } from 'node:fs';
import { join } from 'node:path';

export const BUNDLE_ENDING = '.sigstore.json';
export const PROVENANCE_NAME = 'provenance.intoto.jsonl';

export interface BundleKinds {
  readonly sigstore: boolean;
  readonly attest: boolean;
}

/** The Sigstore bundles of a release: all that it may have, unless `kinds` says which. No list of hashes has them. */
export function bundleFiles(
  manifestName: string,
  checksums: readonly string[],
  { sigstore, attest }: BundleKinds = { sigstore: true, attest: true },
): { readonly name: string; readonly role: 'bundle' }[] {
  const signatures = sigstore ? [...checksums, manifestName].map((name) => name + BUNDLE_ENDING) : [];
  return [...signatures, ...(attest ? [PROVENANCE_NAME] : [])].map((name) => ({ name, role: 'bundle' }));
}

/** The bundles that belong to the release in a folder. The manifest's is written after the others, and stands for them. */
export function bundlesIn(
  folder: string,
  {
    assets,
    checksums,
  }: { readonly assets: readonly { readonly name: string }[]; readonly checksums: readonly string[] },
  manifestName: string,
): ReturnType<typeof bundleFiles> {
  const has = (name: string): boolean => existsSync(join(folder, name)) && !assets.some((one) => one.name === name);
  return bundleFiles(manifestName, checksums, {
    sigstore: has(manifestName + BUNDLE_ENDING),
    attest: has(PROVENANCE_NAME),
  });
}
