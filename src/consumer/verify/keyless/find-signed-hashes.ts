import { formatChecksums } from '../../../formats/checksums/write.js';
import { artifactOf } from '../../../formats/sigstore/verify.js';
import { WaybillError } from '../../../support/errors.js';
import { quote } from '../../../support/wording.js';
import { type Documents, isTooLarge, placesOf } from '../documents.js';
import { fail } from '../errors.js';
import { type FoundHashes, findHashes, type HashSearch } from '../find-hashes.js';
import { indexFiles } from '../hash-list.js';
import type { SignatureRequirements, TrustedList } from '../hash-reader.js';
import type { LocalCopies } from '../local-copies.js';
import type { SignatureCheck, SignatureResult } from '../signatures.js';
import type { Source } from '../source.js';
import { checkBundles, mostTelling, type Trust, type Verdict } from './check-bundles.js';
import { BUNDLE_ENDINGS, bundlesInRelease, type Candidate } from './find-bundles.js';

export interface SignedHashes {
  readonly found: FoundHashes;
  /** The bundle that signs each of `found.trusted`. Without any, each file needs a proof of its own. */
  readonly accepted: readonly Candidate[];
  /** Why a list's own bundle did not count, if it had one. */
  readonly failure: WaybillError | undefined;
  /** False where the release has no list for the files, and Waybill hashed them itself. */
  readonly isListed: boolean;
  /** The check that the list has passed, for the other lists beside it. */
  readonly checkSignatures: SignatureCheck | undefined;
}

const LIST_NAME = /sums?(\b|\d)|checksum|manifest|\.sha\d+$/i;

/** Takes hashes from a list that the identity has signed, else from any list, else from the named files themselves. */
export async function findSignedHashes(
  source: Source,
  given: HashSearch,
  trust: Trust,
  copies: LocalCopies,
): Promise<SignedHashes> {
  const search = { ...given, hashFile: given.hashFile && withoutBundleEnding(given.hashFile) };
  const verdicts = new Map<Buffer, Verdict>();
  const checkBoth = alsoByIdentity(search.checkSignatures, trust, verdicts);
  const failure = (): WaybillError | undefined => mostTelling([...verdicts.values()].map((one) => one.failure));
  const attempt = (requirements: Partial<SignatureRequirements>): Promise<FoundHashes | WaybillError> =>
    findHashes(source, { ...search, ...requirements }, trust.context.reporter).catch((error: unknown) => {
      if (error instanceof WaybillError && lacksList(error)) return error;
      throw error;
    });
  const serves = (found: FoundHashes | WaybillError): found is FoundHashes =>
    !(found instanceof WaybillError) && listsAny(found, search.wanted);
  const unsigned = (found: FoundHashes, isListed = true): SignedHashes => {
    return { found, accepted: [], failure: failure(), isListed, checkSignatures: search.checkSignatures };
  };

  // A file's own OpenPGP signature says nothing of the identity, so it must not stand beside a list that does.
  const signed = await attempt({ checkSignatures: checkBoth, checkFileSignatures: undefined });
  if (serves(signed)) {
    const accepted = signed.trusted.flatMap(({ document }) => verdicts.get(document.bytes)?.accepted ?? []);
    if (accepted.length < signed.trusted.length) return unsigned(signed);
    return { found: signed, accepted, failure: undefined, isListed: true, checkSignatures: checkBoth };
  }
  const listed = await attempt({});
  if (serves(listed)) return unsigned(listed);
  // OpenPGP options ask for a signed list, so with them there has to be one.
  const hashed = search.checkSignatures === undefined ? await hashNamedFiles(source, search, copies) : undefined;
  if (hashed !== undefined) return unsigned(hashed, false);
  if (listed instanceof WaybillError) throw listed;
  return unsigned(listed);
}

/** Whoever names a bundle means the file that it signs. */
function withoutBundleEnding(name: string): string {
  const ending = BUNDLE_ENDINGS.findLast((one) => name.endsWith(one) && name !== one) ?? '';
  return name.slice(0, name.length - ending.length);
}

function alsoByIdentity(
  first: SignatureCheck | undefined,
  trust: Trust,
  verdicts: Map<Buffer, Verdict>,
): SignatureCheck {
  return async (document, documents) => {
    const byKey: SignatureResult = (await first?.(document, documents)) ?? {
      signatures: [],
      signers: [],
      files: new Map(),
    };
    if (byKey.failure !== undefined) return byKey;
    const { name, bytes } = document;
    const artifact = artifactOf(bytes);
    const verdict = await checkBundles(bundlesInRelease(documents, [name], artifact), { name, artifact }, trust);
    verdicts.set(bytes, verdict);
    const { accepted, failure } = verdict;
    if (accepted !== undefined) return { ...byKey, files: new Map([...byKey.files, ...accepted.files]) };
    if (failure?.code === 'SIGNATURE_MISMATCH') return { ...byKey, failure };
    // After this code, the search goes on to the next list.
    const message = failure?.message ?? `${quote(name)} has no Sigstore signature.`;
    return { ...byKey, failure: fail('SIGNATURE_NOT_FOUND', message, 'Do not rely on this file.') };
  };
}

function lacksList(error: WaybillError): boolean {
  const codes =
    /^(SIGNATURE_(NOT_FOUND|UNREADABLE)|SIGNATURES_TOO_FEW|CHECKSUMS_(NOT_FOUND|INVALID|WEAK)|MANIFEST_INVALID|SOURCE_REFUSED)$/;
  return codes.test(error.code) || isTooLarge(error);
}

function listsAny({ trusted }: FoundHashes, wanted: readonly string[]): boolean {
  const find = indexFiles(trusted.flatMap(({ list }) => list.files));
  return wanted.length === 0 || wanted.some(find);
}

async function hashNamedFiles(
  source: Source,
  { hashFile, wanted, select }: HashSearch,
  copies: LocalCopies,
): Promise<FoundHashes | undefined> {
  const named = hashFile === undefined ? wanted : LIST_NAME.test(hashFile) ? [] : [hashFile];
  for await (const documents of placesOf(source)) {
    const selects = select !== undefined && hashFile === undefined && wanted.length === 0;
    const names = selects ? select((await documents.source.list?.()) ?? [], documents.source).files : named;
    const [first, ...others] = (await Promise.all(names.map((name) => hashOf(documents, name, copies)))).flat();
    if (first !== undefined) return { documents, kind: 'sidecar', trusted: [first, ...others] };
  }
  return undefined;
}

/** The sidecar that the file would have. */
async function hashOf({ source }: Documents, name: string, copies: LocalCopies): Promise<TrustedList[]> {
  const hex = (await copies.fetch(source, name))?.sha256;
  if (hex === undefined) return [];
  const bytes = Buffer.from(formatChecksums([{ name, sha256: hex }]));
  const document = { name: `${name}.sha256`, bytes, content: bytes };
  return [{ document, list: { files: [{ name, algorithm: 'sha256', hex }] }, signing: undefined }];
}
