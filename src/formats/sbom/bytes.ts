import { createHash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from '../../support/limits.js';
import { formatBytes } from '../../support/wording.js';

const BLOCK_SIZE = 1024 * 1024;
// Without O_NONBLOCK, a file that has been replaced by a pipe would hang the open.
const READ = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** A file, or a part of one, that is read on demand. Offsets come from the file itself, so each is checked. */
export class Bytes {
  readonly size: number;
  readonly #read: (offset: number, length: number) => Buffer;

  constructor(size: number, read: (offset: number, length: number) => Buffer) {
    this.size = size;
    this.#read = read;
  }

  static from(data: Uint8Array): Bytes {
    return new Bytes(data.length, (offset, length) => Buffer.from(data.buffer, data.byteOffset + offset, length));
  }

  slice(offset: number, length: number): Bytes {
    if (offset < 0 || length < 0 || offset + length > this.size) throw cutShort();
    return new Bytes(length, (at, wanted) => this.#read(offset + at, wanted));
  }

  read(offset: number, length: number, limit: number = LIMITS.sbomMetadata.max): Buffer {
    const part = this.slice(offset, length);
    if (length > limit) throw tooLarge(limit);
    return part.#read(0, length);
  }

  /** Up to `length` bytes from `offset`: fewer at the end. */
  peek(offset: number, length: number): Buffer {
    return this.read(offset, Math.min(length, this.size - offset));
  }

  all(limit?: number): Buffer {
    return this.read(0, this.size, limit);
  }

  *blocks(): Generator<[offset: number, block: Buffer]> {
    for (let at = 0; at < this.size; at += BLOCK_SIZE) yield [at, this.peek(at, BLOCK_SIZE)];
  }

  sha256(): string {
    const hash = createHash('sha256');
    for (const [, block] of this.blocks()) hash.update(block);
    return hash.digest('hex');
  }
}

/** Runs `work` on a file, given by its path or its contents. */
export async function withBytes(source: string | Uint8Array, work: (bytes: Bytes) => Promise<void>): Promise<void> {
  if (typeof source !== 'string') return work(Bytes.from(source));
  const descriptor = openSync(source, READ);
  try {
    await work(new Bytes(fstatSync(descriptor).size, (offset, length) => readAt(descriptor, offset, length)));
  } finally {
    closeSync(descriptor);
  }
}

function readAt(descriptor: number, offset: number, length: number): Buffer {
  const data = Buffer.allocUnsafe(length);
  for (let at = 0; at < length; ) {
    const got = readSync(descriptor, data, at, length - at, offset + at);
    if (got === 0) throw cutShort();
    at += got;
  }
  return data;
}

export function cutShort(): Error {
  return new Error('it is cut short or damaged');
}

export function tooLarge(limit: number): Error {
  return new Error(`it holds more than the ${formatBytes(limit)} that Waybill reads`);
}
