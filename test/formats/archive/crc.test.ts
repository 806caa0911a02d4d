import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crc32 } from 'node:zlib';
import { joinCrcs } from '../../../src/formats/archive/crc.js';
import { MiB, noise } from './trees.js';

test('joined CRCs are what zlib takes of the whole, wherever it is cut', () => {
  const bytes = noise(MiB + 300);
  for (const cut of [0, 1, 299, 300, 301, 65536, bytes.length - 1, bytes.length]) {
    const [first, second] = [bytes.subarray(0, cut), bytes.subarray(cut)];
    assert.equal(joinCrcs(crc32(first), crc32(second), second.length), crc32(bytes), `cut at ${cut}`);
  }
});
