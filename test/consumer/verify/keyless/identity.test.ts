import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { verify } from '../../../../src/index.js';
import { sha256 } from '../../../../src/support/files.js';
import { ISSUER, runClaims, startSigstore, WORKFLOW } from '../../../fakes/sigstore.js';
import { scratch } from '../../../support/scratch.js';
import { signerAt } from '../../../support/sigstore.js';
import { failsWith, testContext } from '../../../support/waybill.js';

const sigstore = await startSigstore();
const stranger = await startSigstore();
after(() => [sigstore, stranger].map(({ close }) => close()));

const SUMS = `${sha256('alpha')}  a.zip\n`;
const SHARED = 'tools/waybill/.github/workflows/release.yml';
const SAN = `https://github.com/${WORKFLOW}@refs/tags/v1.2.3`;
const good = await signerAt(sigstore).sign(SUMS);

function check(bundle, options = { sourceRepo: 'octo/demo' }, more = {}) {
  const cwd = scratch({ 'a.zip': 'alpha', 'checksums.txt': SUMS, 'checksums.txt.sigstore.json': bundle, ...more });
  return verify(
    { source: '.', sigstoreRoot: sigstore.options.sigstoreRoot, ...options },
    testContext(cwd, sigstore.env),
  );
}

function altered(bundle, change) {
  const json = JSON.parse(bundle);
  change(json, json.verificationMaterial);
  return JSON.stringify(json);
}

test('the run that signed is reported, and a folder takes no request', async () => {
  sigstore.reset();
  const { identities, files } = await check(good, { sourceRepo: 'https://github.com/Octo/Demo.git' });
  assert.deepEqual(identities, [
    {
      identity: SAN,
      issuer: ISSUER,
      sourceRepository: 'https://github.com/octo/demo',
      sourceRef: 'refs/tags/v1.2.3',
      sourceCommit: 'a'.repeat(40),
      signerCommit: 'b'.repeat(40),
      bundle: 'checksums.txt.sigstore.json',
    },
  ]);
  assert.equal(files[0].status, 'ok');
  assert.deepEqual(sigstore.calls, []);
  assert.deepEqual((await check(good, { sourceRepo: 'octo/demo', signaturesOnly: true })).files, []);
});

test('another repository that calls the same reusable workflow does not pass', async () => {
  const calledBy = (repository) =>
    signerAt(sigstore, runClaims(repository, { job_workflow_ref: `${SHARED}@refs/tags/v1` })).sign(SUMS);
  const options = { sourceRepo: 'octo/demo', signerWorkflow: SHARED };
  await check(await calledBy('octo/demo'), options);
  for (const other of ['evil/demo', 'octo/demo2', 'tools/waybill']) {
    const error = await failsWith('SIGSTORE_WRONG_SIGNER', check(await calledBy(other), options));
    assert.ok(error.message.includes(`a run of "${other}"`));
    assert.equal(error.exitCode, 1);
  }
});

test('signer-workflow pins the file, and the ref or commit if it has one', async () => {
  const pinned = (signerWorkflow) => check(good, { sourceRepo: 'octo/demo', signerWorkflow });
  for (const ref of ['', '@v1.2.3', '@refs/tags/v1.2.3', `@${'b'.repeat(40)}`]) await pinned(WORKFLOW + ref);
  for (const other of [SHARED, `${WORKFLOW}@v1`, `${WORKFLOW}@refs/heads/v1.2.3`, WORKFLOW.replace('release', 'ci')]) {
    await failsWith('SIGSTORE_WRONG_SIGNER', pinned(other));
  }
});

test('an identity and its issuer are compared whole, never as patterns', async () => {
  const exactly = (certificateIdentity, certificateOidcIssuer) =>
    check(good, { certificateIdentity, certificateOidcIssuer });
  await exactly(SAN, ISSUER);
  for (const identity of ['.*', SAN.slice(0, -2), SAN.slice(8)])
    await failsWith('SIGSTORE_WRONG_SIGNER', exactly(identity, ISSUER));
  await failsWith('SIGSTORE_WRONG_SIGNER', exactly(SAN, 'https://gitlab.com'));
});

