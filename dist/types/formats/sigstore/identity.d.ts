/** Who signed, as a Sigstore certificate states it. All but the first two are there only for a CI run. */
export interface SigstoreIdentity {
    /** The certificate's subject: a mail address, or the URL of the signing workflow with `@ref`. */
    readonly identity: string;
    /** The URL of the identity provider. */
    readonly issuer: string;
    /** The URL of the repository whose run signed. Under a reusable workflow, that is the caller's. */
    readonly sourceRepository?: string;
    readonly sourceRef?: string;
    readonly sourceCommit?: string;
    /** The commit of the signing workflow. */
    readonly signerCommit?: string;
}
/** Whose Sigstore a certificate says that it is from. That picks the trusted root, which then has to bear it out. */
export type Instance = 'public' | 'github' | 'other';
/** A GitHub, by the address of its web host and that of the issuer of its runs' tokens. */
export interface GitHubHost {
    readonly server: string;
    readonly issuer: string;
}
export interface SignerWorkflow {
    readonly repository: string;
    readonly path: string;
    readonly ref: string | undefined;
}
/** All that is given must hold. At least one of `run` and `certificate` is. */
export interface IdentityPolicy {
    readonly run?: {
        readonly host: GitHubHost;
        readonly repository: string;
        readonly workflow?: SignerWorkflow;
    };
    readonly certificate?: {
        readonly identity: string;
        readonly issuer: string;
    };
}
export declare const GITHUB_COM: GitHubHost;
/** The name of a tenant of GitHub Enterprise Cloud, if the address is at or below `NAME.ghe.com`. */
export declare function tenantOf(address: string): string | undefined;
export declare function gitHubHostOf(address: string): GitHubHost;
/** An enterprise may add its name to the issuer. */
export declare function isIssuerOf({ issuer }: GitHubHost, found: string): boolean;
/** `owner/repo`, if a run of GitHub Actions signed. */
export declare function repositoryOf({ issuer, sourceRepository }: SigstoreIdentity): string | undefined;
/** The signing workflow's URL without its ref. Any other identity is returned whole. */
export declare function workflowOf({ identity, sourceRepository }: SigstoreIdentity): string;
/** Whether two signatures are by the same person, or the same workflow in runs of the same repository. */
export declare function isSameSigner(a: SigstoreIdentity, b: SigstoreIdentity): boolean;
/** Why a signer is not the one that the policy asks for, to follow "is signed". Undefined if it is. */
export declare function whyNotAccepted(signer: SigstoreIdentity, { run, certificate }: IdentityPolicy): string | undefined;
