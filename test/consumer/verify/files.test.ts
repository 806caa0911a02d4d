import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { sha256 } from '../../../src/support/files.js';
import { serveFolder } from '../../fakes/file-server.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { below, filesIn, MANIFEST, packed, run, statuses, summed, without } from './releases.js';

const [TAR, ZIP] = ['demo-1.2.3.tar.gz', 'demo-1.2.3.zip'];
const release = await packed();

test('checks every file, and reports all that fail', async () => {
  const result = await run(release);
  assert.deepEqual(statuses(result), { [TAR]: 'ok', [ZIP]: 'ok' });
  assert.deepEqual([result.tag, result.version, result.hashesFrom, result.signers], ['v1.2.3', '1.2.3', MANIFEST, []]);
  const error = await failsWith('FILE_MISMATCH', run({ ...without(release, TAR), [ZIP]: 'other' }));
  assert.deepEqual(
    error.problems.map(({ code }) => code),
    ['FILE_MISMATCH', 'FILE_MISSING'],
  );
  assert.deepEqual([error.exitCode, statuses(error.result)], [1, { [TAR]: 'missing', [ZIP]: 'mismatch' }]);
  assert.equal(error.result.files[1].actual, sha256('other'));
});

test('ignore-missing passes over absent files, but not over all of them, nor over a mismatch', async () => {
  const options = { ignoreMissing: true };
  assert.deepEqual(statuses(await run(without(release, TAR), options)), { [TAR]: 'missing', [ZIP]: 'ok' });
  await failsWith('NOTHING_VERIFIED', run(without(release, TAR, ZIP), options));
  await failsWith('FILE_MISMATCH', run({ ...release, [ZIP]: '' }, options));
});

test('names match whole', async () => {
  const files = summed({ 'a.zip.sbom.json': 'sbom', 'a.zip': 'zip', 'data.zip': 'data' });
  assert.deepEqual(statuses(await run(files, { file: ['a.zip'] })), { 'a.zip': 'ok' });
  assert.deepEqual(statuses(await run(files, { asset: 'a.zip' })), { 'a.zip': 'ok' });
  assert.deepEqual(statuses(await run(join(scratch(files), 'a.zip'))), { 'a.zip': 'ok' });
  const error = await failsWith('FILE_NOT_LISTED', run(files, { file: ['a.zip', 'ata.zip'] }));
  assert.match(error.hint, /Did you mean "data.zip"/);
});

test("a file that the user has is checked, and not only the source's copy of it", async () => {
  const cwd = scratch({ ...below('release', release), [ZIP]: 'altered', [`down/${TAR}`]: release[TAR] });
  const { url } = await serveFolder(join(cwd, 'release'));
  const { files } = await run(url, { file: [`down\\${TAR}`] }, { cwd });
  assert.deepEqual([files[0].status, files[0].path], ['ok', `down/${TAR}`]);
  for (const source of [url, 'release']) await failsWith('FILE_MISMATCH', run(source, { file: [ZIP] }, { cwd }));
  await failsWith('FILE_MISSING', run(url, { file: [`./${TAR}`] }, { cwd }));
  assert.equal((await run('release', { file: [`release/${ZIP}`, `./release/${ZIP}`] }, { cwd })).files.length, 1);
});

test('only takes globs and platforms in any spelling, and suggests the nearest', async () => {
  const names = [
    't-1.0-x86_64-linux-gnu.tar.gz',
    't-1.0-aarch64-linux-gnu.tar.gz',
    't_Darwin_arm64.zip',
    't-win64.zip',
  ];
  const source = scratch(summed(Object.fromEntries(names.map((name) => [name, name]))));
  const cases = [
    [['linux'], [0, 1]],
    [['linux-amd64'], [0]],
    [['x86_64-unknown-linux-gnu'], [0]],
    [['arm64'], [1, 2]],
    [
      ['macOS', 'windows'],
      [2, 3],
    ],
    [['*.zip'], [2, 3]],
    [['tar.gz'], [0, 1]],
    [[names[3]], [3]],
  ];
  for (const [only, indexes] of cases) {
    assert.deepEqual(
      Object.keys(statuses(await run(source, { only }))),
      indexes.map((index) => names[index]),
    );
  }
  for (const [only, hint] of [
    ['linux-amd46', /"linux-amd64"/],
    ['darwn', /"darwin"/],
    ['*.deb', /The release has/],
    ['x86', /./],
  ]) {
    const error = await failsWith('ONLY_UNMATCHED', run(source, { only: ['linux', only] }));
    assert.match(error.hint, hint);
  }
});

test('a name that leaves the folder is refused before anything is fetched', async () => {
  for (const name of ['../secret', '/etc/hostname', 'a/../../secret', '..\\secret', 'C:\\secret', 'a//b']) {
    const cwd = scratch({
      secret: 'x',
      'release/ok': 'x',
      'release/SHA256SUMS': `${sha256('x')}  ok\n${sha256('x')}  ${name}\n`,
    });
    const error = await failsWith('CHECKSUMS_NAME_UNSAFE', run('release', { downloadDir: 'kept/in' }, { cwd }));
    assert.deepEqual([error.result.files, readdirSync(cwd)], [[], ['release', 'secret']]);
  }
});

