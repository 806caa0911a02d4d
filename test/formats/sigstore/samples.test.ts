import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readBundle } from '../../../src/formats/sigstore/bundle.js';
import { GITHUB_COM, whyNotAccepted } from '../../../src/formats/sigstore/identity.js';
import { readCosignSignature, readPem } from '../../../src/formats/sigstore/older-forms.js';
import { readSigningConfig } from '../../../src/formats/sigstore/signing-config.js';
import { isProvenance } from '../../../src/formats/sigstore/statement.js';
import { readTrustedRoots, searchableLogs } from '../../../src/formats/sigstore/trusted-root.js';
import { artifactOf, verifyBundle } from '../../../src/formats/sigstore/verify.js';
import { builtInRoot } from '../../../src/services/sigstore/trusted-roots.js';
import { needsTestData, testData } from '../../support/judges.js';
import { failsWith } from '../../support/waybill.js';

const sample = (...parts) => readFileSync(testData('data', 'sigstore', ...parts));
const rootsOf = (name) => async () => readTrustedRoots(sample('roots', `${name}.trusted_root.json`), name);
const realCases = () => JSON.parse(sample('real', 'expected.json')).filter(({ expect }) => expect === 'pass');

/** The attested programs are not among the samples, only their hashes. */
function artifactFor({ artifact, subjects }) {
  return artifact ? artifactOf(sample('real', artifact)) : { digest: async () => subjects.at(-1).digest.sha256 };
}

test('real bundles verify against their own root only, for their own file only', needsTestData, async () => {
  assert.equal(realCases().length, 7);
  for (const one of realCases()) {
    const bundle = readBundle(sample('real', one.bundle), one.bundle);
    const check = (artifact, root) => verifyBundle(bundle, one.bundle, artifact, rootsOf(root));
    assert.equal(await check(artifactFor(one), one.root), true, one.bundle);
    assert.equal(await check(artifactOf(Buffer.from('other')), one.root), false, one.bundle);
    await failsWith('SIGSTORE_UNTRUSTED', check(artifactFor(one), one.root === 'github' ? 'public-good' : 'github'));
    assert.equal(bundle.certificate.instance, one.root === 'github' ? 'github' : 'public');
    for (const key of ['identity', 'issuer', 'sourceRepository', 'sourceRef', 'sourceCommit']) {
      assert.equal(bundle.certificate.signer[key] || undefined, one[key], `${key} of ${one.bundle}`);
    }
  }
});

test('a real run counts for the repository that called, not for that of the shared workflow', needsTestData, () => {
  for (const one of realCases()) {
    const { signer } = readBundle(sample('real', one.bundle), one.bundle).certificate;
    const accepts = (url) => {
      const repository = new URL(url).pathname.split('/').slice(1, 3).join('/').toUpperCase();
      return whyNotAccepted(signer, { run: { host: GITHUB_COM, repository } }) === undefined;
    };
    assert.equal(accepts(one.sourceRepository ?? 'https://github.com/jdx/communique'), 'sourceRepository' in one);
    if (one.bundle.startsWith('reusable')) assert.equal(accepts(one.identity), false);
  }
});

test("GitHub's record of an immutable release is not provenance", needsTestData, () => {
  const statementOf = (name) => readBundle(sample('real', name), name).statement;
  assert.equal(isProvenance(statementOf('immutable-release-v0.2.sigstore.json')), false);
  assert.equal(isProvenance(statementOf('private-repository.jsonl')), true);
});

test('the built-in root verifies real bundles of the public instance', needsTestData, async () => {
  for (const one of realCases().filter(({ root }) => root === 'public-good')) {
    const bundle = readBundle(sample('real', one.bundle), one.bundle);
    assert.ok(await verifyBundle(bundle, one.bundle, artifactFor(one), async () => builtInRoot()));
  }
});

test("OpenTofu's signature and certificate are read, and lead to the log that can be searched", needsTestData, () => {
  const certificate = readPem(sample('real', 'tofu_1.6.0_SHA256SUMS.pem').toString());
  assert.equal(certificate.signer.sourceRepository, 'https://github.com/opentofu/opentofu');
  assert.ok(readCosignSignature(sample('real', 'tofu_1.6.0_SHA256SUMS.sig')));
  for (const time of [certificate.notBefore, new Date('2026-06-01')]) {
    assert.deepEqual(searchableLogs(builtInRoot(), time), ['https://rekor.sigstore.dev']);
  }
});

test("Sigstore's own signing configs give the log that has version 1 of the API", needsTestData, () => {
  for (const name of ['public-good.signing_config.json', 'public-good.signing_config_rekor_v2.json']) {
    assert.deepEqual(readSigningConfig(sample('roots', name), name, new Date('2026-12-01')), {
      fulcio: 'https://fulcio.sigstore.dev',
      logs: ['https://rekor.sigstore.dev'],
      timestampAuthorities: ['https://timestamp.sigstore.dev/api/v1/timestamp'],
    });
  }
});
