import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { decompressBzip2 } from '../../../src/formats/archive/bzip2.js';
import { compressXz, decompressXz } from '../../../src/formats/archive/xz.js';
import { judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';

const noise = createHash('shake128', { outputLength: 150_000 }).digest();
const DATA = Buffer.concat([noise, Buffer.alloc(600_000), noise.subarray(0, 999)]);
const run = (program, args, input = DATA) => judge(program, args, { input: Buffer.from(input), encoding: 'buffer' });

const READERS = {
  xz: (bytes) => buffer(decompressXz([bytes])),
  bzip2: async (bytes) => Buffer.concat([...decompressBzip2(join(scratch({ file: bytes }), 'file'))]),
};

for (const [program, read] of Object.entries(READERS)) {
  test(`reads what ${program} writes, joined streams too`, needs(program), async () => {
    const joined = Buffer.concat([run(program, ['-1']), run(program, [], ''), run(program, [], 'end')]);
    assert.ok((await read(joined)).equals(Buffer.concat([DATA, Buffer.from('end')])));
  });

  test(`${program} data that is cut, altered or followed by more never passes`, needs(program), async () => {
    const whole = run(program, [], 'some text '.repeat(50));
    for (let length = 0; length < whole.length; length += 3) await assert.rejects(read(whole.subarray(0, length)));
    for (const at of [30, whole.length - 3])
      await assert.rejects(read(Buffer.from(whole).fill(~whole[at], at, at + 1)));
    await assert.rejects(read(Buffer.concat([whole, Buffer.from('more')])));
  });
}

test('reads the filters and checks of xz', needs('xz'), async () => {
  for (const args of [['--x86', '--lzma2=preset=1'], ['--check=sha256', '-1'], ['--block-size=100000', '-1'], ['-9']]) {
    assert.ok((await READERS.xz(run('xz', args))).equals(DATA), args.join(' '));
  }
});

test('writes xz that xz reads, and the same however the input is split', needs('xz'), async () => {
  const packed = await buffer(compressXz([DATA]));
  assert.ok(run('xz', ['-d'], packed).equals(DATA));
  assert.ok(packed.equals(await buffer(compressXz([DATA.subarray(0, 7), Buffer.alloc(0), DATA.subarray(7)]))));
});
