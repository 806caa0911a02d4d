import { createHash, createPublicKey, createVerify, verify } from 'node:crypto';
import { dsse } from '@sigstore/core';
import { HashAlgorithm } from '@sigstore/protobuf-specs';
import { type SignedEntity, toSignedEntity, Verifier } from '@sigstore/verify';
import { messageOf } from '../../support/errors.js';
import { printable, quote } from '../../support/wording.js';
import type { Bundle } from './bundle.js';
import { fail } from './errors.js';
import { type Subject, subjectsWith } from './statement.js';
import type { RootFinder, TrustedRoot } from './trusted-root.js';

/** A file to check, which need not fit in memory. */
export interface Artifact {
  /** Its hash in lower-case hex. */
  digest(algorithm: string): Promise<string>;
  /** Only a signature of the file itself needs this. A statement is checked by the hash. */
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export function artifactOf(bytes: Uint8Array): Artifact {
  return { digest: async (algorithm) => createHash(algorithm).update(bytes).digest('hex'), open: () => [bytes] };
}

/**
 * Whether the bundle signs these contents, or a statement about them. Throws if it does, but none of the roots bears it
 * out. Whether its signer is the right one is for the caller to judge.
 */
export async function verifyBundle(
  bundle: Bundle,
  name: string,
  artifact: Artifact,
  findRoots: RootFinder,
): Promise<boolean> {
  if (!(await signsArtifact(bundle, artifact))) return false;
  verifyWitnesses(bundle, name, await findRoots(bundle.certificate));
  return true;
}

/** Whether the key in the bundle's certificate signed these contents. That does not show whose key it is. */
export async function signsArtifact(bundle: Bundle, artifact: Artifact): Promise<boolean> {
  const { parsed, certificate, signature, statement } = bundle;
  const { content } = parsed;
  if (content.$case === 'dsseEnvelope') {
    const { payloadType, payload } = content.dsseEnvelope;
    const signed = dsse.preAuthEncoding(payloadType, payload);
    if (!holds(() => verify(null, signed, certificate.publicKey, signature))) return false;
    return statement !== undefined && (await subjectsFor(bundle, artifact)).length > 0;
  }
  const { algorithm: named, digest } = content.messageSignature.messageDigest;
  const algorithm =
    named === HashAlgorithm.SHA2_512 ? 'sha512' : named === HashAlgorithm.SHA2_384 ? 'sha384' : 'sha256';
  if ((await artifact.digest(algorithm)) !== digest.toString('hex')) return false;
  const [verifier, hash] = [createVerify(algorithm), createHash(algorithm)];
  for await (const chunk of artifact.open()) {
    verifier.update(chunk);
    hash.update(chunk);
  }
  return hash.digest().equals(digest) && holds(() => verifier.verify(certificate.publicKey, signature));
}

/** The subjects of a bundle's statement that have the artifact's contents. */
export async function subjectsFor({ statement }: Pick<Bundle, 'statement'>, artifact: Artifact): Promise<Subject[]> {
  if (statement === undefined) return [];
  const digests: Record<string, string> = { sha256: await artifact.digest('sha256') };
  const found = subjectsWith(statement, digests);
  if (found.length > 0) return found;
  for (const algorithm of ['sha384', 'sha512']) {
    const isNeeded = statement.subject.some(({ digest }) => digest[algorithm] && !digest.sha256);
    if (isNeeded) digests[algorithm] = await artifact.digest(algorithm);
  }
  return subjectsWith(statement, digests);
}

/** Throws unless, by one of the roots, the certificate is genuine and the signature was witnessed while it was valid. */
function verifyWitnesses(bundle: Bundle, name: string, roots: readonly TrustedRoot[]): void {
  const faults: unknown[] = [];
  for (const root of roots) {
    // What must be shown follows from the root alone, never from what the bundle happens to hold.
    const thresholds = {
      tlogThreshold: Math.min(root.tlogs.length, 1),
      ctlogThreshold: Math.min(root.ctlogs.length, 1),
    };
    try {
      new Verifier(root, thresholds).verify(entityOf(bundle, root));
      return;
    } catch (fault) {
      faults.push(fault);
    }
  }
  const reasons = [...new Set(faults.map((fault) => printable(messageOf(fault).slice(0, 200))))].join('; ');
  const message = `${quote(name)} does not verify against the Sigstore trusted root (${reasons}).`;
  const hint =
    'If it is from a private instance, or newer than the root, give the current root as sigstore-root. Otherwise do not use this release.';
  throw fail('SIGSTORE_UNTRUSTED', message, hint, { cause: faults[0] });
}

function entityOf({ parsed, signature, statement }: Bundle, root: TrustedRoot): SignedEntity {
  const entity = toSignedEntity(parsed);
  // The library would want the whole file in memory. `signsArtifact` has checked it as a stream.
  if (statement === undefined) entity.signature.verifySignature = () => true;
  // As in cosign, a timestamp by an unknown authority counts for nothing, but does not spoil a good log entry.
  const keys = root.timestampAuthorities
    .flatMap(({ certChain }) => certChain.slice(0, 1))
    .map(({ publicKey }) => createPublicKey({ key: publicKey, format: 'der', type: 'spki' }));
  const timestamps = entity.timestamps.filter(
    (one) =>
      one.$case !== 'timestamp-authority' || keys.some((key) => holds(() => one.timestamp.verify(signature, key))),
  );
  return { ...entity, timestamps };
}

/** Checks of malformed keys and signatures throw, and some checks say "no" in no other way. */
function holds(check: () => unknown): boolean {
  try {
    return check() !== false;
  } catch {
    return false;
  }
}
