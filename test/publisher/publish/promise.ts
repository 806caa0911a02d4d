// What every destination promises.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { readPackedRelease } from '../../../src/formats/release/packed-release.js';
import { testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { assertWhole, withoutWrites } from './places.js';
import { filesIn, packed } from './publishing.js';

const NO_RETRIES = { WAYBILL_HTTP_ATTEMPTS: '1' };
const ONE_RETRY = { WAYBILL_HTTP_ATTEMPTS: '2' };
const RACES = 3;

let patch = 0;

/** A new tag, and two builds of it. Each file costs several requests, so they have sidecars only where asked. */
async function builds({ other = { 'demo.zip': 'second build' }, sidecars = false } = {}) {
  const version = `1.0.${++patch}+b1`;
  const build = (files) => packed({ version, files, sidecars });
  return { tag: `v${version}`, version, first: await build({ 'demo.zip': 'first build' }), second: await build(other) };
}

const exitCodeOf = (run) =>
  run.then(
    () => 0,
    (error) => (error.exitCode === 70 ? Promise.reject(error) : error.exitCode),
  );

/** The build that the public gets. Fails on a mixture, and with `whole` on any file that is missing. */
async function buildShown(place, tag, candidates, { whole }) {
  const shown = await place.shown(tag);
  if (shown === undefined) return undefined;
  const same = (folder) => {
    const files = filesIn(folder);
    // In a bucket, the checksums follow the manifest, which has the same hashes.
    const names = Object.keys(whole ? files : shown).filter((name) => !name.startsWith('.'));
    return [...names, 'demo.zip'].every((name) => isDeepStrictEqual(shown[name], files[name]));
  };
  return candidates.find(same) ?? assert.fail(`half a release is public: ${Object.keys(shown)}`);
}

export function promiseSuite(title, options, openPlace, { whole = true, replies = true } = {}) {
  describe(title, options, () => {
    let place: Awaited<ReturnType<typeof openPlace>>;
    before(async () => {
      place = await openPlace();
    });
    after(() => place.close?.());

    test('the same release again changes nothing, and different contents are a conflict', async () => {
      const { tag, first, second } = await builds({ sidecars: true });
      const planned = await withoutWrites(place, () => place.run(first, { dryRun: true }));
      const done = await place.run(first);
      assert.deepEqual([planned.published, done.published, done.destinations[0].changed], [false, true, true]);
      assert.deepEqual(new Set(done.destinations[0].files.map(({ action }) => action)), new Set(['add']));
      const again = await withoutWrites(place, () => place.run(first));
      assert.deepEqual([again.published, again.destinations[0].changed], [true, false]);
      const error = await withoutWrites(place, () => failsWith('RELEASE_CONFLICT', place.run(second)));
      assert.deepEqual([error.exitCode, error.problems.length], [4, 1]);
      await assertWhole(place, tag, first);
    });

    test('killed before any write, then run again with the same build or another: one whole release', async () => {
      for (let survived = 0; ; survived++) {
        const { tag, first, second } = await builds();
        let writes = 0;
        const kill = () => (writes++ === survived ? 'kill' : undefined);
        await place.withFaults(kill, () => exitCodeOf(place.run(first, {}, NO_RETRIES)));
        if (writes <= survived) return assert.ok(survived > 4);
        const before = await buildShown(place, tag, [first], { whole });
        const next = survived % 2 === 0 ? first : second;
        const code = await exitCodeOf(place.run(next));
        const winner = code === 0 ? next : first;
        assert.equal(code, winner === next ? 0 : 4, `after ${survived} writes`);
        assert.equal(before ?? winner, winner);
        if (code === 0) await assertWhole(place, tag, winner);
        else assert.equal(await buildShown(place, tag, [first, second], { whole: true }), winner);
      }
    });

    if (replies) {
      test('with the reply to each write lost once: one whole release', async () => {
        const { tag, first } = await builds();
        const lost = new Set();
        const loseOnce = (name) => !lost.has(name) && lost.add(name) && 'lose-reply';
        await place.withFaults(loseOnce, () => place.run(first));
        assert.ok(lost.size > 4);
        await assertWhole(place, tag, first);
      });
    }

    test('with bytes altered on the way, nothing goes live', async () => {
      const { tag, first } = await builds();
      const alter = (_, carriesFile) => carriesFile && 'alter';
      assert.equal(await place.withFaults(alter, () => exitCodeOf(place.run(first, {}, ONE_RETRY))), 3);
      assert.equal(await place.shown(tag), undefined);
      let altered = 0;
      await place.withFaults(
        (_, carriesFile) => carriesFile && altered++ === 0 && 'alter',
        () => place.run(first),
      );
      await assertWhole(place, tag, first);
    });

    test('of two different builds that race, one wins whole and the other exits 4', async () => {
      for (let race = 0; race < RACES; race++) {
        const { tag, first, second } = await builds({ other: { 'demo.zip': 'second build', 'more.zip': 'only here' } });
        const codes = await Promise.all([first, second].map((folder) => exitCodeOf(place.run(folder))));
        assert.deepEqual(codes.toSorted(), [0, 4]);
        await assertWhole(place, tag, codes[0] === 0 ? first : second);
      }
    });

    test('two runs of the same build both succeed', async () => {
      const { tag, first } = await builds();
      await Promise.all([place.run(first), place.run(first)]);
      await assertWhole(place, tag, first);
    });

    test('a draft stays hidden, a rebuild replaces it, and overwrite replaces a public release', async () => {
      const { tag, first, second } = await builds({ other: { 'other.zip': 'second build' }, sidecars: true });
      const drafted = await place.run(second, { draft: true });
      assert.deepEqual([drafted.published, await place.shown(tag)], [false, undefined]);
      await place.run(first);
      await assertWhole(place, tag, first);
      const { destinations } = await place.run(second, { overwrite: true });
      assert.deepEqual(destinations[0].removed.toSorted(), ['demo.zip', 'demo.zip.sha256']);
      await assertWhole(place, tag, second);
    });

    test("a draft's signature is kept, and a second signer's joins it", async () => {
      const { tag, version } = await builds();
      const context = testContext(scratch());
      const keys = await Promise.all([testKey('First'), testKey('Second')]);
      const signedBy = (key) => packed({ version, key, sidecars: false });
      await place.run(await signedBy(keys[0]), { draft: true });
      await place.run(await signedBy(undefined));
      await place.run(await signedBy(keys[1]));
      const { signers } = await readPackedRelease(scratch(await place.shown(tag)), {}, context);
      assert.deepEqual(new Set(signers), new Set(keys.map(({ fingerprint }) => fingerprint)));
      assert.deepEqual(await place.leftovers(tag), []);
    });
  });
}
