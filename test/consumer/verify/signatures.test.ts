import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { createCleartextMessage, readKey, readPrivateKey, revokeKey, sign } from 'openpgp';
import { sha256 } from '../../../src/support/files.js';
import { startKeyserver } from '../../fakes/keyserver.js';
import { needsTestData, testData } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { keyFile, MANIFEST, packed, run, statuses, summed, without } from './releases.js';

const [one, two, stranger] = [await testKey('One'), await testKey('Two'), await testKey('Stranger')];
const key = keyFile(one, two);
const release = await packed({ signingKey: one.privateKey });
const plain = summed({ a: 'a' });
const verdicts = ({ signatures }) => signatures.map(({ status }) => status);
const signedBy = async (...signers) => ({
  ...plain,
  'SHA256SUMS.asc': (await Promise.all(signers.map((signer) => signer.sign(plain.SHA256SUMS)))).join(''),
});

test('says who signed', async () => {
  const { signatures, signers } = await run(release, { key });
  assert.deepEqual(signers, [one.fingerprint]);
  assert.deepEqual([signatures[0].keyId, signatures[0].status], [one.keyId, 'good']);
});

test('each trust option requires a signature, and never falls back to an unsigned file', async () => {
  const stripped = without(release, `${MANIFEST}.asc`, 'SHA256SUMS.asc');
  for (const options of [{ key }, { trustedKey: one.fingerprint }, { minSignatures: 1 }, { signaturesOnly: true }]) {
    await failsWith('SIGNATURE_NOT_FOUND', run(stripped, { ...options, asset: 'demo-1.2.3.zip' }));
  }
  assert.equal((await run(without(release, `${MANIFEST}.asc`), { key })).hashesFrom, 'SHA256SUMS');
});

test('no altered or shortened file of a signed release passes', async () => {
  const vouched = Object.keys(release).filter((name) => !/\.(sha256|asc)$/.test(name));
  assert.equal(vouched.length, 4);
  for (const name of vouched) {
    const bytes = release[name];
    for (const changed of [Buffer.from(bytes.with(9, bytes[9] ^ 1)), bytes.subarray(0, bytes.length >> 1)]) {
      const code = name.startsWith('demo') ? 'FILE_MISMATCH' : 'SIGNATURE_MISMATCH';
      await failsWith(code, run({ ...release, [name]: changed }, { key }));
    }
  }
});

test('the threshold counts distinct trusted keys, and unknown signers do no harm', async () => {
  const result = await run(await signedBy(one, stranger, two), { key, minSignatures: 2 });
  assert.deepEqual(verdicts(result), ['good', 'unknown-key', 'good']);
  const error = await failsWith(
    'SIGNATURES_TOO_FEW',
    run(await signedBy(one, one, stranger), { key, minSignatures: 2 }),
  );
  assert.match(error.message, new RegExp(`by 1 trusted key, and needs 2 \\(${stranger.keyId} is not a trusted key`));
  assert.deepEqual([verdicts(error.result), error.result.files], [['good', 'good', 'unknown-key'], []]);
});

test('a co-signer who signed only the checksum file counts', async () => {
  const files = { ...release, 'SHA256SUMS.asc': release['SHA256SUMS.asc'] + (await two.sign(release.SHA256SUMS)) };
  const result = await run(files, { key, minSignatures: 2 });
  assert.deepEqual([result.hashesFrom, result.tag, result.signers.length], ['SHA256SUMS', 'v1.2.3', 2]);
  assert.equal((await failsWith('SIGNATURES_TOO_FEW', run(files, { key, minSignatures: 3 }))).result.signers.length, 2);
});

test('one mismatching signature fails, however many are good', async () => {
  const files = await signedBy(one);
  files['SHA256SUMS.asc'] += await two.sign('other bytes');
  assert.deepEqual(verdicts((await failsWith('SIGNATURE_MISMATCH', run(files, { key }))).result), ['good', 'bad']);
});

