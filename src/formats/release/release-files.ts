import { bundleFiles } from '../sigstore/file-names.js';
import type { KeylessSigning } from '../sigstore/verify-commands.js';
import type { Manifest, ManifestAsset } from './manifest.js';

export const DEFAULT_OUT = 'release-assets';
export const DEFAULT_MANIFEST_NAME = 'release-manifest.json';
export const DEFAULT_CHECKSUMS_NAME = 'SHA256SUMS';
export const PUBLIC_KEY_NAME = 'signing-key.asc';
export const CATALOG_NAME = 'waybill-catalog.json';
const INSTALLER_NAME = 'install.sh';
/** The file at the top of an installed folder that says what it holds. */
export const RECORD_NAME = '.waybill-install.json';

export type FileRole = 'asset' | 'sidecar' | 'manifest' | 'checksums' | 'public-key' | 'signature' | 'bundle';

export interface NamedFile {
  readonly name: string;
  readonly role: FileRole;
  /** For a signature, the name of the file that it signs. */
  readonly signs?: string;
}

export interface ReleaseFile extends NamedFile {
  readonly path: string;
  readonly size: number;
  readonly sha256: string;
}

/** A release in a folder, checked against its own checksums. */
export interface PackedRelease {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly manifestName: string;
  /** Every file to publish, in the order of `releaseFileNames`. */
  readonly files: readonly ReleaseFile[];
  /** The primary fingerprints of those who signed; empty when it is unsigned. */
  readonly signers: readonly string[];
  /** Set when it has Sigstore bundles. */
  readonly keyless?: KeylessSigning;
  /** Set while such a release is published. Gives a destination's own bundle back if that is as good as the packed one. */
  readonly verifyStoredBundle?: (stored: {
    readonly name: string;
    readonly size: number;
    read(): Promise<Uint8Array>;
  }) => Promise<Uint8Array | undefined>;
}

/** Which of the optional files a release has. */
export interface OptionalFiles {
  readonly signed: boolean;
  /** A `.sha256` for each asset and the manifest. True by default. */
  readonly sidecars?: boolean;
  /** If signed, a signature for each asset too. */
  readonly signAssets?: boolean;
}

export interface ReleaseLayout extends OptionalFiles {
  readonly assets: readonly string[];
  readonly manifestName: string;
  readonly checksums: readonly string[];
}

/** All the files of a release, each after those that it vouches for. */
export function releaseFileNames(layout: ReleaseLayout): NamedFile[] {
  const { assets, manifestName, checksums, signed, sidecars = true, signAssets = false } = layout;
  const named = (role: FileRole) => (name: string) => ({ name, role });
  const signatures = [...(signAssets ? assets : []), manifestName, ...checksums].map(
    (name): NamedFile => ({ name: `${name}.asc`, role: 'signature', signs: name }),
  );
  const withSidecar = sidecars ? [...assets.filter((name) => name !== INSTALLER_NAME), manifestName] : [];
  return [
    ...assets.map(named('asset')),
    ...withSidecar.map((name) => named('sidecar')(`${name}.sha256`)),
    named('manifest')(manifestName),
    ...checksums.map(named('checksums')),
    ...(signed ? [named('public-key')(PUBLIC_KEY_NAME), ...signatures] : []),
  ];
}

/** The files of the release that a manifest describes. */
export function namesOf(manifest: Manifest, manifestName: string, optional: OptionalFiles): NamedFile[] {
  const layout = { assets: manifest.assets.map(({ name }) => name), manifestName, checksums: manifest.checksums };
  return releaseFileNames({ ...layout, ...optional });
}

/** Every name that a release with this manifest may hold. */
export function possibleNames(manifest: Manifest, manifestName: string): Set<string> {
  const files = namesOf(manifest, manifestName, { signed: true, signAssets: true });
  return new Set([...files, ...bundleFiles(manifestName, manifest.checksums)].map(({ name }) => name));
}

/**
 * The optional files are told from those that are there, not from the manifest, so that a release keeps its manifest
 * and checksums whichever of them it has. If one of a kind is there, all of that kind must be.
 */
export function optionalFilesOf(
  manifest: Manifest,
  manifestName: string,
  has: (name: string) => boolean,
): Required<OptionalFiles> {
  const assets = new Set(manifest.assets.map(({ name }) => name));
  const anyHas = (names: readonly string[], ending: string): boolean =>
    names.some((name) => !assets.has(name + ending) && has(name + ending));
  return {
    signed: anyHas([manifestName, ...manifest.checksums], '.asc'),
    sidecars: anyHas([manifestName, ...assets], '.sha256'),
    signAssets: manifest.signAssets === true || anyHas([...assets], '.asc'),
  };
}

/** Assets whose names are known, and which can be written on demand. */
export interface PlannedAssets {
  readonly kind: string;
  readonly names: readonly string[];
  /** For archives, the target of each name, with `any` for none. */
  readonly targets?: readonly string[];
  /** `earlier` has the assets that are in the folder already. */
  write(folder: string, earlier?: readonly ManifestAsset[]): Promise<ManifestAsset[]>;
}
