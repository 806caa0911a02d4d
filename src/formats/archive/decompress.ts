import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { quote } from '../../support/wording.js';
import type { Compression } from '../release/download-words.js';
import { fail } from './errors.js';
import { checkFormatAvailable } from './formats.js';
import { damaged, decodingError } from './member.js';
import { zstd } from './zstd.js';

const BLOCK_SIZE = 1024 * 1024;

/** The bytes inside a compressed file, or those of a plain one. Only a reader that reaches the end knows it is whole. */
export async function* decompress(file: string, compression: Compression | undefined): AsyncGenerator<Buffer> {
  const read = () => createReadStream(file, { highWaterMark: BLOCK_SIZE });
  // With room for more than one block, the next is inflated on another thread while this one is used.
  const options = { chunkSize: BLOCK_SIZE, highWaterMark: 2 * BLOCK_SIZE };
  try {
    if (compression === undefined) yield* read();
    // A failure reaches the reader through the last stream of a pipeline.
    else if (compression === 'gz') yield* pipeline(read(), createGunzip(options), () => {});
    else if (compression === 'xz') yield* (await import('./xz.js')).decompressXz(read());
    else if (compression === 'bz2') yield* (await import('./bzip2.js')).decompressBzip2(file);
    else {
      checkFormatAvailable('tar.zst');
      yield* pipeline(read(), zstd.createZstdDecompress(options), () => {});
      if (!(await endsWithWholeFrame(file))) throw damaged(file, 'it is cut short');
    }
  } catch (error) {
    if (!(error instanceof Error && 'unsupported' in error && error.unsupported)) throw decodingError(file, error);
    throw fail('ARCHIVE_UNSUPPORTED', `${quote(file)} cannot be read: ${error.message}.`, 'Unpack it with xz.');
  }
}

/** Steps over the frames and their blocks, so that refusing a cut file does not depend on the version of Node. */
async function endsWithWholeFrame(file: string): Promise<boolean> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    const bytesAt = async (position: number): Promise<Buffer> =>
      (await handle.read(Buffer.alloc(8), 0, 8, position)).buffer;
    let at = 0;
    while (at < size) {
      const head = await bytesAt(at);
      const isSkippable = head.readUInt32LE(0) >>> 4 === 0x184d2a5;
      const flags = head.readUInt8(4);
      at += isSkippable ? 8 + head.readUInt32LE(4) : frameHeaderSize(flags);
      for (let isLast = isSkippable; !isLast; ) {
        if (at >= size) return false;
        const block = (await bytesAt(at)).readUIntLE(0, 3);
        const isRun = ((block >> 1) & 3) === 1;
        isLast = (block & 1) === 1;
        const checksumSize = isLast ? flags & 4 : 0;
        at += 3 + (isRun ? 1 : block >> 3) + checksumSize;
      }
    }
    return at === size;
  } finally {
    await handle.close();
  }
}

/** RFC 8878, 3.1.1.1: the magic number, the flags, and up to three fields whose sizes the flags give. */
function frameHeaderSize(flags: number): number {
  const singleSegment = (flags >> 5) & 1;
  const dictionaryId = [0, 1, 2, 4][flags & 3] as number;
  const contentSize = [singleSegment, 2, 4, 8][flags >> 6] as number;
  return 5 + (1 - singleSegment) + dictionaryId + contentSize;
}
