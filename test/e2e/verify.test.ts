import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { below, packed } from '../consumer/verify/releases.js';
import { serveFolder } from '../fakes/file-server.js';
import { startGitHub } from '../fakes/github.js';
import { startGpg } from '../formats/pgp/gpg.js';
import { docBlocks, docCommands, runShell } from '../support/doc-commands.js';
import { needs, needsTestData, testData } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { scratch, writeTree } from '../support/scratch.js';
import { action, cli } from '../support/waybill.js';

const TAR = 'demo-1.2.3-linux-amd64.tar.gz';
const [signer, cosigner] = [await testKey('One'), await testKey('Two')];
const release = await packed({ target: 'linux-amd64', signingKey: signer.privateKey });

test("gives gpg's verdicts on Bitcoin Core, Node.js and Fedora", needsTestData, async () => {
  const verify = (folder, ...args) =>
    cli(['verify', ...args, '--key', 'keys', '--signatures-only', '--at', '2026-12-21', '--json'], {
      cwd: testData('data', folder),
    });
  const names = { GOODSIG: 'good', EXPKEYSIG: 'expired-key', ERRSIG: 'unknown-key' };
  const expected = JSON.parse(readFileSync(testData('data', 'bitcoin-26.0', 'expected.json'), 'utf8'));
  const { code, json } = await verify('bitcoin-26.0', '.', '--min-signatures', '8', '--tag', 'v26.0');
  assert.deepEqual(
    json.signatures.map(({ keyId, fingerprint, status }) => [keyId, fingerprint, status]),
    expected.map((row) => [row.keyId, row.primaryFingerprint ?? null, names[row.gpg['2026-12-21']]]),
  );
  const tally = Object.values(names).map((name) => json.signatures.filter(({ status }) => status === name).length);
  assert.deepEqual([code, tally], [0, [8, 3, 1]]);
  assert.equal((await verify('bitcoin-26.0', '.', '--tag', 'v27.0')).json.errors[0].code, 'WRONG_RELEASE');

  for (const [folder, name] of [
    ['checksums-node', 'v14.2.0-SHASUMS256.txt.asc'],
    ['checksums-fedora', 'Fedora-Server-33-1.2-x86_64-CHECKSUM'],
  ]) {
    const run = await verify(folder, name);
    assert.deepEqual([run.code, run.json.signatures.map(({ status }) => status)], [0, ['good']]);
  }
});

// The bundle carries another build of openpgp than the source uses, for the sake of these curves.
test('verifies what gpg signed with secp256k1 and Brainpool keys', needs('gpg', 'posix'), async (t) => {
  const gpg = startGpg(t);
  const signers = ['secp256k1', 'brainpoolP256r1'].map((curve) => gpg.generate(curve, curve, 'sign'));
  const input = release.SHA256SUMS;
  const cwd = scratch({
    ...release,
    'SHA256SUMS.asc': gpg.run(['--armor', '--detach-sign', ...signers.flatMap((one) => ['-u', one])], { input }),
    'keys.asc': gpg.run(['--armor', '--export']),
  });
  const { json } = await cli(['verify', 'SHA256SUMS', '--key', 'keys.asc', '--min-signatures', '2', '--json'], { cwd });
  assert.deepEqual([json.ok, json.signers.toSorted()], [true, signers.toSorted()]);
});

test('a failure prints JSON with all that was found', async () => {
  const cwd = scratch({ ...release, [TAR]: 'altered' });
  const { code, json } = await cli(['verify', '.', '--trusted-key', signer.fingerprint, '--json'], { cwd });
  assert.deepEqual([code, json.ok, json.errors.map((error) => error.code)], [1, false, ['FILE_MISMATCH']]);
  assert.deepEqual(
    [...json.signatures, ...json.files].map(({ status }) => status),
    ['good', 'mismatch', 'ok'],
  );
});

