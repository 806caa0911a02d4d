import { type Bundle, bundleOf, invalidBundle, readBundleFile } from '../../../formats/sigstore/bundle.js';
import { BUNDLE_ENDING, PROVENANCE_NAME } from '../../../formats/sigstore/file-names.js';
import { readCosignSignature, readPem } from '../../../formats/sigstore/older-forms.js';
import { bundleJson, type Signature } from '../../../formats/sigstore/signature.js';
import type { Artifact } from '../../../formats/sigstore/verify.js';
import type { Context } from '../../../support/context.js';
import { EXIT_CODES, WaybillError } from '../../../support/errors.js';
import { decodeText } from '../../../support/text.js';
import type { Documents } from '../documents.js';

/** A bundle that may prove who made a file. */
export interface Candidate {
  /** Where it is from, for messages. */
  readonly name: string;
  readonly bundle: Bundle;
  /** The files of the release that it was read from. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** Whether it was published for this one file, so that it is a fault if it does not sign that. */
  readonly isOwn: boolean;
  /** Set where the bundle lacks its log entry, which has to be looked up. */
  readonly unlogged?: Signature;
}

/** What cannot be read is given as the failure that says why. */
export type Candidates = AsyncIterable<Candidate | WaybillError>;

export const BUNDLE_ENDINGS = [BUNDLE_ENDING, '.sigstore', '.bundle', '.cosign.bundle'];
const PROVENANCE_ENDING = '.intoto.jsonl';
const CERTIFICATE_ENDINGS = ['.pem', '.cert', '.crt'];

const parsed = new WeakMap<Buffer, Bundle[]>();

/**
 * The bundles beside a file, then the release's provenance, then cosign's pair of signature and certificate. A file that
 * is listed as `dist/a.zip` may be published as `a.zip`, so it can have two names.
 */
export async function* bundlesInRelease(
  documents: Documents,
  names: readonly string[],
  artifact: Artifact,
): Candidates {
  const ending = (...endings: string[]): Set<string> =>
    new Set(names.flatMap((name) => endings.map((one) => name + one)));
  for (const name of ending(...BUNDLE_ENDINGS)) yield* bundlesInFile(documents, name, true);
  const usual = new Set([PROVENANCE_NAME, `multiple${PROVENANCE_ENDING}`, ...ending(PROVENANCE_ENDING)]);
  for (const name of usual) yield* bundlesInFile(documents, name, false);
  for (const name of await namesIn(documents)) {
    if (name.endsWith(PROVENANCE_ENDING) && !usual.has(name)) yield* bundlesInFile(documents, name, false);
  }
  for (const stem of ending('', '-keyless')) yield* cosignPair(documents, stem, artifact);
}

/** The attestations that a repository on GitHub holds about a file. */
export async function* bundlesOnGitHub(
  repository: string,
  token: string | undefined,
  artifact: Artifact,
  context: Context,
): Candidates {
  const { GitHubApi } = await import('../../../services/github/api.js');
  const { listAttestations } = await import('../../../services/github/attestations.js');
  const name = `github:${repository}/attestations`;
  for await (const json of listAttestations(
    new GitHubApi(repository, token, context),
    await artifact.digest('sha256'),
  )) {
    yield orFailure(name, () => ({ name, bundle: bundleOf(json, name), files: new Map(), isOwn: false }));
  }
}

/** A listing may need an API that is at its limit. Without it, fewer proofs are found, and none is wrongly accepted. */
async function namesIn({ source }: Documents): Promise<readonly string[]> {
  try {
    return (await source.list?.()) ?? [];
  } catch (error) {
    if (error instanceof WaybillError && error.exitCode === EXIT_CODES.environment) return [];
    throw error;
  }
}

async function* bundlesInFile(documents: Documents, name: string, isOwn: boolean): Candidates {
  const bytes = await documents.read(name, 'signature');
  if (bytes === undefined) return;
  // One provenance file serves every file of a release.
  const bundles = parsed.get(bytes) ?? orFailure(name, () => readBundleFile(bytes, name));
  if (bundles instanceof WaybillError) return yield bundles;
  parsed.set(bytes, bundles);
  for (const bundle of bundles) yield { name, bundle, files: new Map([[name, bytes]]), isOwn };
}

async function* cosignPair(documents: Documents, stem: string, artifact: Artifact): Candidates {
  const name = `${stem}.sig`;
  const bytes = await documents.read(name, 'signature');
  const signature = bytes && readCosignSignature(bytes);
  if (bytes === undefined || signature === undefined) return;
  for (const pemName of CERTIFICATE_ENDINGS.map((ending) => stem + ending)) {
    const pem = await documents.read(pemName, 'signature');
    if (pem === undefined) continue;
    const content = { sha256: await artifact.digest('sha256') };
    yield orFailure(pemName, () => {
      const unlogged = { content, signature, certificate: readPem(decodeText(pem)) };
      const bundle = bundleOf(bundleJson(unlogged, { entries: [], timestamps: [] }), name);
      return { name, bundle, files: new Map([[name, bytes]]).set(pemName, pem), isOwn: true, unlogged };
    });
  }
}

function orFailure<T>(name: string, read: () => T): T | WaybillError {
  try {
    return read();
  } catch (error) {
    return error instanceof WaybillError ? error : invalidBundle(name, error);
  }
}
