import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPrivateKey, revokeKey, unarmor } from 'openpgp';
import { loadSigner } from '../../../src/formats/pgp/signer.js';
import { needs } from '../../support/judges.js';
import { gpgv, testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { startGpg } from './gpg.js';

const DAY = 86_400_000;
const DATA = Buffer.from('exact bytes\r\n\xff\n', 'latin1');
const key = await testKey();
const binary = Buffer.from((await unarmor(key.privateKey)).data);
const load = (options, cwd = scratch()) => loadSigner(options, testContext(cwd));

async function assertGpgvAccepts(signer, fingerprint) {
  const folder = scratch({ data: DATA, 'data.asc': await signer.sign(DATA), lf: DATA.filter((byte) => byte !== 13) });
  assert.deepEqual((await gpgv(join(folder, 'data.asc'), join(folder, 'data'), signer.publicKey)).good, [fingerprint]);
  assert.match((await gpgv(join(folder, 'data.asc'), join(folder, 'lf'), signer.publicKey)).status, /BADSIG/);
}

test('no key is no signer, unless a signature or a passphrase is asked for', async () => {
  assert.equal(await load({}), undefined);
  await failsWith('SIGNING_KEY_MISSING', load({ requireSignature: true }));
  await failsWith('SIGNING_KEY_MISSING', load({ passphrase: 'lonely' }));
});

test('reads a key in each form that a secrets store gives it', async () => {
  const plain = key.privateKey;
  const headed = plain.replace('-----\n', '-----\nVersion: GnuPG v2\nComment: made with care\n');
  const forms = [plain, headed].flatMap((text) => [
    text,
    text.replaceAll('\n', '\r\n'),
    text.replace(/^/gm, '    '),
    text.replaceAll('\n', '\\n'),
    text.replaceAll('\n', '\\r\\n'),
    text.replaceAll('\n', ' '),
    text.replace(/\s+/g, ' '),
    JSON.stringify(text),
    Buffer.from(text).toString('base64'),
    Buffer.from(text).toString('base64').replace(/.{76}/g, '$&\n'),
  ]);
  for (const signingKey of [...forms, plain.replaceAll('\n', ''), binary.toString('base64'), key.publicKey + plain]) {
    assert.equal((await load({ signingKey })).fingerprint, key.fingerprint);
  }
  for (const file of [binary, Buffer.from(`\uFEFF${plain}`), Buffer.from(`\uFEFF${plain}`, 'utf16le')]) {
    const signer = await load({ signingKeyFile: 'key', signingKey: 'passed over' }, scratch({ key: file }));
    assert.equal(signer.fingerprint, key.fingerprint);
    assert.equal(signer.userId, 'Release <release@example.org>');
    assert.doesNotMatch(signer.publicKey, /PRIVATE/);
  }
});

test('takes a passphrase with a line end after it, or with accents encoded the other way', async () => {
  const { privateKey: signingKey, fingerprint } = await testKey('Locked', { passphrase: ' clé ' });
  for (const passphrase of [' clé ', ' clé \n', ' clé \r\n', ' clé '.normalize('NFD')]) {
    assert.equal((await load({ signingKey, passphrase })).fingerprint, fingerprint);
  }
  await failsWith('PASSPHRASE_MISSING', load({ signingKey }));
  await failsWith('PASSPHRASE_WRONG', load({ signingKey, passphrase: 'clé' }));
  assert.ok(await load({ signingKey: key.privateKey, passphrase: 'not needed' }));
});

test('each way that a key can be wrong has its own message, which never holds the key', async () => {
  const made = async (options) => (await testKey('Faulty', options)).privateKey;
  const past = new Date(Date.now() - 10 * DAY);
  const flipped = Buffer.from(binary);
  flipped[60] ^= 1;
  const cases = [
    ['SIGNING_KEY_PUBLIC', /public key/, key.publicKey],
    ['SIGNING_KEY_EXPIRED', /expired on/, await made({ date: past, keyExpirationTime: 60 })],
    ['SIGNING_KEY_NOT_YET_VALID', /later than/, await made({ date: new Date(Date.now() + 600_000) })],
    ['SIGNING_KEY_INCOMPATIBLE', /version 6/, await made({ config: { v6Keys: true }, type: 'curve25519' })],
    ['SIGNING_KEY_INCOMPATIBLE', /newer ed25519/, await made({ type: 'curve25519' })],
    ['SIGNING_KEY_WEAK', /1024 bits/, await made({ type: 'rsa', rsaBits: 1024, config: { minRSABits: 1024 } })],
    [
      'SIGNING_KEY_REVOKED',
      /revoked/,
      (await revokeKey({ key: await readPrivateKey({ binaryKey: binary }) })).privateKey,
    ],
    ['SIGNING_KEY_AMBIGUOUS', /2 private keys/, key.privateKey + (await made())],
    ['SIGNING_KEY_UNREADABLE', /cut short/, key.privateKey.slice(0, 300)],
    ['SIGNING_KEY_UNREADABLE', /damaged/, flipped.toString('base64')],
    ['SIGNING_KEY_UNREADABLE', /SSH or PEM/, ['-----BEGIN OPENSSH', 'PRIVATE KEY-----'].join(' ')],
    ['SIGNING_KEY_UNREADABLE', /fingerprint, not the key/, key.fingerprint],
    ['SIGNING_KEY_UNREADABLE', /name of a file/, 'keys/private.asc'],
    ['SIGNING_KEY_UNREADABLE', /not an OpenPGP key/, 'hello'],
  ];
  for (const [code, message, signingKey] of cases) {
    const error = await failsWith(code, load({ signingKey }));
    assert.match(error.message, message);
    assert.equal(error.cause, undefined);
    assert.doesNotMatch(`${error.message} ${error.hint}`.replace(/\b[\dA-F]{40,64}\b/g, 'FINGERPRINT'), /[\w+/]{30}/);
  }
});

test('masks every line of the key, also one from a file, in base64 or given as a path', async () => {
  const lines = key.privateKey.split('\n').filter((line) => /^[\w+/]{60}$/.test(line));
  assert.ok(lines.length > 3);
  const wrapped = Buffer.from(key.privateKey).toString('base64');
  for (const options of [{ signingKeyFile: 'key' }, { signingKey: wrapped }, { signingKeyFile: key.privateKey }]) {
    const context = testContext(scratch({ key: key.privateKey }));
    const error = await loadSigner(options, context).catch((thrown) => thrown);
    for (const line of lines) assert.ok(context.said.mask.includes(line) && !error.message?.includes(line));
  }
});

test('warns of a key that is about to expire', async () => {
  const context = testContext(scratch());
  await loadSigner({ signingKey: (await testKey('Soon', { keyExpirationTime: 86_400 })).privateKey }, context);
  assert.match(context.said.warn[0], /expires on .* --quick-set-expire/);
});

test('signs with keys as gpg exports them, and gpgv accepts', needs('gpg', 'gpgv', 'posix'), async (t) => {
  const gpg = startGpg(t);
  for (const [algorithm, passphrase] of [['ed25519', 'pässword'], ['rsa2048'], ['nistp256'], ['secp256k1']]) {
    const fingerprint = gpg.generate(algorithm, algorithm, 'sign', { passphrase });
    const signingKey = gpg.run(['--armor', '--export-secret-keys', fingerprint], { passphrase });
    await assertGpgvAccepts(await load({ signingKey, passphrase }), fingerprint);
  }
});

test(
  'signs with a subkey-only export, and says what is lacking without one',
  needs('gpg', 'gpgv', 'posix'),
  async (t) => {
    const gpg = startGpg(t);
    const options = { passphrase: 'offline' };
    const exported = (how, name) => ({ signingKey: gpg.run(['--armor', how, name], options), ...options });
    const primary = gpg.generate('Certify only', 'ed25519', 'cert', options);
    gpg.run(['--quick-add-key', primary, 'cv25519', 'encr'], options);
    await failsWith('SIGNING_KEY_CANNOT_SIGN', load(exported('--export-secret-keys', primary)));
    gpg.run(['--quick-add-key', primary, 'ed25519', 'sign'], options);
    await assertGpgvAccepts(await load(exported('--export-secret-subkeys', primary)), primary);

    const signing = gpg.generate('Signs itself', 'ed25519', 'sign', options);
    gpg.run(['--quick-add-key', signing, 'cv25519', 'encr'], options);
    await failsWith('SIGNING_KEY_STUB', load(exported('--export-secret-subkeys', signing)));
  },
);
