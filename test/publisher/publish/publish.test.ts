import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPackedRelease } from '../../../src/formats/release/packed-release.js';
import { presentPublishing } from '../../../src/fronts/commands/publish.js';
import { destinationFolders } from '../../../src/publisher/publish/addresses.js';
import { checkDestinations, publishRelease } from '../../../src/publisher/publish/publish.js';
import { HEAD_COMMIT } from '../../fakes/github.js';
import { testKey } from '../../support/keys.js';
import { failsWith } from '../../support/waybill.js';
import { assertLive, filesIn, OTHER_COMMIT, packed, TAG, withGitHub } from './publishing.js';

const folder = await packed();

async function withSteps({ prepare }, given, steps) {
  const [options, context] = prepare(folder, given);
  return publishRelease(await readPackedRelease(folder, {}, context), options, context, steps);
}

test('without a destination, a release goes to the folder releases', async (t) => {
  const { run, cwd, github } = await withGitHub(t);
  assert.equal((await run(folder, { to: [] })).published, true);
  assert.deepEqual(filesIn(join(cwd, 'releases', TAG)), filesIn(folder));
  assert.equal(github.requests.length, 0);
  assert.deepEqual(destinationFolders({ to: ['github', 'GitHub:a/b', 'github-pages'] }, { cwd }), [
    join(cwd, 'github-pages'),
  ]);
});

test('a destination that is named twice is published to once, and the outputs are those of GitHub', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  const result = await run(folder, { to: ['site', './site/', 'github', 'github:Octo/Demo.git'] });
  assert.deepEqual(
    result.destinations.map(({ kind }) => kind),
    ['github', 'folder'],
  );
  const { outputs, view } = presentPublishing(result);
  assert.equal(outputs.published, 'true');
  assert.equal(outputs.id, String(repo.release(TAG).id));
  assert.equal(outputs.url, `${github.urls.web}/octo/demo/releases/tag/${TAG}`);
  assert.ok(outputs['upload-url'].startsWith(github.urls.uploads));
  const [asset] = JSON.parse(outputs.assets);
  assert.equal(await (await fetch(asset.url)).text(), 'the demo');
  assert.equal(view[0].text, `Published v1.2.3 with 5 files (5 added): ${outputs.url}`);
});

test('what is no destination is refused, all at once', async (t) => {
  const { run, cwd } = await withGitHub(t);
  const to = ['github:demo', 'github:a/..', 'https://github.com/a/b', 'github.com/a/b', 'gitlab:a/b', 'site'];
  assert.equal((await failsWith('DESTINATION_INVALID', run(folder, { to }))).problems.length, 5);
  await failsWith('DESTINATION_INVALID', run(folder, {}, { GITHUB_REPOSITORY: '' }));
  assert.deepEqual(readdirSync(cwd), []);
});

test('a dry run shows the plan and writes nowhere', async (t) => {
  const { run, cwd, writesNothing } = await withGitHub(t);
  await writesNothing(async () => {
    const result = await run(folder, { to: ['github', 'site'], dryRun: true, environment: 'production' });
    assert.equal(result.published, false);
    assert.deepEqual(presentPublishing(result).view[1].rows[0], ['add', 'demo.zip', '8 B']);
  });
  assert.deepEqual(readdirSync(cwd), []);
});

test('a changed or unsigned release is refused before any request', async (t) => {
  const { run, github } = await withGitHub(t);
  await failsWith('RELEASE_UNSIGNED', run(folder, { requireSignature: true }));
  const changed = await packed();
  writeFileSync(join(changed, 'demo.zip'), 'the deMo');
  await failsWith('PACKED_FILE_CHANGED', run(changed));
  assert.equal(github.requests.length, 0);
  assert.ok((await run(await packed({ key: await testKey() }), { requireSignature: true })).published);
});

test('a conflict at one destination stops all before the first write', async (t) => {
  const { run, writesNothing } = await withGitHub(t);
  await run(await packed({ files: { 'demo.zip': 'other' } }), { to: 'site' });
  await writesNothing(() => failsWith('RELEASE_CONFLICT', run(folder, { to: ['github', 'site'] })));
});

test('all destinations are staged before any goes live', async (t) => {
  const world = await withGitHub(t);
  const { github, repo, cwd, run } = world;
  const second = github.addRepository('octo/mirror');
  const to = ['github', 'github:octo/mirror', 'site'];
  const nothingIsLive = () =>
    assert.ok(!repo.published(TAG) && !second.published(TAG) && !existsSync(join(cwd, 'site', TAG)));
  github.inject({ kind: 'error', times: 6, when: ({ url }) => /mirror.*name=SHA256SUMS/.test(url.href) });
  await failsWith('SERVER_FAILED', run(folder, { to }));
  nothingIsLive();
  await run(folder, { to });
  assertLive(repo, folder);
  assertLive(second, folder);
  assert.deepEqual(filesIn(join(cwd, 'site', TAG)), filesIn(folder));
});

test('a draft that loses a file while others are staged is mended before it goes live', async (t) => {
  const world = await withGitHub(t);
  const [options, context] = world.prepare(folder, {});
  const lost = [];
  const stage = (title) => title === 'Going live' && lost.push(world.repo.release(TAG).assets.shift());
  const reporter = { ...context.reporter, stage };
  await publishRelease(await readPackedRelease(folder, {}, context), options, { ...context, reporter });
  assert.equal(lost.length, 1);
  assertLive(world.repo, folder);
});

test('the step after going live decides the status of the deployment', async (t) => {
  const world = await withGitHub(t);
  const { repo, run, writesNothing } = world;
  const given = { environment: 'production' };
  const afterGoLive = async () => {
    assertLive(repo, folder);
    throw new Error('did not start');
  };
  assert.equal((await withSteps(world, { ...given, draft: true }, { afterGoLive })).published, false);
  assert.deepEqual(repo.deployments, []);
  await assert.rejects(withSteps(world, given, { afterGoLive }), /did not start/);
  await run(folder, given, { GITHUB_RUN_ID: '7' });
  await writesNothing(() => run(folder, given));
  const [{ sha, environment, statuses }, ...more] = repo.deployments;
  assert.deepEqual([sha, environment, more], [HEAD_COMMIT, 'production', []]);
  assert.deepEqual(
    statuses.map(({ state }) => state),
    ['failure', 'success'],
  );
  assert.match(statuses[1].log_url, /octo\/demo\/actions\/runs\/7$/);
});

test('what can be known before packing is checked then', async (t) => {
  const { prepare, repo, writesNothing } = await withGitHub(t);
  const outline = { name: 'demo', version: '1.2.3', tag: TAG, commit: HEAD_COMMIT, files: [] };
  const check = (given, more, env) => {
    const [options, context] = prepare(folder, given, env);
    return checkDestinations(options, { ...outline, ...more }, context);
  };
  await writesNothing(async () => {
    await check();
    await failsWith('GITHUB_NOT_FOUND', check({ to: 'github:octo/typo' }));
    await failsWith('GITHUB_TOKEN_INVALID', check({ token: 'expired' }));
    const files = Array(1001).fill({ name: 'a', role: 'asset' });
    const { problems } = await failsWith(
      'GITHUB_TOKEN_MISSING',
      check({ notesFile: 'none.md' }, { files }, { GITHUB_TOKEN: '' }),
    );
    assert.deepEqual(
      problems.slice(1).map(({ code }) => code),
      ['TOO_MANY_ASSETS', 'FILE_NOT_FOUND'],
    );
    repo.addTag(TAG, OTHER_COMMIT);
    await failsWith('TAG_CONFLICT', check());
  });
});
