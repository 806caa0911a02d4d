import type { NamedFile, PackedRelease } from '../../../formats/release/release-files.js';
import { bundleFiles } from '../../../formats/sigstore/file-names.js';
import type { Context } from '../../../support/context.js';
import type { Options } from '../../../support/options/spec.js';
import type { keylessOptions } from './options.js';

/** The stage that signs and attests without a key. */
export interface Keyless {
  /** The bundles that it gives a release. */
  files(manifestName: string, checksums: readonly string[]): NamedFile[];
  /** Whether `sign` would write anything. */
  wouldChange(release: PackedRelease): Promise<boolean>;
  /** Writes the bundles into `release.folder`. What a public log has taken cannot be undone, so no dry run calls this. */
  sign(release: PackedRelease): Promise<PackedRelease>;
}

/** Checks all that can be checked before signing. Unless the options ask for the stage, none of it is loaded. */
export async function prepareKeyless(
  options: Options<typeof keylessOptions>,
  context: Context,
): Promise<Keyless | undefined> {
  if (!options.sigstore && !options.attest) return undefined;
  const [{ planKeyless }, { bundlesToWrite, signKeyless }] = await Promise.all([
    import('./plan.js'),
    import('./sign.js'),
  ]);
  const plan = await planKeyless(options, context);
  return {
    files: (manifestName, checksums) => bundleFiles(manifestName, checksums, plan),
    wouldChange: async (release) => (await bundlesToWrite(release, plan)).length > 0,
    sign: (release) => signKeyless(release, plan, context),
  };
}
