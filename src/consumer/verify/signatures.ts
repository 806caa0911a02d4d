import { type CheckedSignature, MISMATCH, signersOf } from '../../formats/pgp/signature-status.js';
import type { SignedData } from '../../formats/pgp/signed-data.js';
import { verifySignatures } from '../../formats/pgp/verify.js';
import { PUBLIC_KEY_NAME } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { decodeText } from '../../support/text.js';
import { count, quote } from '../../support/wording.js';
import { asDocument, type Documents, type HashDocument } from './documents.js';
import { fail } from './errors.js';
import type { LocalCopies } from './local-copies.js';
import type { TrustPolicy } from './trust-policy.js';
import { loadKeyring } from './trusted-keys.js';

export interface SignatureResult {
  readonly signatures: readonly CheckedSignature[];
  readonly signers: readonly string[];
  /** The signature files that were checked. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** Why the file cannot be trusted, if it cannot. */
  readonly failure?: WaybillError | undefined;
}

export type SignatureCheck = (document: HashDocument, documents: Documents) => Promise<SignatureResult>;

/** Checks a file of the release by its own detached signatures. Undefined if it has none, or is absent. */
export type FileSignatureCheck = (
  name: string,
  documents: Documents,
) => Promise<{ signing: SignatureResult; sha256: string } | undefined>;

/** A signature file, and the data that it should sign. */
interface Signed {
  readonly name: string;
  readonly bytes: Buffer;
  readonly data: SignedData;
  readonly content: Buffer;
}

const ENDINGS = ['.asc', '.sig', '.gpg'];
const ALTERED = 'Do not use this release. If the file is the same when you get it again, tell the publisher.';

/** Makes the checks of a file's signatures, which stand around it or beside it, against the policy. */
export async function prepareSignatureChecks(
  policy: TrustPolicy,
  copies: LocalCopies,
  context: Context,
): Promise<{ checkSignatures: SignatureCheck; checkFileSignatures: FileSignatureCheck }> {
  const keyring = await loadKeyring(policy, context);
  const rings = new Map<Documents, ReturnType<typeof keyring>>();
  const check = async (
    file: string,
    all: AsyncIterable<Signed> | Signed[],
    documents: Documents,
  ): Promise<SignatureResult> => {
    const shipped = policy.pinned.length > 0 ? await documents.read(PUBLIC_KEY_NAME, 'key') : undefined;
    const keys = rings.get(documents) ?? keyring(shipped);
    rings.set(documents, keys);
    const signatures: CheckedSignature[] = [];
    const files = new Map<string, Buffer>();
    let unreadable: WaybillError | undefined;
    for await (const { name, bytes, data, content } of all) {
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
      signatures.length > 0 ? whyNotEnough(file, signatures, policy) : (unreadable ?? none(file, documents));
    return { signatures, signers, files, failure };
  };
  return {
    checkSignatures: (document, documents) => check(document.name, signaturesOf(document, documents), documents),
    async checkFileSignatures(file, documents) {
      const detached: { name: string; bytes: Buffer }[] = [];
      for await (const signature of detachedSignatures(file, documents)) detached.push(signature);
      const copy = detached.length === 0 ? undefined : await copies.fetch(documents.source, file);
      if (copy === undefined) return undefined;
      const all = detached.map(({ name, bytes }) => ({ name, bytes, data: { path: copy.path }, content: bytes }));
      return { signing: await check(file, all, documents), sha256: copy.sha256 };
    },
  };
}

async function* detachedSignatures(
  file: string,
  documents: Documents,
): AsyncGenerator<{ name: string; bytes: Buffer }> {
  for (const name of ENDINGS.map((ending) => file + ending)) {
    const bytes = await documents.read(name, 'signature');
    if (bytes !== undefined) yield { name, bytes };
  }
}

async function* signaturesOf(document: HashDocument, documents: Documents): AsyncGenerator<Signed> {
  if (document.signatures !== undefined) yield { ...document, data: document.content, content: document.signatures };
  for await (const { name, bytes } of detachedSignatures(document.name, documents)) {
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
function whyNotEnough(
  name: string,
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
    return 'Get the renewed key from its owner, or set allow-expired to trust keys that expired after they signed.';
  }
  return "Get the publishers' current keys from a place that you trust, and give them with key or trusted-key.";
}

function none(name: string, { readErrors }: Documents): WaybillError {
  const readError = ENDINGS.map((ending) => readErrors.get(name + ending)).find((each) => each !== undefined);
  const detail = readError ? `that can be read. ${readError.message}` : `(looked for ${ENDINGS.join(', ')}).`;
  const message = `A signature is required, but ${quote(name)} has none ${detail}`;
  return fail('SIGNATURE_NOT_FOUND', message, 'If this project signs its releases, do not use this one.');
}
