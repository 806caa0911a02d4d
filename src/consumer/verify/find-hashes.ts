import type { CheckedSignature } from '../../formats/pgp/signature-status.js';
import { DEFAULT_CHECKSUMS_NAME, DEFAULT_MANIFEST_NAME } from '../../formats/release/release-files.js';
import type { Reporter } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { firstJsonKey } from '../../support/json-text.js';
import { quote } from '../../support/wording.js';
import { type Documents, type HashDocument, isTooLarge, placesOf, readDocument } from './documents.js';
import { fail } from './errors.js';
import { type HashList, readChecksumList, SIDECAR_ENDINGS } from './hash-list.js';
import type { SignatureCheck, Vouching } from './signatures.js';
import type { Source } from './source.js';

export interface HashSearch {
  /** The one file to use, if the user named it. */
  readonly hashFile: string | undefined;
  readonly manifestName: string | undefined;
  readonly checksumsName: readonly string[];
  /** The files whose sidecars are the last resort. */
  readonly wanted: readonly string[];
  /** Undefined where no signature is required. */
  readonly checkSignatures: SignatureCheck | undefined;
  readonly onVerdicts: (file: string, signatures: readonly CheckedSignature[], signers: readonly string[]) => void;
}

/** A file of hashes that could be read, and that is signed if it has to be. */
export interface Believed {
  readonly document: HashDocument;
  readonly list: HashList;
  readonly vouching: Vouching | undefined;
}

export interface FoundHashes {
  readonly documents: Documents;
  readonly kind: 'manifest' | 'checksums' | 'sidecar';
  /** One file, or a sidecar for each wanted file. */
  readonly believed: readonly [Believed, ...Believed[]];
}

interface Setback {
  readonly error: WaybillError;
  readonly file: string;
  readonly vouching?: Vouching | undefined;
}

const CHECKSUMS_NAMES = [DEFAULT_CHECKSUMS_NAME, 'SHA256SUMS.txt', 'checksums.txt'];

/** After these, the next file may do: it has to meet the same demands. Any other failure ends the search. */
const SETBACKS = new Set([
  'MANIFEST_INVALID',
  'CHECKSUMS_INVALID',
  'CHECKSUMS_WEAK',
  'SIGNATURE_NOT_FOUND',
  'SIGNATURE_UNREADABLE',
  'SIGNATURES_TOO_FEW',
]);

export function manifestNames({ manifestName }: Pick<HashSearch, 'manifestName'>): string[] {
  return [...new Set([manifestName ?? DEFAULT_MANIFEST_NAME, DEFAULT_MANIFEST_NAME])];
}

/** Takes hashes from the manifest, else a checksum file, else sidecars. */
export async function findHashes(source: Source, search: HashSearch, reporter: Reporter): Promise<FoundHashes> {
  const places: Documents[] = [];
  let setbacks: Setback[] = [];
  for await (const documents of placesOf(source)) {
    const met: Setback[] = [];
    const found = await searchPlace(documents, search, met);
    if (found !== undefined) {
      const tooLarge = [...documents.readErrors.values()].filter(isTooLarge);
      const next = quote(found.believed[0].document.name);
      for (const { message } of [...tooLarge, ...met.map(({ error }) => error)])
        reporter.warn(`${message} Using ${next}.`);
      return found;
    }
    places.push(documents);
    if (met.length > 0) setbacks = met;
  }
  // The file that came nearest to passing tells the most.
  const nearness = ({ vouching }: Setback): number => (vouching?.signers.length ?? 0) + (vouching?.files.size ? 1 : 0);
  const [nearest] = setbacks.toSorted((a, b) => nearness(b) - nearness(a));
  if (nearest?.vouching) search.onVerdicts(nearest.file, nearest.vouching.signatures, nearest.vouching.signers);
  throw (
    nearest?.error ??
    places.flatMap(({ readErrors }) => [...readErrors.values()])[0] ??
    (await nothingIn(places, search))
  );
}

