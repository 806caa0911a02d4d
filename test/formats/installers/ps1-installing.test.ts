import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { LIMITS } from '../../../src/support/limits.js';
import { lockFolder } from '../../../src/support/lock.js';
import {
  foreignRelease,
  installedTree,
  releaseSite,
  runInstall,
  runScript,
  tarOf,
} from '../../consumer/install/releases.js';
import { startServer } from '../../fakes/file-server.js';
import { needs } from '../../support/judges.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import { asBlock, POWERSHELL, powerShellSession, quoted } from './powershell.js';
import { endless, recordIn, scriptsOf, serveReadyMade } from './scripts.js';

const site = await releaseSite();
const session = powerShellSession();
const target = 'windows-amd64';
const ONE = { 'bin/demo.exe': 'one', 'bin/old.exe': 'old', 'etc/a [b].txt': 'a' };
const TWO = { 'bin/demo.exe': 'two', [`share/${'é'.repeat(60)}.txt`]: 'text', 'share/none': '', 'empty/': '' };

async function add(version, options) {
  const release = await site.add(version, { target, formats: 'zip', ...options });
  const manifest = JSON.parse(readFileSync(join(release.folder, 'release-manifest.json'), 'utf8'));
  return { ...release, ps1: scriptsOf({ ...manifest, downloadUrl: site.url })['install.ps1'] };
}

const one = await add('1.0.0', { tree: ONE });
const two = await add('2.0.0', { tree: TWO, topDir: '{stem}', formats: 'tar.gz' });
const ZIP = `/v1.0.0/demo-1.0.0-${target}.zip`;

let made = 0;
const readyMade = (name, bytes) => serveReadyMade(site, `5.${made++}.0`, { [target]: [name, bytes] })['install.ps1'];

async function installs(script, args = '', home = scratch(), before = '') {
  const { code, said } = await session(`${before}\n${asBlock(script, `-Dir demo ${args}`)}`, home);
  assert.equal(code, 0, said);
  assert.match(said, /Installed demo/);
  return { said, home, dir: join(home, 'demo') };
}

async function refuses(code, pattern, script, args = '', home = scratch()) {
  const before = readTree(home);
  const run = await session(asBlock(script, `-Dir demo ${args}`), home);
  assert.match(run.said, pattern);
  assert.equal(run.code, code);
  assert.deepEqual(readTree(home), before);
}

