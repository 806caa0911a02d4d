import { join } from 'node:path';
import { FIXED_TIME } from '../../formats/archive/formats.js';
import type { ReproducibleSigner } from '../../formats/pgp/reproducible-signature.js';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Entry } from '../../formats/tree/entry.js';
import type { Digest } from '../../support/files.js';
import type { Options } from '../../support/options/spec.js';
import { type PackageFormat, packageFileName, type packageOptions } from './package-options.js';

export interface PackageBuild {
  readonly target: string | undefined;
  readonly entries: readonly Entry[];
  /** The name of its archives, without the extension. */
  readonly stem: string;
}

export interface PackageRequest {
  readonly formats: readonly PackageFormat[];
  readonly builds: readonly PackageBuild[];
  readonly head: ManifestHead;
  readonly signer: ReproducibleSigner | undefined;
  readonly options: Options<typeof packageOptions> & {
    /** As it was typed, with any scope. */
    readonly name: string | undefined;
    readonly level: number | undefined;
    readonly allowSecret: readonly string[];
  };
}

/** The time of every entry. It comes from the manifest, so that `merge` writes the bytes that `pack` would. */
export function timeOf({ source }: ManifestHead): Date {
  const time = new Date(source.date ?? FIXED_TIME);
  return Number.isNaN(Number(time)) ? FIXED_TIME : time;
}

export function plannedPackage(
  format: PackageFormat,
  { stem, target }: Omit<PackageBuild, 'entries'>,
  writeTo: (path: string) => Promise<Digest>,
): PlannedAssets {
  const name = packageFileName(stem, format);
  return {
    kind: 'package',
    names: [name],
    write: async (folder) => [{ name, kind: 'package', format, target, ...(await writeTo(join(folder, name))) }],
  };
}

/** The same assets, each changed in place as soon as it is written, and so before the checksums. */
export function thenChange(planned: PlannedAssets, change: (path: string) => Promise<Digest>): PlannedAssets {
  return {
    ...planned,
    async write(folder, ...rest) {
      const assets = await planned.write(folder, ...rest);
      return Promise.all(assets.map(async (asset) => ({ ...asset, ...(await change(join(folder, asset.name))) })));
    },
  };
}