async function searchPlace(documents: Documents, search: HashSearch, met: Setback[]): Promise<FoundHashes | undefined> {
  const first = async (names: readonly string[], isManifest?: boolean): Promise<Believed | undefined> => {
    for (const name of new Set(names)) {
      const limit = isManifest || name.endsWith('.json') ? 'manifest' : 'checksums';
      const document = await readDocument(documents, name, limit);
      const outcome = document && (await consider(document, isManifest, documents, search));
      if (outcome !== undefined && 'error' in outcome) met.push(outcome);
      else if (outcome !== undefined) return outcome;
    }
    return undefined;
  };
  const whole =
    search.hashFile === undefined
      ? ((await first(manifestNames(search), true)) ?? (await first([...search.checksumsName, ...CHECKSUMS_NAMES])))
      : await first(namedFiles(search.hashFile));
  if (whole !== undefined) return { documents, kind: whole.list.targets ? 'manifest' : 'checksums', believed: [whole] };
  if (search.hashFile !== undefined) return undefined;
  const sidecars: Believed[] = [];
  for (const name of search.wanted) {
    const sidecar = await first(SIDECAR_ENDINGS.map((ending) => name + ending));
    if (sidecar !== undefined) sidecars.push(sidecar);
  }
  const [one, ...more] = sidecars;
  return one && { documents, kind: 'sidecar', believed: [one, ...more] };
}

/** Whoever names a detached signature means the file that it signs. */
function namedFiles(name: string): string[] {
  return [name, name.replace(/(?<=.)\.(asc|sig|gpg)$/, '')];
}

/** Signatures come first, so that an altered file is a mismatch and not merely unreadable. */
async function consider(
  document: HashDocument,
  isManifest: boolean | undefined,
  documents: Documents,
  search: HashSearch,
): Promise<Believed | Setback | undefined> {
  const { name, content } = document;
  if (/\.(asc|sig|gpg)$/.test(name) && document.signatures === undefined) return undefined;
  const vouching = await search.checkSignatures?.(document, documents);
  try {
    if (vouching?.failure !== undefined) throw vouching.failure;
    const list =
      isManifest || name.endsWith('.json') || firstJsonKey(content) !== undefined
        ? (await import('./manifest-list.js')).readManifestList(content, name)
        : readChecksumList(
            content,
            name.replace(/\.asc$/, ''),
            search.wanted.length === 1 ? search.wanted[0] : undefined,
          );
    return { document, list, vouching };
  } catch (error) {
    if (error instanceof WaybillError && SETBACKS.has(error.code)) return { error, file: name, vouching };
    if (vouching !== undefined) search.onVerdicts(name, vouching.signatures, vouching.signers);
    throw error;
  }
}

async function nothingIn(places: readonly Documents[], search: HashSearch): Promise<WaybillError> {
  const { source } = places.at(-1) as Documents;
  const sidecars = search.wanted.map((name) => `${name}.sha256`);
  const usual = [...manifestNames(search), ...search.checksumsName, ...CHECKSUMS_NAMES, ...sidecars];
  const sought = search.hashFile === undefined ? usual : namedFiles(search.hashFile).slice(1);
  const message = `${quote(source.label)} has nothing to check files by: no ${sought.map(quote).join(', ')}.`;
  const names = (await source.list?.()) ?? [];
  const list = names.find((name) => /sums|checksum/i.test(name) && !/\.(sig|pem|gpg)$/.test(name));
  const sidecar = names.find((name) => name.endsWith('.sha256'))?.slice(0, -'.sha256'.length);
  const hint =
    (list && `To use ${quote(list)}, give it as checksums-name.`) ??
    (sidecar && `A lone sidecar is found by its file's name: give ${quote(sidecar)} as asset.`) ??
    'Check the source and its tag; a private repository or a draft needs a token. Give other names with manifest-name, checksums-name or asset.';
  return fail('CHECKSUMS_NOT_FOUND', message, hint);
}
