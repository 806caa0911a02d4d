// Where only files are attested, whoever serves the release writes its list.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { buildManifest } from '../../../../src/formats/release/write-manifest.js';
import { install, verify } from '../../../../src/index.js';
import { sha256 } from '../../../../src/support/files.js';
import { runClaims, startSigstore } from '../../../fakes/sigstore.js';
import { scratch } from '../../../support/scratch.js';
import { signerAt } from '../../../support/sigstore.js';
import { failsWith, testContext } from '../../../support/waybill.js';

const sigstore = await startSigstore();
after(sigstore.close);

const TRUST = { source: '.', sourceRepo: 'octo/demo', sigstoreRoot: sigstore.options.sigstoreRoot };
const CLI = 'cli-1.2.3-linux-amd64';
const SERVER = 'server-1.2.3-linux-amd64';

/** Serves the server's contents as `name`, with provenance of `attested` from a run for the tag `ranFor`. */
async function served(name, attested, { ranFor = 'v1.2.3', more = {} } = {}) {
  const signer = signerAt(sigstore, runClaims('octo/demo', { ref: `refs/tags/${ranFor}` }));
  const proof = { 'provenance.intoto.jsonl': await signer.attest(attested) };
  return testContext(scratch({ [name]: 'server', SHA256SUMS: `${sha256('server')}  ${name}\n`, ...proof, ...more }));
}

function manifestOf(names) {
  const assets = names.map((name) => ({ name, kind: 'file', size: 6, sha256: sha256('server') }));
  const head = { name: 'cli', version: '1.2.3', tag: 'v1.2.3', meta: {}, checksums: ['SHA256SUMS'], source: {} };
  return { 'release-manifest.json': JSON.stringify(buildManifest(head, assets)) };
}

test('one attested file cannot stand in for another', async () => {
  for (const [name, attested] of [
    ['a.zip', { 'a.zip': 'cli', 'b.zip': 'server' }],
    [CLI, { [SERVER]: 'server' }],
    [CLI, { 'dist/cli_darwin_arm64/cli': 'server' }],
  ]) {
    await failsWith('SIGNATURE_MISMATCH', verify(TRUST, await served(name, attested)));
  }
  const swapped = await served(CLI, { [CLI]: 'cli', [SERVER]: 'server' });
  await failsWith('SIGNATURE_MISMATCH', install({ ...TRUST, dir: 'got', target: 'linux-amd64' }, swapped));
});

test('a build may be renamed after it was attested', async () => {
  await verify(TRUST, await served(SERVER, { 'dist/demo_linux_amd64_v1/main': 'server' }));
  await verify(TRUST, await served('main', { 'darwin/main': 'other', 'linux/main': 'server' }));
});

test('the product is told by the signed names, not by the manifest', async () => {
  const claimed = await served(SERVER, { [SERVER]: 'server' }, { more: manifestOf([SERVER]) });
  await failsWith('WRONG_PRODUCT', verify({ ...TRUST, name: 'cli' }, claimed));
  for (const [signedAs, warnings] of [
    [CLI, 0],
    ['main', 1],
  ]) {
    const context = await served(CLI, { [signedAs]: 'server' });
    await verify({ ...TRUST, name: 'cli' }, context);
    assert.equal(context.said.warn.filter((text) => text.includes('another product')).length, warnings);
  }
});

test("a run for another package's tag does not show the release", async () => {
  const context = await served('a.zip', { 'a.zip': 'server' }, { ranFor: 'server@1.2.3' });
  await verify({ ...TRUST, tag: 'server@1.2.3' }, context);
  await failsWith('WRONG_RELEASE', verify({ ...TRUST, tag: 'cli@1.2.3' }, context));
});

test('having no file to prove is no proof', async () => {
  const check = (names, more) =>
    verify({ ...TRUST, signaturesOnly: true, ...more }, testContext(scratch(manifestOf(names))));
  await failsWith('MANIFEST_INVALID', check([]));
  await assert.rejects(check([CLI], { asset: 'other*' }), /other\*/);
});
