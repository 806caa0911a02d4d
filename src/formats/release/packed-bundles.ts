import { join } from 'node:path';
import { readBytes, readBytesIfPresent, sha256 } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { type Bundle, readBundle } from '../sigstore/bundle.js';
import { BUNDLE_ENDING, bundlesIn, PROVENANCE_NAME } from '../sigstore/file-names.js';
import { isProvenance, subjectsWith } from '../sigstore/statement.js';
import type { RootFinder } from '../sigstore/trusted-root.js';
import { type Artifact, artifactOf, signsArtifact, verifyBundle } from '../sigstore/verify.js';
import type { BundleOrigin } from '../sigstore/verify-commands.js';
import { fail } from './errors.js';
import type { PackedRelease, ReleaseFile } from './release-files.js';

const HINT = 'Pack the release again, or remove its Sigstore bundles and sign it again.';

/**
 * Whether a bundle is what a release should hold under that name. With `findRoots`, it throws unless the certificate is
 * genuine too.
 */
export async function fitsRelease(
  bundle: Bundle,
  name: string,
  release: PackedRelease,
  findRoots?: RootFinder,
): Promise<boolean> {
  const signs = (artifact: Artifact): Promise<boolean> =>
    findRoots === undefined ? signsArtifact(bundle, artifact) : verifyBundle(bundle, name, artifact, findRoots);
  if (name !== PROVENANCE_NAME) {
    const signed = join(release.folder, name.slice(0, -BUNDLE_ENDING.length));
    return bundle.statement === undefined && signs(artifactOf(await readBytes(signed, 'checksums')));
  }
  const { statement } = bundle;
  const { assets } = release.manifest;
  if (statement === undefined || !isProvenance(statement)) return false;
  const isListed = assets.every(({ name, sha256 }) =>
    subjectsWith(statement, { sha256 }).some((one) => one.name === name),
  );
  return isListed && signs({ digest: async () => assets[0]?.sha256 ?? '', open: () => [] });
}

/** The bundles in a release's folder, by name. Throws for one that is about other files. */
export async function readPackedBundles(
  release: PackedRelease,
  findRoots?: RootFinder,
): Promise<Map<string, { bundle: Bundle; file: ReleaseFile }>> {
  const found = new Map<string, { bundle: Bundle; file: ReleaseFile }>();
  for (const { name, role } of bundlesIn(release.folder, release.manifest, release.manifestName)) {
    const path = join(release.folder, name);
    const bytes = await readBytesIfPresent(path, 'signature');
    if (bytes === undefined) throw fail('PACKED_FILE_MISSING', `${quote(name)} is missing.`, HINT);
    const bundle = readBundle(bytes, name);
    if (!(await fitsRelease(bundle, name, release, findRoots))) {
      throw fail('PACKED_SIGNATURE_INVALID', `${quote(name)} does not match the files of this release.`, HINT);
    }
    found.set(name, { bundle, file: { name, role, path, size: bytes.length, sha256: sha256(bytes) } });
  }
  return found;
}

/** The release with the bundles that its folder holds. That shows that the folder is in order, not who signed. */
export async function withPackedBundles(release: PackedRelease, findRoots?: RootFinder): Promise<PackedRelease> {
  const { manifestName } = release;
  const found = await readPackedBundles(release, findRoots);
  if (found.size === 0) return release;
  const [signature, provenance] = [manifestName + BUNDLE_ENDING, PROVENANCE_NAME].map(
    (name) => found.get(name)?.bundle,
  );
  return {
    ...release,
    files: [...release.files.filter(({ role }) => role !== 'bundle'), ...[...found.values()].map(({ file }) => file)],
    keyless: {
      ...(signature && { signature: originOf(signature) }),
      ...(provenance && { provenance: originOf(provenance) }),
    },
  };
}

function originOf({ certificate: { signer, instance }, parsed }: Bundle): BundleOrigin {
  return { signer, instance, logged: parsed.verificationMaterial.tlogEntries.length > 0 };
}
