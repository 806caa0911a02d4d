import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { needs } from '../../support/judges.js';
import { gpgv, testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { assertLive, filesIn, packed, TAG, withGitHub } from './publishing.js';

const [first, second] = [await testKey('First'), await testKey('Second')];
const [byFirst, bySecond] = [await packed({ key: first }), await packed({ key: second })];
const judged = needs('gpgv', 'posix');

async function assertSigners(files, keys) {
  const folder = scratch(files);
  for (const name of ['SHA256SUMS', 'release-manifest.json']) {
    const { code, good } = await gpgv(join(folder, `${name}.asc`), join(folder, name), files['signing-key.asc']);
    assert.deepEqual([code, good.sort()], [0, keys.map(({ fingerprint }) => fingerprint).sort()]);
  }
  assert.deepEqual(Object.keys(files).sort(), Object.keys(filesIn(byFirst)).sort());
}

test('a signed release that is packed again writes nothing, though its signatures differ', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t, { immutable: true });
  await run(byFirst);
  const again = await packed({ key: first });
  assert.notDeepEqual(filesIn(again), filesIn(byFirst));
  await writesNothing(async () => assert.equal((await run(again)).destinations[0].changed, false));
  await writesNothing(() => failsWith('RELEASE_IMMUTABLE', run(bySecond)));
  assertLive(repo, byFirst);
});

for (const draft of [true, false]) {
  test(`a co-signer joins a ${draft ? 'draft' : 'public release'} at both destinations`, judged, async (t) => {
    const { run, repo, cwd, writesNothing } = await withGitHub(t);
    const to = ['github', 'site'];
    await run(byFirst, { to, draft });
    const { destinations } = await run(bySecond, { to });
    assert.equal(destinations[0].files.filter(({ action }) => action === 'join').length, 3);
    await writesNothing(() => run(byFirst, { to }));
    await writesNothing(() => run(bySecond, { to, overwrite: true }));
    await assertSigners(repo.files(TAG), [first, second]);
    await assertSigners(filesIn(join(cwd, 'site', TAG)), [first, second]);
  });
}

test('nobody is dropped when a co-signer is cut off at any write', judged, async (t) => {
  for (const route of ['upload', 'deleteAsset', 'renameAsset']) {
    for (let passed = 0; passed < 3; passed++) {
      const { run, repo, github } = await withGitHub(t);
      await run(byFirst);
      let left = passed;
      github.inject({
        kind: 'reset',
        times: Infinity,
        when: (request) => left < 0 || (request.route === route && left-- === 0),
      });
      await failsWith('NETWORK_FAILED', run(bySecond, {}, { WAYBILL_HTTP_ATTEMPTS: '1' }));
      github.faults.length = 0;
      await run(bySecond);
      await assertSigners(repo.files(TAG), [first, second]);
    }
  }
});

test('a stored signature that does not hold is a conflict', async (t) => {
  for (const stored of [await first.sign('other bytes'), 'not a signature']) {
    const { run, repo, writesNothing } = await withGitHub(t);
    repo.addRelease({ tag: TAG, files: { ...filesIn(byFirst), 'SHA256SUMS.asc': stored } });
    await writesNothing(() => failsWith('RELEASE_CONFLICT', run(byFirst)));
    await run(byFirst, { overwrite: true });
    assertLive(repo, byFirst);
  }
});

test('signatures stay while the bytes do, and go with them', async (t) => {
  const { run, repo } = await withGitHub(t);
  await run(byFirst, { draft: true });
  await run(await packed(), { draft: true });
  assert.deepEqual(repo.files(TAG), filesIn(byFirst));
  const rebuilt = await packed({ key: second, files: { 'demo.zip': 'rebuilt' } });
  await run(rebuilt, { draft: true });
  assert.deepEqual(repo.files(TAG), filesIn(rebuilt));
  const unsigned = await packed();
  await run(unsigned);
  assertLive(repo, unsigned);
});
