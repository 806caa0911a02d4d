import { EXIT_CODES, WaybillError } from '../../../support/errors.js';
import { Problems } from '../../../support/problems.js';
import { quote, someOf } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { LocalCopies } from '../local-copies.js';
import type { Findings } from '../result.js';
import { checkBundles, mostTelling, type SignedFile, type Trust, type Verdict } from './check-bundles.js';
import { bundlesInRelease, bundlesOnGitHub, type Candidate } from './find-bundles.js';
import type { SignedHashes } from './find-signed-hashes.js';
import { type FileToProve, isAbsent, listedArtifact } from './listed-artifact.js';
import { checkSignedProduct, signedNames } from './signed-name.js';
import { showsRelease, signedList } from './signed-release.js';

export interface ProofRequest extends Pick<Findings, 'tag' | 'version'> {
  readonly token: string | undefined;
  readonly ignoreMissing: boolean;
  /** The product, if the user named it. */
  readonly name: string | undefined;
  readonly copies: LocalCopies;
}

export interface Proved<T> {
  readonly accepted: readonly Candidate[];
  /** Those that were asked for, without the absent ones that have no proof. */
  readonly files: readonly T[];
}

/** Finds a proof for each file of a list that has no bundle: in the release, else among GitHub's attestations. */
export async function proveFiles<T extends FileToProve>(
  hashes: SignedHashes,
  files: readonly T[],
  request: ProofRequest,
  trust: Trust,
): Promise<Proved<T>> {
  const { documents } = hashes.found;
  const { source } = documents;
  const gitHub = attestationSearch(hashes, request, trust);
  const accepted: Candidate[] = [];
  const proved: T[] = [];
  const unproved = new Map<string, WaybillError | undefined>();
  const names: string[] = [];
  let isShown = true;
  for (const one of files) {
    const { name, otherName = name } = one.file;
    const artifact = listedArtifact(one, source, request.copies);
    const checkRelease: SignedFile['checkRelease'] = async (bundle) => {
      const signedAs = await signedNames(bundle, { name, artifact });
      if (!(await showsRelease(bundle, { name, artifact }, request))) isShown = false;
      names.push(...signedAs);
    };
    const file = { name, artifact, checkRelease };
    const own = await checkBundles(bundlesInRelease(documents, [name, otherName], artifact), file, trust);
    if (own.accepted === undefined && request.ignoreMissing && (await isAbsent(one, source))) continue;
    // A folder that has bundles is judged by them, without the network.
    const isSettled = own.accepted ?? (source.folder !== undefined && (own.failure ?? hashes.failure));
    const verdict = isSettled ? own : await gitHub.find(file);
    if (verdict.accepted === undefined) unproved.set(name, mostTelling([own.failure, hashes.failure, verdict.failure]));
    else accepted.push(verdict.accepted);
    proved.push(one);
  }
  // Leaving out absent files must not leave nothing to prove.
  for (const { file } of proved.length === 0 ? files : []) unproved.set(file.name, hashes.failure);
  refuseUnproved(unproved, gitHub.outage());
  // Where the list itself is attested, it has shown the product already.
  if (request.name !== undefined && !(await gitHub.provesList())) {
    checkSignedProduct(request.name, names, source.label, trust.context.reporter);
  }
  if (!isShown && request.tag !== undefined) {
    trust.context.reporter.warn(
      `No signed tag or file name shows that this is ${quote(request.tag)}, and not an older release.`,
    );
  }
  return { accepted, files: proved };
}

interface AttestationSearch {
  find(file: SignedFile): Promise<Verdict>;
  provesList(): Promise<boolean>;
  outage(): WaybillError | undefined;
}

function attestationSearch({ found, isListed }: SignedHashes, request: ProofRequest, trust: Trust): AttestationSearch {
  const hostedIn = /^github:([^@]+)/.exec(found.documents.source.label)?.[1];
  const repository = trust.policy.run?.repository ?? hostedIn;
  let outage: WaybillError | undefined;
  async function* candidates({ artifact }: SignedFile): ReturnType<typeof bundlesOnGitHub> {
    try {
      if (repository !== undefined && outage === undefined)
        yield* bundlesOnGitHub(repository, request.token, artifact, trust.context);
    } catch (error) {
      // Of a release that is not on GitHub, what is known is that it came without a signature.
      if (hostedIn !== undefined || !(error instanceof WaybillError) || error.exitCode === EXIT_CODES.integrity)
        throw error;
      outage = error;
    }
  }
  const ask = (file: SignedFile): Promise<Verdict> => checkBundles(candidates(file), file, trust);
  const [list, ...otherLists] = found.trusted;
  let ofList: Promise<Verdict> | undefined;
  return {
    // Some projects attest only their checksum file, which then proves every file with one request.
    find: async (file) => {
      if (isListed && otherLists.length === 0) ofList ??= ask(signedList(list, request));
      const verdict = await ofList;
      return verdict?.accepted === undefined ? ask(file) : verdict;
    },
    provesList: async () => (await ofList)?.accepted !== undefined,
    outage: () => outage,
  };
}

function refuseUnproved(
  unproved: ReadonlyMap<string, WaybillError | undefined>,
  outage: WaybillError | undefined,
): void {
  const problems = new Problems();
  const failures = [...unproved.values()].filter((failure) => failure !== undefined);
  for (const failure of new Map(failures.map((one) => [one.message, one])).values()) problems.add(failure);
  const names = [...unproved].flatMap(([name, failure]) => (failure === undefined ? name : []));
  if (names.length > 0) {
    const detail = outage === undefined ? '' : ` GitHub could not be asked for attestations: ${outage.message}`;
    const message = `A Sigstore signature or provenance is required, but there is none for ${someOf(names)}.${detail}`;
    const hint =
      'If the project attests only some files, name those, or set only. A private repository needs a token. Otherwise do not use this release.';
    problems.add(fail('SIGNATURE_NOT_FOUND', message, hint));
  }
  problems.throwIfAny();
}
