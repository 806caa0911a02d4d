import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { hostTarget } from '../../../src/formats/release/target.js';
import { sha256 } from '../../../src/support/files.js';
import { startGitHub } from '../../fakes/github.js';
import { judge, needs } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { elfProgram, machOProgram, peProgram } from '../../support/programs.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { keyFile, packed, run as verify, without } from '../verify/releases.js';
import { foreignRelease, runInstall, tarOf } from './releases.js';

const SCRIPT = '#!/bin/sh\necho runs\n';
const AMD64 = elfProgram('amd64');
const marked = (name, content = SCRIPT) => [{ name, mode: 0o755 }, content];
const compressed = (program, input) => judge(program, [], { input: Buffer.from(input), encoding: 'buffer' });

/** Installs for linux-amd64 into a new home. `links` has each link's target, relative to the installed folder. */
async function installed(source, options = {}, { home = scratch(), env = {} } = {}) {
  const { reporter, said } = testContext(home);
  const from = typeof source === 'string' ? source : foreignRelease(scratch(), source);
  const result = await runInstall(from, { target: 'linux-amd64', ...options }, home, env, reporter);
  const bin = join(home, '.local/bin');
  const names = existsSync(bin) ? readdirSync(bin) : [];
  const links = Object.fromEntries(names.map((name) => [name, relative(result.dir, readlinkSync(join(bin, name)))]));
  return { ...result, links, said, home, from, app: join(bin, 'app') };
}

test(
  'a bare or compressed program, or a tar under xz or bzip2, runs by its name',
  needs('posix', 'xz', 'bzip2'),
  async () => {
    const tar = await tarOf(marked('app-1.0/app'));
    for (const [ending, bytes] of Object.entries({
      '': SCRIPT,
      '.gz': gzipSync(SCRIPT),
      '.xz': compressed('xz', SCRIPT),
      '.bz2': compressed('bzip2', SCRIPT),
      '.tar.xz': compressed('xz', tar),
      '.tbz': compressed('bzip2', tar),
    })) {
      const name = `app-1.0-x86_64-unknown-linux-gnu${ending}`;
      const { app, home, from } = await installed({ [name]: bytes });
      assert.equal(judge(app, []), 'runs\n', name);
      assert.equal((await installed(from, {}, { home })).status, 'unchanged');
      if (ending === '') continue;
      const { message } = await failsWith('ARCHIVE_DAMAGED', installed({ [name]: bytes.subarray(0, -2) }));
      assert.ok(message.startsWith(`"${name}" is damaged`), message);
    }
    await failsWith('INSTALL_NO_MATCH', installed({ 'app-linux-amd64': 'not a program' }));
    const { dir } = await installed({ 'app-windows-amd64.exe': peProgram('amd64') }, { target: 'windows-amd64' });
    assert.ok(existsSync(join(dir, 'app.exe')));
  },
);

test('programs are found unmarked, below the top, and under long names', needs('posix'), async () => {
  const triples = ['aarch64-apple-darwin', 'aarch64-unknown-linux-gnu', 'x86_64-unknown-linux-gnu'];
  for (const [members, links] of [
    [
      [
        ['app', SCRIPT],
        ['notes', 'text'],
      ],
      { app: 'app' },
    ],
    [
      [
        ['app', AMD64],
        ['libapp', elfProgram('amd64', { library: true })],
        ['helper', SCRIPT],
      ],
      { app: 'app' },
    ],
    [[marked('target/release/app'), marked('install.sh')], { app: 'target/release/app' }],
    [triples.map((triple) => marked(`${triple}/app`)), { app: 'x86_64-unknown-linux-gnu/app' }],
    [triples.map((triple) => marked(`app-${triple}`)), { app: 'app-x86_64-unknown-linux-gnu' }],
    [[marked('bin/darwin/eye'), marked('bin/linux/eye'), ['notes', '']], { eye: 'bin/linux/eye' }],
    [[marked('App_v4.3-stable_linux.x86_64')], { app: 'App_v4.3-stable_linux.x86_64' }],
    [[marked('usr/bin/other', AMD64), marked('usr/share/x/hook')], { other: 'usr/bin/other' }],
    [
      [marked('bin/app'), marked('bin/app-1.0'), marked('bin/python3.12')],
      { app: 'bin/app', 'app-1.0': 'bin/app-1.0', 'python3.12': 'bin/python3.12' },
    ],
    [
      [
        ['package.json', '{"name":"@a/greet","bin":"./cli.js"}'],
        ['cli.js', SCRIPT],
      ],
      { greet: 'cli.js' },
    ],
  ]) {
    const first = await installed({ 'app-1.0-linux-amd64.tar': await tarOf(...members) });
    assert.deepEqual(first.links, links);
    judge('test', ['-x', join(first.dir, Object.values(links)[0])]);
    const again = await installed(first.from, {}, first);
    assert.deepEqual([again.status, again.links], ['unchanged', links]);
  }
});

