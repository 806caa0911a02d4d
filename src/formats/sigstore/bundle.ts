import { bundleFromJSON, type Bundle as ParsedBundle, ValidationError } from '@sigstore/bundle';
import { messageOf, type WaybillError } from '../../support/errors.js';
import { printable, quote } from '../../support/wording.js';
import { type Certificate, readCertificate } from './certificate.js';
import { fail } from './errors.js';
import { jsonDocuments } from './json-documents.js';
import { fromCosignBundle } from './older-forms.js';
import { readStatement, type Statement } from './statement.js';

/** A bundle that is well formed. Nothing in it is proved until `verifyBundle` has accepted it. */
export interface Bundle {
  readonly parsed: ParsedBundle;
  readonly certificate: Certificate;
  readonly signature: Buffer;
  /** Undefined where it signs a file itself. */
  readonly statement: Statement | undefined;
}

/** Reads a file of one bundle, or of one per line. */
export function readBundleFile(bytes: Uint8Array, name: string): Bundle[] {
  try {
    return jsonDocuments(bytes).map((json) => parseBundle(fromCosignBundle(json) ?? json));
  } catch (cause) {
    throw invalidBundle(name, cause);
  }
}

/** Reads a file of exactly one bundle, as Waybill writes them. */
export function readBundle(bytes: Uint8Array, name: string): Bundle {
  const [first, ...others] = readBundleFile(bytes, name);
  if (first !== undefined && others.length === 0) return first;
  throw invalidBundle(name, 'it does not hold exactly one');
}

export function bundleOf(json: unknown, name: string): Bundle {
  try {
    return parseBundle(json);
  } catch (cause) {
    throw invalidBundle(name, cause);
  }
}

export function invalidBundle(name: string, cause: unknown): WaybillError {
  const reason = cause instanceof ValidationError ? `it lacks a valid ${cause.fields[0]}` : messageOf(cause);
  const message = `${quote(name)} is not a Sigstore bundle: ${printable(reason.slice(0, 200))}.`;
  return fail('SIGSTORE_BUNDLE_INVALID', message, 'Get the file again. If it is the same, tell the publisher.', {
    cause,
  });
}

function parseBundle(json: unknown): Bundle {
  if (typeof json !== 'object' || json === null) throw new Error('it is not a JSON object');
  if ('payloadType' in json) throw new Error('it is a bare envelope, with no proof of when it was signed');
  const parsed = bundleFromJSON(json);
  if (!/(version=0\.[123]|\.v0\.3\+json)$/.test(parsed.mediaType)) {
    throw new Error(`its version is unknown (${parsed.mediaType})`);
  }
  const material = parsed.verificationMaterial.content;
  if (material.$case === 'publicKey') throw new Error('it is signed with a key, and names no identity');
  const leaf = material.$case === 'certificate' ? material.certificate : material.x509CertificateChain.certificates[0];
  const certificate = readCertificate(Buffer.from(leaf?.rawBytes ?? ''));
  const { content } = parsed;
  if (content.$case === 'messageSignature') {
    return { parsed, certificate, signature: content.messageSignature.signature, statement: undefined };
  }
  const { payloadType, payload, signatures } = content.dsseEnvelope;
  const statement = readStatement(payloadType, payload);
  if (statement === undefined) throw new Error('what it signs is not an in-toto statement');
  return { parsed, certificate, signature: Buffer.from(signatures[0]?.sig ?? ''), statement };
}
