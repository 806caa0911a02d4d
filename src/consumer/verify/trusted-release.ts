import { createHash } from 'node:crypto';
import { versionOfTag } from '../../formats/release/tag.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { DIGEST_NAME } from './discover-hashes.js';
import type { Documents } from './documents.js';
import { fail } from './errors.js';
import { type FoundHashes, type HashSearch, manifestNames, type Select } from './find-hashes.js';
import { type HashList, joinLists } from './hash-list.js';
import { checkIdentity } from './identity.js';
import type { ProveFiles } from './keyless/identity-check.js';
import { LocalCopies } from './local-copies.js';
import { compareMirrors } from './mirrors.js';
import { displaySource } from './open-source.js';
import { checkProduct } from './product.js';
import type { Findings } from './result.js';
import { searchSource } from './search-source.js';
import type { SignatureCheck } from './signatures.js';
import { expectationOf, type Source } from './source.js';
import type { TrustOptions } from './trust-policy.js';

/** A release whose hashes have met every requirement of the options. No listed file has been fetched yet. */
export interface TrustedRelease extends HashList {
  readonly source: Source;
  /** The names to choose from, which may be more than those that have a hash. */
  readonly names: readonly string[];
  /** What gave the hashes. */
  readonly kind: FoundHashes['kind'];
  /** The one file that was asked for, by the option or as the source. */
  readonly asset: string | undefined;
  /** Whether the user named this release, rather than taking whatever the source offers. */
  readonly asked: boolean;
  readonly findings: Findings;
  /** The files that gave the hashes, and their signatures. */
  readonly proof: ReadonlyMap<string, Buffer>;
  readonly documents: Documents;
  readonly checkSignatures: SignatureCheck | undefined;
  /** Checks a required Sigstore identity. Call it with the chosen files before using any, and go on with its result. */
  readonly prove: ProveFiles;
}

export interface ReleaseRequest {
  /** Files that the user named, besides `asset`. */
  readonly wanted?: readonly string[];
  /** Picks the files that are needed where the user named none. */
  readonly select?: Select;
  /** Told all that is known after each step, for reporting a failure. */
  readonly onFindings?: (findings: Findings) => void;
}

/** Opens a source, and lends `work` hashes that can be trusted: signed as required, of the right release, mirrored. */
export async function withRelease<T>(
  options: TrustOptions,
  context: Context,
  request: ReleaseRequest,
  work: (release: TrustedRelease) => Promise<T>,
): Promise<T> {
  const copies = new LocalCopies();
  try {
    return await work(await openRelease(options, context, request, copies));
  } finally {
    await copies.remove();
  }
}

