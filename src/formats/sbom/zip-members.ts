import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import { type Entry, fromRandomAccessReaderPromise, RandomAccessReader, type ZipFile } from 'yauzl';
import { withTemporaryFolder } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import { quote } from '../../support/wording.js';
import { Bytes, cutShort, tooLarge, withBytes } from './bytes.js';

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_SIZE = 22;
const MAX_COMMENT_SIZE = 0xffff;
const DIRECTORY_ENTRY = Buffer.from('PK\x01\x02', 'latin1');

export interface ZipMember {
  readonly path: string;
  /** The contents of a member that is small enough to unpack into memory. */
  read(): Promise<Bytes>;
  /** Lends `work` contents of any size: a large member is unpacked into a temporary file. */
  lend(work: (contents: Bytes) => Promise<void>): Promise<void>;
}

/** What may still be read. A zip shares it with the zips inside it, so that nesting cannot multiply the work. */
export interface ZipBudget {
  entries: number;
  bytes: number;
}

export function newZipBudget(): ZipBudget {
  return { entries: LIMITS.sbomZipEntries.max, bytes: LIMITS.sbomZipBytes.max };
}

/** The members whose paths are `wanted`. Nothing is unpacked until a member is opened. */
export async function* zipMembers(
  file: Bytes,
  wanted: (path: string) => boolean,
  budget: ZipBudget,
): AsyncGenerator<ZipMember> {
  const bytes = withoutPadding(file);
  const options = { decodeStrings: false, autoClose: false };
  const zip = await fromRandomAccessReaderPromise(new BytesReader(bytes), bytes.size, options);
  for await (const entry of zip.eachEntry()) {
    if (--budget.entries < 0) throw new Error(`it has more than ${LIMITS.sbomZipEntries.max} entries`);
    const path = entry.fileNameRaw.toString().replaceAll('\\', '/');
    if (!wanted(path)) continue;
    budget.bytes -= Math.max(entry.compressedSize, entry.uncompressedSize);
    if (budget.bytes < 0) throw tooLarge(LIMITS.sbomZipBytes.max);
    yield memberOf(path, entry, () => storedBytes(zip, bytes, entry));
  }
}

/** Java also runs a jar that has a launch script before it or bytes after it. yauzl would refuse both. */
function withoutPadding(bytes: Bytes): Bytes {
  const tailStart = Math.max(0, bytes.size - END_RECORD_SIZE - MAX_COMMENT_SIZE);
  const tail = bytes.read(tailStart, bytes.size - tailStart);
  const at = tail.length < END_RECORD_SIZE ? -1 : tail.lastIndexOf(END_RECORD, -END_RECORD_SIZE);
  if (at < 0) throw new Error('it is not a zip file, or is cut short');
  const directory = tailStart + at - tail.readUInt32LE(at + 12);
  const shift = directory - tail.readUInt32LE(at + 16);
  const start = shift > 0 && bytes.read(directory, 4).equals(DIRECTORY_ENTRY) ? shift : 0;
  const end = tailStart + at + END_RECORD_SIZE + tail.readUInt16LE(at + 20);
  return bytes.slice(start, end - start);
}

function memberOf(path: string, entry: Entry, stored: () => Promise<Bytes>): ZipMember {
  const size = entry.uncompressedSize;
  const isDeflated = entry.isCompressed() && entry.compressedSize > 0;
  const isLarge = isDeflated && Math.max(size, entry.compressedSize) > LIMITS.sbomMetadata.max;
  const checked = (contents: Bytes): Bytes => {
    let crc = 0;
    for (const [, block] of contents.blocks()) crc = crc32(block, crc);
    if (crc !== entry.crc32) throw new Error(`${quote(path)} does not match its CRC`);
    return contents;
  };
  const read = async (): Promise<Bytes> => {
    if (isLarge) throw tooLarge(LIMITS.sbomMetadata.max);
    const data = await stored();
    // One chunk of the final size spares zlib a second copy.
    const room = { chunkSize: size + 64, maxOutputLength: size + 64 };
    return checked(isDeflated ? Bytes.from(inflateRawSync(data.all(), room)) : data);
  };
  const lend: ZipMember['lend'] = async (work) => {
    if (!isLarge) return work(await read());
    await withTemporaryFolder(async (folder) => {
      const file = join(folder, 'member');
      await inflateInto(file, await stored(), size);
      await withBytes(file, (contents) => work(checked(contents)));
    });
  };
  return { path, read, lend };
}

async function storedBytes(zip: ZipFile, bytes: Bytes, entry: Entry): Promise<Bytes> {
  if (!entry.canDecodeFileData()) {
    throw new Error(`${quote(entry.fileNameRaw.toString())} is encrypted, or is not compressed by deflate`);
  }
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  return bytes.slice(fileDataStart, entry.compressedSize);
}

/** Stops at the stated size, which is what the budget was charged. */
function inflateInto(file: string, deflated: Bytes, size: number): Promise<void> {
  function* blocks(): Generator<Buffer> {
    for (const [, block] of deflated.blocks()) yield block;
  }
  async function* upToSize(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let left = size;
    for await (const chunk of chunks) {
      left -= chunk.length;
      if (left < 0) throw cutShort();
      yield chunk;
    }
  }
  return pipeline(blocks, createInflateRaw({ chunkSize: 256 * 1024 }), upToSize, createWriteStream(file));
}

class BytesReader extends RandomAccessReader {
  readonly #bytes: Bytes;

  constructor(bytes: Bytes) {
    super();
    this.#bytes = bytes;
  }

  override read(into: Buffer, at: number, length: number, position: number, done: (error: Error | null) => void): void {
    try {
      this.#bytes.read(position, length).copy(into, at);
      setImmediate(done, null);
    } catch (error) {
      setImmediate(done, error as Error);
    }
  }
}