test("finds a signature as .sig or .gpg, past another tool's, and takes one as the source", async () => {
  const binary = await one.sign(plain.SHA256SUMS, { format: 'binary' });
  const folder = scratch({ ...plain, 'SHA256SUMS.sig': 'MEUCIQ==', 'SHA256SUMS.gpg': binary });
  for (const source of [folder, join(folder, 'SHA256SUMS.gpg')])
    assert.deepEqual(verdicts(await run(source, { key })), ['good']);
  assert.deepEqual(verdicts(await run({ ...plain, 'SHA256SUMS.sig': binary }, { key })), ['good']);
  await failsWith('SIGNATURE_UNREADABLE', run({ ...plain, 'SHA256SUMS.sig': 'MEUCIQ==' }, { key }));
});

test('a clearsigned list is used alone or beside its plain copy, and only its signed part', async () => {
  const signingKeys = await readPrivateKey({ armoredKey: one.privateKey });
  const clear = await sign({ message: await createCleartextMessage({ text: plain.SHA256SUMS }), signingKeys });
  const evil = `${sha256('evil')}  evil\n`;
  for (const files of [
    { SHA256SUMS: evil + clear + evil },
    { 'SHA256SUMS.asc': clear },
    { ...plain, 'SHA256SUMS.asc': clear },
  ]) {
    assert.deepEqual(statuses(await run({ a: 'a', evil: 'evil', ...files }, { key })), { a: 'ok' });
  }
  await failsWith('SIGNATURE_MISMATCH', run({ SHA256SUMS: plain.SHA256SUMS + evil, 'SHA256SUMS.asc': clear }, { key }));
  await failsWith('SIGNATURE_MISMATCH', run({ SHA256SUMS: clear.replace('  a', '  b') }, { key }));
});

test('a key that came with the release counts only when pinned, and pins exclude all other keys', async () => {
  await failsWith('SIGNATURES_TOO_FEW', run(release, { minSignatures: 1 }));
  const typed = one.fingerprint.toLowerCase().replace(/..../g, '$& ');
  assert.deepEqual((await run(release, { trustedKey: typed })).signers, [one.fingerprint]);
  await failsWith('SIGNATURES_TOO_FEW', run(release, { key, trustedKey: two.fingerprint }));
  await failsWith('SIGNATURES_TOO_FEW', run(await packed({ signingKey: stranger.privateKey }), { trustedKey: typed }));
  assert.match(
    (await run({ ...release, 'signing-key.asc': 'cut' }, { key, trustedKey: typed })).said.warn[0],
    /no usable key/,
  );
});

test('takes a fingerprint as it is typed, and a public key as a secrets store gives it', async () => {
  const { fingerprint, publicKey } = one;
  const asGpgShows = fingerprint.replace(/.{20}/, '$& ').replace(/\w{4}/g, '$& ');
  for (const trustedKey of [
    asGpgShows,
    `0x${fingerprint}`,
    fingerprint.match(/../g).join(':'),
    `${fingerprint},\r\n`,
  ]) {
    assert.deepEqual((await run(release, { trustedKey })).signers, [fingerprint]);
  }
  for (const form of [publicKey.replaceAll('\n', ' '), JSON.stringify(publicKey), btoa(publicKey)]) {
    assert.deepEqual((await run(release, { key: keyFile({ publicKey: form }) })).signers, [fingerprint]);
  }
});

