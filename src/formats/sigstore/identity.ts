import { quote } from '../../support/wording.js';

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
  readonly run?: { readonly host: GitHubHost; readonly repository: string; readonly workflow?: SignerWorkflow };
  readonly certificate?: { readonly identity: string; readonly issuer: string };
}

export const GITHUB_COM: GitHubHost = {
  server: 'https://github.com',
  issuer: 'https://token.actions.githubusercontent.com',
};

/** The name of a tenant of GitHub Enterprise Cloud, if the address is at or below `NAME.ghe.com`. */
export function tenantOf(address: string): string | undefined {
  return /^https:\/\/(?:[\w-]+\.)*([\w-]+)\.ghe\.com(?:\/|$)/i.exec(address)?.[1]?.toLowerCase();
}

export function gitHubHostOf(address: string): GitHubHost {
  const tenant = tenantOf(address);
  if (tenant === undefined) return GITHUB_COM;
  return { server: `https://${tenant}.ghe.com`, issuer: `https://token.actions.${tenant}.ghe.com` };
}

/** An enterprise may add its name to the issuer. */
export function isIssuerOf({ issuer }: GitHubHost, found: string): boolean {
  return found.startsWith(issuer) && /^(\/[\w.-]+)?$/.test(found.slice(issuer.length));
}

/** `owner/repo`, if a run of GitHub Actions signed. */
export function repositoryOf({ issuer, sourceRepository = '' }: SigstoreIdentity): string | undefined {
  const host = gitHubHostOf(issuer);
  const isRun = isIssuerOf(host, issuer) && sourceRepository.startsWith(`${host.server}/`);
  return isRun ? sourceRepository.slice(host.server.length + 1) : undefined;
}

/** The signing workflow's URL without its ref. Any other identity is returned whole. */
export function workflowOf({ identity, sourceRepository }: SigstoreIdentity): string {
  return sourceRepository === undefined ? identity : identity.replace(/@(refs\/.*|[\da-f]{40,64})$/s, '');
}

/** Whether two signatures are by the same person, or the same workflow in runs of the same repository. */
export function isSameSigner(a: SigstoreIdentity, b: SigstoreIdentity): boolean {
  return a.issuer === b.issuer && a.sourceRepository === b.sourceRepository && workflowOf(a) === workflowOf(b);
}

/** Why a signer is not the one that the policy asks for, to follow "is signed". Undefined if it is. */
export function whyNotAccepted(signer: SigstoreIdentity, { run, certificate }: IdentityPolicy): string | undefined {
  const by = `by ${quote(signer.identity)}`;
  if (certificate !== undefined) {
    if (signer.identity !== certificate.identity) return `${by}, not by ${quote(certificate.identity)}`;
    if (signer.issuer !== certificate.issuer) {
      return `${by} of the issuer ${quote(signer.issuer)}, not of ${quote(certificate.issuer)}`;
    }
  }
  if (run === undefined) return undefined;
  const repository = isIssuerOf(run.host, signer.issuer) ? repositoryOf(signer) : undefined;
  if (repository === undefined) return `${by}, which is not a run of GitHub Actions on ${run.host.server}`;
  if (repository.toLowerCase() !== run.repository.toLowerCase()) {
    return `by a run of ${quote(repository)}, not of ${quote(run.repository)}`;
  }
  if (run.workflow === undefined || isWorkflow(signer, run.workflow, run.host)) return undefined;
  return `${by}, which is not the workflow given as signer-workflow`;
}

function isWorkflow(signer: SigstoreIdentity, { repository, path, ref }: SignerWorkflow, host: GitHubHost): boolean {
  const url = workflowOf(signer);
  const prefix = `${host.server}/${repository}/`.toLowerCase();
  if (url.slice(0, prefix.length).toLowerCase() !== prefix || url.slice(prefix.length) !== path) return false;
  if (ref === undefined) return true;
  // A branch can be named like a commit, so a commit is compared with commits only.
  if (/^[\da-f]{40}$/i.test(ref))
    return [signer.signerCommit, signer.identity.slice(url.length + 1)].includes(ref.toLowerCase());
  return [ref, `refs/tags/${ref}`, `refs/heads/${ref}`].includes(signer.identity.slice(url.length + 1));
}
