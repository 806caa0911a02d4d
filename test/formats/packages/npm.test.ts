import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { hostTarget } from '../../../src/formats/release/target.js';
import { merge } from '../../../src/index.js';
import { docBlocks, runShell } from '../../support/doc-commands.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { cleanEnv, failsWith, testContext } from '../../support/waybill.js';
import { DESCRIPTION, packTool, program, SUMMARY, TOOL } from './products.js';

const NPM = { formats: 'npm', npmName: '@acme/tool' };
const HOST = `@acme/tool-linux-${process.arch}`;

function unpacked(tarball) {
  const folder = scratch();
  judge('tar', ['-xzf', tarball, '-C', folder]);
  return join(folder, 'package');
}

const packageJson = (tarball) => JSON.parse(readFileSync(join(unpacked(tarball), 'package.json'), 'utf8'));

/** A registry on loopback that forwards to no other, and the variables that make npm use only it. */
async function startRegistry(t) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = `127.0.0.1:${probe.address().port}`;
  await new Promise((closed) => probe.close(closed));
  const packages = { '**': { access: '$all', publish: '$all' } };
  const config = { storage: 'storage', uplinks: {}, packages, web: { enable: false }, log: { level: 'fatal' } };
  const home = scratch({
    'config.yaml': JSON.stringify({ ...config, middlewares: { audit: { enabled: false } } }),
    '.npmrc': `//${address}/:_authToken=none\naudit=false\nfund=false\nupdate-notifier=false\n`,
  });
  const env = cleanEnv({ HOME: home, npm_config_registry: `http://${address}/`, npm_config_noproxy: '127.0.0.1' });
  const server = spawn('verdaccio', ['--config', join(home, 'config.yaml'), '--listen', address], {
    env,
    stdio: 'ignore',
  });
  t.after(() => server.kill());
  while (!(await fetch(`http://${address}/-/ping`).catch(() => undefined))) {
    assert.equal(server.exitCode, null, 'verdaccio has ended');
    await sleep(100);
  }
  return env;
}

