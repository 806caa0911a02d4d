import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPackedRelease } from '../../../src/formats/release/packed-release.js';
import { ls, release } from '../../../src/index.js';
import { fillOutFolder } from '../../../src/publisher/pack/out-folder.js';
import { testKey } from '../../support/keys.js';
import { project } from '../../support/packing.js';
import { readTree, writeTree } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';

const names = (result) => result.files.map(({ name }) => name);

test("a new pack removes the last one's files, and none of the user's", async () => {
  const own = { 'notes.txt': 'mine', 'old-0.1.zip': 'mine', 'sub/x': 'mine' };
  const { pack, out } = project();
  writeTree(out, own);
  await pack({ signingKey: (await testKey()).privateKey, manifestName: 'first.json' });
  const second = await pack({ version: '2.0.0' });
  assert.deepEqual(Object.keys(readTree(out)).sort(), [...Object.keys(own), ...names(second)].sort());
});

test("a user's file under a name that the pack needs stops it, unless overwrite is set", async () => {
  const { pack, out } = project({ 'release-assets/SHA256SUMS': 'mine' });
  await failsWith('OUT_FILE_FOREIGN', pack());
  assert.deepEqual(readTree(out), { SHA256SUMS: 'mine' });
  await pack({ overwrite: true });
  assert.match(readFileSync(join(out, 'SHA256SUMS'), 'utf8'), /demo-1\.2\.3\.zip/);
});

test("a user's key beside an unsigned pack is not taken for Waybill's", async () => {
  const { pack, out } = project({ 'release-assets/signing-key.asc': 'mine' });
  await pack();
  await pack();
  assert.equal(readTree(out)['signing-key.asc'], 'mine');
});

test('out is not packed when it lies inside the folder', async () => {
  const { pack, context } = project();
  const first = await pack({ path: '.', name: 'all' });
  assert.deepEqual((await pack({ path: '.', name: 'all' })).files, first.files);
  assert.deepEqual((await ls({ path: '.' }, context)).paths, ['demo/a.txt', 'demo/lib/b.txt']);
});

test('a failure while writing leaves the last pack, or no folder at all', async () => {
  const { pack, out, cwd, context } = project();
  await pack();
  const before = readTree(cwd);
  const failing = async (staging) => {
    writeTree(staging, { half: 'x' });
    throw new Error('no room');
  };
  for (const folder of [out, join(cwd, 'new/deep')]) {
    await assert.rejects(fillOutFolder({ folder, files: [], overwrite: false }, context, failing), /no room/);
  }
  assert.deepEqual(readTree(cwd), before);
});

test('a run that stopped while moving files in is finished by the next', async () => {
  const { pack, out, context } = project();
  await pack();
  const files = ['new.zip', 'never-written.zip'].map((name) => ({ name, role: 'asset' }));
  await assert.rejects(
    fillOutFolder({ folder: out, files, overwrite: false }, context, async (staging) =>
      writeTree(staging, { 'new.zip': 'x' }),
    ),
  );
  await failsWith('NOT_A_PACKED_RELEASE', readPackedRelease(out, {}, context));
  const result = await pack({ version: '2.0.0' });
  assert.deepEqual(readdirSync(out).sort(), names(result).sort());
});

test('two packs into one folder leave one whole release', async () => {
  const { pack, out, context } = project();
  await Promise.all(['1.0.0', '2.0.0', '3.0.0'].map((version) => pack({ version })));
  assert.deepEqual(readdirSync(out).sort(), names(await readPackedRelease(out, {}, context)).sort());
});

test('each file of a packed release is missed when it is gone, and noticed when it changes', async () => {
  const { pack, out, context } = project();
  const result = await pack({ signingKey: (await testKey()).privateKey, manifestName: 'other.json' });
  const whole = readTree(out);
  assert.deepEqual((await readPackedRelease(out, {}, context)).signers, [result.fingerprint]);
  for (const [name, text] of Object.entries(whole)) {
    const bytes = Buffer.from(text, 'latin1');
    const changed = Buffer.from(bytes);
    changed[name.endsWith('.asc') ? 100 : bytes.length >> 1] ^= 1;
    writeTree(out, { [name]: changed });
    await assert.rejects(readPackedRelease(out, {}, context), { name: 'WaybillError' }, name);
    rmSync(join(out, name));
    await assert.rejects(readPackedRelease(out, {}, context), { name: 'WaybillError' }, name);
    writeTree(out, { [name]: bytes });
  }
});

test('an old asset that someone has written to is not deleted', async () => {
  const { pack, out } = project({ 'NOTES.md': 'packed' });
  await pack({ assets: 'NOTES.md' });
  writeTree(out, { 'NOTES.md': 'mine' });
  await pack();
  assert.equal(readTree(out)['NOTES.md'], 'mine');
});

test("a destination cannot be the folder to pack, and one that hides the user's files is named", async () => {
  const { context } = project({ 'demo/releases/notes.md': 'mine' });
  await failsWith('OUT_UNUSABLE', release({ path: 'demo', version: '1.0.0', to: './demo/' }, context));
  await release({ path: 'demo', version: '1.0.0', to: 'demo/releases' }, context);
  assert.match(context.said.warn.join(), /"demo\/releases" holds files of yours/);
});
