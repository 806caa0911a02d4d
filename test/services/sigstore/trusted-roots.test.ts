import assert from 'node:assert/strict';
import { generateKeyPairSync, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { json } from '@sigstore/core';
import { GITHUB_COM } from '../../../src/formats/sigstore/identity.js';
import { builtInRoot, defaultRoots } from '../../../src/services/sigstore/trusted-roots.js';
import { fetchTufTarget } from '../../../src/services/sigstore/tuf.js';
import { sha256 } from '../../../src/support/files.js';
import { createHttpClient } from '../../../src/support/http/client.js';
import { QUICK_RETRIES, serveFolder } from '../../fakes/file-server.js';
import { needsTestData, testData } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';

const TARGET = '{"the":"root"}';
const [oldKey, newKey] = ['old', 'new'].map((id) => ({ id, ...generateKeyPairSync('ed25519') }));

function metadata(_type, fields, keys = [newKey]) {
  const signed = { _type, spec_version: '1.0.0', version: 1, expires: '2999-01-01T00:00:00Z', ...fields };
  const bytes = Buffer.from(json.canonicalize(signed));
  return JSON.stringify({
    signed,
    signatures: keys.map(({ id, privateKey }) => ({ keyid: id, sig: sign(null, bytes, privateKey).toString('hex') })),
  });
}

function root(version, { id, publicKey }, signers) {
  const keyval = { public: publicKey.export({ type: 'spki', format: 'der' }).subarray(-32).toString('hex') };
  const roles = Object.fromEntries(
    ['root', 'timestamp', 'snapshot', 'targets'].map((role) => [role, { keyids: [id], threshold: 1 }]),
  );
  const keys = { [id]: { keytype: 'ed25519', scheme: 'ed25519', keyval } };
  return metadata('root', { version, consistent_snapshot: true, keys, roles }, signers);
}

const TARGET_PATH = `targets/${sha256(TARGET)}.trusted_root.json`;
const REPOSITORY = {
  '2.root.json': root(2, newKey, [oldKey, newKey]),
  'timestamp.json': metadata('timestamp', { meta: { 'snapshot.json': { version: 1 } } }),
  '1.snapshot.json': metadata('snapshot', { meta: { 'targets.json': { version: 1 } } }),
  '1.targets.json': metadata('targets', {
    targets: { 'trusted_root.json': { length: TARGET.length, hashes: { sha256: sha256(TARGET) } } },
  }),
  [TARGET_PATH]: TARGET,
};

async function update(changes) {
  const { url } = await serveFolder(scratch({ ...REPOSITORY, ...changes }));
  const first = Buffer.from(root(1, oldKey, [oldKey]));
  return fetchTufTarget(createHttpClient(testContext('.')), url, first, 'trusted_root.json');
}

async function rootFor(instance, refresh, tree, issuer = GITHUB_COM.issuer) {
  const mirror = tree === undefined ? { url: 'http://127.0.0.1:1' } : await serveFolder(scratch(tree));
  const context = testContext('.', {
    ...QUICK_RETRIES,
    WAYBILL_SIGSTORE_TUF_URL: mirror.url,
    WAYBILL_GITHUB_TUF_URL: mirror.url,
  });
  const find = () => defaultRoots({ refresh }, context)({ instance, signer: { issuer } });
  return { find, mirror, said: context.said };
}

test('an update follows a change of keys, and refuses what is forged, altered or expired', async () => {
  assert.equal((await update()).toString(), TARGET);
  const expired = metadata('timestamp', { expires: '2020-01-01T00:00:00Z', meta: { 'snapshot.json': { version: 1 } } });
  for (const changes of [
    { '2.root.json': root(2, newKey, [newKey]) },
    { [TARGET_PATH]: '{"the":"evil"}' },
    { 'timestamp.json': expired },
  ]) {
    await failsWith('SIGSTORE_TUF_FAILED', update(changes));
  }
});

test('the built-in root serves a folder, and a remote source whose mirror cannot be reached', async () => {
  const local = await rootFor('public', false, REPOSITORY);
  assert.equal((await local.find())[0].tlogs.length, builtInRoot()[0].tlogs.length);
  assert.deepEqual(local.mirror.requests, []);
  const remote = await rootFor('public', true);
  await remote.find();
  assert.match(remote.said.warn.join(), /could not be fetched/);
  for (const { said } of [local, remote]) assert.match(said.notice.join(), /built in/);
});

test("a mirror that is not signed by Sigstore's or GitHub's keys is refused", async () => {
  await failsWith('SIGSTORE_TUF_FAILED', (await rootFor('public', true, REPOSITORY)).find);
  const forged = await rootFor('github', false, { ...REPOSITORY, '9.root.json': root(9, newKey, [newKey]) });
  assert.match((await failsWith('SIGSTORE_TUF_FAILED', forged.find)).message, /is not GitHub's/);
  const tenant = await rootFor('github', true, REPOSITORY, 'https://token.actions.octo.ghe.com');
  assert.match((await failsWith('SIGSTORE_TUF_FAILED', tenant.find)).hint, /sigstore-root/);
});

test("GitHub's real TUF root has the pinned hash, and starts an update", needsTestData, async () => {
  const real = readFileSync(testData('data', 'sigstore', 'roots', 'github.tuf_root.json'));
  const { find, mirror } = await rootFor('github', false, { '9.root.json': real });
  await failsWith('SIGSTORE_TUF_FAILED', find);
  assert.deepEqual(
    mirror.requests.slice(0, 2).map(({ path }) => path),
    ['/9.root.json', '/10.root.json'],
  );
});
