import { type Instance, type SigstoreIdentity } from './identity.js';
export interface BundleOrigin {
    readonly signer: SigstoreIdentity;
    readonly instance: Instance;
    /** Whether it is in a transparency log. */
    readonly logged: boolean;
}
/** Where a release's bundles are from: those of its manifest and checksum files, and that of its provenance. */
export interface KeylessSigning {
    readonly signature?: BundleOrigin;
    readonly provenance?: BundleOrigin;
}
/** Shell lines that check downloaded files by identity. `asset` is the one that the example for gh names. */
export declare function keylessCommands({ signature, provenance }: KeylessSigning, checksums: string, asset: string | undefined): string[];
