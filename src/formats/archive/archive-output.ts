import type { Digest } from '../../support/files.js';
import { copyBytes } from './copy-bytes.js';
import type { WorkerPool } from './worker-pool.js';

const BUFFER_SIZE = 256 * 1024;
/** A stretch of a slot that is this long is written from where it lies. */
const DIRECT_FROM = 64 * 1024;

/** The bytes of one archive, which a thread of the pool hashes and writes. Small writes are gathered. */
export class ArchiveOutput {
  readonly #pool: WorkerPool;
  readonly #output: number;
  readonly #buffers: Buffer[] = [];
  #buffer: Buffer;
  /** The part of the buffer that the pool has yet to be given. */
  #start = 0;
  #end = 0;

  /** Each of `paths` gets the same bytes. */
  constructor(pool: WorkerPool, paths: readonly string[]) {
    this.#pool = pool;
    this.#output = pool.open(paths);
    this.#buffer = this.#freeBuffer();
  }

  /** Bytes in a slot must stay as they are until the pool has written them. Any others may change at once. */
  write(bytes: Uint8Array): void {
    const room = BUFFER_SIZE - this.#end;
    if (bytes.length >= DIRECT_FROM && bytes.buffer instanceof SharedArrayBuffer) {
      this.#flush();
      this.#pool.write(this.#output, bytes);
    } else if (bytes.length <= room) {
      this.#end = copyBytes(bytes, this.#buffer, this.#end);
    } else {
      this.write(bytes.subarray(0, room));
      this.#flush();
      [this.#buffer, this.#start, this.#end] = [this.#freeBuffer(), 0, 0];
      this.write(bytes.subarray(room));
    }
  }

  /** Stays pending if the pool fails, so drain the pool before waiting for it. */
  finish(): Promise<Digest> {
    this.#flush();
    return this.#pool.finish(this.#output);
  }

  #flush(): void {
    if (this.#end > this.#start) this.#pool.write(this.#output, this.#buffer.subarray(this.#start, this.#end));
    this.#start = this.#end;
  }

  #freeBuffer(): Buffer {
    const free = this.#buffers.find(({ buffer }) => !this.#pool.isWritingFrom(buffer));
    if (free !== undefined) return free;
    const added = Buffer.from(new SharedArrayBuffer(BUFFER_SIZE));
    this.#buffers.push(added);
    return added;
  }
}
