import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import * as openpgp from 'openpgp';
import { joinKeys, joinSignatures } from '../../../src/formats/pgp/add-signature.js';
import { readClearsigned } from '../../../src/formats/pgp/clearsigned.js';
import { readKeys } from '../../../src/formats/pgp/keys.js';
import { MISMATCH, signersOf } from '../../../src/formats/pgp/signature-status.js';
import { loadSigner } from '../../../src/formats/pgp/signer.js';
import { verifySignatures } from '../../../src/formats/pgp/verify.js';
import { WaybillError } from '../../../src/support/errors.js';
import { needs, needsTestData, testData } from '../../support/judges.js';
import { gpgv, testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { startGpg } from './gpg.js';

const DATA = Buffer.from('signed\n');
const [one, two] = [await testKey('One'), await testKey('Two')];
const RUNS = Number(process.env.FUZZ ?? 120);
const coded = (error) => assert.ok(error instanceof WaybillError, error.stack);
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);
const files = (...contents) => contents.map((content) => ({ name: 'file', content }));
const judged = async (signature, keys, { data = DATA, at = undefined } = {}) =>
  verifySignatures(data, files(signature)[0], await readKeys(files(...keys)), at);
const statuses = async (...args) => (await judged(...args)).map(({ status }) => status);
const privateKey = (key) => openpgp.readPrivateKey({ armoredKey: key.privateKey });

test("gives gpg's verdict on each signature of Bitcoin Core 26.0", needsTestData, async () => {
  const read = (...parts) => readFileSync(testData('data', 'bitcoin-26.0', ...parts));
  const keys = readdirSync(testData('data', 'bitcoin-26.0', 'keys')).map((name) => read('keys', name));
  const names = { GOODSIG: 'good', EXPKEYSIG: 'expired-key', ERRSIG: 'unknown-key' };
  for (const day of ['2026-12-21', '2028-01-01']) {
    const verdicts = await judged(read('SHA256SUMS.asc'), keys, { data: read('SHA256SUMS'), at: new Date(day) });
    assert.deepEqual(
      verdicts.map(({ keyId, fingerprint, status }) => [keyId, fingerprint, status]),
      JSON.parse(read('expected.json')).map((row) => [row.keyId, row.primaryFingerprint ?? null, names[row.gpg[day]]]),
    );
  }
});

test('reads every block, armored or binary, and counts a signer once', async () => {
  const [a, b] = [await one.sign(DATA), await two.sign(DATA)];
  const verdicts = await judged(a + a + b, [one.publicKey]);
  assert.deepEqual(
    verdicts.map(({ status }) => status),
    ['good', 'good', 'unknown-key'],
  );
  assert.deepEqual(signersOf(verdicts), [one.fingerprint]);
  const binary = Buffer.concat([
    await one.sign(DATA, { format: 'binary' }),
    await two.sign(DATA, { format: 'binary' }),
  ]);
  assert.deepEqual(await statuses(binary, [one.publicKey + two.publicKey]), ['good', 'good']);
  await failsWith('SIGNATURE_UNREADABLE', judged(a + b.slice(0, 120), [one.publicKey]));
});

test('other bytes are a mismatch', async () => {
  const [verdict] = await judged(await one.sign('signed\r\n'), [one.publicKey]);
  assert.deepEqual([verdict.status, verdict.reason], ['bad', MISMATCH]);
});

test('a revoked key never counts, whichever copy or certificate says so and whatever the date', async () => {
  const signature = await one.sign(DATA, { date: new Date(Date.now() - 60_000) });
  const reasonForRevocation = { flag: openpgp.enums.reasonForRevocation.keySuperseded };
  const { publicKey: revoked } = await openpgp.revokeKey({ key: await privateKey(one), reasonForRevocation });
  for (const keys of [
    [revoked],
    [one.publicKey, revoked],
    [revoked, one.publicKey],
    [one.revocationCertificate, one.publicKey],
  ]) {
    assert.deepEqual(await statuses(signature, keys, { at: new Date(Date.now() - 30_000) }), ['revoked-key']);
  }
  assert.deepEqual(await statuses(signature, [`${one.publicKey}:${one.revocationCertificate}`]), ['good']);

  const withSubkey = await testKey('Sub', { subkeys: [{ sign: true }] });
  const whole = await privateKey(withSubkey);
  whole.subkeys[0] = await whole.subkeys[0].revoke(whole.keyPacket);
  const bySubkey = await withSubkey.sign(DATA);
  assert.deepEqual(await statuses(bySubkey, [withSubkey.publicKey]), ['good']);
  assert.deepEqual(await statuses(bySubkey, [withSubkey.publicKey, whole.toPublic().armor()]), ['revoked-key']);
});

