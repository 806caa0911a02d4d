// tar-stream's reader makes a stream for each entry, which costs more than writing a small file does.
import { isUtf8 } from 'node:buffer';
import type { Compression } from '../release/download-words.js';
import { decompress } from './decompress.js';
import { damaged, type FileMember, type Member, unsupported } from './member.js';
import { paddingAfter, TAR_BLOCK } from './pieces.js';

interface Header {
  /** These two are bytes, read as Latin-1. */
  readonly name: string;
  readonly linkname: string;
  readonly type: string;
  readonly mode: number;
  readonly size: number;
}

/** What the headers before an entry say about it: GNU's long names, and pax records. */
interface Extensions {
  name?: string;
  linkname?: string;
  pax?: ReadonlyMap<string, string>;
}

/** Headers and zeros compress to nothing and count towards no limit, so a run of them has a bound of its own. */
const MAX_BYTES_BETWEEN_ENTRIES = 64 * 1024 * 1024;
const MAX_EXTENSION_BYTES = 4 * 1024 * 1024;
const ZEROS = Buffer.alloc(TAR_BLOCK);

/** The members of a tar, with their names as written. */
export async function* readTar(file: string, compression: Compression | undefined): AsyncGenerator<Member> {
  const input = new TarInput(file, decompress(file, compression));
  let extensions: Extensions = {};
  let endOfEntries = 0;
  let endsInZeros = false;
  try {
    while (input.buffered > 0 || (await input.fill())) {
      if (input.position - endOfEntries > MAX_BYTES_BETWEEN_ENTRIES) {
        throw damaged(file, 'it goes on and on without an entry');
      }
      const block = input.takeBuffered(TAR_BLOCK) ?? (await input.take(TAR_BLOCK));
      endsInZeros = block.equals(ZEROS);
      if (endsInZeros) continue;
      const header = parseHeader(file, block);
      if ('LNKxg'.includes(header.type)) {
        Object.assign(extensions, await readExtension(file, header, input));
        continue;
      }
      const size = header.type === '5' ? 0 : Number(extensions.pax?.get('size') ?? header.size);
      if (!Number.isSafeInteger(size) || size < 0) throw damaged(file, 'an entry has no valid size');
      const end = input.position + size;
      endOfEntries = end + paddingAfter(size);
      const whole = input.takeBuffered(size);
      yield toMember(file, header, extensions, {
        size,
        whole,
        contents: { [Symbol.asyncIterator]: () => input.blocksUpTo(end, whole) },
      });
      extensions = {};
      if (input.takeBuffered(endOfEntries - input.position) === undefined) await input.skipTo(endOfEntries);
    }
    // A tar ends in a block of zeros. Without this check, one that was cut between two entries would pass for whole.
    if (!endsInZeros) throw damaged(file, 'it is cut short');
  } finally {
    await input.close();
  }
}

/** The bytes of a tar. What is in memory already can be taken without waiting. */
class TarInput {
  position = 0;
  readonly #file: string;
  readonly #blocks: AsyncGenerator<Buffer>;
  #block: Buffer = Buffer.alloc(0);
  #at = 0;

  constructor(file: string, blocks: AsyncGenerator<Buffer>) {
    this.#file = file;
    this.#blocks = blocks;
  }

  get buffered(): number {
    return this.#block.length - this.#at;
  }