async function openRelease(
  options: TrustOptions,
  context: Context,
  { wanted = [], select, onFindings }: ReleaseRequest,
  copies: LocalCopies,
): Promise<TrustedRelease> {
  const label = displaySource(options.source);
  let findings: Findings = { source: label, signatures: [], signers: [], mirrors: [] };
  const learn = (more: Partial<Findings>): void => {
    findings = { ...findings, ...more };
    onFindings?.(findings);
  };
  learn({});

  const access = {
    ...options,
    named: [options.source, ...options.mirror],
    tag: options.tag?.replace(/^refs\/tags\//, ''),
  };
  const onVerdicts: HashSearch['onVerdicts'] = (hashesFrom, { signatures, signers }) =>
    learn({ hashesFrom, signatures, signers });
  const found = await searchSource(access, { wanted, select, onVerdicts, copies }, context);
  const { documents, kind, trusted, asset, signed, checkSignatures, prove } = found;
  const source = copies.before(documents.source);
  const stored = trusted.map(({ document }) => document).filter(({ name }) => name !== DIGEST_NAME);
  const originals = new Map(stored.map(({ name, bytes }) => [name, bytes]));
  const signings = trusted.flatMap(({ signing }) => signing ?? []);
  learn({
    hashesFrom: [...new Set(trusted.map(({ document }) => document.name))].join(', '),
    signatures: signings.flatMap(({ signatures }) => signatures),
    signers: [...new Set(signings.flatMap(({ signers }) => signers))],
  });
  const proof = new Map([...originals, ...signings.flatMap(({ files }) => [...files])]);

  const { list, withheld } = await describeRelease(found, options);
  if (options.name !== undefined) checkProduct(options.name, list, found.wanted, source.label);
  const tag = list.tag ?? (source.expected?.exact ? source.expected.tag : undefined);
  learn({ tag, version: list.version ?? versionOfTag(tag ?? source.expected?.tag ?? '') });
  const evidence = { list, signed, withheld };
  const typedTag = source.expected?.insteadOf === access.tag ? undefined : access.tag;
  const expectations = [source.expected, expectationOf('', typedTag)].filter((each) => each !== undefined);
  const [unshown] = expectations.filter((expected) => !checkIdentity(expected, source.label, evidence));
  const unnamed = signed ? list.files.find((file) => file.unnamed) : undefined;
  if (unnamed !== undefined && (expectations.length > 0 || select !== undefined)) {
    context.reporter.warn(`The signature covers the contents of ${quote(unnamed.name)}, but not its name or version.`);
  } else if (unshown !== undefined && signed) {
    context.reporter.warn(`Nothing that is signed shows that this is ${quote(unshown.tag)}, and not an older release.`);
  }

  for (const name of options.mirror.length > 0 ? (list.manifest?.checksums ?? []) : []) {
    const bytes = await documents.read(name, 'checksums');
    if (bytes !== undefined) originals.set(name, bytes);
  }
  const mirrors = await compareMirrors(options.mirror, originals, { ...access, tag }, context);
  learn({ mirrors: mirrors.map(({ source, status }) => ({ source, status })) });
  const problems = new Problems();
  for (const { status, error } of mirrors) {
    if (error !== undefined && (status === 'different' || options.requireAllMirrors)) problems.add(error);
    else if (error !== undefined) context.reporter.warn(`A mirror could not be compared. ${error.message}`);
  }
  problems.throwIfAny();

  const asked = source.expected?.asked ?? false;
  const names = found.names ?? list.files.map(({ name }) => name);
  return { ...list, names, source, kind, asset, asked, findings, proof, documents, checkSignatures, prove };
}

/** A manifest that a trusted checksum file lists is trusted too, and says which release this is. */
async function describeRelease(
  { documents, kind, trusted }: FoundHashes,
  options: TrustOptions,
): Promise<{ list: HashList; withheld?: string }> {
  if (kind === 'manifest') return { list: trusted[0].list };
  const files = joinLists(trusted.map(({ list }) => list.files));
  const listed = files.find(({ name }) => manifestNames(options).includes(name));
  if (listed === undefined) return { list: { files } };
  const bytes = await documents.read(listed.name, 'manifest');
  const manifest = bytes && (await readIfManifest(bytes, listed.name));
  const isGenuine = bytes !== undefined && createHash(listed.algorithm).update(bytes).digest('hex') === listed.hex;
  if (manifest === undefined) return { list: { files }, ...(!isGenuine && { withheld: listed.name }) };
  if (isGenuine) {
    const described = new Map(manifest.files.map((file) => [file.name, file]));
    return {
      list: {
        ...manifest,
        files: files.map((file) => ({
          ...file,
          target: described.get(file.name)?.target,
          size: described.get(file.name)?.size,
        })),
      },
    };
  }
  const message = `${quote(listed.name)} does not have the hash that ${quote(trusted[0].document.name)} states.`;
  throw fail('CHECKSUMS_DISAGREE', message, 'One of them was altered. Do not use this release.');
}

async function readIfManifest(bytes: Buffer, name: string): Promise<HashList | undefined> {
  const { readManifestList } = await import('./manifest-list.js');
  try {
    return readManifestList(bytes, name);
  } catch (error) {
    if (error instanceof WaybillError && error.code === 'MANIFEST_INVALID') return undefined;
    throw error;
  }
}
