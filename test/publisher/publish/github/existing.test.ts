import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HEAD_COMMIT } from '../../../fakes/github.js';
import { failsWith } from '../../../support/waybill.js';
import { assertLive, filesIn, OTHER_COMMIT, packed, TAG, uploadedNames, withGitHub } from '../publishing.js';

const folder = await packed({ files: { 'demo.zip': 'the demo', 'same.txt': 'same', 'old.txt': 'old' } });
const rebuilt = await packed({ files: { 'demo.zip': 'new demo', 'same.txt': 'same' } });

for (const draft of [true, false]) {
  test(`a ${draft ? 'draft' : 'release'} made by hand gets its missing files, checksums last, and keeps the rest`, async (t) => {
    const { run, repo, during } = await withGitHub(t);
    const files = { 'demo.zip': 'the demo', 'manual.pdf': 'theirs' };
    const release = repo.addRelease({ tag: TAG, draft, name: 'Spring', body: 'By hand\r\n', files });
    const uploaded = uploadedNames(await during(() => run(folder)));
    assert.ok(!uploaded.includes('demo.zip'));
    assert.deepEqual(uploaded.slice(-2), ['release-manifest.json', 'SHA256SUMS']);
    assert.deepEqual(repo.files(TAG), { ...filesIn(folder), 'manual.pdf': Buffer.from('theirs') });
    assert.deepEqual(
      [repo.releases.length, release.draft, release.name, release.body.trim()],
      [1, false, 'Spring', 'By hand'],
    );
  });

  test(`other bytes in a ${draft ? 'draft' : 'release'} made by hand are a conflict, unless overwrite`, async (t) => {
    const { run, repo, writesNothing } = await withGitHub(t, { digests: false });
    repo.addRelease({ tag: TAG, draft, files: { 'demo.zip': 'THE DEMO', 'same.txt': 'no' } });
    await writesNothing(async () => {
      const { problems, exitCode } = await failsWith('RELEASE_CONFLICT', run(folder));
      assert.deepEqual([problems.length, exitCode], [1, 4]);
    });
    await run(folder, { overwrite: true });
    assertLive(repo, folder);
  });
}

test("notes copied from a release of Waybill's do not make a person's draft its own", async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  await run(await packed({ version: '1.0.0' }));
  repo.addRelease({ tag: TAG, draft: true, body: repo.release('v1.0.0').body, files: { 'demo.zip': 'theirs' } });
  await writesNothing(() => failsWith('RELEASE_CONFLICT', run(folder)));
});

test("the assets that a release has already count towards GitHub's limit", async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  repo.addRelease({ tag: TAG, files: Object.fromEntries(Array.from({ length: 992 }, (_, at) => [`${at}.bin`, 'x'])) });
  await writesNothing(() => failsWith('TOO_MANY_ASSETS', run(folder)));
});

test('a name that differs only in case is a conflict', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  repo.addRelease({ tag: TAG, files: { sha256sums: 'theirs' } });
  await writesNothing(() => failsWith('RELEASE_CONFLICT', run(folder)));
});

test('a public release is not changed under the option draft', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  repo.addRelease({ tag: TAG });
  await writesNothing(() => failsWith('RELEASE_NOT_DRAFT', run(folder, { draft: true })));
});

test("after a rebuild, Waybill's draft gets only what differs and loses what is stale", async (t) => {
  const { run, repo, during } = await withGitHub(t);
  await run(folder, { draft: true });
  repo.release(TAG).assets.find(({ name }) => name === 'old.txt').uploader = null;
  repo.addAsset(repo.release(TAG), 'manual.pdf', 'theirs');
  let result: unknown;
  const requests = await during(async () => {
    result = await run(rebuilt);
  });
  assert.deepEqual(
    uploadedNames(requests).filter((name) => name.startsWith('same')),
    [],
  );
  assert.deepEqual(result.destinations[0].removed.toSorted(), ['old.txt', 'old.txt.sha256']);
  assert.deepEqual(repo.files(TAG), { ...filesIn(rebuilt), 'manual.pdf': Buffer.from('theirs') });
  assert.ok(repo.release(TAG).body.includes(filesIn(rebuilt).SHA256SUMS.toString()));
  assert.ok(!repo.release(TAG).body.includes('old.txt'));
});

