import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HEAD_COMMIT } from '../../../fakes/github.js';
import { failsWith } from '../../../support/waybill.js';
import { assertLive, OTHER_COMMIT, packed, TAG, withGitHub } from '../publishing.js';

const folder = await packed();
const nightly = (commit, name) => packed({ tag: 'nightly', commit, files: { [name]: commit } });
const [monday, tuesday] = [await nightly(HEAD_COMMIT, 'monday.zip'), await nightly(OTHER_COMMIT, 'tuesday.zip')];

for (const workflowRefusal of [403, 404]) {
  test(`a nightly outlives a change of the workflows, which GitHub answers with ${workflowRefusal}`, async (t) => {
    const { run, repo } = await withGitHub(t, { workflowRefusal });
    repo.addRelease({ tag: 'v1.0.0' });
    await run(monday);
    repo.workflowCommits.add(HEAD_COMMIT);
    await run(tuesday, { overwrite: true });
    assertLive(repo, tuesday, 'nightly');
    assert.deepEqual([repo.release('nightly').target, repo.latest().tag], [OTHER_COMMIT, 'v1.0.0']);
  });

  test(`pushing the tag rescues a draft that GitHub refuses with ${workflowRefusal}`, async (t) => {
    const { run, repo } = await withGitHub(t, { workflowRefusal, defaultBranch: 'trunk' });
    await run(folder, { draft: true });
    repo.workflowCommits.add(HEAD_COMMIT);
    await assert.rejects(run(folder), { hint: /push the tag first/ });
    assert.equal(repo.tags.size, 0);
    repo.addTag(TAG);
    await run(folder);
    assertLive(repo, folder);
    assert.deepEqual([repo.release(TAG).target, repo.tags.get(TAG).commit], ['trunk', HEAD_COMMIT]);
  });
}

test('a nightly is updated if its tag was pushed by hand, or the workflows changed during the build', async (t) => {
  for (const prepare of [
    (repo) => repo.addTag('nightly', OTHER_COMMIT),
    (repo) => repo.workflowCommits.add(OTHER_COMMIT),
  ]) {
    const { run, repo } = await withGitHub(t);
    await run(monday);
    repo.workflowCommits.add(HEAD_COMMIT);
    prepare(repo);
    await run(tuesday, { overwrite: true });
    assertLive(repo, tuesday, 'nightly');
    assert.equal(repo.tags.get('nightly').commit, OTHER_COMMIT);
  }
});

test('a refused update leaves the files and the tag as they were, and names the workflows', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  await run(monday);
  github.inject({ route: 'update', times: Infinity, reply: { status: 403, json: { message: 'Not accessible' } } });
  assert.match((await failsWith('GITHUB_PERMISSION', run(tuesday, { overwrite: true }))).hint, /\.github\/workflows/);
  assertLive(repo, monday, 'nightly');
  assert.equal(repo.tags.get('nightly').commit, HEAD_COMMIT);
});

test("a rebuild takes over a draft whose commit's workflows are out of date", async (t) => {
  const { run, repo } = await withGitHub(t);
  await run(folder, { draft: true });
  repo.workflowCommits.add(HEAD_COMMIT);
  await run(await packed({ commit: OTHER_COMMIT }));
  assert.equal(repo.tags.get(TAG).commit, OTHER_COMMIT);
});

test("an old release's title can be changed, but an immutable release's target never is", async (t) => {
  for (const immutable of [false, true]) {
    const { run, repo, github } = await withGitHub(t, { immutable });
    await run(folder);
    await run(folder, { title: 'First' });
    assert.equal(repo.release(TAG).target, HEAD_COMMIT);
    repo.workflowCommits.add(HEAD_COMMIT);
    if (immutable) await assert.rejects(run(folder, { title: 'Second' }), { hint: /may write workflows/ });
    else await run(folder, { title: 'Second' });
    assert.equal(repo.release(TAG).name, immutable ? 'First' : 'Second');
    assert.ok(github.requests.every(({ status }) => status !== 422));
  }
});

test("a rolling tag's generated notes reach the commit being built", async (t) => {
  for (const prepare of [({ run }) => run(monday), ({ repo }) => repo.addTag('nightly')]) {
    const world = await withGitHub(t, { generatedNotes: (commit) => `Up to ${commit}` });
    await prepare(world);
    await world.run(tuesday, { overwrite: true, generateNotes: true });
    assert.deepEqual(world.repo.release('nightly').body.match(/(?<=Up to )\w+/g), [OTHER_COMMIT]);
  }
});

