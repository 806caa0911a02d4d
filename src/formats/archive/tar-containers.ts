import { PassThrough } from 'node:stream';
import type { ArchiveOutput } from './archive-output.js';
import type { Container } from './container.js';
import { joinCrcs } from './crc.js';
import { END_OF_DEFLATE } from './deflate.js';
import { zstd } from './zstd.js';

/** No name, no time, and Unix as the system wherever it is written. */
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);

/** Zstandard's level for each of ours. The default gets Zstandard's default; those above 17 take too much memory. */
const ZSTD_LEVELS = [1, 1, 1, 2, 2, 3, 6, 9, 13, 17];

/** xz's preset for each of ours. The default gets xz's default; those above 6 take too much memory. */
const XZ_PRESETS = [0, 1, 2, 3, 4, 6, 6, 6, 6, 6];

export function plainTar(output: ArchiveOutput): Container {
  return { add: ({ memory, raw }) => output.write(memory.subarray(raw.start, raw.end)), finish: () => {} };
}

/** One gzip member, since some readers stop after the first. */
export function gzippedTar(output: ArchiveOutput): Container {
  let crc = 0;
  let size = 0;
  output.write(GZIP_HEADER);
  return {
    add({ memory, raw, deflated, crc: next }) {
      crc = joinCrcs(crc, next, raw.end - raw.start);
      size += raw.end - raw.start;
      output.write(memory.subarray(deflated.start, deflated.end));
    },
    finish() {
      const trailer = Buffer.alloc(8);
      trailer.writeUInt32LE(crc, 0);
      trailer.writeUInt32LE(size % 2 ** 32, 4);
      output.write(END_OF_DEFLATE);
      output.write(trailer);
    },
  };
}

/** One Zstandard frame, made on the thread pool while the next piece is prepared. */
export function zstdTar(output: ArchiveOutput, level: number): Container {
  const { ZSTD_c_compressionLevel, ZSTD_c_checksumFlag } = zstd.constants;
  const params = { [ZSTD_c_compressionLevel]: ZSTD_LEVELS[level] as number, [ZSTD_c_checksumFlag]: 1 };
  const stream = zstd.createZstdCompress({ chunkSize: 1024 * 1024, params });
  const ready: Buffer[] = [];
  stream.on('data', (bytes: Buffer) => ready.push(bytes));
  let settle = (_error: Error): void => {};
  stream.on('error', (error) => settle(error));
  let busy: Promise<Error | null | undefined> | undefined;
  const drain = async (step: typeof busy): Promise<void> => {
    const error = await step;
    if (error) throw error;
    for (const bytes of ready.splice(0)) output.write(bytes);
  };
  return {
    async add({ memory, raw }) {
      const copy = Buffer.from(memory.subarray(raw.start, raw.end));
      await drain(busy);
      busy = new Promise((resolve) => {
        settle = resolve;
        stream.write(copy, resolve);
      });
    },
    async finish() {
      // Ending while a write is pending would make the last block depend on timing.
      await drain(busy);
      await drain(new Promise((resolve) => stream.on('end', resolve).on('error', resolve).end()));
    },
  };
}

/** One xz stream, made on this thread. */
export async function xzTar(output: ArchiveOutput, level: number): Promise<Container> {
  const { compressXz } = await import('./xz.js');
  const input = new PassThrough();
  const encode = async (): Promise<void> => {
    for await (const bytes of compressXz(input, XZ_PRESETS[level])) output.write(bytes);
  };
  const encoded = encode();
  // A failure is thrown by the next step that waits for the encoder.
  encoded.catch(() => {});
  return {
    async add({ memory, raw }) {
      const copy = Buffer.from(memory.subarray(raw.start, raw.end));
      await Promise.race([encoded, new Promise((taken) => input.write(copy, (error) => error ?? taken(undefined)))]);
    },
    finish() {
      input.end();
      return encoded;
    },
  };
}