describe('install.ps1', needs(POWERSHELL), () => {
  test("installs, upgrades, moves the launchers and keeps the user's files", async () => {
    const { home, dir } = await installs(one.ps1, '-BinDir bin');
    assert.deepEqual([installedTree(dir), readdirSync(join(home, 'bin'))], [ONE, ['demo.cmd', 'old.cmd']]);
    const own = { 'etc/my.conf': 'mine', 'data/deep/db': 'rows', 'data/none/': '', 'share/more': 'x' };
    writeTree(dir, own);
    assert.match((await installs(two.ps1, '', home)).said, /Kept data, which/);
    assert.deepEqual([installedTree(dir), readdirSync(join(home, 'bin'))], [{ ...TWO, ...own }, ['demo.cmd']]);
    assert.deepEqual([readdirSync(home), recordIn(dir).links], [['bin', 'demo'], [join(home, 'bin/demo.cmd')]]);
    await refuses(1, /add -Version 1.0.0/, one.ps1, '', home);
    await installs(one.ps1, '-Version v1.0.0', home);
    assert.deepEqual(installedTree(dir), { ...ONE, ...own });
  });

  test('writes a launcher for each command of a package.json, unless a program has that name', async () => {
    const bin = { greet: './lib/a.js', 'greet.ts': 'lib/b', plain: 'lib/c.mjs', gone: 'no.js', '../up': 'lib/a.js' };
    const tree = {
      'package.json': JSON.stringify({ bin: { ...bin, demo: 'lib/a.js' } }),
      'lib/a.js': '#!/usr/bin/env node\r\n',
      'lib/b': '#!/usr/bin/env -S deno run --allow-read\n',
      'lib/c.mjs': '',
      'demo.cmd': '',
    };
    const launchers = (folder) =>
      Object.entries(readTree(folder)).map(([name, text]) => `${name} ${text.split('\r\n')[1]}`);
    const { ps1 } = await add('6.0.0', { tree });
    assert.deepEqual(launchers(join((await installs(ps1, '-BinDir bin')).home, 'bin')).sort(), [
      'demo.cmd @"%~dp0..\\demo\\demo.cmd" %*',
      'greet.cmd @node "%~dp0..\\demo\\lib\\a.js" %*',
      'greet.ts.cmd @deno run --allow-read "%~dp0..\\demo\\lib\\b" %*',
      'plain.cmd @node "%~dp0..\\demo\\lib\\c.mjs" %*',
    ]);

    const home = scratch();
    const lone = await add('6.1.0', { tree: { 'package.json': '{"name":"@a/hi","bin":"hi.js"}', 'hi.js': '' } });
    assert.match((await session(asBlock(lone.ps1, '-NoModifyPath'), home)).said, /To run hi by name, add .*bin to/);
    assert.deepEqual(launchers(join(home, '.local/bin')), ['hi.cmd @node "%~dp0..\\opt\\demo\\hi.js" %*']);
  });

  test('shares its record with waybill install', async () => {
    const home = scratch();
    await runInstall(one.url, { dir: 'demo', target }, home);
    assert.deepEqual(installedTree((await installs(two.ps1, '', home)).dir), TWO);
    assert.equal((await runInstall(two.url, { dir: 'demo', target }, home)).status, 'unchanged');
  });

  test('writes the very record that install.sh does', needs('posix', 'curl'), async () => {
    const { home, dir } = await installs(two.ps1);
    const record = readFileSync(join(dir, '.waybill-install.json'), 'utf8');
    assert.equal((await runScript(two.script, ['--dir', 'demo', '--target', target], { home })).code, 0);
    assert.equal(readFileSync(join(dir, '.waybill-install.json'), 'utf8'), record);
  });

  test('leaves the old version whole when the archive is altered, endless, absent or not to be had', async () => {
    const { home } = await installs(one.ps1);
    const path = `/v2.0.0/demo-2.0.0-${target}.tar.gz`;
    const altered = readFileSync(join(site.root, path));
    altered[20] ^= 1;
    site.fail(path, (_, response) => response.end(altered), endless, 403, 500, 500, 500, 500);
    await refuses(1, /but should have/, two.ps1, '', home);
    await refuses(1, /longer than the \d+ bytes/, two.ps1, '', home);
    await refuses(1, /has no demo-2.0.0/, two.ps1, '', home);
    await refuses(3, /could not be downloaded.*HTTP 500/, two.ps1, '', home);
  });

  test('puts the old version back when the second rename fails', async () => {
    const { home } = await installs(one.ps1);
    const held = `if ($to -like '*demo' -and $from -like '*new') { throw 'in use' }; [IO.Directory]::Move(`;
    await refuses(
      3,
      /in use.*Close demo/s,
      two.ps1.replace('[IO.Directory]::Move(', () => held),
      '',
      home,
    );
  });

  // Only Windows holds a folder for an open file, so elsewhere there is nothing to test.
  const testOnWindows = process.platform === 'win32' ? test : () => {};
  testOnWindows('changes nothing while a file of the old version is open', async () => {
    const { home, dir } = await installs(one.ps1);
    const open = `$file = [IO.File]::OpenRead(${quoted(join(dir, 'bin/demo.exe'))})`;
    const run = await session(`${open}; try { ${asBlock(two.ps1, '-Dir demo')} } finally { $file.Close() }`, home);
    assert.deepEqual([run.code, installedTree(dir), readdirSync(home)], [3, ONE, ['demo']]);
  });

  test('undoes a run that was killed between the renames, even if the download fails', async () => {
    const { home, dir } = await installs(one.ps1);
    mkdirSync(join(home, '.demo.waybill-work/new'), { recursive: true });
    renameSync(dir, join(home, '.demo.waybill-work/old'));
    assert.equal((await session(asBlock(two.ps1, `-Dir demo -From ${site.url}/none`), home)).code, 1);
    assert.deepEqual([readdirSync(home), installedTree(dir)], [['demo'], ONE]);
  });

  test('waits for the lock of waybill install', async () => {
    const home = scratch();
    await lockFolder(home, testContext(home), { child: 'demo' });
    const release = 'function Start-Sleep { Remove-Item -Force .waybill-lock.* }';
    assert.match((await installs(one.ps1, '', home, release)).said, /Waiting for another run/);
  });

  test('replaces nothing that it did not make', async () => {
    await refuses(2, /did not put there/, one.ps1, '', scratch({ 'demo/mine': 'x' }));
    await refuses(2, /demo.cmd exists/, one.ps1, '-BinDir bin', scratch({ 'bin/demo.cmd': 'mine' }));
    const { home, dir } = await installs(one.ps1);
    writeTree(dir, { share: 'mine' });
    await refuses(2, /share was not installed/, two.ps1, '', home);
    const path = join(dir, '.waybill-install.json');
    const record = readFileSync(path, 'utf8');
    for (const [text, pattern] of [
      [record.replace('"name": "demo"', '"name": "other"'), /holds other/],
      [record.replace('"installVersion": 1', '"installVersion": 2'), /installVersion/],
      [record.slice(0, -20), /damaged/],
    ]) {
      writeFileSync(path, text);
      await refuses(2, pattern, two.ps1, '', home);
    }
  });

  test('replaces the folder that a link leads to, not the link', async () => {
    const home = scratch({ 'real/': '' });
    symlinkSync(join(home, 'real'), join(home, 'demo'), 'junction');
    await installs(one.ps1, '', home);
    assert.deepEqual(installedTree(join(home, 'real')), ONE);
  });

  test('tries again, and follows redirects up to the limit', async () => {
    site.fail(ZIP, 429, 'cut', (_, response) => response.writeHead(302, { location: `..${ZIP}?signed` }).end());
    await installs(one.ps1);
    const circle = await startServer((request, response) => response.writeHead(302, { location: request.url }).end());
    await refuses(3, /redirects more than/, one.ps1, `-From ${circle.url}`);
    assert.equal(circle.requests.length, LIMITS.redirects.max + 1);
  });

  test('takes another version only if it is that version of that product', async () => {
    assert.deepEqual(installedTree((await installs(one.ps1, '-Version 2.0.0')).dir), TWO);
    await refuses(1, /release served is 1.0.0/, one.ps1, `-Version 2.0.0 -From ${one.url}`);
    const other = await add('3.0.0', { tree: ONE, name: 'demo-server' });
    await refuses(1, /release served is of demo-server/, one.ps1, '-Version 3.0.0');
    rmSync(join(other.folder, 'release-manifest.json'));
    await refuses(1, /no checksum for demo 3.0.0/, one.ps1, '-Version 3.0.0');
    site.fail('/v2.0.0/SHA256SUMS', endless);
    await refuses(2, /limit of 5000/, one.ps1.replace(/(?<='Checksums' = )\d+/, '5000'), '-Version 2.0.0');
    serveReadyMade(site, '3.1.0', { [target]: ['demo.tgz', 'x', 'package'] });
    await refuses(2, /no archive for/, one.ps1, '-Version 3.1.0');
  });

  test('finds a version without a manifest, under a tag without "v"', async () => {
    foreignRelease(join(site.root, '0.3.0'), { [`demo-0.3.0-${target}.zip`]: readFileSync(join(site.root, ZIP)) });
    const { dir } = await installs(one.ps1, '-Version 0.3.0');
    assert.deepEqual([installedTree(dir), recordIn(dir).tag], [ONE, '0.3.0']);
  });

  test("finds the program in another tool's archive, and takes one that comes by itself", async () => {
    const tar = await tarOf(
      ['demo-1/arm64/demo.exe', 'arm'],
      ['demo-1/x64/Demo-v1.2.exe', 'x'],
      ['demo-1/README', 'x'],
    );
    for (const [script, path] of [
      [readyMade('demo.tgz', gzipSync(tar)), 'x64\\Demo-v1.2.exe'],
      [readyMade('demo_1.2_windows_amd64.exe', 'MZ'), 'demo.exe'],
    ]) {
      const { home } = await installs(script, '-BinDir bin');
      assert.ok(readFileSync(join(home, 'bin/demo.cmd'), 'utf8').includes(`..\\demo\\${path}"`));
    }
  });

  test('copies what a link leads to, and refuses unsafe entries by name', async () => {
    const link = (name, linkname, type = 'symlink') => [{ name, type, linkname }];
    const linked = await tarOf(['a', 'x'], link('b/c', '../d'), link('d', 'a', 'link'));
    assert.deepEqual(installedTree((await installs(readyMade('a.tar', linked))).dir), { a: 'x', 'b/c': 'x', d: 'x' });
    for (const [pattern, ...members] of [
      [/leads out/, ['../x']],
      [/leads out/, ['a\\..\\..\\x']],
      [/leads out/, ['C:x']],
      [/leads out/, ['/x']],
      [/leads out/, ['a'], link('up', '../x')],
      [/not a valid file name/, ['file:stream']],
      [/not a valid file name/, ['bin/NUL.txt']],
      [/not a valid file name/, ['.. /x']],
      [/another entry/, ['a'], ['A']],
      [/another entry/, link('door', '.'), ['door/x']],
      [/holds no files/, [{ name: 'a', type: 'directory' }]],
    ]) {
      await refuses(1, pattern, readyMade('a.tar', await tarOf(...members)));
    }
    await refuses(1, /cannot be read as an archive/, readyMade('a.zip', 'text'));
    await refuses(1, /cannot be read as an archive/, readyMade('a.tar', linked.subarray(0, 1100)));
    await refuses(2, /more than 1000000 entries or 5 bytes/, one.ps1.replace(/(?<='Bytes' = )\d+/, '5'));
  });
});
