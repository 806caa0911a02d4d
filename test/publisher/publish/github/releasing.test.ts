import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSizes } from '../../../../src/publisher/publish/github/limits.js';
import { HEAD_COMMIT, READ_TOKEN } from '../../../fakes/github.js';
import { failsWith } from '../../../support/waybill.js';
import { assertLive, filesIn, OTHER_COMMIT, packed, TAG, uploadedNames, withGitHub } from '../publishing.js';

const folder = await packed();

for (const [version, enterprise] of [
  ['1.2.3+build.5', false],
  ['2.0.0-rc.1', true],
]) {
  test(`${version} is whole before it is public, in an immutable repository${enterprise ? ' on Enterprise' : ''}`, async (t) => {
    const { run, repo, github, writesNothing } = await withGitHub(t, { immutable: true, private: true, enterprise });
    const release = await packed({ version, files: { [`demo-${version}.zip`]: 'zip', 'demo.tgz': 'tgz' } });
    const env = enterprise ? { GITHUB_API_URL: '' } : {};
    const [{ files }] = (await run(release, {}, env)).destinations;
    assertLive(repo, release, `v${version}`);
    const { name, prerelease, assets } = repo.releases[0];
    assert.deepEqual([name, prerelease, repo.latestId === undefined], [`v${version}`, enterprise, enterprise]);
    assert.equal(assets.find(({ name }) => name === 'demo.tgz').contentType, 'application/gzip');
    assert.ok(files.every(({ url }) => url.includes(`/download/v${encodeURIComponent(version)}/`)));
    assert.ok(github.requests.every(({ headers }) => headers['x-github-api-version'] === '2022-11-28'));
    await writesNothing(() => run(release, {}, env));
  });
}

test('publishing costs one request an asset and at most ten more, four uploads at a time', async (t) => {
  const { run, repo, github, during } = await withGitHub(t);
  const release = await packed({
    files: Object.fromEntries(Array.from({ length: 52 }, (_, at) => [`f${at}.bin`, `${at}`])),
  });
  repo.addTag(TAG, HEAD_COMMIT, { annotated: true });
  let most = 0;
  const before = async () => {
    await new Promise(setImmediate);
    most = Math.max(most, github.requests.filter(({ status }) => status === undefined).length);
  };
  github.inject({ route: 'upload', times: Infinity, before });
  const requests = await during(() => run(release, { generateNotes: true }));
  assert.ok(requests.length <= 107 + 10, `${requests.length} requests`);
  assert.ok(most <= 4, `${most} at once`);
  assertLive(repo, release);
  assert.equal((await run(release)).destinations[0].changed, false);
});

test('a release of few files has twelve uploads under way, and its manifest and checksums still go last', async (t) => {
  const { run, github, during } = await withGitHub(t);
  const files = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`f${at}.bin`, `${at}`]));
  const held = [];
  const before = () => new Promise((go) => held.push(go) === 12 && held.map((each) => each()));
  github.inject({ route: 'upload', times: 12, before });
  const unanswered = () => github.requests.filter(({ status }) => status === undefined).length;
  const seen = [];
  github.inject({ route: 'upload', times: Infinity, before: () => seen.push(unanswered()) });
  const names = uploadedNames(await during(async () => run(await packed({ files }))));
  assert.deepEqual([Math.max(...seen) <= 12, seen.at(-1)], [true, 1]);
  assert.deepEqual(names.slice(-3, -1).sort(), ['release-manifest.json', 'release-manifest.json.sha256']);
  assert.equal(names.at(-1), 'SHA256SUMS');
});

test('a new tag is made at the commit being built', async (t) => {
  const { run, repo } = await withGitHub(t);
  await run(await packed({ commit: OTHER_COMMIT }));
  assert.equal(repo.tags.get(TAG).commit, OTHER_COMMIT);
  await run(await packed({ version: '1.2.4' }), { commit: 'D'.repeat(40) });
  assert.equal(repo.tags.get('v1.2.4').commit, 'd'.repeat(40));
  await run(await packed({ tag: '@scope/pkg@1.2.3', commit: undefined }), {}, { GITHUB_SHA: OTHER_COMMIT });
  assert.equal(repo.tags.get('@scope/pkg@1.2.3').commit, OTHER_COMMIT);
});

test('a version tag at another commit is a conflict that names both, with overwrite too', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  repo.addTag(TAG, OTHER_COMMIT, { annotated: true });
  await writesNothing(async () => {
    const { message, exitCode } = await failsWith('TAG_CONFLICT', run(folder, { overwrite: true }));
    assert.ok(message.includes(OTHER_COMMIT) && message.includes(HEAD_COMMIT));
    assert.equal(exitCode, 4);
  });
});

test("another repository's tag is neither compared with the commit nor sent it", async (t) => {
  const { run, github } = await withGitHub(t);
  const tagged = github.addRepository('octo/tagged');
  const untagged = github.addRepository('octo/untagged', { commits: new Set() });
  tagged.addTag(TAG, OTHER_COMMIT);
  await run(folder, { to: ['github:octo/tagged', 'github:octo/untagged'] });
  assertLive(tagged, folder);
  assertLive(untagged, folder);
});

