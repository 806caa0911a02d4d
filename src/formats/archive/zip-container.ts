import { crc32 } from 'node:zlib';
import type { Entry } from '../tree/entry.js';
import type { ArchiveOutput } from './archive-output.js';
import type { Packed } from './compress.js';
import type { Container } from './container.js';
import { joinCrcs } from './crc.js';
import { END_OF_DEFLATE } from './deflate.js';
import type { ZipBody } from './job.js';
import { type Chunk, endsFile, isLarge } from './pieces.js';
import { ZipFramer } from './zip-framer.js';

export function zipContainer(output: ArchiveOutput, time: Date): Container {
  const zip = new ZipFramer(output, time);
  let large = { crc: 0, compressedSize: 0 };

  const addStored = (entry: Entry, bytes: Buffer): void => {
    zip.beginEntry(entry, bytes.length, false, { crc: crc32(bytes), compressedSize: bytes.length });
    zip.write(bytes);
  };
  const addSmall = (entry: Entry, size: number, { form, crc, start, end }: ZipBody, memory: Buffer): void => {
    const compressedSize = end - start + (form === 'open' ? END_OF_DEFLATE.length : 0);
    zip.beginEntry(entry, size, form !== 'stored', { crc, compressedSize });
    zip.write(memory.subarray(start, end));
    if (form === 'open') zip.write(END_OF_DEFLATE);
  };
  const addChunk = (chunk: Chunk, { memory, deflated, crc }: Packed): void => {
    if (chunk.offset === 0) {
      zip.beginEntry(chunk.entry, chunk.entry.size, true);
      large = { crc: 0, compressedSize: END_OF_DEFLATE.length };
    }
    large.crc = joinCrcs(large.crc, crc, chunk.length);
    large.compressedSize += deflated.end - deflated.start;
    zip.write(memory.subarray(deflated.start, deflated.end));
    if (!endsFile(chunk)) return;
    zip.write(END_OF_DEFLATE);
    zip.endStreamedEntry(large);
  };

  return {
    add(packed) {
      const { piece, memory, zipBodies } = packed;
      if (piece.kind === 'chunk') return addChunk(piece, packed);
      let index = 0;
      for (const entry of piece.entries) {
        if (entry.kind !== 'file') addStored(entry, Buffer.from(entry.kind === 'link' ? entry.target : ''));
        else if (!isLarge(entry)) addSmall(entry, entry.size, zipBodies[index++] as ZipBody, memory);
      }
    },
    finish: () => zip.finish(),
  };
}
