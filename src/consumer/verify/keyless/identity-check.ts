import { defaultRoots, rootsInFile } from '../../../services/sigstore/trusted-roots.js';
import type { Context } from '../../../support/context.js';
import type { FoundHashes, HashSearch } from '../find-hashes.js';
import type { LocalCopies } from '../local-copies.js';
import type { Findings } from '../result.js';
import type { SignatureCheck } from '../signatures.js';
import type { Source } from '../source.js';
import { findSignedHashes } from './find-signed-hashes.js';
import type { FileToProve } from './listed-artifact.js';
import type { IdentityOptions } from './options.js';
import { readIdentityPolicy } from './policy.js';
import { proveFiles } from './prove-files.js';
import { signedList } from './signed-release.js';

/** What of a release changes once it is known who signed it. */
interface Provable {
  readonly findings: Findings;
  readonly proof: ReadonlyMap<string, Buffer>;
  readonly checkSignatures: SignatureCheck | undefined;
}

/**
 * Throws unless the required identity vouches for each of the files. Hashes that were found by identity may be used
 * only for the files that this returns: their list need not be signed.
 */
export type ProveFiles = <R extends Provable, T extends FileToProve>(
  release: R,
  files: readonly T[],
) => Promise<{ release: R; files: readonly T[] }>;

/** Takes the place of `findHashes` where the options ask for an identity. */
export type FindByIdentity = (source: Source, search: HashSearch) => Promise<FoundHashes & { prove: ProveFiles }>;

export async function prepareIdentityCheck(
  options: IdentityOptions & { readonly token: string | undefined; readonly ignoreMissing?: boolean },
  context: Context,
  copies: LocalCopies,
): Promise<FindByIdentity> {
  const { sigstoreRoot, token, ignoreMissing = false } = options;
  const policy = readIdentityPolicy(options, context.env);
  const given = sigstoreRoot === undefined ? undefined : await rootsInFile(sigstoreRoot, context);
  return async (source, search) => {
    const trust = {
      policy,
      findRoots: given ?? defaultRoots({ refresh: source.folder === undefined }, context),
      context,
    };
    const hashes = await findSignedHashes(source, search, trust, copies);
    const prove: ProveFiles = async (release, wanted) => {
      for (const [index, { bundle }] of hashes.accepted.entries()) {
        const list = hashes.found.trusted[index];
        if (list !== undefined) await signedList(list, release.findings).checkRelease?.(bundle);
      }
      const { accepted, files } =
        hashes.accepted.length > 0
          ? { accepted: hashes.accepted, files: wanted }
          : await proveFiles(
              hashes,
              wanted,
              { ...release.findings, token, ignoreMissing, name: search.name, copies },
              trust,
            );
      const identities = accepted.map(({ name, bundle }) => ({ ...bundle.certificate.signer, bundle: name }));
      const findings = {
        ...release.findings,
        identities: [...new Map(identities.map((one) => [JSON.stringify(one), one])).values()],
        ...(!hashes.isListed && { hashesFrom: [...new Set(accepted.map(({ name }) => name))].join(', ') }),
      };
      const proof = new Map([...(hashes.isListed ? release.proof : []), ...accepted.flatMap((one) => [...one.files])]);
      return { release: { ...release, findings, proof, checkSignatures: hashes.checkSignatures }, files };
    };
    return { ...hashes.found, prove };
  };
}
