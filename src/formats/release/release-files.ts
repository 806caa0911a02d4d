import type { KeylessSigning } from '../sigstore/verify-commands.js';
import type { Manifest, ManifestAsset } from './manifest.js';

export const DEFAULT_OUT = 'release-assets';
export const DEFAULT_MANIFEST_NAME = 'release-manifest.json';
export const DEFAULT_CHECKSUMS_NAME = 'SHA256SUMS';
export const PUBLIC_KEY_NAME = 'signing-key.asc';
export const CATALOG_NAME = 'waybill-catalog.json';
export const INSTALLER_NAME = 'install.sh';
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
    read(): Promise<Buffer>;
  }) => Promise<Buffer | undefined>;
}

export interface ReleaseLayout {
  readonly assets: readonly string[];
  readonly manifestName: string;
  readonly checksums: readonly string[];
  readonly signed: boolean;
}

/** All the files of a release, each after those that it vouches for. */
export function releaseFileNames({ assets, manifestName, checksums, signed }: ReleaseLayout): NamedFile[] {
  const named = (role: FileRole) => (name: string) => ({ name, role });
  const signatures = [manifestName, ...checksums].map(
    (name): NamedFile => ({ name: `${name}.asc`, role: 'signature', signs: name }),
  );
  const sidecars = [...assets.filter((name) => name !== INSTALLER_NAME), manifestName].map((name) => `${name}.sha256`);
  return [
    ...assets.map(named('asset')),
    ...sidecars.map(named('sidecar')),
    named('manifest')(manifestName),
    ...checksums.map(named('checksums')),
    ...(signed ? [named('public-key')(PUBLIC_KEY_NAME), ...signatures] : []),
  ];
}

/** The files of the release that a manifest describes. */
export function namesOf({ assets, checksums }: Manifest, manifestName: string, signed: boolean): NamedFile[] {
  return releaseFileNames({ assets: assets.map(({ name }) => name), manifestName, checksums, signed });
}

/** Assets whose names are known, and which can be written on demand. */
export interface PlannedAssets {
  readonly kind: string;
  readonly names: readonly string[];
  write(folder: string): Promise<ManifestAsset[]>;
}