test("the manual's workflow step passes a good release, and fails a bad one or a missing fingerprint", async (t) => {
  const github = await startGitHub();
  t.after(github.close);
  github.repo.addRelease({ tag: 'v1.2.3', files: release });
  github.repo.addRelease({ tag: 'v1.2.4', files: release });
  const [step] = parse(docBlocks('docs/verifying.md', 'yaml')[0].text.replace('OWNER/demo', 'octo/demo'));
  const run = (inputs) =>
    action({ ...step.with, 'trusted-key': signer.fingerprint, ...inputs }, { cwd: scratch(), env: github.env });

  const good = await run({});
  assert.deepEqual(
    [good.code, good.outputs],
    [0, { tag: 'v1.2.3', version: '1.2.3', fingerprint: signer.fingerprint, identity: '' }],
  );
  assert.match(good.summary, /2 of 2 files matched/);
  for (const [inputs, error] of [
    [{ path: 'github:octo/demo@v1.2.4' }, /^::error.*WRONG_RELEASE/m],
    [{ 'trusted-key': '' }, /^::error.*SIGNATURES_TOO_FEW/m],
  ]) {
    const { code, stdout } = await run(inputs);
    assert.equal(code, 1);
    assert.match(stdout, error);
  }
});

test('the commands in verifying.md work', needs('gpg', 'sha256sum', 'posix'), async (t) => {
  const site = scratch(below('v1.2.3', release));
  const signed = await cli(['sign', 'v1.2.3'], { cwd: site, env: { WAYBILL_SIGNING_KEY: cosigner.privateKey } });
  assert.equal(signed.code, 0, signed.stderr);
  const cwd = scratch({
    'publisher.asc': signer.publicKey,
    'keys/one.asc': signer.publicKey,
    'keys/two.asc': cosigner.publicKey,
    [`downloads/${TAR}`]: release[TAR],
  });
  const env = {
    RELEASE_URL: `${(await serveFolder(site)).url}/v1.2.3`,
    MIRROR_URL: `${(await serveFolder(site)).url}/v1.2.3`,
    FINGERPRINT: signer.fingerprint,
    GNUPGHOME: startGpg(t).home,
  };
  const withWaybill = await runShell(docCommands('docs/verifying.md', 'Verifying').join('\n'), { cwd, env });
  assert.equal(withWaybill.code, 0, withWaybill.stderr);
  assert.match(withWaybill.stdout, /Signed by 2 trusted keys/);
  assert.ok(readdirSync(join(cwd, 'checked')).includes(TAR));

  const script = docCommands('docs/verifying.md', 'Without Waybill').join('\n');
  const without = await runShell(script, { cwd: writeTree(cwd, release), env });
  assert.equal(without.code, 0, without.stderr);
  assert.match(without.stderr, /Good signature/);
});

test('a key is made, renewed, rotated and revoked as trust.md says', needs('gpg', 'posix'), async (t) => {
  const next = await testKey('Next', { passphrase: 'second' });
  const HOME = scratch({ 'new-key.private.asc': next.privateKey });
  const GNUPGHOME = writeTree(startGpg(t).home, { 'gpg.conf': 'batch\npinentry-mode loopback\npassphrase first\n' });
  const cwd = scratch({ 'dist/tool': 'tool' });
  const env = { HOME, GNUPGHOME, WAYBILL_PASSPHRASE: 'first', NEW_PASSPHRASE: 'second' };
  const run = await runShell(docCommands('docs/trust.md').join('\n'), { cwd, env });
  assert.equal(run.code, 0, run.stderr);

  writeTree(cwd, { 'new-key.asc': next.publicKey });
  const { json } = await cli(['verify', 'releases', '--key', 'release-key.asc', '--key', 'new-key.asc', '--json'], {
    cwd,
  });
  assert.deepEqual([json.tag, json.signers], ['v1.1.0', [next.fingerprint]]);
  assert.deepEqual(json.signatures.map(({ status }) => status).sort(), ['good', 'revoked-key']);
});
