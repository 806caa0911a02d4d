import assert from 'node:assert/strict';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { readPackedRelease } from '../../../../src/formats/release/packed-release.js';
import { MARKER_FILE } from '../../../../src/support/paths.js';
import { needs } from '../../../support/judges.js';
import { gpgv, testKey } from '../../../support/keys.js';
import { readTree, scratch, writeTree } from '../../../support/scratch.js';
import { failsWith } from '../../../support/waybill.js';
import { context, destination, inSight, latestOf, newRoot, packed, publishTo, withoutWrites } from './releases.js';

const [first, second] = await Promise.all([testKey('First'), testKey('Second')]);
const signersIn = async (folder) => [...(await readPackedRelease(folder, {}, context)).signers].sort();
const outlineOf = ({ manifest, files }, more = {}) => ({ ...manifest, files, ...more });

for (const tag of ['v1.2.3', 'tools/cli/v1.2.3', '@scope/pkg@1.2.3', 'v1.2.3+é%41#']) {
  test(`lays out ${tag} as <tag>/<asset>, with latest and the marker`, async () => {
    const root = newRoot();
    const release = await packed(tag, { version: '1.2.3' });
    const result = await publishTo(root, release);
    assert.deepEqual(readTree(join(root, tag)), readTree(release.folder));
    assert.deepEqual(readdirSync(root).sort(), [MARKER_FILE, 'latest', tag.split('/')[0]].sort());
    assert.equal(latestOf(root), `${tag}\n`);
    assert.deepEqual(JSON.parse(readFileSync(join(root, MARKER_FILE))), { kind: 'destination', formatVersion: 1 });
    assert.deepEqual([result.state, result.changed, fileURLToPath(result.url)], ['live', true, join(root, tag)]);
    assert.equal(fileURLToPath(result.files[0].url), join(root, tag, 'demo.bin'));
  });
}

test('checks and plans without a write, and shows nothing until it goes live', async () => {
  const root = newRoot();
  const release = await packed('v1.0.0');
  const folder = destination(root);
  await folder.check(outlineOf(release));
  const plan = await folder.plan(release);
  assert.deepEqual(
    [plan.state, plan.changed, ...new Set(plan.files.map(({ action }) => action))],
    ['live', true, 'add'],
  );
  assert.equal(existsSync(root), false);
  const staging = await folder.stage(release);
  await staging.upload();
  await staging.confirm();
  await staging.close();
  assert.deepEqual(inSight(root), {});
});

test('a web server can read the files, and other users cannot read a draft', needs('posix'), async () => {
  const root = newRoot();
  const release = await packed('v1.0.0');
  chmodSync(release.files[0].path, 0o400);
  await publishTo(root, release, { draft: true });
  assert.equal(statSync(join(root, '.waybill-staging')).mode & 0o007, 0);
  await publishTo(root, release);
  assert.equal(statSync(join(root, 'v1.0.0', 'demo.bin')).mode & 0o777, 0o644);
});

test('a second run writes nothing, though its signatures are other bytes or it has no key', async () => {
  const root = newRoot();
  await publishTo(root, await packed('v1.0.0', { key: first }));
  const [before, touched] = [readTree(root), statSync(root).mtimeMs];
  const again = await packed('v1.0.0', { key: first });
  assert.notEqual(readTree(again.folder)['SHA256SUMS.asc'], before['v1.0.0/SHA256SUMS.asc']);
  for (const release of [again, await packed('v1.0.0')]) {
    const result = await withoutWrites(() => publishTo(root, release));
    assert.deepEqual([result.state, result.changed], ['live', false]);
  }
  assert.deepEqual([readTree(root), statSync(root).mtimeMs], [before, touched]);
});

test('other bytes under a live name are a conflict, and nothing changes', async () => {
  const root = newRoot();
  await publishTo(root, await packed('v1.0.0'));
  const rebuilt = await packed('v1.0.0', { files: { 'demo.bin': 'rebuilt' } });
  const error = await failsWith(
    'RELEASE_CONFLICT',
    withoutWrites(() => publishTo(root, rebuilt)),
  );
  assert.equal(error.exitCode, 4);
  assert.match(error.message, /"demo\.bin"/);
});

test(
  "overwrite replaces the release, drops its stale files and signatures, and keeps the user's",
  needs('posix'),
  async () => {
    const root = newRoot();
    const nightly = (files, key) => packed('nightly', { version: '0.0.0-dev', files, key });
    await publishTo(root, await nightly({ 'old.bin': '1', 'same.bin': '=', 'demo.bin': 'a' }, first));
    const own = { 'index.html': 'mine', 'docs/a.txt': 'mine too', current: { link: 'demo.bin' } };
    writeTree(join(root, 'nightly'), own);
    const next = await nightly({ 'new.bin': '2', 'same.bin': '=', 'demo.bin': 'b' });
    const result = await publishTo(root, next, { overwrite: true });
    assert.deepEqual(readTree(join(root, 'nightly')), { ...readTree(next.folder), ...own });
    assert.ok(result.removed.includes('old.bin') && result.removed.includes('SHA256SUMS.asc'));
    assert.deepEqual(readdirSync(root).sort(), [MARKER_FILE, 'nightly']);
  },
);