test('for Windows, which gets no links, the file itself takes the short name', async () => {
  const tar = await tarOf(['app_1.0_windows_amd64.exe', peProgram('amd64')]);
  const { dir } = await installed({ 'app_1.0_windows_amd64.tar': tar }, { target: 'windows-amd64' });
  assert.deepEqual(readdirSync(dir).sort(), ['.waybill-install.json', 'app.exe']);
});

test('where a name leaves the platform open, the header decides', async () => {
  const archives = async (name, program, more = {}) => ({ [name]: await tarOf(marked('app', program)), ...more });
  await installed(await archives('app-v2.0-x86_64.tar', AMD64));
  await failsWith('INSTALL_NO_MATCH', installed(await archives('app-v2.0-x86_64.tar', machOProgram('amd64'))));
  await failsWith('INSTALL_NO_MATCH', installed(await archives('app-linux.tar', AMD64), { target: 'linux-arm64' }));
  for (const dryRun of [false, true]) {
    const options = { target: 'windows-amd64', dryRun };
    const linux = { 'app-1.0-linux-x64.tar': '' };
    await installed(await archives('app-1.0.zip', peProgram('amd64'), linux), options);
    await failsWith('INSTALL_NO_MATCH', installed(await archives('app-1.0.zip', SCRIPT, linux), options));
  }
  const setup = Buffer.concat([peProgram('x86'), Buffer.from('name="Nullsoft.NSIS.exehead"')]);
  await failsWith('INSTALL_NO_MATCH', installed({ 'App-1.0.exe': setup }, { target: 'windows-amd64' }));
});

test('an archive of source code is no build, though it is alone, unless it is named', async () => {
  const sources = await tarOf(['app-1.0/Makefile.in', ''], marked('app-1.0/configure'), marked('app-1.0/ylwrap'));
  await failsWith('INSTALL_NO_MATCH', installed({ 'app-1.0.tar': sources }));
  await installed({ 'app-1.0.tar': sources }, { asset: 'app-1.0.tar' });
  await installed({ 'app-1.0.tar': await tarOf(['Makefile', ''], marked('app')) });
});

test('a PHP or Python archive runs by its name', needs('posix'), async () => {
  assert.deepEqual((await installed({ 'app.phar': SCRIPT })).links, { app: 'app' });
});

test('an old file with only its own signature does not pass for an upgrade under a new name', async () => {
  const signer = await testKey();
  const release = async (version, contents, minutesAgo) => {
    const [name, bytes] = [`app-${version}-linux-amd64`, `${SCRIPT}# ${contents}`];
    const date = new Date(Date.now() - minutesAgo * 60_000);
    return scratch({ [name]: bytes, [`${name}.asc`]: await signer.sign(bytes, { date }) });
  };
  const options = { key: keyFile(signer) };
  const { home, said } = await installed(await release('2.0.0', 2, 20), options);
  assert.match(JSON.stringify(said), /but not its name or version/);
  const renamed = await release('9.0.0', 1, 30);
  await failsWith('INSTALL_DOWNGRADE', installed(renamed, options, { home }));
  await failsWith('INSTALL_DOWNGRADE', installed(await release('9.0.0', 2, 20), options, { home }));
  assert.equal((await installed(await release('3.0.0', 3, 10), options, { home })).status, 'upgraded');
  assert.equal((await installed(renamed, { ...options, tag: 'v9.0.0' }, { home })).status, 'upgraded');
});

test('a build that cannot start here gives way to the musl one, or is named', needs('linux'), async () => {
  const arch = hostTarget().split('-')[1];
  const own = { target: undefined };
  for (const [needed, cause] of [
    [{ loader: process.execPath, glibc: '99.1' }, /needs glibc 99.1/],
    [{ loader: '/absent/ld.so' }, /needs the loader/],
  ]) {
    const gnu = { [`app-1.0-linux-${arch}`]: elfProgram(arch, needed) };
    assert.match((await installed(gnu, own)).said.warn[0], cause);
    const first = await installed({ ...gnu, [`app-1.0-linux-${arch}-musl`]: SCRIPT }, own);
    assert.equal(judge(first.app, []), 'runs\n');
    assert.equal((await installed(first.from, own, first)).status, 'unchanged');
  }
});

test('the choice is made among all files, and not only those of the first list', async () => {
  const sources = await tarOf(marked('app-2.0.1/install-sh'));
  const folder = (more) => foreignRelease(scratch(more), { 'app-2.0.1.tar': sources });
  await failsWith('INSTALL_NO_MATCH', installed(folder({ 'app-2.0.1-macos.dmg': '' })));
  await failsWith('FILE_NOT_LISTED', installed(folder({ 'app-linux-amd64': SCRIPT })));
  const { hashesFrom } = await installed(
    folder({ 'app-linux-amd64': SCRIPT, 'app-linux-amd64.sha256': sha256(SCRIPT) }),
  );
  assert.equal(hashesFrom, 'app-linux-amd64.sha256');
});

