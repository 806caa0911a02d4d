import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import { constants, crc32, inflateRawSync } from 'node:zlib';
import { type Entry, fromRandomAccessReaderPromise, getFileNameLowLevel, type ZipFile } from 'yauzl';
import { quote } from '../../support/wording.js';
import { damaged, decodingError, type Member, unsupported } from './member.js';
import { ZipFileReader } from './zip-file-reader.js';

const UNIX_SYSTEMS = new Set([3, 19]);
const UNICODE_PATH_FIELD = 0x7075;
const FILE_TYPE = 0o170000;
const LINK = 0o120000;
const FOLDER = 0o040000;
const DOS_FOLDER = 0x10;
const MAX_LINK_BYTES = 4096;
/** Up to this size an entry is inflated in one call, as streams would cost more than the work. */
const SMALL = 1024 * 1024;

interface OpenZip {
  readonly file: string;
  readonly reader: ZipFileReader;
  readonly zip: ZipFile;
}

/** The members of a zip, with their names as written. `onCount` learns their number before the first. */
export async function* readZip(file: string, onCount: (entries: number) => void): AsyncGenerator<Member> {
  const reader = new ZipFileReader(file);
  try {
    const zip = await fromRandomAccessReaderPromise(reader, reader.size, { decodeStrings: false, autoClose: false });
    onCount(zip.entryCount);
    for await (const entry of zip.eachEntry()) yield await toMember({ file, reader, zip }, entry);
  } catch (error) {
    throw decodingError(file, error);
  } finally {
    reader.release();
  }
}

async function toMember(open: OpenZip, entry: Entry): Promise<Member> {
  const { file } = open;
  const path = nameOf(entry);
  const mode = entry.externalFileAttributes >>> 16;
  const size = entry.uncompressedSize;
  const markedFolder = (mode & FILE_TYPE) === FOLDER || (entry.externalFileAttributes & DOS_FOLDER) !== 0;
  if (path.endsWith('/') || (markedFolder && size === 0)) return { kind: 'folder', path };
  if (entry.isEncrypted()) throw unsupported(file, path, 'is encrypted');
  if (!entry.canDecodeFileData()) {
    throw unsupported(file, path, `is compressed by method ${entry.compressionMethod}, not by deflate`);
  }
  const contents = contentsOf(open, path, entry);
  if ((mode & FILE_TYPE) !== LINK) return { kind: 'file', path, size, executable: (mode & 0o100) !== 0, contents };
  if (size > MAX_LINK_BYTES) throw damaged(file, `the link ${quote(path)} has a target of ${size} bytes`);
  return { kind: 'link', path, target: (await buffer(contents)).toString() };
}

/** Tools on Unix write UTF-8 without saying so, and some on Windows separate folders by backslashes. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields, versionMadeBy }: Entry): string {
  const name =
    isUtf8(fileNameRaw) && !extraFields.some(({ id }) => id === UNICODE_PATH_FIELD)
      ? fileNameRaw.toString()
      : getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true);
  return UNIX_SYSTEMS.has(versionMadeBy >> 8) ? name : name.replaceAll('\\', '/');
}

async function* contentsOf(open: OpenZip, path: string, entry: Entry): AsyncGenerator<Uint8Array> {
  let crc = 0;
  let size = 0;
  try {
    const small = Math.max(entry.compressedSize, entry.uncompressedSize) <= SMALL;
    for await (const block of small ? [await readSmall(open, entry)] : await open.zip.openReadStreamPromise(entry)) {
      crc = crc32(block, crc);
      size += block.length;
      yield block;
    }
  } catch (error) {
    throw decodingError(open.file, error);
  }
  if (crc === entry.crc32 && size === entry.uncompressedSize) return;
  throw damaged(open.file, `the bytes of ${quote(path)} do not match their size and CRC`);
}

async function readSmall({ reader, zip }: OpenZip, entry: Entry): Promise<Buffer> {
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const bytes = reader.bytesAt(fileDataStart, entry.compressedSize);
  if (!entry.isCompressed() || bytes.length === 0) return bytes;
  const room = entry.uncompressedSize + constants.Z_MIN_CHUNK;
  return inflateRawSync(bytes, { chunkSize: room, maxOutputLength: room });
}
