import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, linkSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { unpackArchive } from '../../../src/formats/archive/unpack.js';
import { writeArchives } from '../../../src/formats/archive/write.js';
import { LIMITS } from '../../../src/support/limits.js';
import { files, pick } from '../../formats/tree/picking.js';
import { judge, needs, needsTestData, testData } from '../../support/judges.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { tarOf } from '../install/releases.js';
import { differences, runCatalog, runCheck, SAME } from './running.js';

const hex = (algorithm, text) => createHash(algorithm).update(text).digest('hex');
const sample = (...parts) => testData('data', 'tool-generated', ...parts);
const DAMAGED = { changed: ['a.txt'], missing: ['sub/b.txt'], extra: ['c.txt'] };

function damage(folder) {
  rmSync(join(folder, 'sub'), { recursive: true });
  return writeTree(folder, { 'a.txt': 'A.TXT', 'c.txt': '' });
}

for (const command of [['sha256sum'], ['sha512sum', '--tag']]) {
  test(`against what ${command.join(' ')} writes`, needs('posix', command[0]), async () => {
    const folder = scratch({
      ...files('a.txt', 'sub/b.txt', 'odd\nname', 'real/x'),
      alias: { link: 'odd\nname' },
      via: { link: 'real' },
    });
    const names = ['./a.txt', 'sub/b.txt', 'odd\nname', 'alias', 'real/x', 'via/x'];
    writeFileSync(join(folder, 'SUMS'), judge(command[0], [...command.slice(1), ...names], { cwd: folder }));
    assert.deepEqual(await differences(folder, { against: 'SUMS' }), SAME);
    assert.deepEqual(await differences(damage(folder), { against: 'SUMS' }), DAMAGED);
  });
}

test('a lone hash is of its namesake, and names must stay inside the folder', async () => {
  const hash = hex('sha256', 'a');
  const folder = scratch({
    'd/a': 'a',
    'a.sha256': hash,
    lone: hash,
    up: `${hash}  x/../../d/a`,
    weak: `${hex('md5', 'a')}  a`,
  });
  assert.deepEqual(await differences(folder, { path: 'd', against: 'a.sha256' }), SAME);
  for (const against of ['lone', 'up']) await failsWith('RECORD_INVALID', runCheck(folder, { path: 'd', against }));
  await failsWith('CHECKSUMS_WEAK', runCheck(folder, { path: 'd', against: 'weak' }));
});

test('what macOS packs beside a top folder does not hide it', async () => {
  const against = join(scratch({ 'demo.tar': await tarOf(['._demo', 'm'], ['demo/a', 'x']) }), 'demo.tar');
  assert.deepEqual(await differences(scratch({ a: 'x' }), { against }), SAME);
});

for (const [format, topDir] of [
  ['tar.gz', 'demo-1'],
  ['zip', undefined],
]) {
  test(`against a ${format} ${topDir ? 'with' : 'without'} a top folder`, async () => {
    const folder = scratch(files('a.txt', 'sub/b.txt', 'waybill-catalog.json'));
    const against = join(scratch(), `demo.${format}`);
    const { entries } = await pick(folder);
    await writeArchives(
      { entries, archives: [{ format, path: against }], topDir, time: new Date(1e12) },
      testContext(folder),
    );
    const unpacked = join(scratch(), 'x');
    await unpackArchive(against, unpacked, {}, testContext(folder));
    for (const tree of [folder, unpacked]) assert.deepEqual(await differences(tree, { against }), SAME);

    writeTree(folder, { 'waybill-catalog.json': '{}' });
    assert.deepEqual((await differences(folder, { against })).changed, ['waybill-catalog.json']);
    rmSync(join(folder, 'waybill-catalog.json'));
    assert.deepEqual(await differences(damage(folder), { against }), DAMAGED);
    writeTree(folder, { '.artifactignore': 'c.txt' });
    assert.deepEqual((await differences(folder, { against })).extra, ['c.txt']);
    assert.deepEqual((await differences(folder, { against, ignoreFile: '.artifactignore' })).extra, []);
    truncateSync(against, 100);
    await failsWith('ARCHIVE_DAMAGED', runCheck(folder, { against }));
  });
}

