import { join } from 'node:path';
import { fitsRelease, readPackedBundles, withPackedBundles } from '../../../formats/release/packed-bundles.js';
import type { PackedRelease } from '../../../formats/release/release-files.js';
import { readBundle } from '../../../formats/sigstore/bundle.js';
import { BUNDLE_ENDING, bundleFiles, PROVENANCE_NAME } from '../../../formats/sigstore/file-names.js';
import { isSameSigner } from '../../../formats/sigstore/identity.js';
import { MAX_SUBJECTS, provenanceStatement } from '../../../formats/sigstore/statement.js';
import { createKeylessSigner } from '../../../services/sigstore/signer.js';
import type { Context } from '../../../support/context.js';
import { readBytes, writeFileAtomic } from '../../../support/files.js';
import { displayUrl } from '../../../support/http/address.js';
import { count, quote } from '../../../support/wording.js';
import { fail } from './errors.js';
import type { KeylessPlan } from './plan.js';

/** The bundles that the plan asks for, and that the release's folder does not yet have from this signer. */
export async function bundlesToWrite(release: PackedRelease, plan: KeylessPlan): Promise<string[]> {
  const { length } = release.manifest.assets;
  if (plan.attest && (length === 0 || length > MAX_SUBJECTS)) {
    const message = `The release has ${count(length, 'asset')}, and provenance can name from 1 to ${MAX_SUBJECTS}.`;
    throw fail('ATTEST_UNAVAILABLE', message, 'Leave out attest. sigstore covers every file through the checksums.');
  }
  const present = await readPackedBundles(release, plan.findRoots);
  return bundleFiles(release.manifestName, release.manifest.checksums, plan)
    .map(({ name }) => name)
    .filter((name) => {
      const signer = present.get(name)?.bundle.certificate.signer;
      return signer === undefined || !isSameSigner(signer, plan.signer);
    });
}

/** Signs and attests the release in `release.folder`, and returns it with its bundles. A failure writes none. */
export async function signKeyless(release: PackedRelease, plan: KeylessPlan, context: Context): Promise<PackedRelease> {
  const { config, run, findRoots } = plan;
  const { folder, manifest } = release;
  const names = await bundlesToWrite(release, plan);
  for (const [name, { bundle }] of await readPackedBundles(release)) {
    if (!names.includes(name)) continue;
    const { identity } = bundle.certificate.signer;
    context.reporter.warn(`${quote(name)} holds one signature, so this run's replaces that of ${quote(identity)}.`);
  }
  if (names.length > 0)
    context.reporter.info(`Signing as ${quote(plan.signer.identity)}, with ${displayUrl(config.fulcio)}`);
  const signer = createKeylessSigner(config, context);
  const texts = new Map<string, string>();
  for (const name of names) {
    const text =
      name === PROVENANCE_NAME && run !== undefined
        ? await signer.signStatement(provenanceStatement(manifest.assets, run.claims, run.server))
        : await signer.signFile(await readBytes(join(folder, name.slice(0, -BUNDLE_ENDING.length)), 'checksums'));
    texts.set(name, text);
  }
  // This throws where the services and the root do not belong together.
  for (const [name, text] of texts) await fitsRelease(readBundle(Buffer.from(text), name), name, release, findRoots);
  for (const [name, text] of texts) await writeFileAtomic(join(folder, name), text);
  return withPackedBundles(release);
}
