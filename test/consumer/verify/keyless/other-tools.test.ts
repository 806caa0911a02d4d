import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { install, pack, verify } from '../../../../src/index.js';
import { sha256 } from '../../../../src/support/files.js';
import { startGitHub, TOKEN } from '../../../fakes/github.js';
import { startSigstore } from '../../../fakes/sigstore.js';
import { scratch } from '../../../support/scratch.js';
import { signerAt } from '../../../support/sigstore.js';
import { failsWith, testContext } from '../../../support/waybill.js';

const sigstore = await startSigstore();
after(sigstore.close);

const ARCHIVE = 'demo_1.2.3_linux_amd64.tar.gz';
const LIST = 'demo_1.2.3_checksums.txt';
const packed = await pack(
  { path: 'demo', version: '1.2.3', formats: 'tar.gz' },
  testContext(scratch({ 'demo/a.txt': 'alpha' })),
);
const archive = readFileSync(packed.archives[0]);
const sums = `${sha256(archive)}  ${ARCHIVE}\n`;
const signer = signerAt(sigstore);

/** A release on GitHub that Waybill did not make. */
async function released(t, files, settings = {}) {
  const github = await startGitHub(settings);
  t.after(github.close);
  github.repo.addRelease({ tag: 'v1.2.3', files });
  const context = testContext(scratch(), { ...github.env, ...sigstore.env });
  const options = {
    source: 'github:octo/demo',
    sourceRepo: 'octo/demo',
    sigstoreRoot: sigstore.options.sigstoreRoot,
    token: TOKEN,
  };
  const installs = async (more) => {
    const { identities } = await install({ ...options, dir: 'got', target: 'linux-amd64', ...more }, context);
    assert.equal(readFileSync(join(context.cwd, 'got', 'a.txt'), 'utf8'), 'alpha');
    return identities.map(({ bundle }) => bundle);
  };
  return { github, installs, verifies: () => verify(options, context) };
}

test("goreleaser's release with a signed checksum file verifies and installs, public or private", async (t) => {
  const files = { [ARCHIVE]: archive, [LIST]: sums, [`${LIST}.sigstore.json`]: await signer.sign(sums) };
  for (const settings of [{}, { private: true }]) {
    const { installs, verifies } = await released(t, files, settings);
    assert.equal((await verifies()).hashesFrom, LIST);
    await failsWith('SIGSTORE_WRONG_SIGNER', installs({ sourceRepo: 'octo/other' }));
    assert.deepEqual(await installs(), [`${LIST}.sigstore.json`]);
  }
});

test('a release that is only attested on GitHub installs, with or without checksums', async (t) => {
  const attestation = JSON.parse(await signer.attest({ [ARCHIVE]: archive }));
  for (const [files, digests] of [
    [{ [LIST]: sums }, true],
    [{}, true],
    [{}, false],
  ]) {
    const { github, installs } = await released(t, { [ARCHIVE]: archive, ...files }, { digests });
    await failsWith('SIGNATURE_NOT_FOUND', installs());
    github.repo.attestations.push(attestation);
    assert.deepEqual(await installs(), ['github:octo/demo/attestations']);
  }
});

test("a failure of GitHub's attestation API is not taken for a missing signature", async (t) => {
  const { github, installs } = await released(t, { [ARCHIVE]: archive, [LIST]: sums });
  github.inject({ route: 'attestations', kind: 'error', times: 100 });
  assert.equal((await failsWith('SERVER_FAILED', installs())).exitCode, 3);
});