test('an expired key counts only by leave, only for what it signed in time, and again once renewed', async () => {
  const old = await testKey('Old', { date: daysAgo(30), keyExpirationTime: 10 * 86_400 });
  const userIDs = [{ name: 'Old', email: 'release@example.org' }];
  const renewed = await openpgp.reformatKey({
    privateKey: await privateKey(old),
    userIDs,
    date: daysAgo(2),
    format: 'object',
  });
  const inTime = await old.sign(DATA, { date: daysAgo(25) });
  const late = await old.sign(DATA, { signingKeys: renewed.privateKey });

  const verdicts = await judged(inTime, [old.publicKey]);
  assert.equal(verdicts[0].status, 'expired-key');
  assert.deepEqual([signersOf(verdicts), signersOf(verdicts, { allowExpired: true })], [[], [old.fingerprint]]);
  assert.deepEqual(signersOf(await judged(late, [old.publicKey]), { allowExpired: true }), []);
  assert.deepEqual(await statuses(inTime, [old.publicKey], { at: daysAgo(22) }), ['good']);
  assert.deepEqual(await statuses(late, [old.publicKey], { at: daysAgo(22) }), ['bad']);
  assert.deepEqual(await statuses(inTime, [renewed.publicKey.armor()]), ['good']);
  assert.deepEqual(await statuses(inTime, [old.publicKey, renewed.publicKey.armor()]), ['good']);
});

test('refuses a signature that is of another type, older than its key, expired or made with SHA-1', async () => {
  const { keyPacket } = await privateKey(one);
  const [literal] = (await openpgp.createMessage({ binary: DATA })).packets;
  const { signature: types, hash } = openpgp.enums;
  const cases = [
    [/not a signature of a file/, { signatureType: types.standalone }, new Date()],
    [/older than its key/, {}, daysAgo(1)],
    [/has expired/, { signatureExpirationTime: 1, signatureNeverExpires: false }, new Date(Date.now() - 60_000)],
  ];
  const forge = async (key, fields, date) => {
    const packet = Object.assign(new openpgp.SignaturePacket(), {
      signatureType: types.binary,
      publicKeyAlgorithm: key.algorithm,
      hashAlgorithm: hash.sha256,
      ...fields,
    });
    await packet.sign(key, literal, date, true, { ...openpgp.config, nonDeterministicSignaturesViaNotation: false });
    const packets = new openpgp.PacketList();
    packets.push(packet);
    return packets.write();
  };
  for (const [reason, fields, date] of cases) {
    assert.match((await judged(await forge(keyPacket, fields, date), [one.publicKey]))[0].reason, reason);
  }
  const rsa = await testKey('RSA', { type: 'rsa', rsaBits: 2048 });
  const weak = await forge((await privateKey(rsa)).keyPacket, { hashAlgorithm: hash.sha1 }, new Date());
  assert.match((await judged(weak, [rsa.publicKey]))[0].reason, /SHA1, is too weak/);
});

test("a key that claims another's subkey gets no credit for its signatures", async () => {
  const owner = await testKey('Owner', { subkeys: [{ sign: true }] });
  const claimant = await openpgp.readKey({ armoredKey: two.publicKey });
  claimant.subkeys.push(...(await openpgp.readKey({ armoredKey: owner.publicKey })).subkeys);
  const signature = await owner.sign(DATA);
  assert.deepEqual(await statuses(signature, [claimant.armor()]), ['bad']);
  assert.deepEqual(signersOf(await judged(signature, [claimant.armor(), owner.publicKey])), [owner.fingerprint]);
});

