import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { type FoundHashes, findHashes, type HashSearch } from './find-hashes.js';
import { indexFiles } from './hash-list.js';
import type { ProveFiles } from './keyless/identity-check.js';
import { asksForIdentity } from './keyless/options.js';
import type { LocalCopies } from './local-copies.js';
import { isGlob } from './only.js';
import { type OpenedSource, openSource } from './open-source.js';
import type { SignatureCheck } from './signatures.js';
import type { Access } from './source.js';
import { readTrustPolicy, type TrustOptions } from './trust-policy.js';

export interface SearchedSource extends FoundHashes {
  /** The one file that was asked for, by the option or as the source. */
  readonly asset: string | undefined;
  /** That file, and the others that the user named. */
  readonly wanted: readonly string[];
  /** Whether a signature of any kind is required. */
  readonly signed: boolean;
  readonly checkSignatures: SignatureCheck | undefined;
  readonly prove: ProveFiles;
}

type Search = Pick<HashSearch, 'wanted' | 'select' | 'onVerdicts'> & { readonly copies: LocalCopies };

/** Opens the source, and finds hashes in it that are signed as the options require. */
export async function searchSource(
  options: TrustOptions & Access,
  { copies, ...search }: Search,
  context: Context,
): Promise<SearchedSource> {
  const policy = readTrustPolicy(options);
  const checks = policy && (await (await import('./signatures.js')).prepareSignatureChecks(policy, copies, context));
  const { checkSignatures, checkFileSignatures } = checks ?? {};
  const findByIdentity = asksForIdentity(options)
    ? await (await import('./keyless/identity-check.js')).prepareIdentityCheck(options, context, copies)
    : undefined;
  const signed = (policy ?? findByIdentity) !== undefined;

  const searchIn = async ({ source, hashFile, asset: inAddress }: OpenedSource): Promise<SearchedSource> => {
    const asset = options.asset === undefined || isGlob(options.asset) ? inAddress : options.asset;
    const wanted = [...new Set([asset ?? [], search.wanted].flat())];
    const given = { ...options, ...search, checkSignatures, checkFileSignatures, hashFile, wanted };
    const found = await (findByIdentity ?? findHashes)(source, given, context.reporter);
    return { prove: async (release, files) => ({ release, files }), ...found, asset, wanted, signed, checkSignatures };
  };

  const { asFile, ...opened } = await openSource(options.source, options, context);
  try {
    return await searchIn(opened);
  } catch (error) {
    if (asFile === undefined || options.asset !== undefined || !isAbsence(error)) throw error;
    const found = await searchIn(asFile).catch((second: unknown) => Promise.reject(isAbsence(second) ? error : second));
    if (found.trusted.some(({ list }) => indexFiles(list.files)(asFile.asset ?? ''))) return found;
    throw error;
  }
}

function isAbsence(error: unknown): boolean {
  return error instanceof WaybillError && ['CHECKSUMS_NOT_FOUND', 'SOURCE_REFUSED'].includes(error.code);
}
