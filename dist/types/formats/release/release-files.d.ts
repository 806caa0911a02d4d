import type { KeylessSigning } from '../sigstore/verify-commands.js';
import type { Manifest, ManifestAsset } from './manifest.js';
export declare const DEFAULT_OUT = "release-assets";
export declare const DEFAULT_MANIFEST_NAME = "release-manifest.json";
export declare const DEFAULT_CHECKSUMS_NAME = "SHA256SUMS";
export declare const PUBLIC_KEY_NAME = "signing-key.asc";
export declare const CATALOG_NAME = "waybill-catalog.json";
/** The file at the top of an installed folder that says what it holds. */
export declare const RECORD_NAME = ".waybill-install.json";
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
export declare function releaseFileNames(layout: ReleaseLayout): NamedFile[];
/** The files of the release that a manifest describes. */
export declare function namesOf(manifest: Manifest, manifestName: string, optional: OptionalFiles): NamedFile[];
/** Every name that a release with this manifest may hold. */
export declare function possibleNames(manifest: Manifest, manifestName: string): Set<string>;
/**
 * The optional files are told from those that are there, not from the manifest, so that a release keeps its manifest
 * and checksums whichever of them it has. If one of a kind is there, all of that kind must be.
 */
export declare function optionalFilesOf(manifest: Manifest, manifestName: string, has: (name: string) => boolean): Required<OptionalFiles>;
/** Assets whose names are known, and which can be written on demand. */
export interface PlannedAssets {
    readonly kind: string;
    readonly names: readonly string[];
    /** For archives, the target of each name, with `any` for none. */
    readonly targets?: readonly string[];
    /** `earlier` has the assets that are in the folder already. */
    write(folder: string, earlier?: readonly ManifestAsset[]): Promise<ManifestAsset[]>;
}
