import { productKey, readDownloadName } from '../../formats/release/download-name.js';
import { DEFAULT_MANIFEST_NAME } from '../../formats/release/release-files.js';
import { versionOfTag } from '../../formats/release/tag.js';
import type { Reporter } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { quote, someOf } from '../../support/wording.js';
import { HashDiscovery } from './discover-hashes.js';
import { type Documents, isTooLarge, placesOf, readDocument } from './documents.js';
import { fail } from './errors.js';
import { indexFiles } from './hash-list.js';
import { USUAL_LISTS, USUAL_SIDECAR_ENDINGS } from './hash-names.js';
import { HashReader, type SignatureRequirements, type SkippedFile, type TrustedList } from './hash-reader.js';
import type { Source } from './source.js';

/** Picks files from the names of a release. */
export type Select = (names: readonly string[], source: Source) => Selection;

interface Selection {
  readonly files: readonly string[];
  /** No further name would change the pick. */
  readonly sure: boolean;
  /** Why nothing was picked, where there was something to pick from. */
  readonly refusal?: WaybillError;
}

export interface HashSearch extends SignatureRequirements {
  /** The one file to use, if the user named it. */
  readonly hashFile: string | undefined;
  readonly manifestName: string | undefined;
  readonly checksumsName: readonly string[];
  /** The product, if the user named it. */
  readonly name: string | undefined;
  /** The files that the user named. */
  readonly wanted: readonly string[];
  /** Says which files are wanted where none was named. Without it, all are. */
  readonly select: Select | undefined;
}

export interface FoundHashes {
  readonly documents: Documents;
  readonly kind: 'manifest' | 'checksums' | 'sidecar';
  /** One file, or one for each wanted file. */
  readonly trusted: readonly [TrustedList, ...TrustedList[]];
  /** The names that were selected from, if they are more than the trusted lists have. */
  readonly names?: readonly string[];
}

export function manifestNames({ manifestName }: Pick<HashSearch, 'manifestName'>): string[] {
  return [...new Set([manifestName ?? DEFAULT_MANIFEST_NAME, DEFAULT_MANIFEST_NAME])];
}

/** Takes hashes from the manifest, else a checksum file or sidecar of a usual name, else whatever covers the files. */
export async function findHashes(source: Source, search: HashSearch, reporter: Reporter): Promise<FoundHashes> {
  const readers: HashReader[] = [];
  for await (const documents of placesOf(source)) {
    const reader = new HashReader(documents, search);
    const usual = await underUsualNames(reader, search);
    if (usual !== undefined) return warnOfSkipped(await improve(usual, reader, search), reader, reporter);
    readers.push(reader);
  }

  let unlisted: WaybillError | undefined;
  for (const reader of search.hashFile === undefined ? readers.toReversed() : []) {
    const listing = await listingOf(reader.documents.source);
    if (listing instanceof WaybillError) unlisted = listing;
    const found = await discover(reader, listing instanceof WaybillError ? undefined : listing, search, reporter);
    if (found !== undefined) return warnOfSkipped(found, reader, reporter);
    // The release is here. The folder of releases above it is not searched.
    if (Array.isArray(listing) && listing.length > 0) break;
  }
  const nearest = nearestOf(readers.findLast(({ skipped }) => skipped.length > 0)?.skipped ?? []);
  if (nearest?.signing) search.onVerdicts(nearest.file, nearest.signing);
  const [refused] = readers.flatMap(({ documents }) => [...documents.readErrors.values()]);
  throw nearest?.error ?? refused ?? unlisted ?? (await nothingIn(readers, search));
}

async function underUsualNames(reader: HashReader, search: HashSearch): Promise<FoundHashes | undefined> {
  const { documents } = reader;
  const subject = search.wanted.length === 1 ? search.wanted[0] : undefined;
  const first = async (names: readonly string[], isManifest = false): Promise<TrustedList | undefined> => {
    for (const name of new Set(names)) {
      const limit = isManifest || name.endsWith('.json') ? 'manifest' : 'checksums';
      const trusted = await reader.accept(await readDocument(documents, name, limit), { isManifest, subject });
      if (trusted !== undefined) return trusted;
    }
    return undefined;
  };
  const whole =
    search.hashFile === undefined
      ? ((await first(manifestNames(search), true)) ?? (await first([...search.checksumsName, ...USUAL_LISTS])))
      : await first(namedFiles(search.hashFile));
  if (whole !== undefined) return { documents, kind: whole.list.targets ? 'manifest' : 'checksums', trusted: [whole] };
  if (search.hashFile !== undefined) return undefined;
  const sidecars: TrustedList[] = [];
  for (const name of search.wanted) {
    const sidecar = await first(USUAL_SIDECAR_ENDINGS.map((ending) => name + ending));
    if (sidecar !== undefined) sidecars.push(sidecar);
  }
  const [one, ...more] = sidecars;
  return one && { documents, kind: 'sidecar', trusted: [one, ...more] };
}

/** Whoever names a detached signature means the file that it signs. */
function namedFiles(name: string): string[] {
  return [name, name.replace(/(?<=.)\.(asc|sig|gpg)$/, '')];
}

