import { createHash } from 'node:crypto';
import type { Reporter } from '../../support/context.js';
import type { Digest } from '../../support/files.js';
import type { FileEntry } from '../tree/entry.js';
import { ArchiveOutput } from './archive-output.js';
import { compress, DEFAULT_LEVEL, startPool, threadsFor } from './compress.js';
import { cutIntoChunks } from './pieces.js';
import { type ByteSource, SourceFile } from './source-file.js';
import { gzippedTar } from './tar-containers.js';

/** Bytes of framing, or a file whose contents follow. */
export type Part = Uint8Array | FileEntry;

export interface GzipRequest {
  /** Called twice, so that the framing of a large tree is never in memory all at once. */
  readonly parts: () => Iterable<Part>;
  readonly path: string;
  readonly level: number | undefined;
  /** The hash to take of each file. */
  readonly algorithm: 'md5' | 'sha256';
}

export interface WrittenGzip {
  readonly packed: Digest;
  readonly unpacked: Digest;
  /** In hex, by each file's path. */
  readonly hashes: ReadonlyMap<string, string>;
}

const BLOCK = 256 * 1024;

/** Writes a gzip file whose framing is the caller's, such as a cpio, on all cores and in bounded memory. */
export async function gzipParts(request: GzipRequest, reporter: Reporter): Promise<WrittenGzip> {
  const { parts, path, level = DEFAULT_LEVEL, algorithm } = request;
  let size = 0;
  for (const part of parts()) size += part instanceof Uint8Array ? part.length : part.size;
  // The pipeline takes the joined parts as one large file.
  const whole: FileEntry = { kind: 'file', path, source: path, size, executable: false };
  const hashes = new Map<string, string>();
  const open = (): ByteSource => sourceOf(blocksOf(parts(), algorithm, hashes));
  const settings = { level, time: new Date(0), gzip: true, zip: false };
  const orders = cutIntoChunks(whole).map((piece) => ({ piece, settings }));
  const threads = threadsFor(size);
  const pool = startPool(orders, threads);
  try {
    const output = new ArchiveOutput(pool, [path]);
    const gzip = gzippedTar(output);
    let sha256 = '';
    let done = 0;
    for await (const packed of compress(orders, pool, threads, open)) {
      await gzip.add(packed);
      sha256 = packed.hashes[0] ?? sha256;
      done += packed.raw.end - packed.raw.start;
      reporter.progress('Packing', done, size);
    }
    await gzip.finish();
    const digest = output.finish();
    await pool.drain();
    return { packed: await digest, unpacked: { size, sha256 }, hashes };
  } finally {
    await pool.close();
  }
}

/** Each block is good until the next is asked for. */
function* blocksOf(parts: Iterable<Part>, algorithm: string, hashes: Map<string, string>): Generator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(BLOCK);
  for (const part of parts) {
    if (part instanceof Uint8Array) {
      yield part;
      continue;
    }
    const hash = createHash(algorithm);
    const file = new SourceFile(part);
    try {
      let left = part.size;
      do {
        const block = buffer.subarray(0, Math.min(left, BLOCK));
        file.read(block);
        hash.update(block);
        left -= block.length;
        if (left === 0) hashes.set(part.path, hash.digest('hex'));
        yield block;
      } while (left > 0);
    } finally {
      file.close();
    }
  }
}

function sourceOf(blocks: Generator<Uint8Array>): ByteSource {
  let rest: Uint8Array = new Uint8Array();
  return {
    read(target) {
      for (let at = 0; at < target.length; ) {
        if (rest.length === 0) rest = blocks.next().value;
        const taken = rest.subarray(0, target.length - at);
        target.set(taken, at);
        at += taken.length;
        rest = rest.subarray(taken.length);
      }
    },
    close: () => void blocks.return(undefined),
  };
}
