import { createHash } from 'node:crypto';
import { WINDOW } from './incompressible.js';
import type { Span } from './job.js';
import { type Chunk, endsFile } from './pieces.js';
import type { ByteSource } from './source-file.js';

/** Reads a large file chunk by chunk. SHA-256 cannot be split, so this happens in order, on one thread. */
export class ChunkReader {
  readonly #file: ByteSource;
  readonly #hash = createHash('sha256');
  readonly #tail = Buffer.allocUnsafe(WINDOW);

  constructor(file: ByteSource) {
    this.#file = file;
  }

  /** Puts the chunk into `memory`, behind the bytes that deflate may refer to. The last chunk brings the hash. */
  read(chunk: Chunk, memory: Buffer): { span: Span; sha256?: string } {
    const start = chunk.offset === 0 ? 0 : this.#tail.copy(memory);
    const span = { start, end: start + chunk.length };
    const bytes = memory.subarray(span.start, span.end);
    this.#file.read(bytes);
    this.#hash.update(bytes);
    if (endsFile(chunk)) return { span, sha256: this.#hash.digest('hex') };
    bytes.copy(this.#tail, 0, bytes.length - WINDOW);
    return { span };
  }

  close(): void {
    this.#file.close();
  }
}
