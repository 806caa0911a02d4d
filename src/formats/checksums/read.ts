import { decodeText } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import { readClearsigned } from '../pgp/clearsigned.js';
import { type StatedHash, statedHashes } from './dialects.js';
import { fail } from './errors.js';

export type HashAlgorithm = 'sha256' | 'sha384' | 'sha512';

export interface Checksum {
  /** With forward slashes and no leading `./`; undefined for a hash that stands alone. It may lead out of its folder. */
  readonly name: string | undefined;
  /** As `node:crypto` calls it. */
  readonly algorithm: HashAlgorithm;
  /** Lower case. */
  readonly hex: string;
}

const BY_LENGTH: Readonly<Record<number, string>> = {
  32: 'MD5',
  40: 'SHA-1',
  56: 'SHA-224',
  64: 'SHA-256',
  96: 'SHA-384',
  128: 'SHA-512',
};
const ACCEPTED = new Map<string, HashAlgorithm>([
  ['SHA-256', 'sha256'],
  ['SHA-384', 'sha384'],
  ['SHA-512', 'sha512'],
]);

/**
 * Reads a checksum file in any dialect and encoding: at least one checksum, and one for each name, in the file's order.
 * Of a clearsigned file, only the signed part is read. `file` is for messages.
 */
export function parseChecksums(bytes: Uint8Array, file: string): Checksum[] {
  const text = decodeText(readClearsigned(bytes)?.text ?? bytes);
  const checksums = new Map<string | undefined, Checksum>();
  const seen = new Map<string, string>();
  const refused = new Map<string | undefined, string>();
  for (const stated of statedHashes(text)) {
    const { name, line } = stated;
    const title = algorithmOf(stated, file);
    const algorithm = ACCEPTED.get(title);
    if (algorithm === undefined) {
      refused.set(name?.normalize('NFC'), title);
      continue;
    }
    const hex = stated.hex.toLowerCase();
    const slot = `${algorithm} ${name ?? ''}`;
    if ((seen.get(slot) ?? hex) !== hex) throw conflict(file, name, line);
    seen.set(slot, hex);
    if (!checksums.has(name) || algorithm === 'sha256') checksums.set(name, { name, algorithm, hex });
  }
  // Many projects list MD5 beside SHA-256. It is refused only where it is all that a file has.
  const covered = new Set(refused.size === 0 ? [] : [...checksums.keys()].map((name) => name?.normalize('NFC')));
  for (const [name, title] of refused) if (!covered.has(name)) throw weak(file, name, title);
  if (checksums.size > 0) return [...checksums.values()];
  const hint = 'Check that this is the checksum file, and not an error page or a signature.';
  throw fail('CHECKSUMS_INVALID', `${quote(file)} holds no checksum.`, hint, { file });
}

function algorithmOf({ hex, tag, line }: StatedHash, file: string): string {
  const spelt = tag?.toUpperCase().replace(/^SHA(?:2-|-)?(1|224|256|384|512)$/, 'SHA-$1');
  if (spelt !== undefined && !ACCEPTED.has(spelt)) return spelt;
  const implied = /^[\da-f]+$/i.test(hex) ? BY_LENGTH[hex.length] : undefined;
  if (implied !== undefined && implied === (spelt ?? implied)) return implied;
  const message = `Line ${line} of ${quote(file)} has a damaged hash: ${quote(hex)}.`;
  throw fail('CHECKSUMS_INVALID', message, 'Get the file again: it may be cut short or edited.', { file, line });
}

function conflict(file: string, name: string | undefined, line: number): Error {
  const what = name === undefined ? 'without a name' : `for ${quote(name)}`;
  const message = `${quote(file)} has two different hashes ${what}; the second is on line ${line}.`;
  return fail('CHECKSUMS_CONFLICT', message, 'Ask the publisher which is right.', { file, line });
}

function weak(file: string, name: string | undefined, title: string): Error {
  const message = `${quote(file)} has only ${title}${name === undefined ? '' : ` for ${quote(name)}`}, which is not accepted.`;
  const hint = 'Use a checksum file with SHA-256, SHA-384 or SHA-512. MD5 and SHA-1 can be forged.';
  return fail('CHECKSUMS_WEAK', message, hint, { file });
}