/** A list may cover only a part of a release, such as its sources or the builds of one system. */
async function improve(usual: FoundHashes, reader: HashReader, search: HashSearch): Promise<FoundHashes> {
  const select = search.wanted.length > 0 ? undefined : search.select;
  const wantsAll = search.wanted.length === 0 && select === undefined;
  if (wantsAll || usual.kind === 'manifest' || search.hashFile !== undefined) return usual;
  const { source } = reader.documents;
  const files = usual.trusted.flatMap(({ list }) => list.files);
  const listed = files.map(({ name }) => name);
  const find = indexFiles(files);
  // A list that has the manifest has the whole release.
  if (manifestNames(search).some(find)) return usual;
  if (search.wanted.every(find) && (select?.(listed, source).sure ?? true)) return usual;

  const listing = await listingOf(source);
  if (listing instanceof WaybillError) return usual;
  const names = select && [
    ...listed,
    ...ofSameProduct(listing ?? [], listed, search.name ?? source.product).filter((name) => !find(name)),
  ];
  const wanted = names === undefined ? search.wanted : (select?.(names, source).files ?? []);
  if (wanted.every(find)) return { ...usual, names };
  const { trusted, uncovered } = await new HashDiscovery(reader, listing, wanted, []).cover(
    wanted.filter((name) => !find(name)),
  );
  const [first, ...others] = [...(wanted.some(find) ? usual.trusted : []), ...trusted];
  if (first === undefined || uncovered.length > 0) return { ...usual, names };
  return { documents: reader.documents, kind: 'checksums', trusted: [first, ...others], names };
}

/** A folder of downloads holds other projects' files too. */
function ofSameProduct(names: readonly string[], listed: readonly string[], product: string | undefined): string[] {
  const keyOf = (name: string): string => productKey(readDownloadName(name).product);
  const keys = new Set([...listed.map(keyOf), productKey(product ?? '')]);
  return names.filter((name) => keys.has(keyOf(name)));
}

async function discover(
  reader: HashReader,
  listing: readonly string[] | undefined,
  search: HashSearch,
  reporter: Reporter,
): Promise<FoundHashes | undefined> {
  const { documents } = reader;
  const discovery = new HashDiscovery(reader, listing, search.wanted, search.name === undefined ? [] : [search.name]);
  if (!discovery.isPromising) return undefined;
  const names = search.wanted.length > 0 ? search.wanted : await discovery.names();
  const selection = search.wanted.length > 0 ? undefined : search.select?.(names, documents.source);
  if (selection?.refusal !== undefined && reader.skipped.length === 0) throw selection.refusal;
  const wanted = selection?.files ?? names;
  const { trusted, uncovered } = await discovery.cover(wanted);
  const [first, ...others] = trusted;
  // A file whose hash is unusable or unsigned must not go unchecked beside those that pass.
  if (first === undefined || (uncovered.length > 0 && reader.skipped.length > 0)) {
    return undefined;
  }
  if (uncovered.length > 0 && search.wanted.length === 0) {
    reporter.warn(`The release has no hash for ${someOf(uncovered)}, which could not be checked.`);
  }
  return { documents, kind: 'checksums', trusted: [first, ...others], names };
}

/** Undefined for a source that cannot be listed. One that can may also be out of reach, as an API is at its limit. */
async function listingOf(source: Source): Promise<string[] | WaybillError | undefined> {
  try {
    return await source.list?.();
  } catch (error) {
    if (error instanceof WaybillError) return error;
    throw error;
  }
}

function warnOfSkipped(found: FoundHashes, { documents, skipped }: HashReader, reporter: Reporter): FoundHashes {
  const tooLarge = [...documents.readErrors.values()].filter(isTooLarge);
  const next = quote(found.trusted[0].document.name);
  for (const { message } of [...tooLarge, ...skipped.map(({ error }) => error)]) {
    reporter.warn(`${message} Using ${next}.`);
  }
  return found;
}

/** The file that came nearest to passing tells the most. */
function nearestOf(skipped: readonly SkippedFile[]): SkippedFile | undefined {
  const nearness = ({ signing }: SkippedFile): number => (signing?.signers.length ?? 0) + (signing?.files.size ? 1 : 0);
  return skipped.toSorted((a, b) => nearness(b) - nearness(a))[0];
}

async function nothingIn(readers: readonly HashReader[], search: HashSearch): Promise<WaybillError> {
  const [{ source: top }, { source }] = [readers[0], readers.at(-1)].map((one) => one?.documents) as [
    Documents,
    Documents,
  ];
  if (source.expected !== undefined && (await source.isEmpty?.()) && (top === source || (await top.isEmpty?.()))) {
    return fail(
      'SOURCE_NOT_FOUND',
      `There is no release at ${quote(source.label)}.`,
      'Check the address and the tag. A draft is not found.',
    );
  }
  if (search.hashFile !== undefined) {
    const message = `${quote(source.label)} has no ${someOf(namedFiles(search.hashFile).slice(1))} to check files by.`;
    return fail('CHECKSUMS_NOT_FOUND', message, "Check the name, or give the release's folder as the source.");
  }
  const tags = ((await top.folders?.()) ?? []).filter((name) => versionOfTag(name) !== undefined);
  const subject = search.wanted.length > 0 ? someOf(search.wanted) : 'files';
  const message = `${quote(source.label)} has nothing to check ${subject} by: no manifest, checksum file or sidecar.`;
  const hint =
    tags.length > 0
      ? `It is a folder of releases, and only a stable one is the latest. Choose one with tag: ${someOf(tags, 20)}.`
      : source.list === undefined
        ? 'Check the address. A web folder cannot be listed, so name the file with asset, or its list with checksums-name.'
        : 'Check the source and its tag; a private repository or a draft needs a token. Nothing is taken without a hash.';
  return fail('CHECKSUMS_NOT_FOUND', message, hint);
}
