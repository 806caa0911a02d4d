import { createHash } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';
import type { Digest } from '../../support/files.js';

/** One stream of bytes, written to one or more files and hashed on the way. */
export class Output {
  readonly #descriptors: number[] = [];
  readonly #hash = createHash('sha256');
  #size = 0;

  open(path: string): void {
    this.#descriptors.push(openSync(path, 'w', 0o644));
  }

  write(bytes: Uint8Array): void {
    this.#hash.update(bytes);
    this.#size += bytes.length;
    for (const descriptor of this.#descriptors) {
      for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at);
    }
  }

  finish(): Digest {
    this.close();
    return { size: this.#size, sha256: this.#hash.digest('hex') };
  }

  close(): void {
    for (const descriptor of this.#descriptors.splice(0)) closeSync(descriptor);
  }
}
