import assert from 'node:assert/strict';
import { createHash, X509Certificate } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { verify } from '../../../../src/index.js';
import { sha256 } from '../../../../src/support/files.js';
import { serveFolder } from '../../../fakes/file-server.js';
import { startGitHub } from '../../../fakes/github.js';
import { runClaims, startSigstore } from '../../../fakes/sigstore.js';
import { scratch } from '../../../support/scratch.js';
import { signerAt } from '../../../support/sigstore.js';
import { failsWith, testContext } from '../../../support/waybill.js';

const sigstore = await startSigstore();
const github = await startGitHub();
after(() => Promise.all([sigstore.close(), github.close()]));

const FILES = { 'a.zip': 'alpha', 'b.zip': 'beta' };
const SUMS = `${sha256('alpha')}  a.zip\n${sha256('beta')}  b.zip\n`;
const RELEASE = { ...FILES, 'checksums.txt': SUMS };
const ours = signerAt(sigstore);

async function check(tree, options = {}, env = github.env) {
  const context = testContext(scratch(tree), { ...sigstore.env, ...env });
  const trust = { sourceRepo: 'octo/demo', sigstoreRoot: sigstore.options.sigstoreRoot };
  return { ...(await verify({ source: '.', ...trust, ...options }, context)), ...context };
}

/** The parts of a bundle, as cosign wrote them before version 3. */
function olderForms(bundle) {
  const { verificationMaterial, messageSignature } = JSON.parse(bundle);
  const [entry] = verificationMaterial.tlogEntries;
  const cert = btoa(new X509Certificate(Buffer.from(verificationMaterial.certificate.rawBytes, 'base64')).toString());
  const Payload = {
    body: entry.canonicalizedBody,
    integratedTime: Number(entry.integratedTime),
    logIndex: Number(entry.logIndex),
    logID: Buffer.from(entry.logId.keyId, 'base64').toString('hex'),
  };
  const rekorBundle = { SignedEntryTimestamp: entry.inclusionPromise.signedEntryTimestamp, Payload };
  const { signature } = messageSignature;
  return { signature, cert, bundle: JSON.stringify({ base64Signature: signature, cert, rekorBundle }) };
}

test("cosign's old bundle verifies offline, and its .sig and .pem by the log", async () => {
  const { signature, cert, bundle } = olderForms(await ours.sign(SUMS));
  sigstore.reset();
  await check({ ...RELEASE, 'checksums.txt.bundle': bundle });
  assert.deepEqual(sigstore.calls, []);
  const pair = { ...RELEASE, 'checksums.txt.sig': signature, 'checksums.txt.pem': cert };
  await check(pair);
  await check({ ...RELEASE, 'checksums.txt-keyless.sig': `${signature}\n`, 'checksums.txt-keyless.pem': atob(cert) });
  await failsWith('SIGNATURE_MISMATCH', check({ ...pair, 'checksums.txt': `${SUMS}\n` }));
  await failsWith('SIGSTORE_WRONG_SIGNER', check(pair, { sourceRepo: 'octo/other' }));
  sigstore.fail('search', async () => [200, []]);
  await failsWith('SIGSTORE_UNTRUSTED', check(pair));
  await failsWith('SIGNATURE_NOT_FOUND', check({ ...pair, 'checksums.txt.sig': '-----BEGIN PGP SIGNATURE-----\n' }));
});

test('a file needs only its own bundle, whatever its name and whatever lies beside it', async () => {
  const content = Buffer.alloc(3 << 20, 'x\0');
  const bundle = await ours.sign(content);
  for (const name of ['tool.tar.gz', 'tool', 'notes.txt', 'data.json']) {
    const tree = { [name]: content, [`${name}.sigstore.json`]: bundle };
    const { files, hashesFrom } = await check(tree, { source: name });
    assert.deepEqual([files.map((file) => file.name), hashesFrom], [[name], `${name}.sigstore.json`]);
    await failsWith('SIGNATURE_MISMATCH', check({ ...tree, [name]: 'other' }, { source: name }));
  }
  const tree = { ...RELEASE, 'c.zip': content, 'c.zip.sigstore.json': bundle };
  await check(tree, { source: 'c.zip.sigstore.json' });
  await check(tree, { file: 'c.zip' });
  const served = await serveFolder(scratch(tree));
  const { cwd } = await check({}, { source: `${served.url}/c.zip`, downloadDir: 'got' });
  assert.deepEqual(
    readdirSync(join(cwd, 'got')).filter((name) => !name.startsWith('.')),
    ['c.zip', 'c.zip.sigstore.json'],
  );
  assert.equal(served.requests.filter(({ path }) => path === '/c.zip').length, 1);
  served.close();
});

test('a file that is listed with its folder, and published without, is proved by its own bundle', async () => {
  const list = `${sha256('alpha')}  dist/a.zip\n`;
  const tree = { 'a.zip': 'alpha', 'a.zip.sigstore.json': await ours.sign('alpha'), 'checksums.txt': list };
  const served = await serveFolder(scratch(tree));
  for (const source of ['.', served.url]) assert.equal((await check(tree, { source })).files[0].status, 'ok');
  assert.equal(served.requests.filter(({ path }) => path === '/a.zip').length, 1);
  served.close();
});

