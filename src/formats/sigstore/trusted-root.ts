import { TrustedRoot as RootMessage } from '@sigstore/protobuf-specs';
import { type TrustMaterial, toTrustMaterial } from '@sigstore/verify';
import { messageOf } from '../../support/errors.js';
import { printable, quote } from '../../support/wording.js';
import type { Certificate } from './certificate.js';
import { fail } from './errors.js';
import { jsonDocuments } from './json-documents.js';

/** The keys of one Sigstore instance. Roots are never merged: each says what its own signatures must show. */
export type TrustedRoot = TrustMaterial;

/** Gives the roots to judge a certificate by. */
export type RootFinder = (certificate: Certificate) => Promise<readonly TrustedRoot[]>;

/** Reads a file of one root, or of one per line, as `gh attestation trusted-root` prints them. */
export function readTrustedRoots(bytes: Uint8Array, name: string): TrustedRoot[] {
  try {
    return jsonDocuments(bytes).map(parseRoot);
  } catch (cause) {
    const message = `${quote(name)} is not a Sigstore trusted root: ${printable(messageOf(cause).slice(0, 200))}.`;
    const hint = `Give the instance's trusted_root.json, or what "gh attestation trusted-root" prints.`;
    throw fail('SIGSTORE_ROOT_INVALID', message, hint, { cause });
  }
}

function parseRoot(json: unknown): TrustedRoot {
  const root = RootMessage.fromJSON(json ?? {});
  if (!root.mediaType.startsWith('application/vnd.dev.sigstore.trustedroot'))
    throw new Error('its mediaType is not that of one');
  if (root.certificateAuthorities.length === 0) throw new Error('it has no certificate authority');
  // The library would take such a key to have been valid always.
  if ([...root.tlogs, ...root.ctlogs].some(({ publicKey }) => publicKey?.validFor?.start === undefined)) {
    throw new Error("a log's key does not say from when it is valid");
  }
  return toTrustMaterial(root);
}

/** The addresses of the logs that took entries at that time, and that can be searched: those of Rekor's version 1. */
export function searchableLogs(roots: readonly TrustedRoot[], time: Date): string[] {
  return roots
    .flatMap(({ tlogs }) => tlogs)
    .filter(
      ({ validFor, publicKey }) =>
        validFor.start <= time && time <= validFor.end && publicKey.asymmetricKeyType === 'ec',
    )
    .map(({ baseURL }) => baseURL);
}