test("against tar's own archive, with its links and modes", needs('posix', 'tar'), async () => {
  const folder = scratch({ 'd/bin/run': { content: 'x', mode: 0o755 }, 'd/bin/soft': { link: 'run' } });
  linkSync(join(folder, 'd/bin/run'), join(folder, 'd/bin/hard'));
  judge('tar', ['cf', 'd.tar', '-C', 'd', '.'], { cwd: folder });
  assert.deepEqual(await differences(folder, { path: 'd', against: 'd.tar' }), SAME);
  chmodSync(join(folder, 'd/bin/run'), 0o644);
  assert.deepEqual((await differences(folder, { path: 'd', against: 'd.tar' })).changed, ['bin/hard', 'bin/run']);
});

test("against Cataloger's format, in which only its kinds of file are extra", async () => {
  const text = `./a.txt\t${hex('sha224', 'a.txt')}\r\n\r\nsub\\b.txt\t${hex('sha224', 'sub/b.txt')}`;
  const folder = scratch({ ...files('a.txt', 'sub/b.txt', 'x.bin', '.hidden.txt', 'docs/y.txt'), record: text });
  assert.equal((await runCheck(folder, { against: 'record' })).format, 'cataloger');
  assert.deepEqual(await differences(damage(folder), { against: 'record' }), DAMAGED);
  assert.deepEqual((await differences(folder, { against: 'record', include: '*.bin' })).extra, ['x.bin']);
  for (const [bad, line] of [
    [text.slice(0, -1), 3],
    [`${text}\na.txt\t${hex('sha224', '')}`, 4],
    ['', undefined],
  ]) {
    const error = await failsWith(
      'RECORD_INVALID',
      runCheck(writeTree(folder, { 'bad.cat': bad }), { against: 'bad.cat' }),
    );
    assert.equal(error.problems[0].line, line);
  }
  const weak = scratch({ 'a.py': '', 'catalog.cat': `a.py\t${hex('md5', '')}` });
  assert.match((await runCheck(weak, { against: 'catalog.cat' })).said.warn[0], /MD5/);
});

test('against files that Cataloger wrote', needsTestData, async () => {
  const folder = scratch(readTree(sample('cataloger', 'tree')));
  const whole = sample('cataloger', 'catalog-absolute-root.cat');
  assert.deepEqual(await differences(folder, { against: whole }), SAME);
  const { extra, said } = await runCheck(folder, { against: 'catalog.cat', failOn: 'changed,missing' });
  assert.deepEqual(extra, ['a.py', 'b.txt']);
  assert.match(said.notice[0], /Cataloger skips those/);
  rmSync(join(folder, 'pkg'), { recursive: true });
  assert.deepEqual((await differences(folder, { against: whole })).missing, ['pkg/c.py', 'pkg/d.js']);
});

test("against binary-artifact's one hash, which fails whatever fail-on names", async () => {
  const manifest = (fed) => `base-version: 1\r\ncontent-hash: ${hex('sha1', fed).slice(0, 16)}\r\n`;
  const tree = { z: '1', 'a/b/y': '2', 'a/z': '3', 'a-b/x': '4', '.h': '5' };
  for (const fed of ['z1a/z3a/b/y2a-b/x4', 'z3b/y2x4z1', '.h5z1a/z3a/b/y2a-b/x4']) {
    const folder = scratch({ ...tree, 'x-manifest.txt': manifest(fed) });
    const { said } = await runCheck(folder, { against: 'x-manifest.txt' });
    assert.deepEqual(said.warn, fed.startsWith('.h') ? [] : ['The content-hash does not cover ".h".']);
    const changed = runCheck(writeTree(folder, { more: '' }), { against: 'x-manifest.txt', failOn: 'extra' });
    assert.deepEqual((await failsWith('TREE_DIFFERS', changed)).result.changed, ['.']);
  }
  await failsWith('RECORD_INVALID', runCheck(scratch({ m: 'base-version: 1\n' }), { against: 'm' }));
  await failsWith('TREE_DIFFERS', runCheck(scratch({ m: manifest('') }), { against: 'm' }));
});

