import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, beforeEach, test } from 'node:test';
import { readBundle } from '../../../src/formats/sigstore/bundle.js';
import { readSigningConfig } from '../../../src/formats/sigstore/signing-config.js';
import { artifactOf, verifyBundle } from '../../../src/formats/sigstore/verify.js';
import { createKeylessSigner } from '../../../src/services/sigstore/signer.js';
import { rootsInFile } from '../../../src/services/sigstore/trusted-roots.js';
import { QUICK_RETRIES } from '../../fakes/file-server.js';
import { ISSUER, REQUEST_TOKEN, runClaims, startSigstore } from '../../fakes/sigstore.js';
import { failsWith, testContext } from '../../support/waybill.js';

const sigstore = await startSigstore();
beforeEach(sigstore.reset);
after(sigstore.close);

const FILE = Buffer.from('hashes\n');
const { sigstoreConfig, sigstoreRoot } = sigstore.bothOptions;
const config = readSigningConfig(readFileSync(sigstoreConfig), 'config', new Date());

async function signAndVerify(context = testContext('.', sigstore.env), signer = createKeylessSigner(config, context)) {
  const bundle = readBundle(Buffer.from(await signer.signFile(FILE)), 'bundle');
  assert.ok(await verifyBundle(bundle, 'bundle', artifactOf(FILE), await rootsInFile(sigstoreRoot, context)));
  return bundle.certificate.signer;
}

test("one certificate serves several signatures, and the runner's token wins", async () => {
  const context = testContext('.', { ...sigstore.env, SIGSTORE_ID_TOKEN: sigstore.token(runClaims('other/repo')) });
  const signer = createKeylessSigner(config, context);
  await signAndVerify(context, signer);
  assert.equal((await signAndVerify(context, signer)).sourceRepository, 'https://github.com/octo/demo');
  assert.deepEqual(sigstore.calls, ['token', 'fulcio', 'timestamp', 'rekor', 'timestamp', 'rekor']);
});

test('a token with a mail address proves possession by that address', async () => {
  const SIGSTORE_ID_TOKEN = `${sigstore.token({ iss: 'https://id.example.org', sub: '7', email: 'ci@example.org' })}\n`;
  assert.equal((await signAndVerify(testContext('.', { SIGSTORE_ID_TOKEN }))).identity, 'ci@example.org');
});

test('temporary failures and unusable replies of every service are tried again', async () => {
  for (const route of ['token', 'fulcio', 'timestamp', 'rekor']) {
    sigstore.fail(route, 503, async () => [200, {}]);
    await signAndVerify();
  }
});

test('an entry that the log has already is fetched', async () => {
  sigstore.fail('rekor', (act) => act().then(act));
  await signAndVerify();
  assert.equal(sigstore.calls.at(-1), 'entry');
});

test('a certificate that the retries outlast is replaced', async () => {
  sigstore.fail('rekor', async () => {
    sigstore.clockAheadMs = 11 * 60_000;
    return [503, 'busy'];
  });
  await signAndVerify();
  assert.equal(sigstore.calls.filter((route) => route === 'fulcio').length, 2);
});

test('tokens are masked, are in no error, and follow no redirect', async () => {
  const context = testContext('.', sigstore.env);
  sigstore.fail('fulcio', 400);
  const error = await failsWith('SIGSTORE_REFUSED', signAndVerify(context));
  const token = [...sigstore.tokens.keys()].at(-1);
  assert.match(error.message, /oidcIdentityToken.{1,5}\*\*\*/);
  assert.deepEqual(context.said.mask, [REQUEST_TOKEN, token]);

  sigstore.reset();
  sigstore.fail('fulcio', async () => [307, '', { location: `${sigstore.url}/unlogged/api/v2/signingCert` }]);
  await failsWith('SIGSTORE_REFUSED', signAndVerify());
  assert.deepEqual(sigstore.calls, ['token', 'fulcio']);
});

test('a token that is malformed or expired is refused without being shown or sent', async () => {
  for (const SIGSTORE_ID_TOKEN of [
    'not-a-token',
    'e30.bnVsbA.c2ln',
    sigstore.token({ iss: ISSUER, sub: 'x', exp: 1 }),
  ]) {
    const error = await failsWith(
      'ID_TOKEN_INVALID',
      signAndVerify(testContext('.', { ...QUICK_RETRIES, SIGSTORE_ID_TOKEN })),
    );
    assert.ok(!error.message.includes(SIGSTORE_ID_TOKEN));
  }
  assert.deepEqual(sigstore.calls, []);
});
