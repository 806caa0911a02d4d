import type { SigstoreIdentity } from '../../formats/sigstore/identity.js';

/** Who signed with Sigstore, to follow "by". */
export function describeIdentity({ identity, issuer, sourceRepository, sourceCommit }: SigstoreIdentity): string {
  if (sourceRepository === undefined) return `${identity} of ${issuer}`;
  return `${identity} in a run of ${sourceRepository}${sourceCommit ? ` at ${sourceCommit.slice(0, 12)}` : ''}`;
}

/** A sentence for each signer that was verified. */
export function verifiedIdentities(identities: readonly SigstoreIdentity[] = []): string[] {
  return [...new Set(identities.map((signer) => `Signed through Sigstore by ${describeIdentity(signer)}.`))];
}

/** The Action's output `identity`: each signer once, one per line. */
export function identityOutput(signers: readonly (SigstoreIdentity | undefined)[] = []): string {
  return [...new Set(signers.flatMap((signer) => signer?.identity ?? []))].join('\n');
}
