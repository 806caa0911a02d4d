import { createHash } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';
import type { Digest } from '../../support/files.js';

const BUFFER_SIZE = 256 * 1024;

/** One stream of bytes, written to one or more files and hashed on the way. Small writes are gathered. */
export class Output {
  readonly #descriptors: number[] = [];
  readonly #hash = createHash('sha256');
  readonly #buffer = Buffer.allocUnsafe(BUFFER_SIZE);
  #buffered = 0;
  #size = 0;

  open(path: string): void {
    this.#descriptors.push(openSync(path, 'w', 0o644));
  }

  /** The caller may change `bytes` as soon as this returns. */
  write(bytes: Uint8Array): void {
    const direct = bytes.length > BUFFER_SIZE / 4;
    if (direct || this.#buffered + bytes.length > BUFFER_SIZE) this.#flush();
    if (direct) {
      this.#emit(bytes);
    } else {
      this.#buffer.set(bytes, this.#buffered);
      this.#buffered += bytes.length;
    }
  }

  finish(): Digest {
    this.#flush();
    this.close();
    return { size: this.#size, sha256: this.#hash.digest('hex') };
  }

  close(): void {
    for (const descriptor of this.#descriptors.splice(0)) closeSync(descriptor);
  }

  #flush(): void {
    this.#emit(this.#buffer.subarray(0, this.#buffered));
    this.#buffered = 0;
  }

  #emit(bytes: Uint8Array): void {
    this.#hash.update(bytes);
    this.#size += bytes.length;
    for (const descriptor of this.#descriptors) {
      for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at);
    }
  }
}
