import assert from 'node:assert/strict';
import { test } from 'node:test';
import { constants, createDeflateRaw, inflateRawSync } from 'node:zlib';
import { documentedDeflater, openDeflater } from '../../../src/formats/archive/deflater.js';
import { KiB, noise, prose } from './trees.js';

test('this version of Node has the internals of the fast way', () => {
  const engine = createDeflateRaw();
  assert.equal(typeof engine._handle.writeSync, 'function');
  assert.ok(engine._writeState instanceof Uint32Array);
  engine.close();
});

for (const open of [openDeflater, documentedDeflater]) {
  test(`${open.name} makes streams that stand alone, also after one that did not fit`, () => {
    const deflater = open({ level: 5 });
    const target = Buffer.alloc(8 * KiB);
    for (const input of [prose(8 * KiB), prose(7 * KiB), Buffer.from('a')]) {
      assert.equal(deflater.run(noise(8 * KiB), constants.Z_FINISH, target), undefined);
      const size = deflater.run(input, constants.Z_FINISH, target);
      assert.ok(inflateRawSync(target.subarray(0, size)).equals(input));
    }
    deflater.close();
  });
}

test('both ways give the same part', () => {
  const [fast, documented] = [openDeflater, documentedDeflater].map((open) => {
    const target = Buffer.alloc(100 * KiB);
    const deflater = open({ level: 5, dictionary: prose(32 * KiB, 'before') });
    const size = deflater.run(prose(100 * KiB), constants.Z_SYNC_FLUSH, target);
    deflater.close();
    return target.subarray(0, size);
  });
  assert.ok(fast.length < 50 * KiB && fast.equals(documented));
});
