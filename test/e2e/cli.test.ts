import assert from 'node:assert/strict';
import { cpSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runShell } from '../support/doc-commands.js';
import { judge, needs } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { TREE } from '../support/packing.js';
import { readTree, scratch } from '../support/scratch.js';
import { cli, PROJECT } from '../support/waybill.js';

const RELEASE = ['release', 'demo', '--version', '1.2.3'];

test('release publishes to the folder releases, and a second run changes nothing', needs('sha256sum'), async () => {
  const cwd = scratch(TREE);
  const first = await cli(RELEASE, { cwd });
  assert.equal(first.code, 0, first.stderr);
  assert.match(first.stdout, /unsigned[\s\S]*demo-1\.2\.3\.zip +\d+ B +[0-9a-f]{64}[\s\S]*Published v1\.2\.3/);
  judge('sha256sum', ['--check', 'SHA256SUMS'], { cwd: join(cwd, 'releases/v1.2.3') });
  assert.equal(readFileSync(join(cwd, 'releases/latest'), 'utf8').trim(), 'v1.2.3');
  const { json } = await cli([...RELEASE, '--json'], { cwd });
  assert.deepEqual([json.ok, json.published, json.destinations[0].changed], [true, true, false]);
});

test('a dry run writes nothing, and foresees a conflict', async () => {
  const cwd = scratch(TREE);
  const { json } = await cli([...RELEASE, '--dry-run', '--json'], { cwd });
  assert.deepEqual([json.dryRun, json.published, json.destinations[0].files.length], [true, false, 7]);
  assert.deepEqual(readTree(cwd), TREE);
  await cli(RELEASE, { cwd });
  assert.equal((await cli([...RELEASE, '--exclude', 'lib', '--dry-run'], { cwd })).code, 4);
});

for (const [what, tree, args, cause] of [
  ['a missing folder', {}, ['release', 'dist', '--version', '1.2.3'], /"dist"/],
  ['an empty selection', { 'demo/.artifactignore': '*\n' }, RELEASE, /No file is selected/],
  ['a bad version', {}, ['release', 'demo', '--version', 'latest'], /"latest" is not a version/],
  ['a likely secret', { 'demo/.env': 'A=1' }, RELEASE, /"\.env" looks like a secret/],
  ['an unknown flag', {}, [...RELEASE, '--fromats', 'zip'], /Did you mean "--formats"/],
  ['a misspelt boolean', {}, [...RELEASE, '--draft=ture'], /true or false/],
  ['an unknown command', {}, ['relaese'], /Did you mean "release"/],
]) {
  test(`${what} gives cause and remedy, exit 2, no stack trace, and writes nothing`, async () => {
    const cwd = scratch({ ...TREE, ...tree });
    const { code, stderr, json } = await cli([...args, '--json'], { cwd });
    assert.equal(code, 2);
    assert.match(stderr, cause);
    assert.match(stderr, /^error: .+ \[[A-Z_]+\]\n {2}hint: .+/m);
    assert.doesNotMatch(stderr, /^\s+at /m);
    assert.deepEqual([json.ok, Object.keys(json.errors[0])], [false, ['code', 'message', 'hint']]);
    assert.deepEqual(readTree(cwd), { ...TREE, ...tree });
  });
}

test(
  'two packs are the same bytes under another zone, locale, umask, file times and core count',
  needs('linux', 'taskset'),
  async () => {
    const source = join(PROJECT, 'node_modules/zod');
    const packs = [];
    for (const [umask, TZ, LC_ALL, cores, time] of [
      ['022', 'UTC', 'C', '', 1e9],
      ['077', 'Pacific/Kiritimati', 'tr_TR.UTF-8', 'taskset -c 0', 2e9],
    ]) {
      const cwd = scratch({
        'demo/İı/ünï.txt': 'x',
        'demo/run': { content: 'x', mode: 0o777 & ~Number.parseInt(umask, 8) },
      });
      cpSync(source, join(cwd, 'demo/zod'), { recursive: true });
      for (const path of ['demo/run', 'demo/zod', 'demo/zod/package.json']) utimesSync(join(cwd, path), time, time);
      const script = `umask ${umask}; ${cores} waybill pack demo --version 1.2.3 --formats tar.gz,tar,zip --embed-catalog`;
      const run = await runShell(script, { cwd, env: { TZ, LC_ALL } });
      assert.equal(run.code, 0, run.stderr);
      packs.push(readFileSync(join(cwd, 'release-assets/SHA256SUMS'), 'utf8'));
    }
    assert.equal(packs[0], packs[1]);
  },
);

test('ls prints one path a line, and no name can drive the terminal or the runner', needs('posix'), async () => {
  const cwd = scratch({ 'demo/a\n::error::forged': 'x', 'demo/b\x1b[2J': 'x', 'demo/c ##[error]d': 'x' });
  assert.equal((await cli(['ls', 'demo'], { cwd })).stdout, 'a\\n::error::forged\nb\\u001b[2J\nc ##[error]d\n');
  const { stdout, stderr } = await cli(['ls', 'demo', '--explain'], { cwd });
  const onRunner = await cli(['ls', 'demo'], { cwd, env: { GITHUB_ACTIONS: 'true' } });
  assert.match(onRunner.stdout, /\[error\]d/);
  assert.doesNotMatch(stdout + stderr + onRunner.stdout, /^\s*::|##\[|\p{Cc}(?<!\n)/mu);
  assert.deepEqual((await cli(['ls', 'demo', '--json'], { cwd })).json.paths, Object.keys(readTree(join(cwd, 'demo'))));
});

test('a warning names its place once', async () => {
  const { stderr } = await cli(['ls', '.'], { cwd: scratch({ '.artifactignore': '!a', a: 'a' }) });
  assert.match(stderr, /^warning: \.artifactignore:1: !a brings nothing back/);
});

test('neither the key nor the passphrase is printed when signing fails', async () => {
  const { privateKey } = await testKey('Release', { passphrase: 'right one' });
  const env = { WAYBILL_SIGNING_KEY: privateKey, WAYBILL_PASSPHRASE: 'wrong one' };
  const { code, stdout, stderr } = await cli(['pack', 'wrong one', '--version', '1.2.3', '--json'], {
    cwd: scratch(),
    env,
  });
  assert.equal(code, 2);
  assert.match(stderr, /passphrase/);
  for (const secret of ['wrong one', privateKey.split('\n')[3]]) assert.ok(!(stdout + stderr).includes(secret));
});

test('--version and --help answer for the program, a group and a command', async () => {
  const cwd = scratch();
  const { version } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  assert.equal((await cli(['--version'], { cwd })).stdout, `${version}\n`);
  assert.match((await cli([], { cwd })).stdout, /release \[path\][\s\S]*verify <source>/);
  assert.match((await cli(['app', '--help'], { cwd })).stdout, /Deploy apps and metrics:\n {2}app plan/);
  assert.match((await cli(['help', 'pack'], { cwd })).stdout, /--name-template <template>/);
});
