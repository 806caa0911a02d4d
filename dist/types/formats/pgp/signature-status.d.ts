export type SignatureStatus = 'good' | 'expired-key' | 'revoked-key' | 'unknown-key' | 'bad';
/** What one signature is worth. */
export interface CheckedSignature {
    /** The issuer's 16 upper-case digits: those of a subkey, if one signed. */
    readonly keyId: string;
    /** The primary key's; null when the key is unknown. */
    readonly fingerprint: string | null;
    readonly status: SignatureStatus;
    readonly userId?: string;
    readonly signedAt: string;
    /** With `expired-key`: when it expired. */
    readonly expiredAt?: string;
    /** With `bad`: why. */
    readonly reason?: string;
}
/** The reason that shows tampering. Any other only makes a signature worthless. */
export declare const MISMATCH = "it does not match the file";
/** The distinct primary fingerprints that vouch for a file. A signature made after its key expired never does. */
export declare function signersOf(verdicts: readonly CheckedSignature[], { allowExpired }?: {
    allowExpired?: boolean | undefined;
}): string[];