  /** False at the end of the file. */
  async fill(): Promise<boolean> {
    while (this.buffered === 0) {
      const next = await this.#blocks.next();
      if (next.done) return false;
      [this.#block, this.#at] = [next.value, 0];
    }
    return true;
  }

  takeBuffered(length: number): Buffer | undefined {
    if (length > this.buffered) return undefined;
    this.#at += length;
    this.position += length;
    return this.#block.subarray(this.#at - length, this.#at);
  }

  async take(length: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for await (const part of this.blocksUpTo(this.position + length)) parts.push(part);
    return Buffer.concat(parts);
  }

  async skipTo(end: number): Promise<void> {
    for await (const _ of this.blocksUpTo(end));
  }

  async *blocksUpTo(end: number, taken?: Buffer): AsyncGenerator<Buffer> {
    if (taken?.length) yield taken;
    while (this.position < end) {
      if (!(await this.fill())) throw damaged(this.#file, 'it is cut short');
      yield this.takeBuffered(Math.min(end - this.position, this.buffered)) as Buffer;
    }
  }

  async close(): Promise<void> {
    await this.#blocks.return(undefined);
  }
}

function parseHeader(file: string, block: Buffer): Header {
  // The sum of all bytes, with those of the sum's own field taken as spaces.
  let sum = 8 * 32;
  for (let at = 0; at < 148; at++) sum += block[at] as number;
  for (let at = 156; at < TAR_BLOCK; at++) sum += block[at] as number;
  if (sum !== numberAt(block, 148, 8)) throw damaged(file, 'the checksum of a header is wrong');
  // GNU's format has other fields in the place of the prefix.
  const hasPrefix = block[345] !== 0 && block.toString('latin1', 257, 263) === 'ustar\0';
  return {
    name: (hasPrefix ? `${textAt(block, 345, 155)}/` : '') + textAt(block, 0, 100),
    linkname: textAt(block, 157, 100),
    type: textAt(block, 156, 1) || '0',
    mode: numberAt(block, 100, 8),
    size: numberAt(block, 124, 12),
  };
}

function textAt(bytes: Buffer, start: number, length: number): string {
  let end = start;
  while (end < start + length && bytes[end] !== 0) end++;
  return end === start ? '' : bytes.toString('latin1', start, end);
}

/** Octal digits or, after a first byte of 0x80, a large number in binary. NaN if it is neither. */
function numberAt(block: Buffer, start: number, length: number): number {
  if (block[start] === 0x80)
    return block.subarray(start + 1, start + length).reduce((sum, byte) => sum * 256 + byte, 0);
  let [at, value] = [start, 0];
  const isBlank = (): boolean => block[at] === 32 || block[at] === 0;
  while (at < start + length && isBlank()) at++;
  for (; at < start + length && !isBlank(); at++) {
    const digit = (block[at] as number) - 48;
    value = digit >= 0 && digit < 8 ? value * 8 + digit : Number.NaN;
  }
  return value;
}

async function readExtension(file: string, { type, size }: Header, input: TarInput): Promise<Extensions> {
  if (!(size <= MAX_EXTENSION_BYTES)) throw damaged(file, 'a header is too large');
  const padded = size + paddingAfter(size);
  const bytes = (input.takeBuffered(padded) ?? (await input.take(padded))).subarray(0, size);
  if (type === 'K') return { linkname: textAt(bytes, 0, size) };
  if (type === 'x') return { pax: paxRecords(file, bytes) };
  // A global header holds comments, such as the commit of `git archive`.
  return type === 'g' ? {} : { name: textAt(bytes, 0, size) };
}

/** Each record is `<length> <key>=<value>` and a line end. */
function paxRecords(file: string, bytes: Buffer): Map<string, string> {
  const records = new Map<string, string>();
  for (let at = 0; at < bytes.length && bytes[at] !== 0; ) {
    const [head = '', length] = /^(\d{1,8}) /.exec(bytes.toString('latin1', at, at + 9)) ?? [];
    const end = at + Number(length);
    const equals = bytes.indexOf('=', at);
    if (!(end <= bytes.length && equals > at && equals < end)) throw damaged(file, 'a pax header is malformed');
    const value = bytes.toString('utf8', equals + 1, end - 1);
    if (value !== '') records.set(bytes.toString('utf8', at + head.length, equals), value);
    at = end;
  }
  return records;
}

function toMember(
  file: string,
  header: Header,
  { name = header.name, linkname = header.linkname, pax }: Extensions,
  bytes: Pick<FileMember, 'size' | 'whole' | 'contents'>,
): Member {
  const utf8 = (latin1: string): string => {
    if (!/[\x80-\xff]/.test(latin1)) return latin1;
    const encoded = Buffer.from(latin1, 'latin1');
    if (!isUtf8(encoded)) throw unsupported(file, name, 'has a name that is not UTF-8');
    return encoded.toString();
  };
  const path = pax?.get('path') ?? utf8(name);
  if (pax !== undefined && [...pax.keys()].some((key) => key.startsWith('GNU.sparse.'))) {
    throw unsupported(file, pax.get('GNU.sparse.name') ?? path, 'is a sparse file');
  }
  const { type, mode } = header;
  // Old archives mark a folder only by its last slash.
  if (type === '5' || (type === '0' && bytes.size === 0 && path.endsWith('/'))) return { kind: 'folder', path };
  if (type === '0' || type === '7') return { kind: 'file', path, executable: (mode & 0o100) !== 0, ...bytes };
  if (type === '1' || type === '2') {
    return { kind: type === '1' ? 'hardlink' : 'link', path, target: pax?.get('linkpath') ?? utf8(linkname) };
  }
  if ('346'.includes(type)) return { kind: 'special', path };
  throw unsupported(file, path, 'is a sparse file, or of an unknown type');
}
