import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { scratch } from '../../../support/scratch.js';
import { failsWith } from '../../../support/waybill.js';
import { latestOf, newRoot, packed, publishTo, withoutWrites } from './releases.js';

async function latestAfter(...runs) {
  const root = newRoot();
  for (const run of runs) {
    const { tag, version, ...options } = typeof run === 'string' ? { tag: run } : run;
    await publishTo(root, await packed(tag, { version }), options);
  }
  return latestOf(root)?.trim();
}

for (const [title, runs, expected] of [
  ['versions compare as numbers', ['v1.9.0', 'v1.10.0'], 'v1.10.0'],
  ['a backport leaves it', ['v2.0.0', 'v1.9.1'], 'v2.0.0'],
  ['calver counts too', ['2026.10.01', '2026.09.30'], '2026.10.01'],
  ['a prerelease leaves it', ['v1.0.0', 'v2.0.0-rc.1'], 'v1.0.0'],
  ['prereleases alone make none', ['v1.0.0-rc.1'], undefined],
  ['prerelease: true leaves it', ['v1.0.0', { tag: 'v2.0.0', prerelease: true }], 'v1.0.0'],
  ['prerelease: false takes it', ['v1.0.0', { tag: 'v1.0.1-2', prerelease: false }], 'v1.0.1-2'],
  ['latest: false leaves it', ['v1.0.0', { tag: 'v2.0.0', latest: false }], 'v1.0.0'],
  ['latest: true takes it back', ['v1.0.0', 'v2.0.0', { tag: 'v1.0.0', latest: true }], 'v1.0.0'],
  ['a draft leaves it', ['v1.0.0', { tag: 'v2.0.0', draft: true, latest: true }], 'v1.0.0'],
  ['a rolling tag leaves it', ['v2.0.0', { tag: 'nightly', version: '3.0.0' }], 'v2.0.0'],
  ['a rolling tag takes it on request', ['v2.0.0', { tag: 'stable', version: '1.0.0', latest: true }], 'stable'],
  ['a tag in another form takes it', ['v1.0.0', { tag: 'jq-1.7', version: '1.7' }], 'jq-1.7'],
  ['such a tag keeps it from a backport', [{ tag: 'release-2.0.0', version: '2.0.0' }, 'v1.0.0'], 'release-2.0.0'],
  ['running equal versions again does not flip it', ['a@1.0.0', 'b@1.0.0', 'a@1.0.0'], 'b@1.0.0'],
  ['the product takes it from a side package', ['chart-v5.0.0', 'v1.0.0'], 'v1.0.0'],
  ['running the side package again does not flip it', ['chart-v5.0.0', 'v1.0.0', 'chart-v5.0.0'], 'v1.0.0'],
  ['nor does running the product again', ['v1.0.0', 'chart-v5.0.0', 'v1.0.0'], 'chart-v5.0.0'],
]) {
  test(`latest: ${title}`, async () => assert.equal(await latestAfter(...runs), expected));
}

test('latest is read as an editor saves it, and does not keep naming a deleted release', async () => {
  const root = newRoot();
  await publishTo(root, await packed('v2.0.0'));
  writeFileSync(join(root, 'latest'), Buffer.from('\uFEFFv2.0.0\r\n', 'utf16le'));
  const backport = await packed('v1.0.0');
  await publishTo(root, backport);
  assert.notEqual(latestOf(root), 'v1.0.0\n');
  rmSync(join(root, 'v2.0.0'), { recursive: true });
  await publishTo(root, backport);
  assert.equal(latestOf(root), 'v1.0.0\n');
});

test("someone else's latest is replaced only with overwrite, and never if it is a folder", async () => {
  const release = await packed('v1.0.0');
  const root = scratch({ latest: 'see the website' });
  await failsWith(
    'FOLDER_PATH_TAKEN',
    withoutWrites(() => publishTo(root, release)),
  );
  await publishTo(root, release, { overwrite: true });
  assert.equal(latestOf(root), 'v1.0.0\n');

  const withFolder = scratch({ 'latest/tool.zip': 'mine' });
  await failsWith('FOLDER_PATH_TAKEN', publishTo(withFolder, release, { overwrite: true }));
  assert.equal((await publishTo(withFolder, release, { latest: false })).state, 'live');
});
