import { shellWord } from '../../support/wording.js';
import { BUNDLE_ENDING, PROVENANCE_NAME } from './file-names.js';
import { GITHUB_COM, type Instance, repositoryOf, type SigstoreIdentity, tenantOf, workflowOf } from './identity.js';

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

const ROOT_FILE = 'trusted_root.json';

/** Shell lines that check downloaded files by identity. `asset` is the one that the example for gh names. */
export function keylessCommands(
  { signature, provenance }: KeylessSigning,
  checksums: string,
  asset: string | undefined,
): string[] {
  const origin = signature ?? provenance;
  if (origin === undefined) return [];
  const commands = [
    waybillCommand(origin),
    provenance && asset !== undefined ? ghCommand(provenance, asset) : [],
    signature ? cosignCommand(signature, checksums) : [],
  ];
  return [
    ...(needsRoot(origin) ? [`# ${ROOT_FILE} is the trusted root of the Sigstore instance that signed`] : []),
    ...commands.filter((words) => words.length > 0).map((words) => words.map(shellWord).join(' ')),
  ];
}

function needsRoot({ instance, signer }: BundleOrigin): boolean {
  return instance === 'other' || tenantOf(signer.issuer) !== undefined;
}

function waybillCommand(origin: BundleOrigin): string[] {
  const { signer } = origin;
  // Outside a tenant's own runners, source-repo means a repository on github.com.
  const repository = tenantOf(signer.issuer) === undefined ? repositoryOf(signer) : undefined;
  return [
    ...['waybill', 'verify', '.', '--ignore-missing'],
    ...(repository === undefined
      ? ['--certificate-identity', signer.identity, '--certificate-oidc-issuer', signer.issuer]
      : ['--source-repo', repository]),
    ...(needsRoot(origin) ? ['--sigstore-root', ROOT_FILE] : []),
  ];
}

function ghCommand(origin: BundleOrigin, asset: string): string[] {
  const { signer } = origin;
  const repository = repositoryOf(signer);
  if (repository === undefined) return [];
  const tenant = tenantOf(signer.issuer);
  const signerRepository = workflowOf(signer).split('/').slice(3, 5).join('/');
  return [
    ...['gh', 'attestation', 'verify', asset, '--bundle', PROVENANCE_NAME, '--repo', repository],
    ...(signerRepository === repository ? [] : ['--signer-repo', signerRepository]),
    ...(tenant === undefined ? [] : ['--hostname', `${tenant}.ghe.com`]),
    ...(signer.issuer === GITHUB_COM.issuer ? [] : ['--cert-oidc-issuer', signer.issuer]),
    ...(needsRoot(origin) ? ['--custom-trusted-root', ROOT_FILE] : []),
  ];
}

function cosignCommand(origin: BundleOrigin, checksums: string): string[] {
  const { signer, instance, logged } = origin;
  // cosign does not know GitHub's root.
  if (instance === 'github' && !needsRoot(origin)) return [];
  const repository = repositoryOf(signer);
  // Any ref will do: a later run of the workflow, from another ref, keeps the stored bundle.
  const anyRef = `^${workflowOf(signer).replace(/[^\w/:-]/g, '\\$&')}@`;
  return [
    ...['cosign', 'verify-blob', checksums, '--bundle', checksums + BUNDLE_ENDING],
    ...(repository === undefined
      ? ['--certificate-identity', signer.identity]
      : ['--certificate-github-workflow-repository', repository, '--certificate-identity-regexp', anyRef]),
    ...['--certificate-oidc-issuer', signer.issuer],
    ...(needsRoot(origin) ? ['--trusted-root', ROOT_FILE] : []),
    ...(logged ? [] : ['--use-signed-timestamps', '--insecure-ignore-tlog', '--insecure-ignore-sct']),
  ];
}