test('npm installs the merged packages with scripts off', needs('linux', 'npm', 'verdaccio', 'tar'), async (t) => {
  const tree = (label) => ({
    'lib/main': program(`case $1 in
      exit) exit "$2" ;;
      die) kill "-$2" $$ ;;
      wait) trap 'echo stopped; exit 7' TERM; echo waiting; while :; do sleep 0.1; done ;;
      *) echo ${label}; cat "$(dirname "$0")/../assets/greeting" -; printf '<%s>' "$@" ;;
    esac`),
    'bin/tool': { link: '../lib/main' },
    'share/greeting': 'hello\n',
    assets: { link: 'share' },
    'package.json': '{"name":"own"}',
  });
  const linux = hostTarget().replace('-musl', '');
  const options = { ...NPM, description: DESCRIPTION };
  const packs = [
    await packTool({ ...options, target: linux }, tree('gnu')),
    await packTool({ ...options, target: `${linux}-musl` }, tree('musl')),
    await packTool({ ...options, target: 'windows-amd64' }, { 'tool.exe': 'MZ' }),
  ];
  const cwd = scratch();
  await merge({ folders: packs.map(({ out }) => out) }, testContext(cwd));
  const env = await startRegistry(t);
  const recipe = docBlocks('docs/channels.md').find(({ text }) => text.includes('npm publish'));
  const published = await runShell(recipe.text, { cwd, env });
  assert.equal(published.code, 0, published.stderr);
  assert.match(published.stdout, /^(\+ @acme\/tool-.*\n){3}\+ @acme\/tool@1\.2\.3\n$/);

  const project = scratch({ 'package.json': '{}' });
  judge('npm', ['install', '--ignore-scripts', '@acme/tool'], { cwd: project, env });
  const installed = (name) => join(project, 'node_modules', name);
  const tool = installed('.bin/tool');
  const run = (args, input = '') => spawnSync(tool, args, { input, encoding: 'utf8' });

  await t.test('only this platform is installed, and the main package has no script', () => {
    assert.deepEqual(readdirSync(installed('@acme')), ['tool', `tool-linux-${process.arch}`]);
    const { scripts, description, optionalDependencies } = JSON.parse(
      readFileSync(installed('@acme/tool/package.json')),
    );
    assert.deepEqual([scripts, description], [undefined, `${SUMMARY} More. . Package: other`]);
    assert.deepEqual(optionalDependencies, {
      [HOST]: '1.2.3',
      [`${HOST}-musl`]: '1.2.3',
      '@acme/tool-win32-x64': '1.2.3',
    });
  });
  await t.test('arguments, input, the exit code and a fatal signal come through', () => {
    assert.equal(run(['a b', '$HOME', ''], 'typed\n').stdout, 'gnu\nhello\ntyped\n<a b><$HOME><>');
    assert.equal(run(['exit', '42']).status, 42);
    assert.deepEqual(
      ['TERM', 'KILL'].map((name) => run(['die', name]).signal),
      ['SIGTERM', 'SIGKILL'],
    );
    assert.equal(run(['die', 'USR1']).status, 138);
  });
  await t.test('a signal to the launcher reaches the program', async () => {
    const child = spawn(tool, ['wait']);
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    const [[said], [code]] = await Promise.all([once(child.stdout, 'data'), once(child, 'close')]);
    assert.deepEqual([String(said), code], ['stopped\n', 7]);
  });
  await t.test('where both builds are installed, a system without glibc runs the musl one', () => {
    renameSync(unpacked(join(cwd, `release-assets/tool-1.2.3-${linux}-musl.npm.tgz`)), installed(`${HOST}-musl`));
    assert.match(run([]).stdout, /^gnu\n/);
    const alpine = join(scratch({ 'alpine.js': 'process.report.getReport = () => ({ header: {} });' }), 'alpine.js');
    assert.match(judge(process.execPath, ['--require', alpine, tool], { input: '' }), /^musl\n/);
  });
  await t.test('without the package of the platform, the causes are named', () => {
    for (const name of [HOST, `${HOST}-musl`]) rmSync(installed(name), { recursive: true });
    const { status, stderr } = run([]);
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`${HOST},.*not installed.*--omit=optional.*lock file`, 's'));
  });
});

test("platforms are named in Node's words, and the version has no build metadata", needs('posix', 'tar'), async () => {
  for (const [target, expected] of Object.entries({
    'i686-pc-windows-msvc': ['@acme/tool-win32-ia32', ['win32'], ['ia32'], undefined],
    'darwin-universal': ['@acme/tool-darwin-universal', ['darwin'], ['x64', 'arm64'], undefined],
    'armv7-unknown-linux-gnueabihf': ['@acme/tool-linux-armv7-gnu', ['linux'], ['arm'], undefined],
  })) {
    const packed = await packTool(
      { formats: 'npm', name: '@acme/tool', version: '1.2.3+b5', target },
      { ...TOOL, 'bin/tool.exe': '' },
    );
    const { name, os, cpu, libc, version } = packageJson(packed.file(`acme-tool-1.2.3+b5-${target}.npm.tgz`));
    assert.deepEqual([name, os, cpu, libc, version], [...expected, '1.2.3']);
  }
});

test('a tree without a target is the main package, with copies for its links', needs('posix', 'tar'), async () => {
  const packed = await packTool(NPM, {
    ...TOOL,
    alias: { link: 'share' },
    'share/again': { link: 'greeting' },
    '.gitignore': '',
  });
  assert.deepEqual(packed.assets, ['tool-1.2.3.npm.tgz']);
  const { name, bin } = packageJson(packed.file());
  assert.deepEqual([name, bin], ['@acme/tool', { tool: 'dist/bin/tool' }]);
  assert.deepEqual(readTree(join(unpacked(packed.file()), 'dist/alias')), { again: 'hello\n', greeting: 'hello\n' });
  assert.match(packed.said.warn.join(), /\.gitignore as \.npmignore/);
});

test('a link that cannot be copied is refused', needs('posix'), async () => {
  for (const link of ['missing', '../share', 'loop', '..']) {
    await failsWith('PACKAGE_TREE_UNSUPPORTED', packTool(NPM, { ...TOOL, 'share/loop': { link } }));
  }
});
