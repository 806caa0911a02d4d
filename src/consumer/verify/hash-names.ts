// What projects call their checksum files.
import { posix } from 'node:path';
import { readDownloadName } from '../../formats/release/download-name.js';
import { FORMAT_ENDINGS } from '../../formats/release/download-words.js';
import { DEFAULT_CHECKSUMS_NAME } from '../../formats/release/release-files.js';

/** Tried first, and without a listing. */
export const USUAL_LISTS = [DEFAULT_CHECKSUMS_NAME, 'SHA256SUMS.txt', 'checksums.txt'];
export const USUAL_SIDECAR_ENDINGS = ['.sha256', '.sha256sum', '.sha512'];

/** Tried next where the source cannot be listed. */
const COMMON_LISTS = [
  ...['SHASUMS256.txt', 'SHA512SUMS', 'SHA512SUMS.txt', 'SHA2-256SUMS', 'SHA256SUM', 'CHECKSUMS', 'CHECKSUM'],
  ...['sha256sums.txt', 'sha256sum.txt', 'sha256sums', 'sha256.sum', 'sha256.txt', 'sha512sum.txt', 'sha512sums.txt'],
  ...['checksums', 'checksum.txt', 'checksums.sha256', 'shasum.txt'],
];
const COMMON_PRODUCT_LISTS = [
  '_checksums.txt',
  '-checksums.txt',
  '_SHA256SUMS',
  '.sha256sums',
  '.sha256sum',
  '.sha256',
];
const COMMON_SIDECAR_ENDINGS = [...USUAL_SIDECAR_ENDINGS, '.sha512sum', '.sha256.txt', '.sha256sum.txt', '.sha512.txt'];

const HASH_WORD = String.raw`(?:sha-?(?:2-)?(?:256|384|512)(?:[._-]?sums?)?|sha(?:sums?\d*)?|(?:check)?sums?|hash(?:es)?|digests?)`;
const HAS_HASH_WORD = new RegExp(`(?:^|[._-])${HASH_WORD}(?:$|[._-])`, 'i');
const HASH_ENDING = new RegExp(`(?:[._-]${HASH_WORD}){1,2}(?:\\.txt)?$`, 'i');
const HASH_EXTENSION = new RegExp(`^(?:txt|list|${HASH_WORD})$`, 'i');
const WEAK_WORD = /(^|[._-])(md5|sha-?1|b2|b3|blake\w*)(sums?)?($|[._-])/i;
export const SIGNATURE_ENDING = /\.(asc|sig|gpg)$/;

/** Whether a name is that of a checksum file with hashes that are strong enough, and not of its signature. */
export function isHashFile(name: string): boolean {
  const base = posix.basename(name);
  if (!HAS_HASH_WORD.test(base) || WEAK_WORD.test(base)) return false;
  if (HASH_ENDING.test(base)) return true;
  const { format, extension } = readDownloadName(base);
  // A program may be called hash-tool-linux, but not checksums-linux.
  if (extension === undefined) return format === 'program' && /sha-?\d|sums/i.test(base);
  return HASH_EXTENSION.test(extension);
}

/** Whether a file is one to check: no checksum file, signature or key, and not hidden. */
export function isContent(name: string): boolean {
  const isProof = SIGNATURE_ENDING.test(name) || /\.(pem|minisig|bundle|sigstore(\.json)?|md5|sha1)$/.test(name);
  return !name.startsWith('.') && !isProof && !isHashFile(name);
}

/** What a checksum file is named after: a file, or a file's name without its extension. */
export function subjectOf(name: string): string {
  return name.replace(HASH_ENDING, '');
}

export function stemOf(name: string): string {
  const [ending] = FORMAT_ENDINGS.find(([each]) => name.toLowerCase().endsWith(each)) ?? [];
  return ending === undefined ? name.replace(/\.[a-z]+$/i, '') : name.slice(0, -ending.length);
}

/** The names to try where a source cannot be listed. `releases` are pairs of a product and its version. */
export function commonLists(releases: readonly (readonly [string, string])[]): string[] {
  const named = releases.flatMap(([product, version]) =>
    COMMON_PRODUCT_LISTS.map((ending) => [product, version].join(ending.startsWith('_') ? '_' : '-') + ending),
  );
  return [...COMMON_LISTS, ...named];
}

export function commonSidecars(name: string): string[] {
  const own = COMMON_SIDECAR_ENDINGS.map((ending) => name + ending);
  return [...new Set([...own, ...USUAL_SIDECAR_ENDINGS.map((ending) => stemOf(name) + ending)])];
}
