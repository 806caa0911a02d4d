import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { readKeys } from '../../../../src/formats/pgp/keys.js';
import { verifySignatures } from '../../../../src/formats/pgp/verify.js';
import { readPackedRelease } from '../../../../src/formats/release/packed-release.js';
import { toWaybillError } from '../../../../src/support/errors.js';
import { MARKER_FILE } from '../../../../src/support/paths.js';
import { asIfKilled, beforeEachWrite, diskError } from '../../../support/disk-steps.js';
import { testKey } from '../../../support/keys.js';
import { readTree, writeTree } from '../../../support/scratch.js';
import { context, inSight, latestOf, newRoot, packed, publishTo } from './releases.js';

const OVERWRITE = { overwrite: true };
const earlier = await packed('v1.0.0');
const build = await packed('v2.0.0', { files: { 'demo.bin': 'first build', 'old.bin': 'x' } });
const rebuild = await packed('v2.0.0', { files: { 'demo.bin': 'second build', 'new.bin': 'y' } });

async function rootWith(...releases) {
  const root = newRoot();
  for (const release of releases) await publishTo(root, release);
  return root;
}

/** The folder as a kill before each write of a run would leave it. */
async function killsDuring(root, release, options) {
  const kills = [];
  let last: object | undefined;
  const snapshot = () => {
    const killed = asIfKilled(root);
    const tree = existsSync(killed) ? readTree(killed) : {};
    if (!isDeepStrictEqual(tree, last)) kills.push(killed);
    last = tree;
  };
  await beforeEachWrite(snapshot, () => publishTo(root, release, options));
  snapshot();
  return kills;
}

/** Which of the builds is in sight under v2.0.0, whole; undefined for none. Anything else fails the test. */
function shown(root, extra = {}) {
  const live = join(root, 'v2.0.0');
  if (!existsSync(live)) return undefined;
  const whole = [build, rebuild].find(({ folder }) =>
    isDeepStrictEqual(readTree(live), { ...readTree(folder), ...extra }),
  );
  assert.ok(whole, `half a release is in sight: ${readdirSync(live)}`);
  return whole;
}

function assertFinished(root, release, extra) {
  assert.equal(shown(root, extra), release);
  assert.equal(latestOf(root), 'v2.0.0\n');
  assert.deepEqual(
    readdirSync(root).filter((name) => name.startsWith('.')),
    [MARKER_FILE],
  );
}

test('killed at any write, a first release is whole or unseen, and the next run finishes it', async () => {
  const kills = await killsDuring(newRoot(), build);
  assert.deepEqual(new Set(kills.map((root) => shown(root))), new Set([undefined, build]));
  for (const [index, root] of kills.entries()) {
    if (latestOf(root) !== undefined) assert.equal(shown(root), build);
    const next = shown(root) ?? [build, rebuild][index % 2];
    await publishTo(root, next);
    assertFinished(root, next);
  }
});

test("killed at any write, an overwrite loses neither the release nor the user's files", async () => {
  const own = { 'index.html': 'mine' };
  const start = await rootWith(build);
  writeTree(join(start, 'v2.0.0'), own);
  const kills = await killsDuring(start, rebuild, OVERWRITE);
  assert.deepEqual(new Set(kills.map((root) => shown(root, own))), new Set([build, undefined, rebuild]));
  for (const root of kills) {
    if (shown(root, own) === undefined) {
      // Between the two renames. The release still counts as there, and a run for any tag puts it back.
      const copy = asIfKilled(root);
      await assert.rejects(publishTo(copy, rebuild), { code: 'RELEASE_CONFLICT' });
      await publishTo(copy, earlier);
      assert.deepEqual([shown(copy, own), latestOf(copy)], [build, 'v2.0.0\n']);
    }
    await publishTo(root, rebuild, OVERWRITE);
    assertFinished(root, rebuild, own);
  }
});

test('killed at any write, a co-signature never takes the release away, and the next run completes it', async () => {
  const keys = await Promise.all([testKey('First'), testKey('Second')]);
  const [signed, cosigned] = await Promise.all(keys.map((key) => packed('v2.0.0', { key })));
  for (const root of await killsDuring(await rootWith(signed), cosigned)) {
    assert.deepEqual(readdirSync(join(root, 'v2.0.0')), readdirSync(signed.folder));
    await publishTo(root, cosigned);
    const { signers } = await readPackedRelease(join(root, 'v2.0.0'), {}, context);
    assert.deepEqual(new Set(signers), new Set(keys.map(({ fingerprint }) => fingerprint)));
  }
});