test('against files that binary-artifact wrote', needsTestData, async () => {
  const top = 'foo-1.0-1-2026.12.21-9a3436b22275fb30';
  for (const name of ['chdir-dot.zip', `${top}.zip`, `${top}.tgz`]) {
    const folder = join(scratch(), 'x');
    await unpackArchive(sample('binary-artifact', name), folder, {}, testContext(scratch()));
    const against = `${top}/foo-manifest.txt`;
    const { files: hashed, said } = await runCheck(folder, { path: top, against });
    assert.equal(hashed, 5);
    assert.equal(said.warn[0].includes('.hidden'), name.endsWith('.tgz'));
    cpSync(join(folder, against), join(folder, 'beside'));
    assert.deepEqual(await differences(folder, { against }), { ...SAME, extra: ['beside'] });
    const file = join(folder, top, name === 'chdir-dot.zip' ? '' : 'src', 'a.txt');
    writeFileSync(file, `${readFileSync(file)}!`);
    await failsWith('TREE_DIFFERS', runCheck(folder, { path: top, against }));
  }
});

test('any record gives a result or a coded error', async () => {
  const folder = scratch(files('d/a'));
  const pieces = [
    'a',
    '\t',
    '\n',
    '  ',
    '..',
    '/',
    '\\',
    '\0',
    '{',
    '#',
    'content-hash: ',
    '0'.repeat(16),
    '0'.repeat(56),
    '0'.repeat(64),
  ];
  const records = fc.oneof(fc.uint8Array(), fc.string({ unit: fc.constantFrom(...pieces) }));
  const property = fc.asyncProperty(records, fc.constantFrom('r', 'r.cat', 'r.zip'), async (record, against) => {
    writeFileSync(join(folder, against), record);
    const { code, exitCode, stack } = await runCheck(folder, { path: 'd', against }).catch((error) => error);
    assert.ok([1, 2].includes(exitCode), `${code} ${stack}`);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a path deeper than any disk holds is missing', async () => {
  const path = `${'a/'.repeat(30_000)}x`;
  const folder = scratch({ 'd/a/a/': '', sums: `${hex('sha256', '')}  ${path}` });
  assert.deepEqual(await differences(folder, { path: 'd', against: 'sums' }), { ...SAME, missing: [path] });
});

test('every kind of text record is read in any form that it is saved in', async () => {
  const folder = scratch(files('d/été.txt'));
  const { catalog } = await runCatalog(folder, { path: 'd', output: 'record' });
  const texts = [
    readFileSync(catalog, 'utf8'),
    `# Made today\n\n${hex('sha256', 'd/été.txt')}  été.txt \n`,
    `# Made today\n\nété.txt\t${hex('sha224', 'd/été.txt')}\n`,
    `name: demo\ncontent-hash: ${hex('sha1', 'été.txtd/été.txt').slice(0, 16)}\n`,
  ];
  const titled = texts.flatMap((one) => [`\n${one}`, `{demo} 1.0\n// Our files\n${one}`]);
  for (const text of titled.map((one) => one.replaceAll('\n', '\r\n').replace(/\r\n$/, ''))) {
    const wide = Buffer.from(`\uFEFF${text}`, 'utf16le');
    for (const saved of [`\uFEFF${text}`, wide, Buffer.from(wide).swap16(), Buffer.from(text, 'latin1')]) {
      writeFileSync(catalog, saved);
      assert.equal((await runCheck(folder, { path: 'd', against: 'record' })).files, 1);
    }
  }
  writeFileSync(catalog, `${texts[1]}{"by": "hand"}\n`);
  assert.equal((await runCheck(folder, { path: 'd', against: 'record' })).format, 'checksums');
  truncateSync(catalog, LIMITS.checksums.max + 1);
  await failsWith('FILE_TOO_LARGE', runCheck(folder, { path: 'd', against: 'record' }));
});
