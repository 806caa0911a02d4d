import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { unpackArchive } from '../../../src/formats/archive/unpack.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';

const LONG = `${'d'.repeat(90)}/${'f'.repeat(99)}`;
// The large file ends just short of a block of the reader's, so that the next headers lie across two.
const SHORT = { a: 'x'.repeat(1024 * 1024 - 2048), 'b/empty': '', 'c/': '', l: { link: 'a' } };
const ANY = { ...SHORT, [`b/${LONG}${'é'.repeat(40)}`]: 'long', m: { link: `b/${LONG}` } };

async function unpacked(file) {
  const folder = scratch();
  await unpackArchive(file, folder, { format: 'tar' }, testContext(folder));
  return readTree(folder);
}

function tarOf(tree, ...flags) {
  const [source, file] = [scratch(tree), join(scratch(), 'a.tar')];
  judge('tar', [...flags, '--sort=name', '-cf', file, '.'], { cwd: source });
  return { source, file };
}

for (const [format, tree] of Object.entries({
  v7: SHORT,
  ustar: { ...SHORT, [LONG]: '' },
  oldgnu: ANY,
  gnu: ANY,
  pax: ANY,
})) {
  test(`GNU tar's format ${format} gives the tree back`, needs('tar', 'linux'), async () => {
    const { source, file } = tarOf(tree, `--format=${format}`);
    assert.deepEqual(await unpacked(file), readTree(source));
  });
}

test('a size in binary is read, and a wrong checksum or pax record is damage', needs('tar', 'linux'), async () => {
  const altered = (format, change) => {
    const bytes = readFileSync(tarOf({ a: 'four' }, `--format=${format}`).file);
    change(bytes);
    return join(scratch({ 'a.tar': bytes }), 'a.tar');
  };
  const inBinary = altered('gnu', (bytes) => {
    const header = bytes.subarray(512, 1024).fill(0, 124, 136).fill(32, 148, 156);
    [header[124], header[135]] = [0x80, 4];
    header.write(`${header.reduce((sum, byte) => sum + byte).toString(8)}\0`, 148);
  });
  assert.deepEqual(await unpacked(inBinary), { a: 'four' });
  await failsWith('ARCHIVE_DAMAGED', unpacked(altered('gnu', (bytes) => bytes.write('b', 514))));
  await failsWith('ARCHIVE_DAMAGED', unpacked(altered('pax', (bytes) => bytes.write('99', 512))));
});
