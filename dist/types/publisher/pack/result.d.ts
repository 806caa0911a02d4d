import type { FileRole } from '../../formats/release/release-files.js';
import type { KeylessSigning } from '../../formats/sigstore/verify-commands.js';
export interface PackedFile {
    readonly name: string;
    readonly role: FileRole;
    /** These two are absent in a dry run. */
    readonly size?: number;
    readonly sha256?: string;
}
/** What was written into `out` or, in a dry run, would be. Paths are absolute. */
export interface PackResult {
    readonly name: string;
    readonly version: string;
    readonly tag: string;
    readonly dryRun: boolean;
    readonly out: string;
    readonly archives: readonly string[];
    readonly manifest: string;
    readonly checksums: string;
    /** Present when the archives hold one tree, and were written. */
    readonly contentHash?: string;
    /** The signing key's primary fingerprint; null when the release is unsigned. */
    readonly fingerprint: string | null;
    /** Who signed and attested through Sigstore. Absent in a dry run. */
    readonly keyless?: KeylessSigning;
    readonly files: readonly PackedFile[];
}
export interface SignResult {
    readonly name: string;
    readonly version: string;
    readonly tag: string;
    readonly dryRun: boolean;
    /** Empty where only Sigstore signed. */
    readonly fingerprint: string;
    readonly keyless?: KeylessSigning;
    /** False when this key had signed already. */
    readonly changed: boolean;
    /** The fingerprints of all who have signed, this key included. */
    readonly signers: readonly string[];
}
export interface ExplainedPath {
    readonly path: string;
    readonly kind: string;
    readonly packed: boolean;
    readonly reason: string;
}
export interface LsResult {
    /** The files and links that would be packed, in the order of the archive. */
    readonly paths: readonly string[];
    /** With `explain`. */
    readonly explanations?: readonly ExplainedPath[];
    /** With `print: 'name'`. */
    readonly names?: readonly string[];
    /** With `print: 'hash'`. */
    readonly contentHash?: string;
}