test('completes a release that was begun by hand, and restores a lost file', async () => {
  const root = scratch({ 'index.html': 'downloads', 'v1.0.0/demo.bin': 'bytes of v1.0.0', 'v1.0.0/NOTES': 'notes' });
  const release = await packed('v1.0.0');
  for (const lost of ['SHA256SUMS', 'demo.bin']) {
    await publishTo(root, release);
    assert.deepEqual(readTree(join(root, 'v1.0.0')), { ...readTree(release.folder), NOTES: 'notes' });
    rmSync(join(root, 'v1.0.0', lost));
  }
  await publishTo(root, release);
  assert.ok(existsSync(join(root, 'v1.0.0', 'demo.bin')) && existsSync(join(root, 'index.html')));
});

for (const draft of [false, true]) {
  test(`a co-signature joins the ${draft ? 'draft' : 'live release'}`, needs('gpgv', 'posix'), async () => {
    const root = newRoot();
    await publishTo(root, await packed('v1.0.0', { key: first }), { draft });
    await publishTo(root, await packed('v1.0.0', { key: second }), { draft });
    await publishTo(root, await packed('v1.0.0', { key: first }));
    const [signature, sums, keys] = ['SHA256SUMS.asc', 'SHA256SUMS', 'signing-key.asc'].map((name) =>
      join(root, 'v1.0.0', name),
    );
    const { code, good } = await gpgv(signature, sums, readFileSync(keys));
    assert.deepEqual([code, good.sort()], [0, [first.fingerprint, second.fingerprint].sort()]);
    assert.deepEqual(await signersIn(join(root, 'v1.0.0')), good);
  });
}

test('a draft stays out of sight, follows a rebuild, and goes live without another copy', async () => {
  const root = newRoot();
  await publishTo(root, await packed('v1.0.0', { files: { 'stale.bin': '1', 'demo.bin': 'a' }, key: first }), {
    draft: true,
  });
  const release = await packed('v1.0.0', { key: second });
  const drafted = await publishTo(root, release, { draft: true });
  assert.deepEqual([drafted.state, inSight(root)], ['draft', {}]);
  assert.deepEqual(readTree(fileURLToPath(drafted.url)), readTree(release.folder));
  assert.equal((await withoutWrites(() => publishTo(root, release, { draft: true }))).changed, false);

  const result = await publishTo(root, release);
  assert.deepEqual([result.state, ...new Set(result.files.map(({ action }) => action))], ['live', 'keep']);
  assert.deepEqual(readTree(join(root, 'v1.0.0')), readTree(release.folder));
  assert.equal((await withoutWrites(() => publishTo(root, release, { draft: true }))).state, 'live');
});

test('a copy that was spoilt is made again, and a source that changed makes nothing live', async () => {
  const root = newRoot();
  const big = { 'demo.bin': Buffer.alloc(1 << 20, 'a') };
  const release = await packed('v1.0.0', { files: big });
  await publishTo(root, release, { draft: true });
  const staging = await destination(root).stage(release);
  await staging.upload();
  const staged = join(root, '.waybill-staging', 'v1.0.0', 'draft', 'demo.bin');
  writeFileSync(staged, Buffer.alloc(1 << 20, 'b'));
  await staging.confirm();
  await staging.close();
  assert.ok(readFileSync(staged).equals(big['demo.bin']));

  const other = await packed('v2.0.0');
  writeFileSync(other.files[0].path, 'bytes of v6.6.6');
  await failsWith('UPLOAD_CORRUPT', publishTo(root, other));
  assert.deepEqual(inSight(root), {});
});

test('refuses, before packing, a tag that would leave the folder or take a reserved name', async () => {
  const release = await packed('v1.0.0');
  const tags = [
    '../v1',
    'a/../../v1',
    '/v1',
    'a//v1',
    '.waybill-staging',
    'a\\b',
    'C:v1',
    'latest',
    'Latest/v1',
    'é'.repeat(99),
    '\ud800',
  ];
  for (const tag of tags)
    await failsWith('FOLDER_TAG_INVALID', destination(newRoot()).check(outlineOf(release, { tag })));
});

test('refuses a place that something else holds, even with overwrite', async () => {
  const root = scratch({ file: 'mine', 'odd/demo.bin/inside': 'mine' });
  const release = await packed('pkg/v1.0.0');
  await publishTo(root, release);
  for (const tag of ['file', 'file/v1', 'odd', 'pkg', 'pkg/v1.0.0/more']) {
    await failsWith('FOLDER_PATH_TAKEN', destination(root, { overwrite: true }).check(outlineOf(release, { tag })));
  }
  await failsWith('PATH_UNUSABLE', destination(join(root, 'file')).check(outlineOf(release)));
});

test('refuses a folder of a newer layout', async () => {
  const root = scratch({ [MARKER_FILE]: '{"kind": "destination", "formatVersion": 2}' });
  const release = await packed('v1.0.0');
  await failsWith(
    'FOLDER_TOO_NEW',
    withoutWrites(() => publishTo(root, release)),
  );
});
