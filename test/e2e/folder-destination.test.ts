import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { packed } from '../publisher/publish/folder/releases.js';
import { docCommands, runShell } from '../support/doc-commands.js';
import { judge, needs } from '../support/judges.js';
import { scratch } from '../support/scratch.js';
import { cli, start } from '../support/waybill.js';

const files = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`part-${index}.bin`, randomBytes(200_000)]));
const { folder } = await packed('v1.0.0', { files });
const PUBLISH = ['publish', folder, '--json'];

function assertWhole(cwd) {
  judge('sha256sum', ['-c', 'SHA256SUMS'], { cwd: join(cwd, 'releases', 'v1.0.0') });
  assert.deepEqual(readdirSync(join(cwd, 'releases')).sort(), ['.waybill-folder.json', 'latest', 'v1.0.0']);
}

test(
  'after a real kill, two processes at once finish the release, and only one writes',
  needs('sha256sum'),
  async () => {
    const cwd = scratch();
    const { child, done } = start('cli.js', PUBLISH, { cwd });
    while (child.exitCode === null && !existsSync(join(cwd, 'releases', '.waybill-staging'))) await setImmediate();
    child.kill('SIGKILL');
    await done;
    const unfinished = !existsSync(join(cwd, 'releases', 'latest'));
    const runs = await Promise.all([cli(PUBLISH, { cwd }), cli(PUBLISH, { cwd })]);
    assert.deepEqual(
      runs.map(({ json }) => json.published),
      [true, true],
    );
    assert.equal(runs.filter(({ json }) => json.destinations[0].changed).length, unfinished ? 1 : 0);
    assertWhole(cwd);
  },
);

test('a disk that takes no more gives exit 3 and shows nothing', needs('linux', 'sha256sum'), async () => {
  const cwd = scratch();
  const { code, stdout } = await runShell(`ulimit -f 100; waybill publish '${folder}' --json`, { cwd });
  assert.deepEqual([code, JSON.parse(stdout).errors[0].code], [3, 'DISK_FULL']);
  assert.deepEqual(
    readdirSync(join(cwd, 'releases')).filter((name) => !name.startsWith('.')),
    [],
  );
  assert.equal((await cli(PUBLISH, { cwd })).code, 0);
  assertWhole(cwd);
});

test('the commands of the page work as written', needs('posix'), async () => {
  const cwd = scratch({ 'dist/index.js': 'export {};' });
  for (const command of docCommands('docs/folder-destination.md')) {
    const { code, stderr } = await runShell(command, { cwd });
    assert.equal(code, 0, `${command}\n${stderr}`);
  }
  assert.equal(readFileSync(join(cwd, 'www', 'latest'), 'utf8'), 'v1.3.0\n');
});
