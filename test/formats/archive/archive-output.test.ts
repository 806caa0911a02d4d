import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ArchiveOutput } from '../../../src/formats/archive/archive-output.js';
import { WorkerPool } from '../../../src/formats/archive/worker-pool.js';
import { sha256 } from '../../../src/support/files.js';
import { scratch } from '../../support/scratch.js';
import { KiB, MiB, noise } from './trees.js';

// Nothing is awaited between the writes, so a worker has answered none of them when a buffer runs full.
test('writes of any size, from any memory, arrive in order with or without a worker', async (t) => {
  const bytes = noise(3 * MiB);
  const slot = Buffer.from(new SharedArrayBuffer(bytes.length)).fill(bytes);
  const sizes = [0, 1, 63, 64, 64 * KiB - 1, 64 * KiB, 300 * KiB];
  for (const workers of [0, 1]) {
    const pool = new WorkerPool(workers);
    t.after(() => pool.close());
    const paths = ['a', 'b'].map((name) => join(scratch(), name));
    const output = new ArchiveOutput(pool, paths);
    for (let at = 0, turn = 0; at < bytes.length; at += sizes[turn++ % sizes.length]) {
      const part = slot.subarray(at, at + sizes[turn % sizes.length]);
      const copy = Buffer.from(part);
      output.write(turn % 2 === 0 ? part : copy);
      copy.fill(0);
    }
    const digest = output.finish();
    await pool.drain();
    assert.deepEqual(await digest, { size: bytes.length, sha256: sha256(bytes) });
    for (const path of paths) assert.ok(readFileSync(path).equals(bytes));
  }
});