for (const order of ['newest-first', 'oldest-first']) {
  test(`a draft is adopted from the middle of a long list, ${order}`, async (t) => {
    const { run, repo, during } = await withGitHub(t, { order });
    const addMany = (major) => Array.from({ length: 105 }, (_, at) => repo.addRelease({ tag: `v${major}.0.${at}` }));
    addMany(2);
    await run(folder, { draft: true });
    addMany(0);
    const { latestId } = repo;
    assert.deepEqual(uploadedNames(await during(() => run(folder))), []);
    assertLive(repo, folder);
    assert.equal(repo.latestId, latestId);
  });
}

test('a list that never ends is read only as far as GitHub allows', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  const reply = { status: 200, headers: { link: '<http://127.0.0.1:1/>; rel="next"' }, json: [] };
  github.inject({ route: 'list', times: 100, reply });
  await run(folder);
  assertLive(repo, folder);
  assert.ok(github.requests.every(({ status }) => status !== 422));
});

test('a list whose pages are too large to read is asked for in smaller ones', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  await run(folder, { draft: true });
  for (let at = 0; at < 21; at++) repo.addRelease({ tag: `v0.0.${at}` });
  const reply = { status: 200, headers: { 'content-length': 100 * 1024 ** 2 }, json: [] };
  github.inject({ route: 'list', times: Infinity, reply, when: ({ url }) => url.searchParams.get('per_page') > 20 });
  await run(folder);
  assertLive(repo, folder);
});

const nightly = (commit, name) => packed({ tag: 'nightly', commit, files: { [name]: commit, 'demo.zip': commit } });
const [monday, tuesday] = [await nightly(HEAD_COMMIT, 'monday.zip'), await nightly(OTHER_COMMIT, 'tuesday.zip')];

test("overwrite moves a rolling tag, and removes Waybill's stale files and no others", async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  await run(monday, { notes: 'Monday' });
  repo.addAsset(repo.release('nightly'), 'sbom.json', 'theirs', { uploader: 'actions' });
  await writesNothing(async () => assert.match((await failsWith('TAG_CONFLICT', run(tuesday))).hint, /overwrite/));
  await run(tuesday, { overwrite: true, notes: 'Tuesday' });
  assert.deepEqual(repo.files('nightly'), { ...filesIn(tuesday), 'sbom.json': Buffer.from('theirs') });
  assert.equal(repo.tags.get('nightly').commit, OTHER_COMMIT);
  assert.doesNotMatch(repo.release('nightly').body, /monday/i);
  await writesNothing(() => run(tuesday, { overwrite: true, notes: 'Tuesday' }));
});

test('an overwrite that cannot upload, or cannot move the tag, leaves the old release as it was', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  await run(monday);
  github.inject({ kind: 'error', times: 6, when: ({ url }) => url.search.includes('SHA256SUMS') });
  await failsWith('SERVER_FAILED', run(tuesday, { overwrite: true }));
  assertLive(repo, monday, 'nightly');
  repo.tagRule = /nightly/;
  await failsWith('GITHUB_TAG_RULE', run(tuesday, { overwrite: true }));
  assertLive(repo, monday, 'nightly');
  assert.equal(repo.tags.get('nightly').commit, HEAD_COMMIT);
});

test('an overwrite that may not rename uploads again, and leaves no file missing', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  await run(monday);
  github.inject({ route: 'renameAsset', times: Infinity, reply: { status: 404, json: { message: 'Not Found' } } });
  await run(tuesday, { overwrite: true });
  assertLive(repo, tuesday, 'nightly');
});

test('an immutable release is explained before the first write', async (t) => {
  const { run, writesNothing } = await withGitHub(t, { immutable: true });
  await run(monday);
  await writesNothing(() => failsWith('RELEASE_IMMUTABLE', run(tuesday, { overwrite: true })));
});

test('a rolling tag whose release was deleted is moved too', async (t) => {
  const { run, repo } = await withGitHub(t);
  repo.addTag('nightly');
  await run(tuesday, { overwrite: true });
  assertLive(repo, tuesday, 'nightly');
  assert.equal(repo.tags.get('nightly').commit, OTHER_COMMIT);
});
