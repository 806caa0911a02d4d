import { checkMetadata } from '../../formats/packages/metadata.js';
import type { ReproducibleSigner } from '../../formats/pgp/reproducible-signature.js';
import type { PackedRelease, PlannedAssets } from '../../formats/release/release-files.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import { Problems } from '../../support/problems.js';
import { planLinuxPackages, signRpms } from './linux-packages.js';
import { mergeNpmPackages, planNpmPackages } from './npm-packages.js';
import type { PackageRequest } from './package-request.js';

/** The debs, rpms and npm tarballs of all builds. Throws for all that a package manager cannot take, and writes nothing. */
export function planPackages(request: PackageRequest, context: Context): PlannedAssets[] {
  const problems = new Problems();
  const checked = {
    ...request,
    options: { ...request.options, ...problems.check(() => checkMetadata(request.options)) },
  };
  const planned = request.formats.flatMap(
    (format) =>
      problems.check(() =>
        format === 'npm' ? planNpmPackages(checked, context) : planLinuxPackages(format, checked, context),
      ) ?? [],
  );
  problems.throwIfAny();
  return signRpms(planned, request.head, request.signer, context);
}

/** What `merge` makes of the packs' copied assets: its key signs the rpms, and npm's main package learns every platform. */
export function mergePackages(
  copied: readonly PlannedAssets[],
  packs: readonly PackedRelease[],
  { head, signer }: { readonly head: ManifestHead; readonly signer: ReproducibleSigner | undefined },
  context: Context,
): Promise<PlannedAssets[]> {
  return mergeNpmPackages(signRpms(copied, head, signer, context), packs, head, context);
}
