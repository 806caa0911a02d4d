import { type CheckedSignature, MISMATCH, signersOf } from '../../formats/pgp/signature-status.js';
import { verifySignatures } from '../../formats/pgp/verify.js';
import { PUBLIC_KEY_NAME } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { decodeText } from '../../support/text.js';
import { count, quote } from '../../support/wording.js';
import { asDocument, type Documents, type HashDocument } from './documents.js';
import { fail } from './errors.js';
import type { TrustPolicy } from './trust-policy.js';
import { loadKeyring } from './trusted-keys.js';

export interface Vouching {
  readonly signatures: readonly CheckedSignature[];
  readonly signers: readonly string[];
  /** The signature files that were judged. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** Why the file cannot be believed, if it cannot. */
  readonly failure?: WaybillError | undefined;
}

export type SignatureCheck = (document: HashDocument, documents: Documents) => Promise<Vouching>;

const ENDINGS = ['.asc', '.sig', '.gpg'];
const ALTERED = 'Do not use this release. If the file is the same when you get it again, tell the publisher.';

/** Makes the check of a file's signatures, which stand around it or beside it, against the policy. */
export async function prepareSignatureCheck(policy: TrustPolicy, context: Context): Promise<SignatureCheck> {
  const keyring = await loadKeyring(policy, context);
  const rings = new Map<Documents, ReturnType<typeof keyring>>();
  return async (document, documents) => {
    const shipped = policy.pinned.length > 0 ? await documents.read(PUBLIC_KEY_NAME, 'key') : undefined;
    const keys = rings.get(documents) ?? keyring(shipped);
    rings.set(documents, keys);
    const signatures: CheckedSignature[] = [];
    const files = new Map<string, Buffer>();
    let unreadable: WaybillError | undefined;
    for await (const { name, bytes, data, content } of signaturesOf(document, documents)) {
      try {
        signatures.push(...(await verifySignatures(data, { name, content }, await keys, policy.at)));
        files.set(name, bytes);
      } catch (error) {
        // A .sig is often another tool's.
        if (!(error instanceof WaybillError)) throw error;
        unreadable ??= error;
      }
      if (signersOf(signatures, policy).length >= policy.threshold) break;
    }
    const signers = signersOf(signatures, policy);
    const failure =
      signatures.length > 0 ? judgeTally(document, signatures, policy) : (unreadable ?? none(document, documents));
    return { signatures, signers, files, failure };
  };
}

async function* signaturesOf(
  document: HashDocument,
  documents: Documents,
): AsyncGenerator<{ name: string; bytes: Buffer; data: Buffer; content: Buffer }> {
  if (document.signatures !== undefined) yield { ...document, data: document.content, content: document.signatures };
  for (const name of ENDINGS.map((ending) => document.name + ending)) {
    const bytes = await documents.read(name, 'signature');
    if (bytes === undefined) continue;
    // Node.js publishes a clearsigned copy beside the plain file. It vouches for that file only if both say the same.
    const copy = asDocument(name, bytes);
    const isCopy = copy.signatures !== undefined && sameText(copy.content, document.content);
    yield { name, bytes, data: isCopy ? copy.content : document.bytes, content: copy.signatures ?? bytes };
  }
}

function sameText(a: Buffer, b: Buffer): boolean {
  return decodeText(a).trimEnd() === decodeText(b).trimEnd();
}

/** A signature that does not match is a sign of tampering, however many others are good. */
function judgeTally(
  { name }: HashDocument,
  signatures: readonly CheckedSignature[],
  policy: TrustPolicy,
): WaybillError | undefined {
  const broken = signatures.find(({ reason }) => reason === MISMATCH);
  if (broken !== undefined) {
    return fail('SIGNATURE_MISMATCH', `${quote(name)} does not match its signature by ${broken.fingerprint}.`, ALTERED);
  }
  const have = signersOf(signatures, policy).length;
  if (have >= policy.threshold) return undefined;
  const others = signatures.filter((verdict) => signersOf([verdict], policy).length === 0);
  const why = [...new Set(others.map(whyNot))].slice(0, 20).join('; ');
  const tally = `${quote(name)} has a good signature by ${count(have, 'trusted key')}, and needs ${policy.threshold}`;
  return fail('SIGNATURES_TOO_FEW', `${tally}${why && ` (${why})`}.`, remedy(others));
}

function whyNot({ keyId, status, reason, signedAt, expiredAt = '' }: CheckedSignature): string {
  if (status === 'unknown-key') return `${keyId} is not a trusted key`;
  if (status === 'revoked-key') return `${keyId} is revoked`;
  if (status === 'bad') return `that of ${keyId} is bad: ${reason}`;
  return `${keyId} expired on ${expiredAt.slice(0, 10)}${signedAt < expiredAt ? '' : ', before it signed'}`;
}

function remedy(others: readonly CheckedSignature[]): string {
  if (signersOf(others, { allowExpired: true }).length > 0) {
    return 'Get the renewed key from its owner, or set allow-expired to count keys that expired after they signed.';
  }
  return "Get the publishers' current keys from a place that you trust, and give them with key or trusted-key.";
}

function none({ name }: HashDocument, { readErrors }: Documents): WaybillError {
  const readError = ENDINGS.map((ending) => readErrors.get(name + ending)).find((each) => each !== undefined);
  const detail = readError ? `that can be read. ${readError.message}` : `(looked for ${ENDINGS.join(', ')}).`;
  const message = `A signature is required, but ${quote(name)} has none ${detail}`;
  return fail('SIGNATURE_NOT_FOUND', message, 'If this project signs its releases, do not use this one.');
}
