import assert from 'node:assert/strict';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { hostTarget } from '../../../src/formats/release/target.js';
import {
  foreignRelease,
  installedTree,
  program,
  releaseSite,
  runScript,
  tarOf,
  toolbox,
} from '../../consumer/install/releases.js';
import { findProgram, judge, needs } from '../../support/judges.js';
import { elfProgram, machOProgram } from '../../support/programs.js';
import { scratch } from '../../support/scratch.js';
import { recordIn, serveReadyMade } from './scripts.js';

const site = await releaseSite();
const RUNS = program('runs').content;
let made = 0;

async function install(files, { args = [], home = scratch(), code = 0, ...options } = {}) {
  const script = serveReadyMade(site, `1.${made++}.0`, files)['install.sh'];
  const run = await runScript(script, ['--dir', 'demo', '--bin-dir', 'bin', ...args], { home, ...options });
  assert.equal(run.code, code, run.stderr);
  return { ...run, home };
}

/** The links in bin, each with the path in the installed folder that it leads to. */
function linksIn(home) {
  const leadsTo = (name) => relative(join(home, 'demo'), readlinkSync(join(home, 'bin', name)));
  return Object.fromEntries(readdirSync(join(home, 'bin')).map((name) => [name, leadsTo(name)]));
}

const plainTar = (names) => tarOf(...names.map((name) => [{ name, mode: 0o644 }, RUNS]), ['LICENSE', 'text']);
const packed = (command, input) => judge(command, ['-c'], { input, encoding: 'buffer' });

