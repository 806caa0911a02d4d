import type { Manifest, ManifestAsset } from './manifest.js';
export declare const DEFAULT_OUT = "release-assets";
export declare const DEFAULT_MANIFEST_NAME = "release-manifest.json";
export declare const DEFAULT_CHECKSUMS_NAME = "SHA256SUMS";
export declare const PUBLIC_KEY_NAME = "signing-key.asc";
export declare const CATALOG_NAME = "waybill-catalog.json";
export declare const INSTALLER_NAME = "install.sh";
/** The file at the top of an installed folder that says what it holds. */
export declare const RECORD_NAME = ".waybill-install.json";
export type FileRole = 'asset' | 'sidecar' | 'manifest' | 'checksums' | 'public-key' | 'signature';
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
}
export interface ReleaseLayout {
    readonly assets: readonly string[];
    readonly manifestName: string;
    readonly checksums: readonly string[];
    readonly signed: boolean;
}
/** All the files of a release, each after those that it vouches for. */
export declare function releaseFileNames({ assets, manifestName, checksums, signed }: ReleaseLayout): NamedFile[];
/** The files of the release that a manifest describes. */
export declare function namesOf({ assets, checksums }: Manifest, manifestName: string, signed: boolean): NamedFile[];
/** Assets whose names are known, and which can be written on demand. */
export interface PlannedAssets {
    readonly kind: string;
    readonly names: readonly string[];
    write(folder: string): Promise<ManifestAsset[]>;
}
