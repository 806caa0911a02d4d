import type { Transform } from 'node:stream';
import zlib from 'node:zlib';

/** What Node has from 22.15 on, which the types of Node 20 do not know. Ask `checkFormatAvailable` first. */
export const zstd = zlib as unknown as {
  createZstdCompress(options: { chunkSize: number; params: Record<number, number> }): Transform;
  createZstdDecompress(options: { chunkSize: number }): Transform;
  readonly constants: { readonly ZSTD_c_compressionLevel: number; readonly ZSTD_c_checksumFlag: number };
};
