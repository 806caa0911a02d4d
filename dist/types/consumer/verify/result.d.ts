import type { CheckedSignature } from '../../formats/pgp/signature-status.js';
import type { SigstoreIdentity } from '../../formats/sigstore/identity.js';
export interface CheckedFile {
    readonly name: string;
    readonly status: 'ok' | 'mismatch' | 'missing';
    readonly algorithm: string;
    /** The hash that the release states. */
    readonly expected: string;
    /** With `mismatch`: the hash found, unless the file was given up on for being too long. */
    readonly actual?: string;
    /** The copy that was checked, if it is not the source's own. */
    readonly path?: string;
}
export interface CheckedMirror {
    readonly source: string;
    readonly status: 'same' | 'different' | 'missing' | 'unreachable';
}
/** Why a release's hashes are trusted, or as much of it as was learnt before a failure. */
export interface Findings {
    readonly source: string;
    readonly tag?: string | undefined;
    readonly version?: string | undefined;
    /** The manifest or checksum file that gave the hashes; several sidecars are separated by commas. */
    readonly hashesFrom?: string;
    readonly signatures: readonly CheckedSignature[];
    /** The primary fingerprints that counted. Empty when no signature was asked for. */
    readonly signers: readonly string[];
    /** Who signed with Sigstore, each with the name of its bundle. Present once a required identity is proved. */
    readonly identities?: readonly (SigstoreIdentity & {
        readonly bundle: string;
    })[];
    readonly mirrors: readonly CheckedMirror[];
}
export interface VerifyResult extends Findings {
    readonly files: readonly CheckedFile[];
}
