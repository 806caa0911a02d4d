// install and install.sh are two programs with one behaviour, so each test here runs for both.
import assert from 'node:assert/strict';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import {
  foreignRelease,
  installedTree,
  program,
  RECORD,
  releaseSite,
  runInstall,
  runScript,
  tarOf,
} from './releases.js';

const site = await releaseSite();
const ONE = { 'bin/demo': program('one'), 'bin/old': program('old'), 'bin/libx.so.1': program('x'), 'etc/a "b"': 'a' };
const TWO = { 'bin/demo': program('two'), 'bin/alias': { link: 'demo' }, 'share/é.txt': 'text', 'empty/': '' };
const posix = process.platform !== 'win32';
const one = posix && (await site.add('1.0.0', { tree: ONE }));
const two = posix && (await site.add('2.0.0', { tree: TWO, topDir: '{stem}', formats: 'zip' }));

/** Each way gives `{ code, said }`, for a release and options in the library's spelling. */
const WAYS = {
  install: (release, options, home) => {
    const { reporter, said } = testContext(home);
    return runInstall(release.url, options, home, {}, reporter).then(
      ({ status }) => ({ code: 0, said: said.notice.join('\n'), status }),
      (error) => ({ code: error.exitCode, said: error.message }),
    );
  },
  'install.sh': async (release, { dir, binDir }, home) => {
    const args = [
      dir && ['--dir', dir],
      binDir && ['--bin-dir', binDir],
      release.asked && ['--version', release.asked],
    ];
    const { code, stderr } = await runScript(release.script ?? one.script, args.filter(Boolean).flat(), { home });
    return { code, said: stderr };
  },
};

let made = 0;
function foreign(archive) {
  const asked = `3.${made++}.0`;
  foreignRelease(join(site.root, `v${asked}`), { [`demo-${asked}.tar.gz`]: gzipSync(archive) });
  return { url: `${site.url}/v${asked}`, asked };
}