test('finds files in subfolders, under a dropped prefix, with odd names and with accents either way', async () => {
  const files = { 'win/x.exe': 'w', 'mac/x.exe': 'm', 'a b#%41.zip': 'odd' };
  const folder = scratch({ ...without(summed({ ...files, 'dist/a.zip': 'a' }), 'dist/a.zip'), 'a.zip': 'a' });
  for (const source of [folder, (await serveFolder(folder)).url]) {
    assert.deepEqual(Object.values(statuses(await run(source))), ['ok', 'ok', 'ok', 'ok']);
  }
  await failsWith('FILE_MISSING', run({ ...without(summed(files), 'win/x.exe'), 'x.exe': 'w' }));
  const accents = { SHA256SUMS: `${sha256('e')}  ${'é'.normalize('NFD')}\n`, é: 'e' };
  assert.equal((await run(accents, { file: ['é'] })).files[0].status, 'ok');
});

test('the archive that is named is the one checked, though the list has it in a subfolder', async () => {
  const files = summed({ 'dist/a.zip': 'a' });
  await failsWith('FILE_MISMATCH', run(join(scratch({ ...files, 'a.zip': 'altered' }), 'a.zip')));
  assert.deepEqual(statuses(await run(files, { asset: 'a.zip' })), { 'a.zip': 'ok' });
});

test('checks SHA-512 too', async () => {
  const SHA512SUMS = `${createHash('sha512').update('a').digest('hex')}  a\n`;
  assert.equal((await run({ a: 'a', SHA512SUMS }, { checksumsName: 'SHA512SUMS' })).files[0].algorithm, 'sha512');
  await failsWith('FILE_MISMATCH', run({ a: 'b', SHA512SUMS }, { checksumsName: 'SHA512SUMS' }));
});

test('a pipe under the name of a file is not read', needs('mkfifo', 'posix'), async () => {
  const cwd = scratch(without(release, ZIP));
  judge('mkfifo', [ZIP], { cwd });
  await failsWith('FILE_MISSING', run(cwd));
});

test('download-dir keeps what passed and its proof; without it nothing stays', async () => {
  const { url } = await serveFolder(
    scratch({ ...below('good', release), ...below('bad', { ...release, [ZIP]: 'x' }) }),
  );
  const cwd = scratch();
  await run(`${url}/good`, {}, { cwd });
  assert.deepEqual(readTree(cwd), {});
  await failsWith('FILE_MISMATCH', run(`${url}/bad`, { downloadDir: 'kept' }, { cwd }));
  assert.deepEqual(readdirSync(join(cwd, 'kept')), ['SHA256SUMS', TAR, MANIFEST]);
  await run(`${url}/good`, { downloadDir: 'kept' }, { cwd });
  assert.deepEqual(filesIn(join(cwd, 'kept'))[ZIP], release[ZIP]);
  assert.equal((await run('kept', {}, { cwd })).files.length, 2);
});

test("download-dir replaces the user's files only with overwrite", async () => {
  const cwd = scratch({ [`kept/${ZIP}`]: 'mine' });
  const error = await failsWith('DOWNLOAD_EXISTS', run(release, { downloadDir: 'kept' }, { cwd }));
  assert.deepEqual([error.exitCode, readTree(cwd)], [4, { [`kept/${ZIP}`]: 'mine' }]);
  await run(release, { downloadDir: 'kept', overwrite: true }, { cwd });
  assert.deepEqual(filesIn(join(cwd, 'kept'))[ZIP], release[ZIP]);
});

test('download-dir takes no hidden file', async () => {
  for (const name of ['.profile', '.git/config', '.waybill-download/0']) {
    const [cwd, files] = [scratch(), summed({ a: 'a', [name]: 'planted' })];
    await failsWith('DOWNLOAD_HIDDEN', run(files, { downloadDir: '.' }, { cwd }));
    assert.deepEqual(readTree(cwd), {});
    assert.deepEqual(statuses(await run(files, { downloadDir: '.', file: ['a'] }, { cwd })), { a: 'ok' });
  }
});

test('reports all wrong options at once', async () => {
  const options = {
    trustedKey: 'DEADBEEF',
    at: '2026-02-30',
    requireAllMirrors: true,
    asset: '../a',
    key: '-----BEGIN PGP X',
  };
  const error = await failsWith('OPTION_INVALID', run(release, options));
  assert.deepEqual([error.problems.length, error.exitCode], [5, 2]);
  await failsWith('OPTION_INVALID', run(release, { keyserver: 'http://127.0.0.1:1' }));
  await failsWith('OPTION_INVALID', run(release, { signaturesOnly: true, only: 'linux' }));
  assert.match((await failsWith('SOURCE_NOT_FOUND', run('octo/demo'))).hint, /github:octo\/demo/);
});
