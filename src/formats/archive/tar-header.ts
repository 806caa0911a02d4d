import { pack } from 'tar-stream';
import type { Entry } from '../tree/entry.js';
import { copyBytes } from './copy-bytes.js';
import { archiveName, permissions } from './entry-fields.js';

/** The part of tar-stream's packer that frames a header. Its stream for each entry costs more than the framing. */
interface Framer {
  _encode(header: object): void;
  push(block: Uint8Array): void;
}

const TYPES = { file: 'file', link: 'symlink', folder: 'directory' } as const;

/** Where the fields of a ustar header lie. The numbers are in octal. */
const NAME_BYTES = 100;
const SIZE = { at: 124, digits: 11 };
const CHECKSUM = { at: 148, digits: 6 };
const ZERO = 0x30;

/** Writes an entry's ustar header at `offset`, behind a pax header where that is needed. Returns where it ends. */
export type HeaderWriter = (entry: Entry, offset: number) => number;

export function tarHeaderWriter(target: Buffer, mtime: Date): HeaderWriter {
  const framer = pack() as unknown as Framer;
  const frame = (entry: Entry, name: string, size: number): Buffer => {
    const blocks: Uint8Array[] = [];
    framer.push = (block) => blocks.push(block);
    framer._encode({
      name,
      type: TYPES[entry.kind],
      mode: permissions(entry),
      size,
      linkname: entry.kind === 'link' ? entry.target : undefined,
      pax: needsPax(entry) ? {} : undefined,
      uid: 0,
      gid: 0,
      mtime,
    });
    return Buffer.concat(blocks);
  };
  // Most headers differ in name and size alone, and filling those into a blank one takes a tenth of the time.
  const blanks: { [kind in 'folder' | 'program' | 'file']?: { header: Buffer; sum: number } } = {};
  const frameBlank = (entry: Entry): { header: Buffer; sum: number } => {
    const header = frame(entry, '', 0);
    return { header, sum: Number.parseInt(header.toString('latin1', CHECKSUM.at, CHECKSUM.at + CHECKSUM.digits), 8) };
  };
  return (entry, offset) => {
    const name = archiveName(entry);
    const size = entry.kind === 'file' ? entry.size : 0;
    const fits = name.length <= NAME_BYTES && Buffer.byteLength(name) === name.length && size < 8 ** SIZE.digits;
    if (entry.kind === 'link' || !fits) return copyBytes(frame(entry, name, size), target, offset);
    const kind = entry.kind === 'file' && entry.executable ? 'program' : entry.kind;
    blanks[kind] ??= frameBlank(entry);
    const end = copyBytes(blanks[kind].header, target, offset);
    let sum = blanks[kind].sum + writeOctal(size, target, offset, SIZE);
    for (let at = 0; at < name.length; at++) {
      target[offset + at] = name.charCodeAt(at);
      sum += name.charCodeAt(at);
    }
    writeOctal(sum, target, offset, CHECKSUM);
    return end;
  };
}

/** Returns the sum of the digits, which is what they add to the checksum of a field of zeros. */
function writeOctal(value: number, target: Buffer, offset: number, { at, digits }: typeof SIZE): number {
  let sum = 0;
  for (let place = digits - 1, left = value; place >= 0; place--, left = Math.floor(left / 8)) {
    target[offset + at + place] = ZERO + (left % 8);
    sum += left % 8;
  }
  return sum;
}

// The cases that tar-stream misses: it would leave a long folder's name field empty, and a link's encoding unstated.
function needsPax(entry: Entry): boolean {
  if (entry.kind === 'link') return Buffer.byteLength(entry.target) !== entry.target.length;
  return entry.kind === 'folder' && entry.path.length - entry.path.lastIndexOf('/') > 100;
}
