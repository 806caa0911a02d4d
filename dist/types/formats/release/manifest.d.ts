export declare const MANIFEST_VERSION = 1;
export interface ManifestAsset {
    readonly name: string;
    /** `archive`, `file` (ready-made), `installer`, `package`, `sbom`, `block` or `metrics`. Later releases may add kinds. */
    readonly kind: string;
    readonly format?: string;
    readonly target?: string;
    /** The one folder around an archive's contents. */
    readonly topDir?: string;
    /** For the installer, the URL under which it looks for `<tag>/<asset>`. */
    readonly downloadUrl?: string;
    readonly size: number;
    readonly sha256: string;
    readonly contentHash?: string;
    /** The number of files and links in an archive. */
    readonly files?: number;
}
export interface ManifestTarget {
    readonly asset: {
        readonly name: string;
    };
    readonly integrity: {
        readonly sha256: string;
    };
}
export interface ReleaseSource {
    readonly repository?: string;
    readonly commit?: string;
    readonly date?: string;
}
export interface Manifest {
    readonly manifestVersion: number;
    readonly name: string;
    readonly version: string;
    readonly tag: string;
    readonly source: ReleaseSource;
    readonly meta: Readonly<Record<string, string>>;
    readonly assets: readonly ManifestAsset[];
    /** The one archive to install for each target, under `any` where there is no target. */
    readonly targets: Readonly<Record<string, ManifestTarget>>;
    /** The names of the release's checksum files, which all hold the same bytes. */
    readonly checksums: readonly string[];
    /** Set where `sign-assets` was given without a key: whoever signs the release is to sign each asset too. */
    readonly signAssets?: boolean;
}
