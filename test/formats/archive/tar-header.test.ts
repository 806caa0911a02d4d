import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { pack } from 'tar-stream';
import { tarHeaderWriter } from '../../../src/formats/archive/tar-header.js';
import { TIME } from './trees.js';

test('a header that is filled in is the one that tar-stream frames, up to the limits of its fields', async () => {
  const target = Buffer.alloc(4096);
  const writeHeader = tarHeaderWriter(target, TIME);
  for (const path of ['a', 'a/b c~', 'x'.repeat(100), `a/${'x'.repeat(99)}`]) {
    for (const size of [0, 7, 8, 2 ** 32 + 5, 8 ** 11 - 1, 8 ** 11]) {
      for (const executable of [false, true]) {
        const packer = pack();
        packer.entry({ name: path, size, mode: executable ? 0o755 : 0o644, mtime: TIME }).write('');
        const [expected] = await once(packer, 'data');
        target.fill(0xff);
        const end = writeHeader({ kind: 'file', path, source: '', size, executable }, 512);
        assert.deepEqual(target.subarray(512, end), expected, `${path} of ${size}`);
      }
    }
  }
});
