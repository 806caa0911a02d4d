import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseRecord } from '../../../src/consumer/install/record.js';
import { sha256 } from '../../../src/support/files.js';
import { startGitHub } from '../../fakes/github.js';
import { needs } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { elfProgram, machOProgram, peProgram } from '../../support/programs.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { foreignRelease, installedTree, program, RECORD, releaseSite, runInstall, tarOf } from './releases.js';

const key = await testKey();
const site = await releaseSite();
const treeOf = (version) => ({ 'lib/main.js': version, [`only-${version}`]: 'x', 'empty/': '' });
const [one, two] = [
  await site.add('1.0.0', { key, tree: treeOf('1.0.0') }),
  await site.add('2.0.0', { key, tree: treeOf('2.0.0'), topDir: '{stem}' }),
];

function setUp() {
  const home = scratch({ 'key.asc': key.publicKey });
  const run = (source, options = {}) => runInstall(source, { dir: 'opt/demo', ...options }, home);
  return { home, dir: join(home, 'opt', 'demo'), run };
}

test('installs, then does nothing, then repairs, then upgrades', async () => {
  const { home, dir, run } = setUp();
  const first = await run(one.url, { key: 'key.asc' });
  assert.deepEqual(
    [first.status, first.version, first.hashesFrom, first.signers, first.dir],
    ['installed', '1.0.0', 'release-manifest.json', [key.fingerprint], dir],
  );
  assert.deepEqual(installedTree(dir), treeOf('1.0.0'));

  const { ino } = statSync(join(dir, RECORD));
  site.requests.length = 0;
  assert.equal((await run(one.url)).status, 'unchanged');
  assert.equal(statSync(join(dir, RECORD)).ino, ino);
  assert.ok(!site.requests.some(({ path }) => path.endsWith('.tar.gz')));

  writeTree(dir, { 'lib/main.js': '1.0.1' });
  rmSync(join(dir, 'empty'), { recursive: true });
  assert.equal((await run(one.url, { dryRun: true })).status, 'repaired');
  const repair = await run(one.url);
  assert.deepEqual([repair.status, repair.repaired], ['repaired', ['lib/main.js', 'empty/']]);
  assert.deepEqual(installedTree(dir), treeOf('1.0.0'));

  const upgrade = await run(two.folder);
  assert.deepEqual([upgrade.status, upgrade.previousVersion], ['upgraded', '1.0.0']);
  assert.deepEqual(installedTree(dir), treeOf('2.0.0'));
  assert.deepEqual([readdirSync(home).sort(), readdirSync(join(home, 'opt'))], [['key.asc', 'opt'], ['demo']]);
});

test('download-dir keeps what it takes to install again without the network', async () => {
  const { home, run } = setUp();
  await run(two.url, { key: 'key.asc', downloadDir: 'kept' });
  await run('kept', { key: 'key.asc', dir: 'again' });
  assert.deepEqual(installedTree(join(home, 'again')), treeOf('2.0.0'));
  await failsWith('INSTALL_DIR_UNUSABLE', run(two.url, { downloadDir: 'opt/demo/kept' }));
});

test('a dry run writes nothing', async () => {
  const { home, run } = setUp();
  assert.equal((await run(one.url, { dryRun: true })).status, 'installed');
  assert.deepEqual(readdirSync(home), ['key.asc']);
});

test('goes back only to a version that is asked for, and takes no old release for a new one', async () => {
  const { dir, run } = setUp();
  await run(two.url);
  writeFileSync(join(site.root, 'latest'), 'v1.0.0\n');
  assert.equal((await failsWith('INSTALL_DOWNGRADE', run(site.url, { key: 'key.asc' }))).exitCode, 1);
  writeTree(join(site.root, 'v3.0.0'), readBytes(one.folder));
  await failsWith('WRONG_RELEASE', run(`${site.url}/v3.0.0`, { key: 'key.asc' }));
  const nameless = foreignRelease(scratch(), { 'demo.tar': await tarOf(['old', 'x']) });
  await failsWith('INSTALL_DOWNGRADE', run(nameless));
  assert.deepEqual(installedTree(dir), treeOf('2.0.0'));
  assert.equal((await run(site.url, { tag: 'v1.0.0' })).status, 'downgraded');
});

const readBytes = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));

test('falls back from the manifest to the checksum file to the sidecar, and says which', async () => {
  const folder = scratch(readBytes(two.folder));
  for (const [gone, hashesFrom, options] of [
    ['release-manifest.json', 'SHA256SUMS', {}],
    ['SHA256SUMS', 'demo-2.0.0.tar.gz.sha256', { asset: 'demo-2.0.0.tar.gz' }],
  ]) {
    rmSync(join(folder, gone));
    const { dir, run } = setUp();
    const result = await run(folder, options);
    assert.deepEqual([result.hashesFrom, result.name, result.version], [hashesFrom, 'demo', '2.0.0']);
    assert.deepEqual(installedTree(dir), treeOf('2.0.0'));
  }
  await failsWith('SIGNATURE_NOT_FOUND', setUp().run(folder, { asset: 'demo-2.0.0.tar.gz', key: 'key.asc' }));
  assert.equal((await setUp().run(folder)).hashesFrom, 'demo-2.0.0.tar.gz.sha256');
  rmSync(join(folder, 'demo-2.0.0.tar.gz.sha256'));
  await failsWith('CHECKSUMS_NOT_FOUND', setUp().run(folder));
});