test("a GitHub release needs no checksum file, and its repository's name or a glob picks the product", async (t) => {
  const github = await startGitHub();
  t.after(github.close);
  const files = { 'demo-linux-amd64': SCRIPT, 'gen-api-linux-amd64': SCRIPT, 'gen-api-linux-arm64': SCRIPT };
  github.repo.addRelease({ tag: 'v1.0.0', files });
  const run = (options) => installed('github:octo/demo', options, { env: { ...github.env, GITHUB_TOKEN: '' } });
  const { asset, version, hashesFrom, rejected } = await run({ dryRun: true });
  assert.deepEqual([asset, version, hashesFrom, rejected.length], ['demo-linux-amd64', '1.0.0', "GitHub's digest", 2]);
  for (const options of [{ asset: 'gen-*' }, { name: 'gen-api' }])
    assert.equal((await run(options)).asset, 'gen-api-linux-amd64');
  await failsWith('INSTALL_NO_MATCH', run({ target: 'darwin-arm64' }));
  await failsWith('WRONG_PRODUCT', run({ name: 'zebra' }));
});

test("a manifest's targets decide, and its packages are never installed", async () => {
  const bytes = await tarOf(marked('app'));
  const release = (targets) => {
    const entry = (target) => [target, { asset: { name: `${target}.tar` }, integrity: { sha256: sha256(bytes) } }];
    const manifest = JSON.stringify({ targets: Object.fromEntries(targets.map(entry)) });
    return scratch({
      'release-manifest.json': manifest,
      ...Object.fromEntries(targets.map((one) => [`${one}.tar`, bytes])),
    });
  };
  const triples = ['x86_64-unknown-linux-gnu', 'x86_64-unknown-linux-musl', 'aarch64-unknown-linux-gnu', 'win32-x64'];
  for (const [targets, target, expected] of [
    [triples, 'linux-amd64', triples[0]],
    [triples, 'linux-x86_64-musl', triples[1]],
    [triples, 'windows-arm64', 'win32-x64'],
    [triples, 'linux-arm64-musl'],
    [[...triples, 'any'], 'darwin-arm64', 'any'],
    [['any', 'linux'], 'linux-arm64', 'linux'],
    [['darwin-amd64', 'macos-universal'], 'darwin-arm64', 'macos-universal'],
    [['web', 'linux-xtensa', 'linux-arm7'], 'linux-amd64'],
    [['web', 'any'], 'WEB', 'web'],
  ]) {
    const run = installed(release(targets), { target, dryRun: true });
    if (expected === undefined) await failsWith('INSTALL_NO_MATCH', run);
    else assert.equal((await run).asset, `${expected}.tar`);
  }
  const files = await packed({ formats: 'zip' });
  const manifest = JSON.parse(files['release-manifest.json']);
  const asPackage = { ...manifest, targets: {}, assets: [{ ...manifest.assets[0], kind: 'package' }] };
  await failsWith(
    'INSTALL_NO_MATCH',
    installed(scratch({ ...files, 'release-manifest.json': JSON.stringify(asPackage) })),
  );
});

test('releases without sidecars or with signed assets install, and no signed file passes for another', async () => {
  const signer = await testKey();
  const options = { key: keyFile(signer), name: 'demo' };
  const signed = {
    signingKey: signer.privateKey,
    formats: 'tar.gz',
    topDir: '{name}-{version}',
    signAssets: true,
    sidecars: false,
  };
  const [demo, zebra] = [await packed(signed), await packed({ ...signed, name: 'zebra' })];
  const ARCHIVE = 'demo-1.2.3.tar.gz';
  const alone = (files, from, to) => scratch({ [to]: files[from], [`${to}.asc`]: files[`${from}.asc`] });
  for (const folder of [
    scratch(demo),
    scratch(without(demo, 'release-manifest.json')),
    alone(demo, ARCHIVE, ARCHIVE),
  ]) {
    const { dir, signers } = await installed(folder, options);
    assert.deepEqual([readFileSync(join(dir, 'tool'), 'utf8').slice(0, 4), signers], ['tool', [signer.fingerprint]]);
  }
  await failsWith('WRONG_PRODUCT', installed(scratch(zebra), options));
  await failsWith('WRONG_PRODUCT', installed(alone(zebra, 'zebra-1.2.3.tar.gz', ARCHIVE), options));
  const unwrapped = await packed({ ...signed, name: 'zebra', topDir: undefined });
  const renamed = alone(unwrapped, 'zebra-1.2.3.tar.gz', ARCHIVE);
  await failsWith('WRONG_PRODUCT', installed(renamed, options));
  await failsWith('WRONG_PRODUCT', verify(renamed, options));
  await failsWith('WRONG_RELEASE', installed(alone(demo, ARCHIVE, 'demo-9.0.0.tar.gz'), options));
});
