import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HEAD_COMMIT } from '../fakes/github.js';
import { assertLive, filesIn, packed, TAG, uploadedNames, withGitHub } from '../publisher/publish/publishing.js';
import { docCommands, runShell } from '../support/doc-commands.js';
import { needs } from '../support/judges.js';
import { writeTree } from '../support/scratch.js';
import { cli, start } from '../support/waybill.js';

test('runs that are killed at the draft, at an upload and at publishing send each file once', async (t) => {
  const { github, repo, cwd } = await withGitHub(t, { immutable: true });
  const folder = await packed();
  const args = ['publish', folder, '--to', 'github', '--json'];
  const surroundings = { cwd, env: github.env };
  for (const route of ['create', 'upload', 'update']) {
    assert.equal(repo.published(TAG), undefined);
    const { child, done } = start('cli.js', args, surroundings);
    // The request still takes effect, and nobody is there to hear of it.
    github.inject({ route, before: () => child.kill('SIGKILL') && done });
    assert.notEqual((await done).code, 0);
  }
  const { json } = await cli(args, surroundings);
  assert.deepEqual([json.published, json.destinations[0].changed], [true, false]);
  assertLive(repo, folder);
  assert.deepEqual(uploadedNames(github.requests).sort(), Object.keys(filesIn(folder)).sort());
});

test('the commands of the page work as written, in one request an asset and ten more', needs('posix'), async (t) => {
  const { github, repo, cwd, during } = await withGitHub(t);
  writeTree(cwd, { 'dist/index.js': 'export {};', 'CHANGELOG.md': '## 1.2.3\n- First\n' });
  for (const command of docCommands('docs/publishing.md')) {
    const requests = await during(async () => {
      const { code, stderr } = await runShell(command, { cwd, env: { ...github.env, GITHUB_SHA: HEAD_COMMIT } });
      assert.equal(code, 0, `${command}\n${stderr}`);
    });
    assert.ok(requests.length <= uploadedNames(requests).length + 10, command);
  }
  assert.deepEqual(
    repo.releases.map(({ name, draft, prerelease }) => [name, draft, prerelease]),
    [
      ['v1.2.3', false, false],
      ['Spring release', false, false],
      ['nightly', false, true],
    ],
  );
  assert.match(repo.release('v1.2.3').body, /^- First$/m);
});