test('a signed list is read in any encoding, but its signature holds for those bytes alone', async () => {
  const text = plain.SHA256SUMS;
  for (const SHA256SUMS of [text.replace('\n', '\r\n'), `\uFEFF${text}`, Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
    const files = { ...plain, SHA256SUMS, 'SHA256SUMS.asc': await one.sign(SHA256SUMS) };
    assert.deepEqual(statuses(await run(files, { key })), { a: 'ok' });
    await failsWith('SIGNATURE_MISMATCH', run({ ...(await signedBy(one)), SHA256SUMS }, { key }));
  }
});

test("a release's own copy of a key cannot undo a revocation, or add a signer to the key", async () => {
  const trustedKey = one.fingerprint;
  const certificate = keyFile({ publicKey: one.revocationCertificate });
  const error = await failsWith('SIGNATURES_TOO_FEW', run(release, { trustedKey, key: certificate }));
  assert.deepEqual(verdicts(error.result), ['revoked-key']);

  const other = await testKey('Other', { subkeys: [{ sign: true }] });
  const grafted = await readKey({ armoredKey: one.publicKey });
  grafted.subkeys.push(...(await readKey({ armoredKey: other.publicKey })).subkeys);
  const files = { ...(await signedBy(other)), 'signing-key.asc': grafted.armor() };
  for (const options of [{ trustedKey }, { trustedKey, key }]) {
    assert.deepEqual(verdicts((await failsWith('SIGNATURES_TOO_FEW', run(files, options))).result), ['bad']);
  }
});

test('a keyserver gives pinned keys and their revocations, and nothing else', async () => {
  const files = await signedBy(one);
  const ask = async (served, source = files) => {
    const { url } = await startKeyserver({ [one.fingerprint]: served });
    return run(source, { trustedKey: [one.fingerprint, two.fingerprint], keyserver: url.replace('http', 'hkp') });
  };
  assert.deepEqual((await ask(one.publicKey)).signers, [one.fingerprint]);
  await failsWith('SIGNATURES_TOO_FEW', ask(stranger.publicKey, await signedBy(stranger)));
  await failsWith('SIGNATURES_TOO_FEW', ask(404));
  assert.equal((await failsWith('SERVER_FAILED', ask(503, release))).exitCode, 3);
  await failsWith('KEYSERVER_REFUSED', ask(400));
  const revoked = await revokeKey({ key: await readPrivateKey({ armoredKey: one.privateKey }) });
  assert.deepEqual(verdicts((await failsWith('SIGNATURES_TOO_FEW', ask(revoked.publicKey, release))).result), [
    'revoked-key',
  ]);
});

test('an expired key counts with allow-expired, or at a date before it expired', async () => {
  const old = await testKey('Old', { date: new Date('2020-01-01'), keyExpirationTime: 365 * 86_400 });
  const files = { ...plain, 'SHA256SUMS.asc': await old.sign(plain.SHA256SUMS, { date: new Date('2020-06-01') }) };
  const options = { key: keyFile(old) };
  assert.match((await failsWith('SIGNATURES_TOO_FEW', run(files, options))).hint, /allow-expired/);
  assert.deepEqual(verdicts(await run(files, { ...options, allowExpired: true })), ['expired-key']);
  for (const at of ['2020-07-01', '2020-07-01 12:00', '2020-07-01T12:00:00+0200']) {
    assert.deepEqual(verdicts(await run(files, { ...options, at })), ['good']);
  }
});

test('a folder of keys may hold other files, but must hold a key', async () => {
  assert.equal(
    (await run(release, { key: scratch({ README: 'Keys', 'one.gpg': one.publicKey, 'old/': '' }) })).signers.length,
    1,
  );
  await failsWith('KEY_UNREADABLE', run(release, { key: scratch({ README: 'Keys' }) }));
  await failsWith('KEY_UNREADABLE', run(release, { key: scratch({ 'one.asc': one.publicKey.slice(0, 200) }) }));
  await failsWith('FILE_NOT_FOUND', run(release, { key: 'absent.asc' }));
  assert.match((await failsWith('OPTION_INVALID', run(release, { key: 'AB12'.repeat(10) }))).message, /fingerprint/);
  assert.match((await failsWith('OPTION_INVALID', run(release, { key: 'http://127.0.0.1:1/k.asc' }))).message, /URL/);
});

test("verifies Node's and Fedora's clearsigned files", needsTestData, async () => {
  const cases = [
    ['checksums-node', 'v14.2.0-SHASUMS256.txt.asc', '770F7A9A5AE15600', 'good'],
    ['checksums-node', '2017-SHASUMS256.txt.asc', '933B01F40B5CA946', 'expired-key'],
    ['checksums-fedora', 'Fedora-Server-33-1.2-x86_64-CHECKSUM', '49FD77499570FF31', 'good'],
  ];
  for (const [folder, name, ...expected] of cases) {
    const options = {
      key: testData('data', folder, 'keys'),
      signaturesOnly: true,
      allowExpired: true,
      at: '2026-12-21',
    };
    const { signatures } = await run(testData('data', folder, name), options);
    assert.deepEqual(
      signatures.map(({ keyId, status }) => [keyId, status]),
      [expected],
    );
  }
});