describe('install.sh', needs('posix', 'curl'), () => {
  for (const tar of ['tar', 'bsdtar', 'busybox']) {
    test(`unpacks each format, with names outside ASCII, using ${tar}`, needs('linux', tar, 'xz', 'zstd'), async () => {
      const tree = { 'bin/demo': program('runs'), 'café/日本語.txt': 'text', é: { link: 'café' } };
      const folder = scratch(
        Object.fromEntries(Object.entries(tree).map(([name, value]) => [`demo-1/${name}`, value])),
      );
      const plain = judge('tar', ['--format=pax', '-cf', '-', 'demo-1'], { cwd: folder, encoding: 'buffer' });
      // Only GNU tar needs an outside program to read xz and bzip2.
      const tools = ['curl', 'sha256sum', 'zstd', ...(tar === 'tar' ? ['xz', 'bzip2'] : [])];
      const path = toolbox(tools, {}, (name) => findProgram(name === 'tar' ? tar : name));
      for (const [format, command] of Object.entries({ gz: 'gzip', xz: 'xz', bz2: 'bzip2', zst: 'zstd' })) {
        const { home } = await install({ any: [`demo.tar.${format}`, packed(command, plain)] }, { path });
        assert.deepEqual(installedTree(join(home, 'demo')), tree, format);
      }
    });
  }

  test('names the program that GNU tar lacks, before it downloads', needs('linux'), async () => {
    const before = site.requests.length;
    assert.match((await install({ any: ['demo.tar.xz', 'x'] }, { code: 2 })).stderr, /needs xz/);
    assert.equal(site.requests.length, before);
  });

  test('installs a program that comes by itself, and nothing else that does', async () => {
    for (const file of [
      ['demo-v1.2-linux-amd64', RUNS],
      ['Demo_linux_x86_64.gz', gzipSync(RUNS)],
    ]) {
      const { home } = await install({ any: file });
      assert.deepEqual(linksIn(home), { demo: 'demo' });
      assert.equal(judge(join(home, 'bin/demo'), []), 'runs\n');
    }
    assert.match((await install({ any: ['demo-linux', 'text'] }, { code: 2 })).stderr, /nor a program/);
    await install({ any: ['demo.gz', gzipSync(RUNS).subarray(0, -9)] }, { code: 1 });
  });

  test("finds and links the program wherever another tool's archive has it, and moves the link", async () => {
    const home = scratch();
    for (const names of [
      ['demo', 'install.sh'],
      ['build/demo', 'configure', 'notes.sh', 'lib/demo'],
      ['target/release/demo', 'tools/other', 'target/release/deps/demo'],
      ['x86_64-unknown-linux-gnu/demo', 'aarch64-unknown-linux-gnu/demo', 'x86_64-apple-darwin/demo'],
      ['Demo_v4.3-stable_linux.x86_64'],
      ['demo-linux-amd64', 'demo-linux-arm64'],
    ]) {
      const { stderr } = await install(
        { any: ['demo.tar', await plainTar(names)] },
        { home, args: ['--target', 'linux-amd64'] },
      );
      assert.match(stderr, /To run demo by name/);
      assert.deepEqual(linksIn(home), { demo: names[0] });
      assert.equal(judge(join(home, 'bin/demo'), []), 'runs\n');
      assert.deepEqual(recordIn(join(home, 'demo')).links, [join(home, 'bin/demo')]);
    }
    await install({ any: ['demo.tar', await plainTar(['git-mac', 'lua-5.4'])] }, { home });
    assert.deepEqual(linksIn(home), { 'git-mac': 'git-mac', 'lua-5.4': 'lua-5.4' });
  });

  for (const awk of ['gawk', 'mawk', 'original-awk', 'busybox']) {
    test(`reads a manifest, names and programs with ${awk}`, needs('linux', awk), async () => {
      const path = toolbox(['curl', 'sha256sum'], {}, (name) => findProgram(name === 'awk' ? awk : name));
      const tar = await plainTar(['x86_64-linux/Demo-linux-x64', 'arm64-linux/demo']);
      const script = serveReadyMade(site, '4.0.0', { any: ['old.tar', tar] })['install.sh'];
      serveReadyMade(site, '4.1.0', { 'linux-x64': ['new.tar', tar] });
      foreignRelease(join(site.root, 'v4.2.0'), { 'demo_4.2.0_Linux_x86_64.tar': tar, 'demo_4.2.0.tar': 'sources' });
      const home = scratch();
      for (const version of ['4.1.0', '4.2.0']) {
        const args = ['--dir=demo', '--bin-dir=bin', '--target=linux-amd64', `--version=${version}`];
        const { stderr } = await runScript(script, args, { home, path });
        assert.match(stderr, /^Downloading .*\nIts SHA-256 .*\nInstalled .*\nTo run demo /);
        assert.deepEqual(linksIn(home), { demo: 'x86_64-linux/Demo-linux-x64' });
      }
    });
  }

  test('knows a native program of another name by its first bytes, and takes no example for one', async () => {
    for (const start of ['7f454c46', 'cffaedfe', 'cafebabe']) {
      const bytes = Buffer.from(`${start}00`, 'hex');
      const tar = await tarOf(
        ['out/rg', bytes],
        ['out/helper', RUNS],
        ['out/blank'],
        ['out/data', '\n\n\n\n'],
        ['A.class', Buffer.from('cafebabe00', 'hex')],
      );
      assert.deepEqual(linksIn((await install({ any: ['demo.tar', tar] })).home), { rg: 'out/rg' });
    }
    const scripts = await plainTar(['examples/demo', 'tools/run']);
    assert.match((await install({ any: ['demo.tar', scripts] })).stderr, /Nothing was linked/);
  });

  test('finds scripts in the folder of their system', async () => {
    const files = { any: ['demo.tar', await plainTar(['bin/darwin/eye', 'bin/linux/eye'])] };
    assert.deepEqual(linksIn((await install(files, { args: ['--target=linux-amd64'] })).home), {
      eye: 'bin/linux/eye',
    });
  });

  test('where a name leaves the platform open, the contents decide', async () => {
    const script = serveReadyMade(site, '6.0.0', { any: ['old.tar', 'x'] })['install.sh'];
    for (const [index, [name, member, target, code, said]] of [
      ['demo-x86_64.tar', ['demo', elfProgram('amd64')], 'linux-amd64', 0, /^(?!.*warning)/s],
      ['demo-aarch64', elfProgram('arm64'), 'linux-arm64', 0, /^(?!.*warning)/s],
      ['demo-x86_64.tar', ['demo', machOProgram('amd64')], 'linux-amd64', 2, /built for darwin/],
      ['demo-linux.tar', ['demo', elfProgram('amd64')], 'linux-arm64', 2, /built for linux-amd64/],
      ['demo-linux-x64.tar', ['demo', elfProgram('arm64')], 'linux-amd64', 0, /warning: .* linux-arm64/],
      ['demo.tar', ['Cargo.toml', ''], 'linux-amd64', 2, /source code/],
    ].entries()) {
      const version = `6.1.${index}`;
      foreignRelease(join(site.root, `v${version}`), { [name]: name.endsWith('.tar') ? await tarOf(member) : member });
      const run = await runScript(script, [`--target=${target}`, `--version=${version}`], { home: scratch() });
      assert.match(run.stderr, said);
      assert.equal(run.code, code, run.stderr);
    }
  });

  test('links what package.json names', async () => {
    for (const [bin, expected] of [
      ['./cli/greet.js', { greet: 'cli/greet.js', 'run.js': 'bin/run.js' }],
      [{ hi: 'bin/run.js', out: '../outside', gone: 'missing.js' }, { hi: 'bin/run.js' }],
    ]) {
      const manifest = JSON.stringify({ name: '@acme/greet', bin });
      const tree = { 'package.json': manifest, 'cli/greet.js': RUNS, 'bin/run.js': program('runs') };
      const { script } = await site.add(`2.${made++}.0`, { tree });
      const home = scratch({ outside: 'mine' });
      assert.equal((await runScript(script, ['--dir', 'demo', '--bin-dir', 'bin'], { home })).code, 0);
      assert.deepEqual(linksIn(home), expected);
      assert.equal(judge(join(home, 'bin', Object.keys(expected)[0]), []), 'runs\n');
    }
  });

  test('takes the musl build, or warns, where a loader or a glibc is lacking', needs('linux', 'ldd'), async () => {
    const real = readFileSync(findProgram('true'), 'latin1');
    const path = toolbox(['curl', 'sha256sum', 'ldd']);
    const musl = { [`${hostTarget()}-musl`]: ['demo-musl', RUNS] };
    for (const [from, to, pattern] of [
      [/GLIBC_2\.\d\d\0/, 'GLIBC_2.99\0', /needs GLIBC_2\.99/],
      ['/ld-linux', '/ld-other', /needs \/lib.*ld-other/],
    ]) {
      const gnu = { [`${hostTarget()}-gnu`]: ['demo-gnu', Buffer.from(real.replace(from, to), 'latin1')] };
      assert.match((await install(gnu, { path })).stderr, new RegExp(`warning: .*${pattern.source}`));
      const { home, stderr } = await install({ ...gnu, ...musl }, { path });
      assert.match(stderr, pattern);
      assert.equal(recordIn(join(home, 'demo')).asset, 'demo-musl');
    }
    const sound = { [`${hostTarget()}-gnu`]: ['demo-gnu', Buffer.from(real, 'latin1')], ...musl };
    assert.equal(recordIn(join((await install(sound, { path })).home, 'demo')).asset, 'demo-gnu');
  });

  test("installs another version's ready-made archive by its manifest, but never a package", async () => {
    const script = serveReadyMade(site, '3.0.0', { any: ['old-name.tar', await plainTar(['demo'])] })['install.sh'];
    const tar = await plainTar(['demo']);
    serveReadyMade(site, '3.1.0.Final', { 'linux-amd64': ['new_Linux.tar', tar] });
    serveReadyMade(site, '3.2.0', { 'linux-amd64': ['demo-3.2.0-linux-amd64.tgz', gzipSync(tar), 'package'] });
    const home = scratch();
    const run = (...args) => runScript(script, ['--dir', 'demo', '--target', 'linux-amd64', ...args], { home });
    assert.equal((await run('--version', '3.1.0.Final')).code, 0);
    assert.notEqual((await run('--version', '3.2.0')).code, 0);
    assert.match((await run()).stderr, /3.1.0.Final is installed, which is newer/);
    assert.equal(recordIn(join(home, 'demo')).asset, 'new_Linux.tar');
  });
});
