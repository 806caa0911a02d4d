import assert from 'node:assert/strict';
import { linkSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { readArchive } from '../../../src/formats/archive/read.js';
import { unpackArchive } from '../../../src/formats/archive/unpack.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { entriesOf, FORMATS, fileHolding, KiB, made, noise, prose, unpack, write } from './trees.js';

describe("other tools' archives", needs('posix'), () => {
  const project = () => {
    const folder = scratch({
      'bin/run': { content: '#!/bin/sh\n', mode: 0o755 },
      'bin/link': { link: '../data' },
      data: prose(300 * KiB),
      empty: '',
      [`${'long/'.repeat(30)}${'n'.repeat(120)}`]: 'long',
      '日本語.txt': 'not ASCII',
    });
    linkSync(join(folder, 'data'), join(folder, 'same'));
    return folder;
  };

  for (const [program, ...args] of [
    ['tar', '-czf', 'OUT', '.'],
    ['tar', '--format=pax', '-cf', 'OUT', '.'],
    ['bsdtar', '-czf', 'OUT', '.'],
    ['bsdtar', '--format=zip', '-cf', 'OUT', '.'],
    ['zip', '-qry', 'OUT', '.'],
    ['zip', '-qryD0', '-fz', 'OUT', '.'],
  ]) {
    test(`${program} ${args.join(' ')}`, needs(program), async () => {
      const cwd = project();
      const out = join(scratch(), 'archive.bin');
      judge(program, args.with(args.indexOf('OUT'), out), { cwd, env: { COPYFILE_DISABLE: '1' } });
      assert.deepEqual(readTree(await unpack(out)), readTree(cwd));
    });
  }

  test('7z', needs('7z'), async () => {
    const cwd = scratch({ 'bin/run': { content: 'run', mode: 0o755 }, 'empty/': '', 日本語: prose(9 * KiB) });
    const out = join(scratch(), 'a.zip');
    judge('7z', ['a', '-tzip', out, '.'], { cwd });
    assert.deepEqual(readTree(await unpack(out)), readTree(cwd));
  });

  test('git archive, with its global header and prefix', needs('git'), async () => {
    const cwd = project();
    const expected = readTree(cwd);
    const env = { GIT_CONFIG_GLOBAL: '/dev/null' };
    const git = (...args) =>
      judge('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd, env });
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'All');
    for (const name of ['a.tar.gz', 'a.zip']) {
      const out = join(scratch(), name);
      git('archive', '--prefix=demo-1.0/', '-o', out, 'HEAD');
      assert.deepEqual(readTree(await unpack(out, { stripTopDir: true })), expected);
    }
  });

  test('a pipe is left out with a notice, and a set-user-ID bit is dropped', needs('tar', 'mkfifo'), async () => {
    const cwd = scratch({ run: { content: 'run', mode: 0o4777 } });
    judge('mkfifo', ['pipe'], { cwd });
    const [out, folder] = [join(scratch(), 'a.tar'), scratch()];
    judge('tar', ['-cf', out, 'pipe', 'run'], { cwd });
    const context = testContext(folder);
    assert.deepEqual(await unpackArchive(out, folder, {}, context), { topDir: undefined, files: 1 });
    assert.match(context.said.notice[0], /"pipe"/);
    assert.equal(statSync(join(folder, 'run')).mode & 0o7022, 0);
  });

  test('a zip from Windows has backslashes between folders', needs('python3'), async () => {
    const out = join(scratch(), 'a.zip');
    const script = `import sys, zipfile
with zipfile.ZipFile(sys.argv[1], 'w') as archive:
    entry = zipfile.ZipInfo('bin\\\\run.exe'); entry.create_system = 0; archive.writestr(entry, 'MZ')`;
    judge('python3', ['-c', script, out]);
    assert.deepEqual(readTree(await unpack(out)), { 'bin/run.exe': 'MZ' });
  });

  test('what cannot be decoded is named', needs('linux', 'zip', 'tar', 'truncate'), async () => {
    const cwd = scratch({ text: prose(KiB) });
    judge('zip', ['-q', '-P', 'secret', 'locked.zip', 'text'], { cwd });
    judge('zip', ['-q', '-Z', 'bzip2', 'bzip2.zip', 'text'], { cwd });
    judge('truncate', ['-s', '1M', 'text'], { cwd });
    judge('tar', ['-Scf', 'gnu.tar', 'text'], { cwd });
    judge('tar', ['--format=pax', '-Scf', 'pax.tar', 'text'], { cwd });
    const reasons = { 'locked.zip': /encrypted/, 'bzip2.zip': /method 12/, 'gnu.tar': /sparse/, 'pax.tar': /sparse/ };
    for (const [name, reason] of Object.entries(reasons)) {
      const { message } = await failsWith('ARCHIVE_UNSUPPORTED', unpack(join(cwd, name)));
      assert.match(message, reason);
      assert.match(message, /"text"/);
    }
  });
});

test('a top folder is taken off when it holds everything, even a namesake', async () => {
  const folder = scratch({ 'demo/inner': 'inner', other: 'other' });
  const { paths } = await write(entriesOf(folder), ['tar'], { topDir: 'demo' });
  assert.deepEqual(readTree(await unpack(paths.tar, { stripTopDir: true })), readTree(folder));
  const flat = await write(entriesOf(folder), ['tar']);
  assert.deepEqual(readTree(await unpack(flat.paths.tar, { stripTopDir: true })), readTree(folder));
  const lone = await write([made('file', 'file')], ['tar']);
  assert.deepEqual(readdirSync(await unpack(lone.paths.tar, { stripTopDir: true })), ['file']);
});

test('a named top folder must hold everything', async () => {
  const { paths } = await write([made('a', 'a')], ['zip'], { topDir: 'opt/demo' });
  assert.deepEqual(readTree(await unpack(paths.zip, { stripTopDir: 'opt/demo' })), { a: 'a' });
  for (const stripTopDir of ['other', 'opt/demo/a', '..']) {
    await failsWith('ARCHIVE_ENTRY_UNSAFE', unpack(paths.zip, { stripTopDir }));
  }
});

test('a folder that holds something is left alone', async () => {
  const { paths } = await write([made('a', 'new')], ['tar']);
  const folder = scratch({ a: 'old' });
  await failsWith('PATH_UNUSABLE', unpackArchive(paths.tar, folder, {}, testContext(folder)));
  assert.deepEqual(readTree(folder), { a: 'old' });
});

test('a reader may skip contents, or stop within them', async () => {
  const { paths } = await write([made('a', noise(900 * KiB)), made('b', noise(900 * KiB)), made('c', 'c')], FORMATS);
  for (const path of Object.values(paths)) {
    const seen = [];
    for await (const member of readArchive(path)) {
      seen.push([member.path, member.size]);
      if (member.path === 'b') for await (const _ of member.contents) break;
    }
    assert.deepEqual(Object.fromEntries(seen), { a: 900 * KiB, b: 900 * KiB, c: 1 });
  }
});

test('the format is told by the bytes, whatever the name says', async () => {
  const { paths } = await write([made('a', 'a')], ['zip']);
  assert.deepEqual(readTree(await unpack(fileHolding('a.tar.gz', readFileSync(paths.zip)))), { a: 'a' });
  await failsWith('ARCHIVE_FORMAT_UNKNOWN', unpack(fileHolding('a.tar', Buffer.from('377abcaf271c00', 'hex'))));
  await failsWith('ARCHIVE_FORMAT_UNKNOWN', unpack(fileHolding('notes', 'text')));
  await failsWith('FILE_NOT_FOUND', unpack(join(scratch(), 'absent.zip')));
});

test('pack then unpack gives the tree back, in every format', needs('linux'), async () => {
  const unit = fc.constantFrom(...'ab .-\\:\n"$=é日😀', 'e\u0301', 'x'.repeat(25));
  const name = fc.string({ unit, minLength: 1, maxLength: 7 }).map((text) => `_${text}_`);
  const content = fc.oneof(
    fc.uint8Array({ maxLength: 600 }),
    fc.nat(70 * KiB).map((size) => prose(size)),
    fc.nat(70 * KiB).map((size) => noise(size)),
  );
  const leaf = fc.oneof(
    fc.record({ content, mode: fc.constantFrom(0o644, 0o755) }),
    fc.record({ link: name }),
    fc.constant('folder'),
  );
  const trees = fc.array(fc.tuple(fc.array(name, { minLength: 1, maxLength: 4 }), leaf), { maxLength: 8 });
  const property = fc.asyncProperty(
    trees,
    fc.nat(9),
    fc.option(name, { nil: undefined }),
    async (leaves, level, topDir) => {
      const tree = leaves.map(([parts, value], index) => [
        `${parts.join('/')}${index}${value === 'folder' ? '/' : ''}`,
        value,
      ]);
      const folder = scratch(Object.fromEntries(tree));
      const { paths } = await write(entriesOf(folder), FORMATS, { level, topDir });
      for (const path of Object.values(paths)) {
        assert.deepEqual(readTree(await unpack(path, { stripTopDir: topDir })), readTree(folder), path);
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 30 });
});