test("source-repo takes GitHub's issuer only, with or without an enterprise's name", async () => {
  const from = async (iss) => check(await signerAt(sigstore, runClaims('octo/demo', { iss })).sign(SUMS));
  await from(`${ISSUER}/octo-corp`);
  for (const iss of [`${ISSUER}.example.org`, 'https://gitlab.com'])
    await failsWith('SIGSTORE_WRONG_SIGNER', from(iss));
});

test('options that would accept anyone are refused', async () => {
  const cases = [
    {},
    { signerWorkflow: SHARED },
    { certificateIdentity: SAN },
    { certificateOidcIssuer: ISSUER },
    { sourceRepo: '' },
    { sourceRepo: 'octo' },
    { sourceRepo: 'octo/..' },
    { sourceRepo: 'octo/demo', signerWorkflow: 'release.yml' },
  ];
  for (const options of cases) await failsWith('OPTION_INVALID', check(good, options));
});

test('an altered list, file or signature is a mismatch', async () => {
  const forged = { 'a.zip': 'evil', 'checksums.txt': `${sha256('evil')}  a.zip\n` };
  await failsWith('SIGNATURE_MISMATCH', check(good, undefined, forged));
  await failsWith('FILE_MISMATCH', check(good, undefined, { 'a.zip': 'evil' }));
  const redigested = altered(good, ({ messageSignature }) => {
    messageSignature.messageDigest.digest = Buffer.from(sha256(forged['checksums.txt']), 'hex').toString('base64');
  });
  await failsWith('SIGNATURE_MISMATCH', check(redigested, undefined, forged));
});

test('what a bundle must show follows from the root, and roots are not merged', async () => {
  const stamped = await signerAt(sigstore, runClaims(), sigstore.timestampOptions).sign(SUMS);
  const roots = [sigstore.options, sigstore.timestampOptions].map(({ sigstoreRoot }) => readFileSync(sigstoreRoot));
  const both = { sourceRepo: 'octo/demo', sigstoreRoot: join(scratch({ roots: Buffer.concat(roots) }), 'roots') };
  await check(good, both);
  await check(stamped, both);
  await failsWith('SIGSTORE_UNTRUSTED', check(stamped));
  const witnessedTwice = await signerAt(sigstore, runClaims(), sigstore.bothOptions).sign(SUMS);
  await check(witnessedTwice, both);
  await failsWith(
    'SIGSTORE_UNTRUSTED',
    check(
      altered(witnessedTwice, (_, material) => material.tlogEntries.pop()),
      both,
    ),
  );
  await failsWith('SIGSTORE_UNTRUSTED', check(await signerAt(stranger).sign(SUMS), both));
});

test('a timestamp by an unknown authority does not spoil a good log entry', async () => {
  const witnessedTwice = await signerAt(sigstore, runClaims(), sigstore.bothOptions).sign(SUMS);
  const root = { ...JSON.parse(readFileSync(sigstore.options.sigstoreRoot)), timestampAuthorities: [] };
  await check(
    witnessedTwice,
    { sourceRepo: 'octo/demo', sigstoreRoot: 'root.json' },
    { 'root.json': JSON.stringify(root) },
  );
});

test('a damaged bundle or root gives its own error', async () => {
  const damaged = [
    '',
    'null',
    '[]',
    '{}',
    '<html>',
    good.slice(0, 900),
    '{"payloadType":"x","payload":"","signatures":[]}',
    altered(good, (_, material) => Object.assign(material.certificate, { rawBytes: 'AAAA' })),
    altered(good, (json) => Object.assign(json, { mediaType: 'application/vnd.dev.sigstore.bundle.v0.9+json' })),
  ];
  for (const bundle of damaged) await failsWith('SIGSTORE_BUNDLE_INVALID', check(bundle));
  const timestampVerificationData = { rfc3161Timestamps: [{ signedTimestamp: 'AAAA' }] };
  await failsWith(
    'SIGSTORE_UNTRUSTED',
    check(altered(good, (_, material) => Object.assign(material, { timestampVerificationData }))),
  );
  const root = readFileSync(sigstore.options.sigstoreRoot, 'utf8');
  for (const text of ['', 'null', good, root.replaceAll('"start"', '"end"')]) {
    await failsWith(
      'SIGSTORE_ROOT_INVALID',
      check(good, { sourceRepo: 'octo/demo', sigstoreRoot: 'root.json' }, { 'root.json': text }),
    );
  }
});
