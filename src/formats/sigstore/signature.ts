import { BUNDLE_V01_MEDIA_TYPE, BUNDLE_V03_MEDIA_TYPE } from '@sigstore/bundle';
import type { Certificate } from './certificate.js';
import { bundledLogEntry, type LogEntry } from './log-entry.js';

/** What is signed: a file, known by its hash in hex, or the payload of a DSSE envelope. */
export type SignedContent = { readonly sha256: string } | { readonly payloadType: string; readonly payload: Buffer };

/** A signature that proves nothing yet: no log or timestamp shows that it was made while its certificate was valid. */
export interface Signature {
  readonly content: SignedContent;
  readonly signature: Buffer;
  readonly certificate: Certificate;
}

export interface Witnesses {
  readonly entries: readonly LogEntry[];
  /** RFC 3161 replies. */
  readonly timestamps: readonly Buffer[];
}

/** The JSON of a bundle. Only version 0.1 may hold a log entry without its inclusion proof, as older forms have. */
export function bundleJson(signed: Signature, { entries, timestamps }: Witnesses): object {
  const certificate = { rawBytes: signed.certificate.der.toString('base64') };
  const isProved = entries.every(({ verification }) => verification.inclusionProof !== undefined);
  const rfc3161Timestamps = timestamps.map((reply) => ({ signedTimestamp: reply.toString('base64') }));
  return {
    mediaType: isProved ? BUNDLE_V03_MEDIA_TYPE : BUNDLE_V01_MEDIA_TYPE,
    verificationMaterial: {
      ...(isProved ? { certificate } : { x509CertificateChain: { certificates: [certificate] } }),
      tlogEntries: entries.map(bundledLogEntry),
      ...(timestamps.length > 0 && { timestampVerificationData: { rfc3161Timestamps } }),
    },
    ...contentJson(signed),
  };
}

/** The signature as Rekor is asked to log it, or to find it. */
export function proposedEntry(signed: Signature): object {
  const { content, signature, certificate } = signed;
  const pem = Buffer.from(certificate.pem).toString('base64');
  if ('payload' in content) {
    const envelope = JSON.stringify(contentJson(signed).dsseEnvelope);
    return { apiVersion: '0.0.1', kind: 'dsse', spec: { proposedContent: { envelope, verifiers: [pem] } } };
  }
  const spec = {
    data: { hash: { algorithm: 'sha256', value: content.sha256 } },
    signature: { content: signature.toString('base64'), publicKey: { content: pem } },
  };
  return { apiVersion: '0.0.1', kind: 'hashedrekord', spec };
}

function contentJson({ content, signature }: Signature): { dsseEnvelope?: object; messageSignature?: object } {
  const sig = signature.toString('base64');
  if ('payload' in content) {
    const { payload, payloadType } = content;
    return { dsseEnvelope: { payload: payload.toString('base64'), payloadType, signatures: [{ sig }] } };
  }
  const messageDigest = { algorithm: 'SHA2_256', digest: Buffer.from(content.sha256, 'hex').toString('base64') };
  return { messageSignature: { messageDigest, signature: sig } };
}