test('Latest goes to the highest stable version, unless the option says otherwise', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  const latestAfter = async (release, options) => {
    await run(await packed(release), options);
    return repo.latest().tag;
  };
  repo.addRelease({ tag: 'v9.0.0', draft: true });
  assert.equal(await latestAfter({ version: '1.9.0' }), 'v1.9.0');
  assert.equal(await latestAfter({ version: '1.10.0' }), 'v1.10.0');
  assert.equal(await latestAfter({ version: '1.9.1' }), 'v1.10.0');
  assert.equal(await latestAfter({ version: '1.9.1' }, { title: 'Backport' }), 'v1.10.0');
  assert.equal(await latestAfter({ version: '2.0.0' }, { latest: false }), 'v1.10.0');
  assert.equal(await latestAfter({ version: '3.0.0', tag: 'nightly' }), 'v1.10.0');
  assert.equal(await latestAfter({ version: '4.0.0' }, { prerelease: true, latest: true }), 'v1.10.0');
  assert.match(run.said.notice[0], /prerelease cannot be the latest/);
  assert.equal(await latestAfter({ version: '4.0.0' }, { prerelease: false }), 'v4.0.0');
  assert.equal(await latestAfter({ version: '1.9.1' }, { latest: true }), 'v1.9.1');
  await writesNothing(() => latestAfter({ version: '1.9.1' }, { latest: true }));
});

test('a tag that holds the version in any spelling is no rolling tag', async (t) => {
  const { run, repo } = await withGitHub(t);
  const release = (version, commit = HEAD_COMMIT) => packed({ version, tag: `jq-${version}`, commit });
  for (const version of ['1.7', '1.10', '1.8']) await run(await release(version));
  assert.equal(repo.latest().tag, 'jq-1.10');
  await failsWith('TAG_CONFLICT', run(await release('1.7', OTHER_COMMIT), { overwrite: true }));
});

test('the only release is not written again for being Latest against its will', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  await run(folder, { latest: false });
  await writesNothing(() => run(folder, { latest: false }));
  repo.addRelease({ tag: 'v1.0.0', latest: false });
  await run(folder, { latest: true });
  await run(folder, { latest: false });
  assert.equal(repo.latest().tag, 'v1.0.0');
});

test('a higher version that goes live during the upload stays Latest', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  github.inject({ route: 'upload', before: () => repo.addRelease({ tag: 'v2.0.0' }) });
  await run(folder);
  assert.equal(repo.latest().tag, 'v2.0.0');
});

test('a draft makes no tag and stays a draft, until a run without the option', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  const { published, destinations } = await run(folder, { draft: true });
  assert.deepEqual([published, destinations[0].state, repo.tags.size], [false, 'draft', 0]);
  await writesNothing(() => run(folder, { draft: true }));
  await run(folder, { draft: true, title: 'Spring' });
  await run(folder, { discussionCategory: 'Announcements' });
  assertLive(repo, folder);
  assert.deepEqual([repo.release(TAG).name, repo.release(TAG).discussion], ['Spring', 'Announcements']);
  await writesNothing(async () => assert.equal((await run(folder, { draft: true })).published, true));
});

test('empty and oversized files are refused by name before any request', async (t) => {
  const { run, github } = await withGitHub(t);
  const { problems } = await failsWith('ASSET_EMPTY', run(await packed({ files: { 'a.txt': '', 'b.txt': '' } })));
  assert.match(problems[1].message, /"b.txt"/);
  assert.equal(github.requests.length, 0);
  checkSizes([{ name: 'big', size: 2 ** 31 - 1 }]);
  await failsWith('ASSET_TOO_LARGE', () => checkSizes([{ name: 'big', size: 2 ** 31 }]));
});

const REFUSALS = [
  ['GITHUB_PERMISSION', /contents: write/, {}, { token: READ_TOKEN }],
  ['GITHUB_PERMISSION', /push the tag first/, { workflowCommits: new Set([HEAD_COMMIT]) }],
  ['GITHUB_COMMIT_UNKNOWN', /Push the commit/, { commits: new Set() }],
  ['GITHUB_TAG_RULE', /ruleset/, { tagRule: /^v/ }],
  ['RELEASE_IMMUTABLE', /new version/, { lockedTags: new Set([TAG]) }],
  ['GITHUB_CATEGORY_UNKNOWN', /Discussions/, {}, { discussionCategory: 'News' }],
  ['GITHUB_REFUSED', /Fix what/, {}, { generateNotes: true, previousTag: 'v0' }],
];
for (const [code, remedy, settings, options] of REFUSALS) {
  test(`${code} comes with the remedy ${remedy}, and names any draft`, async (t) => {
    const { run, repo, github } = await withGitHub(t, settings);
    const { hint, message } = await failsWith(code, run(folder, options));
    assert.match(hint, remedy);
    assert.equal(repo.published(TAG), undefined);
    for (const { id } of repo.releases) assert.ok(message.endsWith(`/releases/tag/untagged-${id}`), message);
    assert.ok(github.requests.filter(({ route }) => route === 'update').length <= 2);
  });
}

test('a pushed tag needs no permission for workflows, and passes the tag rule', async (t) => {
  const { run, repo } = await withGitHub(t, { workflowCommits: new Set([HEAD_COMMIT]), tagRule: /^v/ });
  repo.addTag(TAG);
  await run(folder);
  assert.deepEqual(repo.files(TAG), filesIn(folder));
});

test('a missing permission for discussions is named', async (t) => {
  const { run, github } = await withGitHub(t);
  github.tokens.set('narrow', { login: 'actions', contents: 'write' });
  const { hint } = await failsWith(
    'GITHUB_PERMISSION',
    run(folder, { token: 'narrow', discussionCategory: 'Announcements' }),
  );
  assert.match(hint, /discussions: write/);
});

test('a missing permission for deployments shows before anything is written', async (t) => {
  const { run, github, writesNothing } = await withGitHub(t, { private: true });
  github.tokens.set('narrow', { login: 'actions', contents: 'write' });
  await writesNothing(async () => {
    const { hint } = await failsWith('GITHUB_PERMISSION', run(folder, { token: 'narrow', environment: 'production' }));
    assert.match(hint, /deployments: write/);
  });
});
