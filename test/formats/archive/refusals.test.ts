import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { pack } from 'tar-stream';
import { readArchive } from '../../../src/formats/archive/read.js';
import { unpackArchive } from '../../../src/formats/archive/unpack.js';
import { WaybillError } from '../../../src/support/errors.js';
import { isInside, misleadsWindows } from '../../../src/support/paths.js';
import { needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { FORMATS, fileHolding, KiB, MiB, made, noise, prose, unpack, write } from './trees.js';

const link = (path, target) => ({ kind: 'link', path, target });

async function tarOf(...headers) {
  const tar = pack();
  for (const header of headers) tar.entry(header, '');
  tar.finalize();
  return buffer(tar);
}

async function readAll(file) {
  for await (const member of readArchive(file)) if (member.kind === 'file') await buffer(member.contents);
}

// Each case is given the folder around the one being filled, and starts with the name that must be refused.
const UNSAFE = {
  'a parent path': () => ['../escaped', made('../escaped', 'x')],
  'a parent path further in': () => ['a/../../escaped', made('a/../../escaped', 'x')],
  'a parent path with backslashes': () => ['..\\escaped', made('..\\escaped', 'x')],
  'an absolute path': (around) => [join(around, 'escaped'), made(join(around, 'escaped'), 'x')],
  'a file through a link': () => ['up/escaped', link('up', '..'), made('up/escaped', 'x')],
  'a link through a link': () => ['here/up', link('here', '.'), link('here/up', '..')],
  'a file over a link': () => ['a', link('a', '../escaped'), made('a', 'x')],
  'a file through a file': () => ['a/b', made('a', 'x'), made('a/b', 'x')],
  'a file given twice': () => ['a', made('a', 'x'), made('./a', 'y')],
  'a link to the outside': () => ['a/up', link('a/up', '../..')],
  'an absolute link': (around) => ['root', link('root', around)],
  'a pair of links that leads outside': () => ['up', link('up', 'here/..'), link('here', '.')],
  'a link without a target': () => ['a', link('a', '')],
  'a file without a name': () => ['.', made('.', 'x')],
};

for (const [what, describe] of Object.entries(UNSAFE)) {
  test(`${what} is refused by name`, async () => {
    for (const format of ['tar', 'zip']) {
      const around = scratch();
      const [name, ...entries] = describe(around);
      const { paths } = await write(entries, [format]);
      const work = unpackArchive(paths[format], join(around, 'inside'), {}, testContext(around));
      assert.ok((await failsWith('ARCHIVE_ENTRY_UNSAFE', work)).message.startsWith(`The entry "${name}"`));
      assert.deepEqual(readdirSync(around), ['inside']);
    }
  });
}

test('a link is judged from where it lands once the top folder is off', needs('posix'), async () => {
  const { paths } = await write([link('up', '../demo')], ['tar'], { topDir: 'demo' });
  assert.deepEqual(readTree(await unpack(paths.tar)), { 'demo/up': { link: '../demo' } });
  await failsWith('ARCHIVE_ENTRY_UNSAFE', unpack(paths.tar, { stripTopDir: true }));
});

test('a hard link reaches only earlier files of the archive', async () => {
  for (const linkname of ['../outside', join(scratch({ outside: '' }), 'outside'), 'later']) {
    const tar = await tarOf({ name: 'hard', type: 'link', linkname }, { name: 'later' });
    assert.match((await failsWith('ARCHIVE_ENTRY_UNSAFE', unpack(fileHolding('a.tar', tar)))).message, /"hard"/);
  }
  const moved = await tarOf(
    { name: 'a/up', type: 'symlink', linkname: '..' },
    { name: 'up', type: 'link', linkname: 'a/up' },
  );
  await failsWith('ARCHIVE_ENTRY_UNSAFE', unpack(fileHolding('a.tar', moved)));
});

test('names that Windows would misread are known', () => {
  for (const path of ['a/NUL', 'con.txt', 'com1/a', 'a:stream', 'a\\b', 'a./b', 'a '])
    assert.ok(misleadsWindows(path), path);
  for (const path of ['console', 'a/.b', 'a.con', 'a b/c']) assert.ok(!misleadsWindows(path), path);
});

test('an archive that declares too many bytes or entries is refused before they are read', async () => {
  const huge = await tarOf({ name: 'huge', pax: { size: `${65 * 1024 * MiB}` } });
  assert.match((await failsWith('ARCHIVE_TOO_LARGE', unpack(fileHolding('a.tar', huge)))).message, /64 GiB/);

  // Nothing but the three end records of a Zip64 archive.
  const zip = Buffer.alloc(56 + 20 + 22);
  zip.write('PK\x06\x06', 0);
  zip.writeUInt32LE(1_000_001, 32);
  zip.write('PK\x06\x07', 56);
  zip.write('PK\x05\x06', 76);
  assert.match((await failsWith('ARCHIVE_TOO_LARGE', unpack(fileHolding('a.zip', zip)))).message, /1000000 entries/);
});

test('endless zeros are not read to their end', async () => {
  const zeros = gzipSync(Buffer.alloc(MiB));
  const file = fileHolding('a.tar.gz', Buffer.concat(Array(2000).fill(zeros)));
  assert.match((await failsWith('ARCHIVE_DAMAGED', unpack(file))).message, /without an entry/);
});

const SAMPLE = [made('a', prose(2 * KiB)), link('b', 'a'), made('c', noise(KiB)), made('é', 'pax')];

test('an archive that is cut short anywhere is damaged', async () => {
  const { paths } = await write(SAMPLE, FORMATS);
  for (const [format, path] of Object.entries(paths)) {
    const whole = readFileSync(path);
    const end = whole.length - (format === 'tar' ? 512 : 0);
    const cuts = [
      1,
      100,
      end - 9,
      end - 4,
      end - 1,
      ...Array.from({ length: Math.ceil(end / 512) }, (_, n) => n * 512),
    ];
    for (const cut of cuts) {
      await failsWith('ARCHIVE_DAMAGED', readAll(fileHolding(`cut-${cut}.${format}`, whole.subarray(0, cut))));
    }
  }
});

test('a changed byte of the contents is caught by every format that has a check', async () => {
  const { paths } = await write(
    [made('a', noise(4 * KiB))],
    FORMATS.filter((format) => format !== 'tar'),
  );
  for (const [format, path] of Object.entries(paths)) {
    const bytes = readFileSync(path);
    bytes[2 * KiB] ^= 1;
    await failsWith('ARCHIVE_DAMAGED', unpack(fileHolding(`a.${format}`, bytes)));
  }
});

test('a zip entry that inflates past its declared size, or is altered, is damaged', async () => {
  for (const size of [100 * KiB, 3 * MiB]) {
    const { paths } = await write([made('a', prose(size))], ['zip'], { level: 1 });
    const understated = readFileSync(paths.zip);
    understated.writeUInt32LE(size / 2, understated.lastIndexOf('PK\x01\x02') + 24);
    const altered = readFileSync(paths.zip).fill(0xff, 5 * KiB, 6 * KiB);
    for (const bytes of [understated, altered]) await failsWith('ARCHIVE_DAMAGED', unpack(fileHolding('a.zip', bytes)));
  }
});

test('any bytes give a result or a coded error', async () => {
  const { paths } = await write(SAMPLE, FORMATS);
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 12 });
  const mangled = fc.tuple(fc.constantFrom(...FORMATS), edits).map(([format, changes]) => {
    const bytes = readFileSync(paths[format]);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    return [format, bytes];
  });
  const arbitrary = fc.tuple(fc.constantFrom(...FORMATS), fc.uint8Array({ maxLength: 2000, size: 'max' }));
  const property = fc.asyncProperty(fc.oneof(mangled, mangled, arbitrary), async ([format, bytes]) => {
    const error = await unpack(fileHolding(`a.${format}`, bytes)).then(
      () => undefined,
      (thrown) => thrown,
    );
    assert.ok(error === undefined || (error instanceof WaybillError && error.code !== 'BUG'), error?.stack);
  });
  await fc.assert(property, { seed: 8, numRuns: 200 });
});