test('of a file that gpg clearsigned, just the signed part is taken', needs('gpg', 'posix'), async (t) => {
  const gpg = startGpg(t);
  const publicKey = gpg.run(['--armor', '--export', gpg.generate('Clear', 'ed25519', 'sign')]);
  const input = Buffer.from('- dash\nblanks \t\n\n-----BEGIN PGP SIGNATURE-----\ncaf\xe9\n', 'latin1');
  const signed = gpg.run(['--clearsign'], { input, encoding: 'latin1' });
  for (const form of [
    signed,
    `before\n${signed}after\n`,
    signed.replaceAll('\n', '\r\n'),
    signed.replaceAll('\n', '\r'),
    `\xef\xbb\xbf${signed}`,
  ]) {
    const { text, signatures } = readClearsigned(Buffer.from(form, 'latin1'));
    assert.equal(text.toString('latin1'), '- dash\r\nblanks\r\n\r\n-----BEGIN PGP SIGNATURE-----\r\ncaf\xe9');
    assert.deepEqual(await statuses(signatures, [publicKey], { data: text }), ['good']);
  }
});

test('gpgv checks every signature of a joined file, one per signer', needs('gpgv', 'posix'), async () => {
  const signatures = files(await one.sign(DATA), await two.sign(DATA), await one.sign('superseded'));
  const folder = scratch({ data: DATA, 'data.asc': await joinSignatures(signatures) });
  const keys = await joinKeys(files(one.publicKey, two.publicKey + one.publicKey, two.privateKey));
  assert.doesNotMatch(keys, /PRIVATE/);
  assert.equal((await openpgp.readKeys({ armoredKeys: keys })).length, 2);
  const { code, good } = await gpgv(join(folder, 'data.asc'), join(folder, 'data'), keys);
  assert.deepEqual([code, good], [0, [one.fingerprint, two.fingerprint]]);
});

test("a key's subkeys are one signer, and text-mode signatures join no others", async () => {
  const key = await testKey('Sub', { subkeys: [{ sign: true }] });
  const both = files(await key.sign(DATA), await key.sign(DATA, { signingKeyIDs: (await privateKey(key)).getKeyID() }));
  const joined = await joinSignatures(both, await readKeys(files(key.publicKey)));
  assert.deepEqual(await statuses(joined, [key.publicKey]), ['good']);
  const textMode = await two.sign('', { message: await openpgp.createMessage({ text: 'signed\n' }) });
  assert.deepEqual(await statuses(textMode, [two.publicKey]), ['good']);
  await failsWith('SIGNATURES_MIXED', joinSignatures([...both, ...files(textMode)]));
});

test('no change to a clearsigned file alters what a good signature vouches for', async () => {
  const message = await openpgp.createCleartextMessage({ text: 'first\n- second\n' });
  const signed = await openpgp.sign({ message, signingKeys: await privateKey(one) });
  const keys = await readKeys(files(one.publicKey));
  const piece = fc.constantFrom('', 'x', ' ', '- ', '\r', '\n', '\0', '\nmore\n', ...signed.split(/(?<=\n)/), signed);
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.nat(signed.length), fc.nat(2), piece, async (at, cut, added) => {
    const parts = readClearsigned(Buffer.from(signed.slice(0, at) + added + signed.slice(at + cut)));
    const verdicts = parts && (await verifySignatures(parts.text, files(parts.signatures)[0], keys).catch(coded));
    const passed = signersOf(verdicts ?? []).length > 0;
    if (passed) assert.equal(parts.text.toString(), 'first\r\n- second\r\n');
    outcomes.add(passed);
  });
  await fc.assert(property, { seed: 4, numRuns: RUNS });
  assert.equal(outcomes.size, 2);
});

test('any bytes as a key or a signature give a result or a coded error', async () => {
  const samples = [
    await one.sign(DATA, { format: 'binary' }),
    (await privateKey(one)).write(),
    Buffer.from(one.publicKey),
  ];
  const damaged = fc
    .tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(255), fc.boolean())
    .map(([sample, at, byte, cut]) =>
      cut ? sample.slice(0, at % sample.length) : Uint8Array.from(sample).with(at % sample.length, byte),
    );
  const signature = await one.sign(DATA);
  const context = testContext(scratch());
  const property = fc.asyncProperty(fc.oneof(fc.uint8Array(), damaged, damaged), async (bytes) => {
    await judged(bytes, [one.publicKey]).catch(coded);
    await judged(signature, [one.publicKey, bytes]).catch(coded);
    await loadSigner({ signingKey: Buffer.from(bytes).toString('base64') }, context).catch(coded);
  });
  await fc.assert(property, { seed: 4, numRuns: RUNS });
});
