import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { writeArchiveSets } from '../../../src/formats/archive/write.js';
import { judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import { entriesOf, FORMATS, KiB, MiB, made, noise, prose, TIME, write } from './trees.js';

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
  // xz is slow on a tree of this size, and never sees the threads.
  const formats = FORMATS.filter((name) => name !== 'tar.xz');
  const together = await write(entries, formats, { threads: 3 });
  for (const format of formats.filter((name) => name !== 'tgz')) {
    const alone = await write(entries, [format], { threads: 1 });
    assert.deepEqual(alone.digests[format], together.digests[format], format);
    assert.deepEqual(alone.hashes, together.hashes);
  }
});

test('a file so large that the main thread only reads it gets the same bytes', async () => {
  const entries = [made('large', Buffer.alloc(128 * MiB, text.subarray(0, 999)))];
  const [alone, shared] = await Promise.all([1, 2].map((threads) => write(entries, ['zip'], { level: 1, threads })));
  assert.deepEqual([shared.digests, shared.hashes], [alone.digests, alone.hashes]);
});

test('trees that share the threads get the bytes that each gets alone', async () => {
  const out = scratch();
  const requests = [
    { entries: [made('large', text.subarray(0, MiB + 5))], format: 'zip', level: 1 },
    { entries: [], format: 'tar' },
    { entries: [made('a', 'a'), made('b', text.subarray(0, 50 * KiB))], format: 'tar.gz', topDir: 'demo' },
  ].map((one) => ({ ...one, archives: [{ format: one.format, path: join(out, one.format) }], time: TIME, threads: 2 }));
  const together = await writeArchiveSets(requests, testContext(out));
  for (const [index, { entries, format, level, topDir }] of requests.entries()) {
    const alone = await write(entries, [format], { level, topDir });
    assert.deepEqual(together[index], { archives: [alone.digests[format]], hashes: alone.hashes });
  }
});

test('a tar.xz is what xz makes of the tar', needs('xz'), async () => {
  const { paths } = await write([made('large', text.subarray(0, MiB + 5)), made('small', 'a')], ['tar', 'tar.xz']);
  assert.deepEqual(readFileSync(paths['tar.xz']), judge('xz', ['-6', '-T1', '-c', paths.tar], { encoding: 'buffer' }));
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
