import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { gunzipSync, inflateRawSync } from 'node:zlib';
import { sha256 } from '../../../src/support/files.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import { entriesOf, FORMATS, KiB, MiB, made, noise, prose, TIME, unpack, write } from './trees.js';

const PYTHON_LISTING = `import json, sys, zipfile
archive = zipfile.ZipFile(sys.argv[1])
assert archive.testzip() is None
print(json.dumps([[one.filename, oct(one.external_attr >> 16), one.date_time] for one in archive.infolist()]))`;

describe('outside tools read what is written', needs('posix'), () => {
  const tree = {
    'bin/run': { content: '#!/bin/sh\n', mode: 0o755 },
    'bin/link': { link: 'run' },
    'empty-file': '',
    'empty-folder/': '',
    'large.txt': prose(2 * MiB + 17),
    'large.bin': noise(MiB + 1),
    'medium.txt': prose(100 * KiB),
    'medium.bin': noise(100 * KiB),
    [`${'deep/'.repeat(30)}split`]: 'a name in two fields',
    [`${'deeper/'.repeat(50)}pax`]: 'a name in a pax header',
    [`${'f'.repeat(100)}/`]: '',
    ['n'.repeat(200)]: 'one long part',
    'long-link': { link: 'n'.repeat(200) },
    '日本語/😀.txt': 'not ASCII',
    'wide-link': { link: '日本語' },
    'word:name': 'colon',
    '-dash and space': 'dash',
  };
  let expected: object;
  let paths: Record<string, string>;
  before(async () => {
    const folder = scratch(tree);
    expected = readTree(folder);
    ({ paths } = await write(entriesOf(folder), FORMATS));
  });

  for (const [program, flag, format] of [
    ['tar', '-xf', 'tar'],
    ['tar', '-xzf', 'tar.gz'],
    ['tar', '-xJf', 'tar.xz'],
    ['bsdtar', '-xf', 'tgz'],
    ['bsdtar', '-xf', 'zip'],
    ['unzip', '-q', 'zip'],
  ]) {
    test(`${program} unpacks the ${format}`, needs(program), () => {
      const cwd = scratch();
      judge(program, [flag, paths[format]], { cwd, env: { TZ: 'Asia/Tokyo' } });
      assert.deepEqual(readTree(cwd), expected);
      assert.deepEqual(statSync(join(cwd, 'bin/run')).mtime, TIME);
    });
  }

  test('a reader that streams the zip, without its directory, finds every entry', needs('bsdtar'), () => {
    const cwd = scratch();
    judge('bsdtar', ['-xf', '-'], { cwd, input: readFileSync(paths.zip) });
    for (const name of ['large.txt', 'large.bin', 'medium.txt', 'medium.bin']) {
      assert.ok(readFileSync(join(cwd, name)).equals(tree[name]), name);
    }
  });

  test("Python's zipfile sees the names, modes and time", needs('python3'), () => {
    const listing = JSON.parse(judge('python3', ['-c', PYTHON_LISTING, paths.zip]));
    const modes = Object.fromEntries(listing);
    assert.deepEqual(
      ['bin/', 'bin/run', 'bin/link', '日本語/😀.txt', 'word:name'].map((name) => modes[name]),
      ['0o40755', '0o100755', '0o120755', '0o100644', '0o100644'],
    );
    assert.deepEqual(listing[0][2], [2024, 5, 6, 7, 8, 10]);
  });

  test('the tar.gz is the tar as one gzip member, without a name or a time', needs('gzip'), () => {
    judge('gzip', ['-t', paths['tar.gz']]);
    const gzip = readFileSync(paths['tar.gz']);
    assert.equal(gzip.toString('hex', 0, 10), '1f8b0800000000000003');
    assert.ok(inflateRawSync(gzip.subarray(10, -8)).equals(readFileSync(paths.tar)));
  });

  test('tar shows owner 0', needs('tar'), () => {
    const lines = judge('tar', ['--numeric-owner', '-tvf', paths.tar]).trimEnd().split('\n');
    for (const line of lines) assert.match(line, /^\S+ +(0\/0|0 0 +0) /);
  });

  test('a backslash stays in a name', needs('python3', 'tar'), async () => {
    const { paths } = await write([made('a\\b', 'x'), made('c:d', 'y')], ['tar', 'zip']);
    const listing = JSON.parse(judge('python3', ['-c', PYTHON_LISTING, paths.zip]));
    assert.deepEqual(Object.keys(Object.fromEntries(listing)), ['a\\b', 'c:d']);
    const cwd = scratch();
    judge('tar', ['-xf', paths.tar], { cwd });
    assert.deepEqual(readTree(cwd), { 'a\\b': 'x', 'c:d': 'y' });
  });

  test('65,535 entries and more make a Zip64 archive', needs('unzip'), async () => {
    const entries = Array.from({ length: 0xffff + 1 }, (_, index) => ({ kind: 'folder', path: `${index}` }));
    const { paths } = await write(entries, ['zip'], { threads: 1 });
    assert.equal(judge('unzip', ['-Z1', paths.zip]).trimEnd().split('\n').length, entries.length);
  });

  test("times beyond the zip's range are held to it", needs('python3'), async () => {
    for (const [time, shown] of [
      ['1970-01-01T00:00:00Z', [1980, 1, 1, 0, 0, 0]],
      ['2050-03-04T05:06:07Z', [2050, 3, 4, 5, 6, 6]],
      ['2200-01-01T00:00:00Z', [2107, 12, 31, 23, 59, 58]],
    ]) {
      const { paths } = await write([made('a', 'a')], ['zip'], { time: new Date(time) });
      assert.deepEqual(JSON.parse(judge('python3', ['-c', PYTHON_LISTING, paths.zip]))[0][2], shown);
    }
  });
});