test('generated notes start at the previous release of the same series, where there are several', async (t) => {
  const { run, repo } = await withGitHub(t);
  const startOf = async (tag, version, options = {}) => {
    await run(await packed({ tag, version }), { generateNotes: true, ...options });
    return /Changelog\*\*: (.*)\.\.\./.exec(repo.release(tag).body)[1];
  };
  for (const tag of ['cd-v6.1.0', 'cd-v6.0.1', 'cd-v7.0.0-rc.1', 'new-v1.0.0-rc.1', 'updater-v0.1.0'])
    repo.addRelease({ tag });
  assert.equal(await startOf('cd-v7.0.0', '7.0.0'), 'cd-v6.1.0');
  assert.equal(await startOf('new-v1.0.0', '1.0.0'), 'new-v1.0.0-rc.1');
  assert.equal(await startOf('cd-v7.0.0', '7.0.0', { notesMode: 'replace' }), 'cd-v6.1.0');
  assert.equal(await startOf('cd-v7.0.1', '7.0.1', { previousTag: 'cd-v6.0.1' }), 'cd-v6.0.1');
});

test('a run that leaves a draft waits until the list shows it, so that the next run finds it', async (t) => {
  const { run, repo } = await withGitHub(t, { listLag: 3 });
  await run(folder, { draft: true, title: 'Spring' });
  await run(folder);
  assertLive(repo, folder);
  assert.equal(repo.release(TAG).name, 'Spring');
});

test('the wait for the list is bounded, and ends in a warning', async (t) => {
  const { run } = await withGitHub(t, { listLag: Infinity });
  await run(folder, { draft: true }, { WAYBILL_HTTP_MAX_WAIT_MS: '100' });
  assert.match(run.said.warn.join(), /does not list the draft/);
});

for (const largestPage of [10, 1]) {
  test(`releases are listed where GitHub times out on pages of more than ${largestPage}`, async (t) => {
    const { run, repo, github } = await withGitHub(t, { largestPage });
    for (let minor = 22; minor >= 0; minor--)
      repo.addRelease({ tag: `v${minor === 22 ? 2 : 0}.${minor}.0`, latest: minor === 22 });
    await run(folder);
    assertLive(repo, folder);
    assert.equal(repo.latest().tag, 'v2.22.0');
    const failed = github.requests.filter(({ status }) => status === 504).map(({ url }) => url.search);
    assert.deepEqual(failed, [...new Set(failed)]);
  });
}

test('a timeout in the middle of the list loses no release', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  await run(folder, { draft: true });
  for (let patch = 0; patch < 125; patch++) repo.addRelease({ tag: `v0.0.${patch}` });
  github.inject({ kind: 'error', status: 502, when: ({ url }) => url.searchParams.get('page') === '2' });
  await run(folder);
  assertLive(repo, folder);
});

test('the prerelease flag and Latest follow versions as Python and Maven write them', async (t) => {
  const { run, repo } = await withGitHub(t);
  for (const [tag, version, prerelease, latest] of [
    ['v0.8.0', '0.8.0', false, 'v0.8.0'],
    ['v0.9.0rc1', '0.9.0rc1', true, 'v0.8.0'],
    ['v0.9.0b2', '0.9.0', true, 'v0.8.0'],
    ['v0.8.0.post1', '0.8.0.post1', false, 'v0.8.0.post1'],
    ['v4.1.9-RELEASE', '4.1.9-RELEASE', false, 'v4.1.9-RELEASE'],
    ['edge/2026.04.01', '2026.04.01', false, 'v4.1.9-RELEASE'],
    ['TOOL_8_11_0', '8.11.0', false, 'TOOL_8_11_0'],
  ]) {
    await run(await packed({ tag, version }));
    assert.deepEqual([repo.release(tag).prerelease, repo.latest().tag], [prerelease, latest], tag);
  }
});

test("a rolling tag's draft gets notes up to the commit being built, and the tag stays", async (t) => {
  const { run, repo } = await withGitHub(t, { generatedNotes: (commit) => `Up to ${commit}` });
  repo.addTag('nightly');
  await run(tuesday, { overwrite: true, generateNotes: true, draft: true });
  assert.deepEqual(repo.release('nightly').body.match(/(?<=Up to )\w+/g), [OTHER_COMMIT]);
  assert.equal(repo.tags.get('nightly').commit, HEAD_COMMIT);
  repo.generatedNotes = undefined;
  await run(tuesday, { overwrite: true, generateNotes: true, draft: true });
  assert.match(repo.release('nightly').body, /start\.\.\.nightly\n/);
});