test("installs by docdex's manifest, for the target named", async () => {
  const bytes = await tarOf(['docdexd', 'mac']);
  const entry = { asset: { name: 'docdexd-darwin-arm64.tar' }, integrity: { sha256: sha256(bytes) } };
  const manifest = JSON.stringify({ manifestVersion: 1, targets: { 'aarch64-apple-darwin': entry } });
  const folder = scratch({ 'release-manifest.json': manifest, [entry.asset.name]: bytes });
  const { dir, run } = setUp();
  await failsWith('INSTALL_NO_MATCH', run(folder, { target: 'linux-x64' }));
  assert.equal((await run(folder, { target: 'darwin-arm64' })).name, 'docdexd');
  assert.deepEqual(installedTree(dir), { docdexd: 'mac' });
});

test('installs the latest release of a private repository', async (t) => {
  const github = await startGitHub({ private: true });
  t.after(github.close);
  github.repo.addRelease({ tag: 'v2.0.0', files: readBytes(two.folder) });
  const { home, dir } = setUp();
  await runInstall('github:octo/demo', { dir, key: 'key.asc' }, home, github.env);
  assert.deepEqual(installedTree(dir), treeOf('2.0.0'));
});

test('a failed download leaves the old installation, and nothing else', async () => {
  const { home, run } = setUp();
  await run(one.url);
  const before = readTree(home);
  site.fail('/v2.0.0/demo-2.0.0.tar.gz', 'cut', 'reset', 500);
  await failsWith('SERVER_FAILED', run(two.url));
  assert.deepEqual(readTree(home), before);
});

test(
  "a second run links none of the user's own executables, and follows a bin that is a link",
  needs('posix'),
  async () => {
    const { home, dir, run } = setUp();
    const { url } = await site.add('0.1.0', { tree: { 'libexec/demo': program('x'), bin: { link: 'libexec' } } });
    await run(url, { binDir: 'bin' });
    writeTree(dir, { 'libexec/mine': program('mine') });
    assert.deepEqual((await run(url, { binDir: 'bin' })).programs, [join(home, 'bin', 'demo')]);
    assert.deepEqual(readdirSync(join(home, 'bin')), ['demo']);
  },
);

test('warns of a program that is built for another platform', needs('linux'), async () => {
  const binary = (content) => ({ content, mode: 0o755 });
  const [pc, pi, mac, win] = [elfProgram('amd64'), elfProgram('arm64'), machOProgram('amd64'), peProgram('amd64')].map(
    binary,
  );
  const built = { pc, pi, mac, win };
  const { url } = await site.add('0.2.0', { tree: { ...built, script: program('x'), real: { link: 'script' } } });
  for (const [target, expected] of Object.entries({
    'linux-x64': ['mac darwin-amd64', 'pi linux-arm64', 'win windows-amd64'],
    'darwin-arm64': ['pc linux-amd64', 'pi linux-arm64', 'win windows-amd64'],
  })) {
    const { reporter, said } = testContext(scratch());
    await runInstall(url, { dir: 'demo', target }, scratch(), {}, reporter);
    assert.deepEqual(
      said.warn.map((text) => /^"(\w+)".* built for (\S+),/.exec(text).slice(1).join(' ')),
      expected,
    );
  }
});

test('runs that race leave one whole installation', async () => {
  const { dir, run } = setUp();
  const results = await Promise.all([run(two.url), run(two.url), run(two.url)]);
  assert.deepEqual(results.map(({ status }) => status).sort(), ['installed', 'unchanged', 'unchanged']);
  assert.deepEqual(installedTree(dir), treeOf('2.0.0'));
});

test('refuses a file that is no archive, and places that cannot be used', async () => {
  const { home, dir, run } = setUp();
  await failsWith('INSTALL_NO_MATCH', run(one.url, { asset: 'install.sh' }));
  await failsWith('FILE_NOT_LISTED', run(one.url, { asset: 'demo-1.0.0.zip' }));
  await failsWith('INSTALL_DIR_UNUSABLE', run(one.url, { dir: '.' }));
  await failsWith('INSTALL_DIR_FOREIGN', run(one.url, { dir: 'key.asc' }));
  await failsWith('INSTALL_DIR_UNKNOWN', runInstall(one.url, {}, home, { HOME: '' }));
  assert.ok(!existsSync(dir));
});

test('a record is read in any encoding, and any bytes give a record or a coded error', () => {
  const record = { installVersion: 1, name: 'é', asset: 'a.tar', hash: '0', paths: ['a'] };
  const text = JSON.stringify({ ...record, later: true }, null, 2).replaceAll('\n', '\r\n');
  for (const bytes of [Buffer.from(`\uFEFF${text}`), Buffer.from(text, 'utf16le'), Buffer.from(text, 'latin1')]) {
    assert.deepEqual(parseRecord(bytes, RECORD), record);
  }
  const withField = fc
    .tuple(fc.constantFrom(...Object.keys(record)), fc.jsonValue())
    .map(([field, value]) => JSON.stringify({ ...record, [field]: value }));
  const bytes = fc.oneof(fc.uint8Array(), fc.oneof(fc.json(), withField).map(Buffer.from));
  const property = fc.property(bytes, (data) => {
    let read: ReturnType<typeof parseRecord>;
    try {
      read = parseRecord(data, RECORD);
    } catch (error) {
      return assert.match(error.code, /^INSTALL_RECORD_(INVALID|TOO_NEW)$/);
    }
    assert.ok([read.name, read.asset, read.hash, ...read.paths].every((value) => typeof value === 'string'));
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
});
