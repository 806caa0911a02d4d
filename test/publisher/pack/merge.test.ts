import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPackedRelease } from '../../../src/formats/release/packed-release.js';
import { merge, sign } from '../../../src/index.js';
import { needs } from '../../support/judges.js';
import { gpgv, testKey } from '../../support/keys.js';
import { manifestOf, project } from '../../support/packing.js';
import { readTree, writeTree } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';

const TARGETS = ['darwin-arm64', 'linux-amd64', 'windows-amd64'];

async function packed(optionsOf = () => ({})) {
  const made = project({ 'notes.txt': 'shared', 'other/notes.txt': 'different' });
  for (const target of TARGETS)
    await made.pack({ target, out: `packs/${target}`, assets: 'notes.txt', ...optionsOf(target) });
  return { ...made, merge: (options) => merge({ folders: 'packs', ...options }, made.context) };
}

test('three targets become one signed release, whatever their order', async () => {
  const key = await testKey();
  const { merge, out, context } = await packed((target) => ({ meta: { channel: 'beta', host: target } }));
  const result = await merge({ signingKey: key.privateKey });
  const { manifest, signers } = await readPackedRelease(out, {}, context);
  assert.deepEqual(signers, [key.fingerprint]);
  assert.equal(manifest.assets.length, 7);
  assert.deepEqual(
    Object.values(manifest.targets).map(({ asset }) => asset.name),
    ['demo-1.2.3-darwin-arm64.tar.gz', 'demo-1.2.3-linux-amd64.tar.gz', 'demo-1.2.3-windows-amd64.zip'],
  );
  assert.deepEqual(manifest.meta, {
    channel: 'beta',
    ...Object.fromEntries(TARGETS.map((target) => [`${target}/host`, target])),
  });
  const reversed = await merge({ folders: TARGETS.toReversed().map((target) => `packs/${target}`), out: 'again' });
  assert.equal(readFileSync(reversed.checksums, 'utf8'), readFileSync(result.checksums, 'utf8'));
});

test('install.sh is written anew, with every target and the address of the packs', async () => {
  const { merge, out } = await packed(() => ({ installer: true, downloadUrl: 'http://127.0.0.1:1/get' }));
  const { targets } = manifestOf(await merge());
  const script = readFileSync(join(out, 'install.sh'), 'utf8');
  for (const { integrity } of Object.values(targets)) assert.ok(script.includes(integrity.sha256));
  assert.ok(script.includes('http://127.0.0.1:1/get'));
  await merge({ installer: false });
  assert.ok(!existsSync(join(out, 'install.sh')));
});

for (const [code, odd] of [
  ['MERGE_MIXED', { name: 'other' }],
  ['MERGE_MIXED', { version: '1.2.4' }],
  ['MERGE_MIXED', { commit: 'a'.repeat(40) }],
  ['MERGE_CLASH', { assets: 'other/notes.txt' }],
  ['MERGE_CLASH', { nameTemplate: '{name}-{version}-darwin-arm64' }],
  ['MERGE_CLASH', { target: 'darwin-arm64', formats: 'tar', exclude: 'lib' }],
]) {
  test(`a pack with ${JSON.stringify(odd)} is ${code}`, async () => {
    const { merge, out } = await packed((target) => (target === 'linux-amd64' ? odd : {}));
    assert.match((await failsWith(code, merge())).message, /packs\/darwin-arm64.*packs\/linux-amd64/);
    assert.ok(!existsSync(out));
  });
}

test('a changed or unfinished pack stops the merge', async () => {
  const { merge, cwd } = await packed();
  writeTree(cwd, { 'packs/linux-amd64/demo-1.2.3-linux-amd64.zip': 'changed' });
  assert.equal((await failsWith('PACKED_FILE_CHANGED', merge())).exitCode, 1);
  rmSync(join(cwd, 'packs/linux-amd64/release-manifest.json'));
  await failsWith('NOT_A_PACKED_RELEASE', merge());
});

test('gpgv finds every co-signer, and signing twice changes nothing', needs('gpgv', 'posix'), async () => {
  const keys = [await testKey('First'), await testKey('Second')];
  const fingerprints = keys.map(({ fingerprint }) => fingerprint).sort();
  const { pack, out, context } = project();
  await pack();
  const signWith = (key, more) => sign({ folder: out, signingKey: key.privateKey, ...more }, context);
  assert.ok((await signWith(keys[0], { dryRun: true })).changed);
  assert.ok(!existsSync(join(out, 'SHA256SUMS.asc')));
  await signWith(keys[0]);
  assert.deepEqual((await signWith(keys[1])).signers, fingerprints);
  for (const name of ['SHA256SUMS', 'release-manifest.json']) {
    const { good } = await gpgv(join(out, `${name}.asc`), join(out, name), readFileSync(join(out, 'signing-key.asc')));
    assert.deepEqual(good.sort(), fingerprints);
  }
  const before = readTree(out);
  assert.equal((await signWith(keys[0])).changed, false);
  assert.deepEqual(readTree(out), before);
});

test('sign refuses a changed release, a bad signature and the lack of a key', async () => {
  const [first, second] = [await testKey('First'), await testKey('Second')];
  const { pack, out, context } = project();
  await pack({ signingKey: first.privateKey });
  await failsWith('SIGNING_KEY_MISSING', sign({ folder: out }, context));
  writeTree(out, { 'SHA256SUMS.asc': await first.sign('other bytes') });
  await failsWith('PACKED_SIGNATURE_INVALID', sign({ folder: out, signingKey: second.privateKey }, context));
  writeTree(out, { 'demo-1.2.3.zip': 'changed' });
  await failsWith('PACKED_FILE_CHANGED', sign({ folder: out, signingKey: second.privateKey }, context));
});
