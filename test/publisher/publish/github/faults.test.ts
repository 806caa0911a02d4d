import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { HEAD_COMMIT, TOKEN } from '../../../fakes/github.js';
import { REQUEST_FAULTS, UPLOAD_FAULTS } from '../../../fakes/github-faults.js';
import { failsWith } from '../../../support/waybill.js';
import { assertLive, filesIn, OTHER_COMMIT, packed, TAG, uploadedNames, withGitHub } from '../publishing.js';

const folder = await packed();
const rebuilt = await packed({ files: { 'other.zip': 'rebuilt' } });
const EVERYTHING = { generateNotes: true, environment: 'production' };
// On a busy machine other requests may seem to stall too, which must not use up the attempts.
const IMPATIENT = { WAYBILL_HTTP_STALL_MS: '150', WAYBILL_HTTP_ATTEMPTS: '100' };
const ONE_ATTEMPT = { WAYBILL_HTTP_ATTEMPTS: '1' };

/** A world for one case of many, which is closed at once and notes what each release held as it went public. */
async function inWorld(settings, work) {
  const seen = [];
  const world = await withGitHub(
    { after() {} },
    { ...settings, onPublish: () => seen.push(world.repo.files(world.repo.releases.find(({ draft }) => !draft).tag)) },
  );
  try {
    return await work({ ...world, seen });
  } finally {
    await world.github.close();
  }
}

const usualRoutes = await inWorld({}, async ({ run, repo, during }) => {
  repo.addTag(TAG, HEAD_COMMIT, { annotated: true });
  return (await during(() => run(folder, EVERYTHING))).map(({ route }) => route);
});

for (const kind of [...REQUEST_FAULTS, ...UPLOAD_FAULTS]) {
  test(`one run survives "${kind}" at every request`, async () => {
    const places = [...usualRoutes.keys()].filter(
      (at) => REQUEST_FAULTS.includes(kind) || usualRoutes[at] === 'upload',
    );
    const stalls = kind.startsWith('stall');
    for (const at of places) {
      await inWorld({ immutable: true }, async ({ run, repo, github, seen }) => {
        repo.addTag(TAG, HEAD_COMMIT, { annotated: true });
        github.inject({ at, kind });
        const [{ changed, files }] = (await run(folder, EVERYTHING, stalls ? IMPATIENT : {})).destinations;
        assert.equal(github.faults[0].times, 0);
        assertLive(repo, folder);
        assert.deepEqual(seen, [filesIn(folder)]);
        assert.deepEqual(
          repo.deployments.map(({ statuses }) => statuses.length),
          [1],
          `at ${usualRoutes[at]}`,
        );
        assert.ok(changed && files.every(({ url }) => url.includes(`/${TAG}/`)));
      });
    }
  });
}

test('a run that is cut off after any request is resumed, and sends only what is missing', async () => {
  for (const [at, route] of usualRoutes.entries()) {
    await inWorld({}, async ({ run, repo, github, during, seen }) => {
      repo.addTag(TAG, HEAD_COMMIT, { annotated: true });
      github.inject({ at, kind: route === 'upload' && at % 2 ? 'starter' : 'lost-reply' });
      github.inject({ from: at, kind: 'reset', times: Infinity });
      await assert.rejects(run(folder, EVERYTHING, ONE_ATTEMPT), { exitCode: 3 });
      github.faults.length = 0;
      const there =
        repo
          .release(TAG)
          ?.assets.filter(({ state }) => state === 'uploaded')
          .map(({ name }) => name) ?? [];
      const sent = uploadedNames(await during(() => run(folder, EVERYTHING)));
      assert.deepEqual([...there, ...sent].sort(), Object.keys(filesIn(folder)).sort());
      assertLive(repo, folder);
      assert.deepEqual(seen, [filesIn(folder)]);
    });
  }
});

test('a rebuild survives a lost reply at every request, and either build finishes what it left there', async () => {
  for (let at = 0, struck = true; struck; at++) {
    for (const [env, last] of [
      [{}, rebuilt],
      [ONE_ATTEMPT, [folder, rebuilt][at % 2]],
    ]) {
      await inWorld({ immutable: true }, async ({ run, repo, github, seen }) => {
        await run(folder, { draft: true });
        github.requests.length = 0;
        github.inject({ at, kind: 'lost-reply' });
        if (env === ONE_ATTEMPT) github.inject({ from: at, kind: 'reset', times: Infinity });
        let winner = rebuilt;
        await run(rebuilt, {}, env).catch((error) => {
          if (env !== ONE_ATTEMPT) throw error;
          github.faults.length = 1;
          if (seen.length === 0) winner = last;
          return run(winner);
        });
        struck = github.faults[0].times === 0;
        assertLive(repo, winner);
        assert.deepEqual(seen, [filesIn(winner)]);
        assert.ok(repo.release(TAG).body.includes(filesIn(winner).SHA256SUMS));
      });
    }
  }
});