test('digests are those of the archives, and hashes those of the files, without the top folder', async () => {
  const tree = { 'a/small': 'small', empty: '', large: prose(MiB + 5), last: 'last' };
  const entries = [...entriesOf(scratch(tree)), made('made', noise(MiB + 9))];
  const { paths, digests, hashes } = await write(entries, FORMATS, { topDir: 'opt/demo' });
  for (const format of FORMATS) {
    const bytes = readFileSync(paths[format]);
    assert.deepEqual(digests[format], { size: bytes.length, sha256: sha256(bytes) });
  }
  const expected = Object.entries({ ...tree, made: noise(MiB + 9) }).map(([path, bytes]) => [path, sha256(bytes)]);
  assert.deepEqual([...hashes], expected);
  assert.equal(readTree(await unpack(paths.zip))['opt/demo/a/small'], 'small');
});

test('sizes on either side of each cut come back whole', async () => {
  const sizes = [1, 511, 512, 513, 32 * KiB - 1, 32 * KiB, MiB - 1, MiB, MiB + 1, 2 * MiB];
  const text = prose(2 * MiB);
  const folder = scratch(Object.fromEntries(sizes.map((size) => [`f${size}`, text.subarray(0, size)])));
  const { paths } = await write(entriesOf(folder), ['tar.gz', 'zip'], { threads: 1, level: 1 });
  for (const path of Object.values(paths)) assert.deepEqual(readTree(await unpack(path)), readTree(folder));
});

test('level 0 stores, and higher levels shrink more', async () => {
  const entries = [made('medium', prose(200 * KiB)), made('small', prose(9 * KiB))];
  const [none, fast, best] = await Promise.all([0, 1, 9].map((level) => write(entries, FORMATS, { level })));
  for (const format of ['tar.gz', 'zip']) {
    assert.ok(none.digests[format].size > 209 * KiB);
    assert.ok(best.digests[format].size < fast.digests[format].size);
    assert.deepEqual(readTree(await unpack(none.paths[format])), readTree(await unpack(best.paths[format])));
  }
  assert.ok(gunzipSync(readFileSync(none.paths.tgz)).equals(readFileSync(none.paths.tar)));
});

test('progress ends at the total', async () => {
  const steps = [];
  const context = testContext(scratch());
  context.reporter.progress = (_label, done, total) => steps.push([done, total]);
  await write([made('large', Buffer.alloc(MiB + 1)), made('small', 'abc')], ['tar'], { context });
  assert.deepEqual(steps.at(-1), [MiB + 4, MiB + 4]);
  assert.ok(steps.length > 2);
});
