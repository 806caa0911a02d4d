import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needs } from '../../support/judges.js';
import { commitAll, git, manifestOf, project } from '../../support/packing.js';
import { failsWith } from '../../support/waybill.js';

const plan = (options, env) => project({}, env).pack({ version: undefined, dryRun: true, ...options });

for (const [options, ref, version, tag] of [
  [{ version: '1.2.3' }, undefined, '1.2.3', 'v1.2.3'],
  [{ version: 'V1.2.3' }, undefined, '1.2.3', 'v1.2.3'],
  [{ version: 'refs/tags/v1.2.3' }, undefined, '1.2.3', 'v1.2.3'],
  [{ version: '2026.01.05' }, undefined, '2026.01.05', 'v2026.01.05'],
  [{ version: ' 1.2 ' }, undefined, '1.2', 'v1.2'],
  [{ tag: 'refs/tags/@scope/pkg@1.2.3' }, undefined, '1.2.3', '@scope/pkg@1.2.3'],
  [{ tag: 'nightly', version: '1.3.0-dev.4' }, undefined, '1.3.0-dev.4', 'nightly'],
  [{ tag: 'v1.2', version: '1.2.7' }, undefined, '1.2.7', 'v1.2'],
  [{}, 'refs/tags/pkg/v1.2.3', '1.2.3', 'pkg/v1.2.3'],
  [{}, 'refs/tags/my-vault-v1.2.3-rc.1+5', '1.2.3-rc.1+5', 'my-vault-v1.2.3-rc.1+5'],
  [{ version: '1.2.3' }, 'refs/tags/pkg@1.2.3', '1.2.3', 'pkg@1.2.3'],
  [{}, 'refs/tags/v0.9.0rc1', '0.9.0rc1', 'v0.9.0rc1'],
  [{}, 'refs/tags/4.1.9.Final', '4.1.9.Final', '4.1.9.Final'],
  [{}, 'refs/tags/gateway-7.0.0', '7.0.0', 'gateway-7.0.0'],
  [{ version: '1.0rc1' }, undefined, '1.0rc1', 'v1.0rc1'],
  [{ tag: 'v0.9.0rc1', version: '0.9.0-rc.1' }, undefined, '0.9.0-rc.1', 'v0.9.0rc1'],
  [{ tag: 'python-3.12', version: '1.4.0' }, undefined, '1.4.0', 'python-3.12'],
  [{ version: '1.8.0' }, 'refs/tags/tool-1.8.0', '1.8.0', 'tool-1.8.0'],
  [{ version: '8.11.0' }, 'refs/tags/TOOL_8_11_0', '8.11.0', 'TOOL_8_11_0'],
  [{ version: '0.9.0-rc.1' }, 'refs/tags/v0.9.0rc1', '0.9.0-rc.1', 'v0.9.0rc1'],
  [{ version: '1.8.0' }, 'refs/tags/deploy-prod', '1.8.0', 'v1.8.0'],
  [{ version: '1.8.0' }, 'refs/tags/deploy-2-1', '1.8.0', 'v1.8.0'],
  [{ version: '1.8.0' }, 'refs/tags/v1.8', '1.8.0', 'v1.8.0'],
  [{ version: '0.4.0', tag: 'v0.4.0' }, 'refs/tags/v0.4.0-beta1', '0.4.0', 'v0.4.0'],
  [{ snapshot: true, version: '1.0.0' }, 'refs/tags/v1.0.0', '0.0.0-g0000000', 'v0.0.0-g0000000'],
]) {
  test(`${JSON.stringify(options)} on ${ref} is ${version} under ${tag}`, async () => {
    const result = await plan(options, { GITHUB_REF: ref, GITHUB_EVENT_NAME: 'push' });
    assert.deepEqual([result.version, result.tag], [version, tag]);
  });
}

for (const [code, options, env] of [
  ['VERSION_MISSING', {}],
  ['VERSION_MISSING', { tag: 'nightly' }],
  ['VERSION_MISSING', {}, { GITHUB_REF: 'refs/tags/v1' }],
  ['VERSION_INVALID', { version: '1.2.x' }],
  ['VERSION_INVALID', { version: '1.2.3 $(id)' }],
  ['VERSION_INVALID', { version: '1.2.4', tag: 'v1.2.3' }],
  ['VERSION_INVALID', { version: '1.2.3.RC1', tag: 'v1.2.3' }],
  ['TAG_INVALID', { version: '1.2.3', tag: '../up' }],
  ['TAG_INVALID', { version: '1.2.3', tag: 'a b' }],
  ['NAME_INVALID', { version: '1.2.3', name: '道具2' }],
  ['TARGET_INVALID', { version: '1.2.3', target: 'linux amd64' }],
  ['COMMIT_UNKNOWN', { version: '1.2.3', commit: 'main' }],
  ['SOURCE_DATE_INVALID', { version: '1.2.3' }, { SOURCE_DATE_EPOCH: '2026-01-05' }],
]) {
  test(`${JSON.stringify({ ...options, ...env })} is ${code}`, () => failsWith(code, plan(options, env)));
}

test('names are made fit for assets', async () => {
  const names = { '@scope/pkg': 'scope-pkg', 'My Café App': 'My-Cafe-App', '.github': 'github', 'a$(b)`c`': 'a-b-c' };
  for (const [name, written] of Object.entries(names))
    assert.equal((await plan({ name, version: '1.0' })).name, written);
  assert.equal((await plan({ version: '1.0' }, { GITHUB_REPOSITORY: 'octo/tool' })).name, 'tool');
  assert.equal((await plan({ version: '1.0', path: 'demo\\lib\\' })).name, 'lib');
});

test('a checkout gives the name, the tag, the commit and the time', needs('git'), async () => {
  const { pack, cwd } = project();
  const commit = commitAll(cwd);
  git(cwd, 'remote', 'add', 'origin', 'https://user:hunter2@git.example.org/octo/tool.git');
  git(cwd, 'tag', '-a', 'v2.0.0', '-m', 'Two');
  git(cwd, 'tag', 'stable');
  const manifest = manifestOf(await pack({ version: undefined }));
  assert.deepEqual([manifest.name, manifest.tag], ['tool', 'v2.0.0']);
  assert.deepEqual(manifest.source, { repository: 'octo/tool', commit, date: '2026-03-04T05:06:08Z' });
  assert.deepEqual(manifest.meta, {});

  const { meta } = manifestOf(await pack({ stamp: true, commit: commit.slice(0, 8) }));
  assert.deepEqual(
    [meta.branch, meta.author, Object.keys(meta)],
    ['main', 'Release', ['author', 'branch', 'host', 'os', 'time']],
  );
  git(cwd, 'tag', 'other@3.0.0');
  await failsWith('VERSION_MISSING', pack({ version: undefined }));
});

test("a push to a branch does not take the version from the commit's tag", needs('git'), async () => {
  const { pack, cwd } = project({}, { GITHUB_REF: 'refs/heads/main' });
  commitAll(cwd);
  git(cwd, 'tag', 'v2.0.0');
  await failsWith('VERSION_MISSING', pack({ version: undefined }));
});
