import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Context } from '../../support/context.js';
import type { Entry } from '../tree/entry.js';
import { SourceFile } from './source-file.js';

const BLOCK = 256 * 1024;
const BLOCKS_PER_TURN = 128;

/** The SHA-256 of each file, by its path in the tree. */
export async function hashEntries(entries: readonly Entry[], context: Context): Promise<Map<string, string>> {
  const files = entries.filter((entry) => entry.kind === 'file');
  const total = files.reduce((sum, file) => sum + file.size, 0);
  const buffer = Buffer.allocUnsafe(BLOCK);
  const hashes = new Map<string, string>();
  let done = 0;
  let blocks = 0;
  for (const entry of files) {
    const hash = createHash('sha256');
    // Blocking reads cost a fraction of a trip through the thread pool; the event loop gets its turn between them.
    const file = new SourceFile(entry);
    try {
      let left = entry.size;
      do {
        const block = buffer.subarray(0, Math.min(left, BLOCK));
        file.read(block);
        hash.update(block);
        left -= block.length;
        done += block.length;
        if (++blocks % BLOCKS_PER_TURN === 0) {
          context.reporter.progress('Hashing', done, total);
          await setImmediate();
        }
      } while (left > 0);
    } finally {
      file.close();
    }
    hashes.set(entry.path, hash.digest('hex'));
  }
  context.reporter.progress('Hashing', total, total);
  return hashes;
}