test('provenance proves the files that it names, and no others', async () => {
  const whole = {
    ...RELEASE,
    'tool.intoto.jsonl': (await ours.attest({ 'a.zip': 'alpha' })) + (await ours.attest({ 'b.zip': 'beta' })),
  };
  assert.equal((await check(whole)).files.length, 2);
  const part = { ...RELEASE, 'provenance.intoto.jsonl': await ours.attest({ 'a.zip': 'alpha' }) };
  await check(part, { only: 'a.zip' });
  assert.match((await failsWith('SIGNATURE_NOT_FOUND', check(part))).message, /none for "b.zip"/);
  await failsWith('SIGNATURE_NOT_FOUND', check(part, { ignoreMissing: true }));
  await failsWith('SIGNATURE_NOT_FOUND', check(part, { signaturesOnly: true }));
  const { 'b.zip': _, ...downloaded } = part;
  await check(downloaded, { ignoreMissing: true });
  await failsWith(
    'SIGNATURE_NOT_FOUND',
    check({ 'checksums.txt': SUMS }, { ignoreMissing: true, signaturesOnly: true }),
  );
});

test('a statement about other bytes, or of another kind, does not pass', async () => {
  const attested = async (files, changes) =>
    check({ ...RELEASE, 'provenance.intoto.jsonl': await ours.attest(files, changes) }, { only: 'a.zip' });
  await failsWith('SIGNATURE_MISMATCH', attested({ 'a.zip': 'other' }));
  await failsWith('SIGNATURE_NOT_FOUND', attested({ 'z.zip': 'other' }));
  await failsWith('SIGNATURE_NOT_FOUND', attested(FILES, { predicateType: 'https://cyclonedx.org/bom' }));
  await failsWith('SIGSTORE_BUNDLE_INVALID', attested(FILES, { _type: 'https://example.org/Statement' }));
  await failsWith('SIGNATURE_MISMATCH', check({ ...RELEASE, 'checksums.txt.sigstore.json': await ours.attest(FILES) }));
  const subjectBy = (algorithm) => ({
    subject: [{ digest: { [algorithm]: createHash(algorithm).update('alpha').digest('hex') } }],
  });
  await attested({}, subjectBy('sha512'));
  await failsWith('SIGNATURE_NOT_FOUND', attested({}, subjectBy('sha1')));

  const rewritten = JSON.parse(await ours.attest({ 'a.zip': 'other' }));
  rewritten.dsseEnvelope.payload = JSON.parse(await ours.attest(FILES)).dsseEnvelope.payload;
  await failsWith('SIGNATURE_MISMATCH', check({ ...RELEASE, 'provenance.intoto.jsonl': JSON.stringify(rewritten) }));
});

test('an attested file of an older release cannot stand in for a newer one', async () => {
  const served = async (ref, signedName) => {
    const provenance = await signerAt(sigstore, runClaims('octo/demo', { ref })).attest({ [signedName]: 'alpha' });
    return check({ ...RELEASE, 'provenance.intoto.jsonl': provenance }, { tag: 'v1.2.3', only: 'a.zip' });
  };
  await served('refs/tags/v1.2.3', 'dist/tool');
  await failsWith('WRONG_RELEASE', served('refs/tags/v1.0.0', 'a.zip'));
  for (const version of ['1.2.30', '1.2.3-rc.1', '1.2.3-nightly', '1.2.3-SNAPSHOT', '1.2.3-canary.4']) {
    await failsWith('WRONG_RELEASE', served('refs/heads/main', `tool-${version}.zip`));
  }
  assert.match((await served('refs/heads/main', 'a.zip')).said.warn.join(), /No signed tag or file name/);
  assert.doesNotMatch((await served('refs/heads/main', 'tool-1.2.3.zip')).said.warn.join(), /No signed tag/);
});

test('a signed list whose names have no version must be from a run for the tag', async () => {
  const tree = { ...RELEASE, 'checksums.txt.sigstore.json': await ours.sign(SUMS) };
  await check(tree, { tag: 'v1.2.3' });
  await failsWith('WRONG_RELEASE', check(tree, { tag: 'v2.0.0' }));
});

test("GitHub's attestations are searched page by page, and any one that passes is enough", async () => {
  const store = async (signer, files, changes) =>
    github.repo.attestations.push(JSON.parse(await signer.attest(files, changes)));
  await failsWith('SIGNATURE_NOT_FOUND', check(FILES, { source: 'a.zip' }));
  await store(ours, FILES, { predicateType: 'https://cyclonedx.org/bom' });
  await store(signerAt(sigstore, runClaims('evil/demo')), FILES);
  await failsWith('SIGSTORE_WRONG_SIGNER', check(FILES, { source: 'a.zip' }));
  await store(ours, FILES);
  assert.equal((await check(FILES, { source: 'a.zip' })).identities[0].bundle, 'github:octo/demo/attestations');
  assert.equal((await check(RELEASE)).files.length, 2);

  github.repo.attestations.length = 0;
  await store(ours, { 'checksums.txt': SUMS });
  assert.equal((await check(RELEASE)).files.length, 2);
  github.repo.attestations.length = 0;
});

test('an unsigned folder fails as unsigned even where GitHub cannot be reached', async () => {
  const error = await failsWith('SIGNATURE_NOT_FOUND', check(RELEASE, {}, {}));
  assert.match(error.message, /GitHub could not be asked/);
  assert.equal(error.exitCode, 1);
});
