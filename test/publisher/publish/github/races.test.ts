import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testKey } from '../../../support/keys.js';
import { failsWith } from '../../../support/waybill.js';
import { assertLive, filesIn, OTHER_COMMIT, packed, TAG, withGitHub } from '../publishing.js';

const folder = await packed();
const rebuilt = await packed({ files: { 'other.zip': 'rebuilt' } });
const key = await testKey();
const signed = [await packed({ key }), await packed({ key })];
const outcomeOf = (running) =>
  running.then(
    () => 0,
    (error) => error.exitCode ?? error,
  );

function assertDescribes(repo, release, where = undefined) {
  assert.deepEqual(repo.release(TAG).body.match(/(?<=```text\n)[^`]+/g), [`${filesIn(release).SHA256SUMS}`], where);
}

/** Runs all of `second` while the request `at` of `first` is held, for each request in turn. */
async function interleave(t, [first, second], immutable, judge) {
  for (let at = 0; ; at++) {
    const { run, repo, github } = await withGitHub(t, { immutable });
    const codes = [];
    const before = async () => {
      codes[1] = await outcomeOf(run(second));
    };
    github.inject({ at, before });
    codes[0] = await outcomeOf(run(first));
    if (codes.length === 1) return assert.ok(at > 10);
    judge(repo, codes, `at ${at}, ${github.requests[at].route}`);
  }
}

test('a second run of the same bytes, at any point of the first: both succeed', (t) =>
  interleave(t, signed, true, (repo, codes, where) => {
    assert.deepEqual(codes, [0, 0], where);
    assert.equal(repo.releases.length, 1, where);
    assert.deepEqual(Object.keys(repo.files(TAG)).sort(), Object.keys(filesIn(signed[0])).sort());
  }));

test('a second run of other bytes, at any point of the first: it wins whole, and the first reports a conflict', (t) =>
  interleave(t, [signed[0], rebuilt], false, (repo, codes, where) => {
    assert.deepEqual(codes, [4, 0], where);
    assertLive(repo, rebuilt);
    assertDescribes(repo, rebuilt, where);
  }));

test("the loser of a race leaves those of its uploads that are the winner's files too", async (t) => {
  const { run, repo, github } = await withGitHub(t);
  const wider = await packed({ files: { 'demo.zip': 'the demo', 'more.zip': 'more' } });
  github.inject({ when: ({ url }) => url.search === '?name=more.zip.sha256', before: () => run(folder) });
  await failsWith('RELEASE_CONFLICT', run(wider));
  assertLive(repo, folder);
});

test('runs that start together leave one release', async (t) => {
  for (const [releases, options, expected] of [
    [[folder, folder, folder], {}, [0, 0, 0]],
    [[folder, folder], { draft: true }, [0, 0]],
    [[folder, rebuilt], {}, [0, 4]],
  ]) {
    const { run, repo, github } = await withGitHub(t);
    // No draft is created until every run has looked for one.
    const waiting = [];
    const before = () => new Promise((go) => waiting.push(go) === releases.length && waiting.map((each) => each()));
    github.inject({ route: 'create', times: releases.length, before });
    const codes = await Promise.all(releases.map((release) => outcomeOf(run(release, options))));
    assert.deepEqual(codes.toSorted(), expected);
    assert.equal(repo.releases.length, 1);
    assert.deepEqual(repo.files(TAG), filesIn(releases[codes.indexOf(0)]));
  }
});

test('a run gives way to one with other bytes that has taken its draft', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  github.inject({ route: 'get', before: () => run(rebuilt, { draft: true }) });
  await failsWith('RELEASE_RACED', run(folder));
  assert.deepEqual([repo.release(TAG).draft, repo.files(TAG)], [true, filesIn(rebuilt)]);
});

test('a run that claims a draft in the instant it is published leaves it alone', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  await run(folder, { draft: true });
  github.inject({ route: 'update', before: () => run(folder) });
  await failsWith('RELEASE_CONFLICT', run(rebuilt));
  assertLive(repo, folder);
  assertDescribes(repo, folder);
});

/** Holds the first run's request to publish until a run with other bytes sends the request that `when` picks. */
async function publishLate({ run, github }, when, env = {}) {
  const times = {};
  let second: unknown;
  const overtake = () =>
    new Promise((land) => {
      times.held = performance.now();
      const before = () => {
        times.landed = performance.now();
        land();
        return first;
      };
      github.inject({ when, before });
      second = outcomeOf(run(rebuilt, {}, env));
    });
  github.inject({ route: 'update', before: overtake });
  const first = outcomeOf(run(folder));
  return { codes: [await first, await second], waited: times.landed - times.held };
}

test('a run that claims a full draft waits for a request to publish it, which then wins with its own notes', async (t) => {
  const world = await withGitHub(t, { immutable: true });
  const afterClaim = ({ index }) => world.github.requests[index - 1].json?.body !== undefined;
  const { codes, waited } = await publishLate(world, afterClaim, { WAYBILL_HTTP_DELAY_MS: '50' });
  assert.deepEqual(codes, [0, 4]);
  assert.ok(waited >= 290);
  assertLive(world.repo, folder);
  assertDescribes(world.repo, folder);
});

test('a request to publish that lands while another run refills the draft is taken back', async (t) => {
  for (const name of ['other.zip', 'SHA256SUMS']) {
    const world = await withGitHub(t);
    const { codes } = await publishLate(world, ({ url }) => url.search === `?name=${name}`);
    assert.deepEqual(codes, [4, 0]);
    assertLive(world.repo, rebuilt);
    assertDescribes(world.repo, rebuilt);
  }
});

test('a release that a co-signer published first is never withdrawn', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  const cosigned = await packed({ key: await testKey('Second') });
  github.inject({ route: 'update', before: () => run(cosigned) });
  await run(signed[0]);
  assert.ok(github.requests.every(({ route, json }) => route !== 'update' || json.draft !== true));
  assert.equal(repo.release(TAG).draft, false);
});

test('a tag that appears during the upload must point at the commit too', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  github.inject({ route: 'upload', before: () => repo.addTag(TAG, OTHER_COMMIT) });
  assert.match((await failsWith('TAG_CONFLICT', run(folder))).message, /draft is kept/);
  assert.equal(repo.published(TAG), undefined);
  repo.tags.clear();
  github.inject({ route: 'get', before: () => repo.addTag(TAG) });
  await run(folder);
  assertLive(repo, folder);
});

test('a release that appears between two looks gets no draft beside it', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  github.inject({ route: 'list', before: () => repo.addRelease({ tag: TAG, files: filesIn(folder) }) });
  await run(folder, { draft: true });
  assertLive(repo, folder);
});

test('a draft that is deleted during the upload is made again', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  github.inject({ when: ({ url }) => url.search === '?name=SHA256SUMS', before: () => repo.releases.pop() });
  await run(folder);
  assertLive(repo, folder);
});

test('a release that loses a file in the instant it is published is withdrawn and mended', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  github.inject({ route: 'update', before: () => repo.release(TAG).assets.shift() });
  await run(folder);
  assert.deepEqual(
    github.requests.filter(({ route }) => route === 'update').map(({ json }) => json.draft),
    [false, true, false],
  );
  assertLive(repo, folder);
});

test('a list that lags behind does not leave a second draft', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  github.inject({ route: 'create', kind: 'lost-reply' });
  github.inject({ route: 'list', times: 2, reply: { status: 200, json: [] } });
  await run(folder);
  assert.equal(github.requests.filter(({ route }) => route === 'create').length, 2);
  assertLive(repo, folder);
});