test('killed while a signed draft is rebuilt, it never goes live with signatures over the earlier build', async () => {
  const key = await testKey();
  const start = newRoot();
  await publishTo(start, await packed('v2.0.0', { key }), { draft: true });
  const files = { 'demo.bin': 'rebuilt' };
  const unsigned = await packed('v2.0.0', { files });
  for (const root of await killsDuring(start, await packed('v2.0.0', { files, key }), { draft: true })) {
    await publishTo(root, unsigned);
    const live = readTree(join(root, 'v2.0.0'));
    const keys = await readKeys([{ name: 'key', content: key.publicKey }]);
    for (const name of Object.keys(live).filter((name) => /(SUMS|json)\.asc$/.test(name))) {
      const [{ status }] = await verifySignatures(
        Buffer.from(live[name.slice(0, -4)]),
        { name, content: live[name] },
        keys,
      );
      assert.equal(status, 'good');
    }
    assert.equal(live['demo.bin'], 'rebuilt');
  }
});

test('a disk that fills up at any point fails with DISK_FULL and changes nothing in sight', async () => {
  const start = await rootWith(earlier);
  let room = 0;
  for (let done = false; !done; room++) {
    const root = asIfKilled(start);
    let used = 0;
    const fill = (operation) => {
      if (['mkdir', 'copyFile', 'writeFile', 'open', 'link'].includes(operation) && used++ >= room)
        throw diskError('ENOSPC');
    };
    const error = await beforeEachWrite(fill, () => publishTo(root, build).then(() => undefined, toWaybillError));
    done = error === undefined;
    if (!done) {
      assert.deepEqual([error.code, error.exitCode], ['DISK_FULL', 3]);
      assert.deepEqual(inSight(root), inSight(start));
      await publishTo(root, build);
    }
    assertFinished(root, build);
  }
  assert.ok(room > build.files.length);
});

test('a disk without hard links or modes still takes an overwrite', async () => {
  const root = await rootWith(build);
  writeTree(join(root, 'v2.0.0'), { NOTES: 'mine' });
  const refuse = (operation) => {
    if (operation === 'link' || operation === 'chmod') throw diskError('EPERM');
  };
  await beforeEachWrite(refuse, () => publishTo(root, rebuild, OVERWRITE));
  assertFinished(root, rebuild, { NOTES: 'mine' });
});

test('of two writers with other bytes, one wins whole and the other is told', async () => {
  const root = newRoot();
  const ends = await Promise.allSettled([build, rebuild].map((release) => publishTo(root, release)));
  assert.deepEqual(ends.map(({ reason }) => reason?.code).sort(), ['RELEASE_CONFLICT', undefined]);
  assertFinished(root, ends[0].status === 'fulfilled' ? build : rebuild);
});

test('of writers with the same bytes one writes, and latest ends at the highest version', async () => {
  const root = newRoot();
  const results = await Promise.all([build, earlier, build, build].map((release) => publishTo(root, release)));
  assert.equal(results.filter(({ changed }) => changed).length, 2);
  assertFinished(root, build);
  assert.deepEqual(readTree(join(root, 'v1.0.0')), readTree(earlier.folder));
});

test('under random kills, disk faults and rivals, a release is whole or unseen, and can be finished', async () => {
  const run = fc.record({
    writers: fc.array(fc.constantFrom(0, 1, 2), { minLength: 1, maxLength: 2 }),
    options: fc.record({ overwrite: fc.boolean(), draft: fc.constantFrom(false, false, true) }),
    fault: fc.constantFrom('kill', 'ENOSPC', 'EIO'),
    at: fc.noBias(fc.nat(45)),
    lasting: fc.boolean(),
  });
  const property = fc.asyncProperty(fc.array(run, { minLength: 2, maxLength: 4 }), async (runs) => {
    let root = newRoot();
    let wasShown = false;
    for (const { writers, options, fault, at, lasting } of runs) {
      let writes = 0;
      let killed: string | undefined;
      const strike = () => {
        const now = writes++;
        if (fault === 'kill' && now === at) killed = asIfKilled(root);
        if (fault !== 'kill' && (now === at || (lasting && now > at))) throw diskError(fault);
      };
      const publishAll = () =>
        Promise.allSettled(writers.map((index) => publishTo(root, [earlier, build, rebuild][index], options)));
      for (const { reason } of await beforeEachWrite(strike, publishAll)) {
        if (reason !== undefined) assert.ok([fault, 'RELEASE_CONFLICT'].includes(reason.code), reason.stack);
      }
      root = killed ?? root;
      wasShown = shown(root) !== undefined || wasShown;
    }
    await publishTo(root, earlier);
    if (wasShown) assert.ok(shown(root), 'a release that was live is gone');
    await publishTo(root, rebuild, OVERWRITE);
    assertFinished(root, rebuild);
  });
  await fc.assert(property, { seed: 20, numRuns: 20 });
});
