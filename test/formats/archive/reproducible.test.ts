import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scratch } from '../../support/scratch.js';
import { entriesOf, FORMATS, KiB, MiB, made, noise, prose, write } from './trees.js';

const text = prose(3 * MiB);
const tree = {
  'large.txt': text,
  'large.bin': noise(9 * MiB + 3),
  ...Object.fromEntries(
    Array.from({ length: 90 }, (_, index) => [`src/${index}`, text.subarray(index * 999, index * 1500)]),
  ),
};

test('the bytes depend neither on threads nor on the other formats', async () => {
  const entries = entriesOf(scratch(tree));
  const together = await write(entries, FORMATS, { threads: 3 });
  for (const format of FORMATS.filter((name) => name !== 'tgz')) {
    const alone = await write(entries, [format], { threads: 1 });
    assert.deepEqual(alone.digests[format], together.digests[format], format);
    assert.deepEqual(alone.hashes, together.hashes);
  }
});

test('the bytes do not depend on the time zone', async (t) => {
  const zone = process.env.TZ;
  t.after(() =>
    zone === undefined ? Reflect.deleteProperty(process.env, 'TZ') : Object.assign(process.env, { TZ: zone }),
  );
  const digests = [];
  for (const name of ['Pacific/Kiritimati', 'America/St_Johns']) {
    process.env.TZ = name;
    digests.push((await write([made('a', 'a')], FORMATS)).digests);
  }
  assert.deepEqual(digests[0], digests[1]);
});

// A change here changes the checksum of every release that is packed again.
test('the bytes are the same on every version of Node', { skip: process.arch !== 'x64' && 'needs x64' }, async () => {
  const entries = [
    { kind: 'folder', path: 'bin' },
    { kind: 'link', path: 'bin/é', target: 'run' },
    made('bin/run', text.subarray(0, 2 * KiB), true),
    made('large', text.subarray(0, MiB + 40 * KiB)),
    made('medium', text.subarray(0, 50 * KiB)),
    made('noise', noise(70 * KiB)),
  ];
  const { digests } = await write(entries, ['tar', 'tar.gz', 'zip'], { topDir: 'demo' });
  assert.deepEqual(
    Object.values(digests).map(({ sha256 }) => sha256.slice(0, 16)),
    ['bdfbfbba75a1da69', '424d50c5defa97d3', 'f2e23d58af54a590'],
  );
});
