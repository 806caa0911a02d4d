import { fitsRelease, readPackedBundles } from '../../formats/release/packed-bundles.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import { type Bundle, readBundle } from '../../formats/sigstore/bundle.js';
import { isSameSigner } from '../../formats/sigstore/identity.js';
import type { RootFinder } from '../../formats/sigstore/trusted-root.js';
import { builtInRoot, defaultRoots, rootsInFile } from '../../services/sigstore/trusted-roots.js';
import type { Context } from '../../support/context.js';
import { EXIT_CODES, WaybillError } from '../../support/errors.js';
import { sha256 } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import { quote } from '../../support/wording.js';
import type { FileStep, StoredFile } from './stored-file.js';

type BundleCheck = NonNullable<PackedRelease['verifyStoredBundle']>;

/**
 * Bundles differ from run to run, so a stored one that differs is verified, not compared. It is kept if it is about the
 * same files, by the same workflow and repository, and from the same instance.
 */
export async function withBundleCheck(
  release: PackedRelease,
  rootFile: string | undefined,
  context: Context,
): Promise<PackedRelease> {
  const given = rootFile === undefined ? undefined : await rootsInFile(rootFile, context);
  const packed = await readPackedBundles(release, given);
  const fetched = defaultRoots({ refresh: false }, context);
  const known: RootFinder = async (certificate) =>
    certificate.instance === 'github' ? fetched(certificate) : builtInRoot();

  const warned = new Set<string>();
  const rootsFor = async (ours: Bundle, name: string): Promise<RootFinder | undefined> => {
    if (given !== undefined) return given;
    try {
      // A root that does not know this run's own bundle cannot tell a good one from a forged one.
      await fitsRelease(ours, name, release, known);
      return known;
    } catch (error) {
      if (!(error instanceof WaybillError)) throw error;
      const message = `There is no trusted root to check the certificate in the stored ${quote(name)} by. Give one as sigstore-root.`;
      if (!warned.has(name)) context.reporter.warn(message);
      warned.add(name);
      return undefined;
    }
  };

  const verifyStoredBundle: BundleCheck = async (stored) => {
    const { name, size } = stored;
    const ours = packed.get(name)?.bundle;
    if (ours === undefined || size > LIMITS.signature.max) return undefined;
    const bytes = await stored.read();
    try {
      const theirs = readBundle(bytes, name);
      const [a, b] = [ours.certificate, theirs.certificate];
      const isAlike = a.instance === b.instance && isSameSigner(a.signer, b.signer);
      return isAlike && (await fitsRelease(theirs, name, release, await rootsFor(ours, name))) ? bytes : undefined;
    } catch (error) {
      if (error instanceof WaybillError && error.exitCode === EXIT_CODES.integrity) return undefined;
      throw error;
    }
  };
  return { ...release, verifyStoredBundle };
}

/** Turns each step that would replace a good bundle into one that keeps it. */
export async function keepStoredBundles(
  steps: readonly FileStep[],
  stored: ReadonlyMap<string, StoredFile>,
  { verifyStoredBundle }: PackedRelease,
): Promise<FileStep[]> {
  const revise = async (step: FileStep): Promise<FileStep> => {
    const theirs = step.role === 'bundle' && step.action === 'replace' ? stored.get(step.name) : undefined;
    const kept = theirs && (await verifyStoredBundle?.(theirs));
    const content = kept && Buffer.from(kept);
    return content ? { ...step, action: 'keep', content, size: content.length, sha256: sha256(content) } : step;
  };
  return Promise.all(steps.map(revise));
}