for (const [name, way] of Object.entries(WAYS)) {
  const other = name === 'install' ? WAYS['install.sh'] : WAYS.install;
  const succeeds = async (run) => assert.equal((await run).code, 0, (await run).said);
  const refuses = async (code, pattern, release, options, home) => {
    const before = readTree(home);
    const run = await way(release, options, home);
    assert.match(run.said, pattern);
    assert.equal(run.code, code);
    assert.deepEqual(readTree(home), before);
  };

  describe(name, needs('posix', 'curl', 'unzip'), () => {
    test("upgrades what the other installed, moves the links and keeps the user's files", async () => {
      const home = scratch({ '.local/bin/theirs': { link: 'nowhere' }, '.profile': 'mine' });
      const [dir, bin] = [join(home, '.local/opt/demo'), join(home, '.local/bin')];
      await succeeds(other(one, {}, home));
      assert.deepEqual([installedTree(dir), readdirSync(bin).sort()], [ONE, ['demo', 'old', 'theirs']]);
      const own = { 'etc/my\\conf': 'mine', 'data/db': 'rows', 'share/more': 'x', up: { link: '/' } };
      writeTree(dir, own);
      const closed = [dir, join(dir, 'etc'), join(dir, 'share')];
      for (const folder of closed) chmodSync(folder, 0o700);
      const { ino } = statSync(join(dir, 'data/db'));
      await succeeds(way(two, {}, home));
      assert.deepEqual(installedTree(dir), { ...TWO, ...own });
      assert.deepEqual(readdirSync(bin).sort(), ['alias', 'demo', 'theirs']);
      assert.equal(judge(join(bin, 'alias'), []), 'two\n');
      assert.deepEqual(readdirSync(join(home, '.local/opt')), ['demo']);
      for (const folder of closed) assert.equal(statSync(folder).mode & 0o777, 0o700, folder);
      assert.deepEqual([readdirSync(home).sort(), readTree(home)['.profile']], [['.local', '.profile'], 'mine']);
      if (process.platform === 'linux') assert.equal(statSync(join(dir, 'data/db')).ino, ino);
      if (name === 'install.sh') assert.equal((await other(two, {}, home)).status, 'unchanged');
    });

    test('replaces nothing that it did not make', async () => {
      const home = scratch({ 'full/mine': 'x', 'bin/demo': 'mine' });
      await refuses(2, /did not (install|put)/, one, { dir: 'full' }, home);
      await refuses(2, /bin\/demo"? exists/, one, { dir: 'demo', binDir: 'bin' }, home);
      await succeeds(WAYS.install(one, { dir: 'demo' }, home));
      writeTree(home, { 'demo/share': 'mine' });
      await refuses(2, /demo\/share"? was not installed/, two, { dir: 'demo' }, home);
      const record = readFileSync(join(home, 'demo', RECORD), 'utf8');
      for (const [text, pattern] of [
        [record.replace('"name": "demo"', '"name": "other"'), /holds "?other/],
        [record.replace('"installVersion": 1', '"installVersion": 2'), /installVersion/],
        [record.slice(0, -20), /damaged/],
      ]) {
        writeFileSync(join(home, 'demo', RECORD), text);
        await refuses(2, pattern, two, { dir: 'demo' }, home);
      }
    });

    test('installs through a link to a folder that is not there, with bin-dir its own bin', async () => {
      const home = scratch();
      symlinkSync('real', join(home, 'demo'));
      await succeeds(way(one, { dir: 'demo/', binDir: 'demo/bin' }, home));
      assert.deepEqual(installedTree(join(home, 'real')), ONE);
    });

    test('takes off a wrapping folder, but no folder that has a meaning or that was packed as contents', async () => {
      for (const [release, expected] of [
        [foreign(await tarOf(['./demo-3/demo-3', 'x'])), { 'demo-3': 'x' }],
        [foreign(await tarOf(['._demo', 'm'], ['demo/a', 'x'], ['__MACOSX/demo/._a', 'm'])), { a: 'x' }],
        [foreign(await tarOf(['bin/a', 'x'])), { 'bin/a': 'x' }],
        [await site.add(`4.${made++}.0`, { tree: { 'site/a': 'x' } }), { 'site/a': 'x' }],
      ]) {
        const home = scratch();
        assert.match((await way(release, { dir: 'demo', binDir: 'bin' }, home)).said, /Nothing was linked/);
        assert.deepEqual(installedTree(join(home, 'demo')), expected);
      }
    });

    test('leaves out pipes, and drops set-user-ID and world-writable modes', async () => {
      const home = scratch();
      const tar = await tarOf([{ name: 'run', mode: 0o4777 }, 'x'], [{ name: 'pipe', type: 'fifo' }]);
      await succeeds(way(foreign(tar), { dir: 'demo' }, home));
      assert.deepEqual(readdirSync(join(home, 'demo')).sort(), [RECORD, 'run']);
      assert.equal(statSync(join(home, 'demo/run')).mode & 0o7122, 0o100);
    });

    test('refuses an archive without files', async () => {
      const tar = await tarOf([{ name: 'a', type: 'directory' }]);
      await refuses(1, /holds no files/, foreign(tar), { dir: 'demo' }, scratch());
    });

    test('refuses by name the entries that leave the folder', async () => {
      const home = scratch({ 'outside/': '' });
      const link = (path, linkname) => [{ name: path, type: 'symlink', linkname }];
      for (const [pattern, ...members] of [
        [/\.\.\/\.\.\/outside\/x/, ['../../outside/x', 'x']],
        [/outside\/y/, [join(home, 'outside/y'), 'x']],
        [/"up"/, ['a', 'x'], link('up', '../outside')],
        [/"(a\/)?hop"/, ['b', 'x'], link('a/self', '..'), link('a/hop', 'self/..')],
        [/"door/, link('door', join(home, 'outside')), ['door/z', 'x']],
      ]) {
        await refuses(1, pattern, foreign(await tarOf(...members)), { dir: 'demo' }, home);
      }
      assert.ok(!existsSync(join(home, 'demo')));
    });
  });
}
