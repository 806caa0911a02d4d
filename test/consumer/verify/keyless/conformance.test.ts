import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { verify } from '../../../../src/index.js';
import { needsTestData, testData } from '../../../support/judges.js';
import { scratch } from '../../../support/scratch.js';
import { testContext } from '../../../support/waybill.js';

const sample = (...parts) => testData('data', 'sigstore', ...parts);

function verifyBeside(artifact, bundle, options) {
  const context = testContext(scratch({ file: readFileSync(artifact), 'file.sigstore.json': readFileSync(bundle) }));
  return { context, result: verify({ source: 'file', ...options }, context) };
}

test("Sigstore's conformance cases that name an identity get the right verdict", needsTestData, async () => {
  const cases = JSON.parse(readFileSync(sample('conformance', 'expected.json'))).filter(({ identity }) => identity);
  assert.equal(cases.length, 67);
  const wrong = [];
  for (const { name, expect, artifact, bundle, trustedRoot, identity, issuer } of cases) {
    const { result } = verifyBeside(sample('conformance', artifact), sample('conformance', bundle), {
      certificateIdentity: identity,
      certificateOidcIssuer: issuer,
      sigstoreRoot: sample('conformance', trustedRoot),
    });
    const verdict = await result.then(
      () => 'pass',
      (error) => (error.exitCode === 1 || error.code === 'SIGSTORE_ROOT_INVALID' ? 'fail' : error.stack),
    );
    if (verdict !== expect) wrong.push(`${name}: ${verdict}`);
  }
  assert.deepEqual(wrong, []);
});

test(
  "cosign's real bundles, new and old, verify offline by the built-in root, which is said",
  needsTestData,
  async () => {
    const cases = JSON.parse(readFileSync(sample('real', 'expected.json'))).filter((one) => one.artifact && one.bundle);
    assert.equal(cases.length, 2);
    for (const { artifact, bundle, identity, issuer } of cases) {
      const options = { certificateIdentity: identity, certificateOidcIssuer: issuer };
      const { context, result } = verifyBeside(sample('real', artifact), sample('real', bundle), options);
      assert.deepEqual((await result).identities, [{ identity, issuer, bundle: 'file.sigstore.json' }]);
      assert.match(context.said.notice.join(), /root that is built in/);
    }
  },
);
