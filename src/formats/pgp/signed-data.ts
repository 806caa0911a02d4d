import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';

/** What a signature covers: bytes, or a file of any size. */
export type SignedData = Uint8Array | { readonly path: string };

export function bytesOf(data: SignedData): Uint8Array | ReadableStream<Uint8Array> {
  if (data instanceof Uint8Array) return data;
  const strategy = { highWaterMark: 1 };
  return Readable.toWeb(createReadStream(data.path), { strategy }) as ReadableStream<Uint8Array>;
}
