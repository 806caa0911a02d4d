import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { readManifestList } from '../../../src/consumer/verify/manifest-list.js';
import { WaybillError } from '../../../src/support/errors.js';
import { sha256 } from '../../../src/support/files.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { MANIFEST, packed, run, statuses, summed, without } from './releases.js';

const ZIP = 'demo-1.2.3.zip';
const release = await packed();

test('hashes come from the manifest, else each checksum file in turn, else a sidecar', async () => {
  let files = { ...release, 'SHA256SUMS.txt': release.SHA256SUMS, 'checksums.txt': release.SHA256SUMS };
  for (const name of [MANIFEST, 'SHA256SUMS', 'SHA256SUMS.txt', 'checksums.txt', `${ZIP}.sha256`]) {
    assert.equal((await run(files, { asset: ZIP })).hashesFrom, name);
    files = without(files, name);
  }
  const error = await failsWith('CHECKSUMS_NOT_FOUND', run(files, { asset: ZIP }));
  assert.deepEqual([error.exitCode, error.result.files], [1, []]);
});

test('moves on from an unreadable file with a warning, but never after a mismatch', async () => {
  const result = await run({ ...release, [MANIFEST]: '{"cut' }, { asset: ZIP });
  assert.equal(result.hashesFrom, 'SHA256SUMS');
  assert.match(result.said.warn[0], /not a release manifest.* Using "SHA256SUMS"/);
  await failsWith('FILE_MISMATCH', run({ ...release, [MANIFEST]: '{"cut' }));
  await failsWith('FILE_MISMATCH', run({ ...summed({ a: 'a' }, 'checksums.txt'), SHA256SUMS: `${sha256('b')}  a\n` }));
  await failsWith('CHECKSUMS_WEAK', run({ a: 'a', 'checksums.txt': `${'0'.repeat(32)}  a\n` }));
  for (const manifestVersion of [2, '2']) {
    await failsWith('MANIFEST_TOO_NEW', run({ ...release, [MANIFEST]: JSON.stringify({ manifestVersion }) }));
  }
});

test('a manifest with a title on top is read under any name, and still has to match its checksum', async () => {
  const titled = `Release 1.2.3\n\n${release[MANIFEST]}`;
  const folder = scratch({ ...without(release, 'SHA256SUMS'), [MANIFEST]: titled, 'list.txt': titled });
  assert.equal((await run(folder)).hashesFrom, MANIFEST);
  assert.equal((await run(join(folder, 'list.txt'))).tag, 'v1.2.3');
  await failsWith('CHECKSUMS_DISAGREE', run({ ...release, [MANIFEST]: titled }));
});

test('a checksum file beside the manifest must say the same', async () => {
  const sums = release.SHA256SUMS.toString();
  for (const SHA256SUMS of [
    sums.replace(sha256(release[ZIP]), sha256('')),
    sums.split('\n')[0],
    `${sums}${sha256('')}  extra\n`,
  ]) {
    await failsWith('CHECKSUMS_DISAGREE', run({ ...release, SHA256SUMS }));
  }
  const edited = { ...release, [MANIFEST]: release[MANIFEST].toString().replace('v1.2.3', 'v9.9.9') };
  await failsWith('CHECKSUMS_DISAGREE', run(edited));
  await failsWith('CHECKSUMS_DISAGREE', run(join(scratch(edited), 'SHA256SUMS')));
});

test('a sidecar may hold a bare hash or a path of the build machine, but not the hash of another file', async () => {
  for (const text of [sha256('a'), `${sha256('a')}  /home/ci/out/a.bin`, `${sha256('a')} *../a.bin`]) {
    const folder = scratch({ 'a.bin': 'a', 'a.bin.sha256': text });
    assert.deepEqual(statuses(await run(folder, { file: ['a.bin'] })), { 'a.bin': 'ok' });
    assert.deepEqual(statuses(await run(join(folder, 'a.bin.sha256'))), { 'a.bin': 'ok' });
  }
  await failsWith('FILE_NOT_LISTED', run({ a: 'a', 'a.sha256': `${sha256('a')}  b` }, { asset: 'a' }));
  await failsWith('CHECKSUMS_INVALID', run({ a: 'a', SHA256SUMS: sha256('a') }));
  assert.deepEqual(statuses(await run({ a: 'a', SHA256SUMS: sha256('a') }, { asset: 'a' })), { a: 'ok' });
});

test('a checksum file that no rule would find is used when named', async () => {
  const files = summed({ a: 'a' }, 'inventory');
  await failsWith('CHECKSUMS_NOT_FOUND', run(files));
  assert.deepEqual(statuses(await run(files, { checksumsName: 'inventory' })), { a: 'ok' });
});

test("reads other projects' manifests in docdex's shapes", async () => {
  const triple = 'x86_64-unknown-linux-gnu';
  const hex = sha256('a');
  const shapes = [
    { manifestVersion: '1', targets: { [triple]: { asset: { name: 'a.tgz', id: 1 }, integrity: { sha256: hex } } } },
    { assets: [{ target_triple: triple, asset: 'a.tgz', sha256: ` ${hex.toUpperCase()} ` }] },
    { schemaVersion: 1, assets: [{ platform: triple, fileName: 'a.tgz', checksum: { sha256: hex } }], more: {} },
  ];
  for (const shape of shapes) {
    const files = { 'a.tgz': 'a', 'theirs.json': Buffer.from(`\uFEFF${JSON.stringify(shape)}`, 'utf16le') };
    assert.deepEqual(statuses(await run(files, { manifestName: 'theirs.json', only: 'linux-amd64' })), {
      'a.tgz': 'ok',
    });
    await failsWith('FILE_MISMATCH', run(join(scratch({ ...files, 'a.tgz': 'b' }), 'theirs.json')));
  }
  const listing = (...assets) => run({ [MANIFEST]: JSON.stringify({ assets }) });
  await failsWith('MANIFEST_INVALID', listing());
  await failsWith('MANIFEST_INVALID', listing({ name: 'a', sha256: `sha256:${hex}` }));
  await failsWith('CHECKSUMS_NAME_UNSAFE', listing({ name: '../a', sha256: hex }));
  await failsWith('CHECKSUMS_CONFLICT', listing({ name: 'a', sha256: hex }, { name: 'a', sha256: sha256('b') }));
});

test('any JSON or bytes as a manifest give a list or a coded error', () => {
  const field = fc.constantFrom('targets', 'assets', 'asset', 'name', 'sha256', 'integrity', 'size', 'manifestVersion');
  const json = fc.anything({ key: field, values: [fc.constantFrom(sha256(''), 'a', '', 1, null)], maxDepth: 3 });
  const property = fc.property(fc.oneof(fc.uint8Array(), json.map(JSON.stringify)), (input) => {
    try {
      assert.ok(readManifestList(Buffer.from(input), 'm').files.length > 0);
    } catch (error) {
      if (!(error instanceof WaybillError)) throw error;
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