// Changed bytes mostly fail a header's checksum, and so never reach the rules for entries.
test('any well-formed entries give a coded error, or a tree that nothing leads out of', needs('posix'), async () => {
  const path = fc
    .array(fc.constantFrom('a', 'a', 'b', 'b', '.', '..', ''), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join('/'));
  const header = fc.record(
    {
      name: path,
      type: fc.constantFrom('file', 'directory', 'symlink', 'symlink', 'link', 'fifo'),
      linkname: path,
      pax: fc.option(fc.record({ size: fc.constantFrom('-1', '-1024', 'x', '1e3', '512', '') }), { freq: 2 }),
    },
    { requiredKeys: ['name', 'type', 'linkname'] },
  );
  const property = fc.asyncProperty(fc.array(header, { minLength: 1, maxLength: 3 }), async (headers) => {
    const around = scratch();
    const inside = join(around, 'inside');
    const file = fileHolding('a.tar', await tarOf(...headers));
    await unpackArchive(file, inside, {}, testContext(around)).catch((error) =>
      assert.match(error.code, /^ARCHIVE_/, error.stack),
    );
    assert.deepEqual(readdirSync(around), ['inside']);
    for (const place of Object.keys(readTree(inside))
      .map((name) => join(inside, name))
      .filter(existsSync)) {
      assert.ok(isInside(inside, realpathSync.native(place)), place);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 150 });
});
