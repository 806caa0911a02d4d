import { crc32, inflateRawSync } from 'node:zlib';
import { type Entry, fromRandomAccessReaderPromise, RandomAccessReader, type ZipFile } from 'yauzl';
import { quote } from '../../support/wording.js';
import { Bytes, tooLarge } from './bytes.js';
import { SBOM_LIMITS } from './limits.js';

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_SIZE = 22;
const MAX_COMMENT_SIZE = 0xffff;
const DIRECTORY_ENTRY = Buffer.from('PK\x01\x02', 'latin1');

export interface ZipMember {
  readonly path: string;
  /** `limit` bounds a compressed member, which is unpacked into memory. A stored one is read in place. */
  open(limit?: number): Promise<Bytes>;
}

/** What may still be read. A zip shares it with the zips inside it, so that nesting cannot multiply the work. */
export interface ZipBudget {
  entries: number;
  bytes: number;
}

export function newZipBudget(): ZipBudget {
  return { entries: SBOM_LIMITS.zipEntries, bytes: SBOM_LIMITS.unpackedBytes };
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
    if (--budget.entries < 0) throw new Error(`it has more than ${SBOM_LIMITS.zipEntries} entries`);
    const path = entry.fileNameRaw.toString().replaceAll('\\', '/');
    if (!wanted(path)) continue;
    budget.bytes -= Math.max(entry.compressedSize, entry.uncompressedSize);
    if (budget.bytes < 0) throw tooLarge(SBOM_LIMITS.unpackedBytes);
    yield { path, open: (limit = SBOM_LIMITS.metadataBytes) => contentsOf(zip, bytes, entry, limit) };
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

async function contentsOf(zip: ZipFile, bytes: Bytes, entry: Entry, limit: number): Promise<Bytes> {
  const name = quote(entry.fileNameRaw.toString());
  if (!entry.canDecodeFileData()) throw new Error(`${name} is encrypted, or is not compressed by deflate`);
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  let contents = bytes.slice(fileDataStart, entry.compressedSize);
  if (entry.isCompressed() && contents.size > 0) {
    if (entry.uncompressedSize > limit) throw tooLarge(limit);
    // One chunk of the final size spares zlib a second copy.
    const room = entry.uncompressedSize + 64;
    contents = Bytes.from(inflateRawSync(contents.all(limit), { chunkSize: room, maxOutputLength: room }));
  }
  let crc = 0;
  for (const [, block] of contents.blocks()) crc = crc32(block, crc);
  if (crc !== entry.crc32) throw new Error(`${name} does not match its CRC`);
  return contents;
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
