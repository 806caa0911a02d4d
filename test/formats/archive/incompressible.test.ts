import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isIncompressible } from '../../../src/formats/archive/incompressible.js';
import { KiB, MiB, made, noise, prose, write } from './trees.js';

test('random bytes are noise', () => {
  for (let seed = 0; seed < 20; seed++) assert.ok(isIncompressible(noise(MiB, `${seed}`), 0));
});

test('what deflate can shrink is not noise', () => {
  const samples = {
    text: prose(100 * KiB),
    zeros: Buffer.alloc(MiB),
    base64: Buffer.from(noise(MiB / 2).toString('base64')),
    'a few byte values missing': Buffer.from(noise(MiB).map((byte) => (byte < 16 ? byte + 16 : byte))),
    'a counter': Buffer.from(Buffer.alloc(MiB).map((_, index) => index)),
    'a little text inside': Buffer.concat([noise(500 * KiB), prose(33 * KiB), noise(491 * KiB, 'more')]),
  };
  for (const [name, bytes] of Object.entries(samples)) assert.equal(isIncompressible(bytes, 0), false, name);
});

test('a random block that is repeated is compressed, although its histogram is flat', async () => {
  for (const period of [1000, 4 * KiB, 16 * KiB, 31 * KiB]) {
    const { digests } = await write([made('blocks', Buffer.alloc(2 * MiB, noise(period)))], ['tar.gz', 'zip']);
    for (const { size } of Object.values(digests)) assert.ok(size < 64 * KiB, `period ${period}: ${size} bytes`);
  }
});

test('noise grows by next to nothing', async () => {
  const { digests } = await write([made('noise', noise(2 * MiB))], ['tar.gz', 'zip']);
  for (const { size } of Object.values(digests)) assert.ok(size < 2 * MiB + 512);
});