test('an overwrite survives a lost reply at every request, and is finished after being cut off there', async () => {
  const tuesday = await packed({ tag: 'nightly', commit: OTHER_COMMIT, files: { 'tuesday.zip': 'new' } });
  const monday = filesIn(await packed({ tag: 'nightly' }));
  for (let at = 0, struck = true; struck; at++) {
    for (const env of [{}, ONE_ATTEMPT]) {
      await inWorld({}, async ({ run, repo, github }) => {
        repo.addRelease({ tag: 'nightly', files: monday });
        github.inject({ at, kind: 'lost-reply' });
        if (env === ONE_ATTEMPT) github.inject({ from: at, kind: 'reset', times: Infinity });
        await run(tuesday, { overwrite: true }, env).catch((error) => {
          if (env !== ONE_ATTEMPT) throw error;
          github.faults.length = 1;
          return run(tuesday, { overwrite: true });
        });
        struck = github.faults[0].times === 0;
        assertLive(repo, tuesday, 'nightly');
        assert.equal(repo.tags.get('nightly').commit, OTHER_COMMIT);
        assert.match(repo.release('nightly').body, /tuesday\.zip/);
      });
    }
  }
});

test('under any schedule of faults, a release is whole and public, or a draft that can be resumed', async () => {
  const kinds = [...REQUEST_FAULTS, ...UPLOAD_FAULTS].filter((kind) => !kind.startsWith('stall'));
  const fault = fc.record({ from: fc.nat(24), kind: fc.constantFrom(...kinds), times: fc.constantFrom(1, 1, 2, 3, 9) });
  const attempt = fc.record({ faults: fc.array(fault, { maxLength: 6 }), build: fc.nat(1) });
  const settings = fc.record({
    digests: fc.boolean(),
    immutable: fc.boolean(),
    order: fc.constantFrom('newest-first', 'oldest-first'),
  });
  const promise = (settings, attempts) =>
    inWorld(settings, async ({ run, repo, github, seen }) => {
      for (const { faults, build } of [...attempts, { faults: [], build: 0 }]) {
        const release = [folder, rebuilt][build];
        github.requests.length = 0;
        github.faults.length = 0;
        faults.forEach(github.inject);
        const error = await run(release, {}, { WAYBILL_HTTP_ATTEMPTS: '3' }).then(
          () => undefined,
          (thrown) => thrown,
        );
        if (error !== undefined) assert.ok(faults.length > 0 && error.exitCode === 3, error);
        if (error !== undefined && seen.length === 0) continue;
        assert.deepEqual(seen, [filesIn(release)]);
        assert.deepEqual(repo.files(TAG), filesIn(release));
        return;
      }
    });
  const property = fc.asyncProperty(settings, fc.array(attempt, { minLength: 1, maxLength: 3 }), promise);
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.WAYBILL_TEST_RUNS ?? 40) });
});

for (const [kind, code] of [
  ['error', 'SERVER_FAILED'],
  ['starter', 'SERVER_FAILED'],
  ['corrupt', 'UPLOAD_CORRUPT'],
  ['secondary-limit', 'RATE_LIMITED'],
]) {
  test(`a lasting "${kind}" fails the run, keeps the draft and names it`, async (t) => {
    const { run, repo, github } = await withGitHub(t);
    github.inject({ kind, times: Infinity, when: ({ url }) => url.search === '?name=SHA256SUMS' });
    const { message, exitCode } = await failsWith(code, run(folder));
    assert.deepEqual([exitCode, repo.release(TAG).draft, repo.tags.size], [3, true, 0]);
    assert.ok(message.endsWith(`${github.urls.web}/octo/demo/releases/tag/untagged-${repo.release(TAG).id}`), message);
    assert.ok(!message.includes(TOKEN));
  });
}

test("a lasting fault names an earlier run's draft too", async (t) => {
  const { run, github } = await withGitHub(t);
  const [{ url }] = (await run(folder, { draft: true })).destinations;
  assert.ok(run.said.info.includes(`Made the draft ${url}`));
  github.inject({ route: 'update', kind: 'error', times: Infinity });
  assert.ok((await failsWith('SERVER_FAILED', run(rebuilt))).message.endsWith(url));
});

test('an asset that GitHub will not give its name back is never published', async (t) => {
  const { run, repo, github } = await withGitHub(t);
  for (const status of [422, 404]) {
    github.inject({ when: ({ url }) => url.search === '?name=demo.zip', kind: 'rename' });
    github.inject({ route: 'renameAsset', reply: { status, json: { message: 'Refused' } } });
    await failsWith('ASSET_RENAMED', run(folder));
    assert.deepEqual([repo.release(TAG).draft, Object.keys(repo.files(TAG))], [true, ['demo.zip.sha256']]);
  }
});

test('the wait that a rate limit asks for is kept', async (t) => {
  const { run, github } = await withGitHub(t);
  const times = [];
  const before = () => times.push(performance.now());
  github.inject({ route: 'create', kind: 'secondary-limit', status: 429, seconds: 1, before });
  github.inject({ route: 'create', before });
  await run(folder);
  assert.ok(times[1] - times[0] >= 990);
});

test('without digests, each asset is downloaded once to be hashed, and storage never sees the token', async (t) => {
  const { run, repo, github } = await withGitHub(t, { digests: false, private: true });
  github.inject({ route: 'upload', kind: 'corrupt' });
  await run(folder);
  assertLive(repo, folder);
  const downloads = github.requests.filter(({ host }) => host === 'storage');
  assert.deepEqual(
    downloads.map(({ headers }) => headers.authorization),
    Array(6).fill(undefined),
  );
});

test('a server that is not GitHub gets a coded error', async (t) => {
  const { run, github } = await withGitHub(t);
  github.inject({ times: Infinity, reply: { status: 200, bytes: Buffer.from('<html>Sign in</html>') } });
  await failsWith('GITHUB_REPLY_INVALID', run(folder));
});
