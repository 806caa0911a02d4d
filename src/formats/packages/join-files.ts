import { closeSync, openSync, readSync } from 'node:fs';
import type { Digest } from '../../support/files.js';
import { Output } from '../archive/output.js';

/** A file on disk, from `start` to its end. */
interface Tail {
  readonly path: string;
  readonly start?: number;
}

/** A package's header depends on its contents, so they are compressed into a file of their own and joined here. */
export function joinFiles(path: string, parts: readonly (Uint8Array | Tail)[]): Digest {
  const output = new Output();
  try {
    output.open(path);
    for (const part of parts) {
      if (part instanceof Uint8Array) output.write(part);
      else append(part, output);
    }
    return output.finish();
  } finally {
    output.close();
  }
}

function append({ path, start = 0 }: Tail, output: Output): void {
  const buffer = Buffer.allocUnsafe(1024 * 1024);
  const file = openSync(path, 'r');
  try {
    for (let at = start, got = -1; got !== 0; at += got) {
      got = readSync(file, buffer, 0, buffer.length, at);
      output.write(buffer.subarray(0, got));
    }
  } finally {
    closeSync(file);
  }
}
