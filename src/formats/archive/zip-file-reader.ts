import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Readable } from 'node:stream';
import { RandomAccessReader } from 'yauzl';

const BLOCK_SIZE = 256 * 1024;

/** A file for yauzl, read by blocking calls: it makes several small reads an entry, and the thread pool is slow at those. */
export class ZipFileReader extends RandomAccessReader {
  readonly size: number;
  #descriptor: number | undefined;

  constructor(path: string) {
    super();
    this.#descriptor = openSync(path, 'r');
    this.size = fstatSync(this.#descriptor).size;
  }

  bytesAt(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    for (let at = 0; at < length; ) {
      const readable = this.#descriptor !== undefined && position + length <= this.size;
      const got = readable ? readSync(this.#descriptor as number, bytes, at, length - at, position + at) : 0;
      if (got === 0) throw new Error('it is cut short');
      at += got;
    }
    return bytes;
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null) => void,
  ): void {
    try {
      this.bytesAt(position, length).copy(buffer, offset);
      setImmediate(done, null);
    } catch (error) {
      setImmediate(done, error as Error);
    }
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#blocks(start, end), { objectMode: false });
  }

  release(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  *#blocks(start: number, end: number): Generator<Buffer> {
    for (let at = start; at < end; at += BLOCK_SIZE) yield this.bytesAt(at, Math.min(BLOCK_SIZE, end - at));
  }
}
