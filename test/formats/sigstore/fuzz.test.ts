import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { readBundleFile } from '../../../src/formats/sigstore/bundle.js';
import { readSigningConfig } from '../../../src/formats/sigstore/signing-config.js';
import { readTrustedRoots } from '../../../src/formats/sigstore/trusted-root.js';
import { artifactOf, verifyBundle } from '../../../src/formats/sigstore/verify.js';
import { WaybillError } from '../../../src/support/errors.js';
import { runClaims, startSigstore } from '../../fakes/sigstore.js';
import { signerAt } from '../../support/sigstore.js';

const sigstore = await startSigstore();
after(sigstore.close);

const { sigstoreRoot, sigstoreConfig } = sigstore.bothOptions;
const ROOT = readFileSync(sigstoreRoot, 'utf8');
const signer = signerAt(sigstore, runClaims(), sigstore.bothOptions);
const BUNDLES = [await signer.sign('alpha'), await signer.attest({ 'a.zip': 'alpha' })];
const ODD_VALUES = [undefined, null, true, -1, 1e30, '', '-1', 'AAAA', '9'.repeat(30), [], [null], [[]], {}];

/** Every `[parent, key]` in a JSON value. */
function placesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** The JSON with one value replaced, or one byte changed inside a value's base64; or the text cut short. */
function damaged(text) {
  const changed = (change) => (place, how) => {
    const json = JSON.parse(text);
    const places = placesIn(json);
    const [parent, key] = places[place % places.length];
    parent[key] = change(parent[key], how);
    return JSON.stringify(json);
  };
  const flipped = (value, at) => {
    const bytes = Buffer.from(String(value), 'base64');
    bytes[at % bytes.length] ^= 1 << (at % 8);
    return bytes.toString('base64');
  };
  const replaced = (_, at) => ODD_VALUES[at % ODD_VALUES.length];
  const damage = fc.constantFrom(changed(replaced), changed(flipped), changed(flipped), (at) =>
    text.slice(0, at % text.length),
  );
  return fc.tuple(damage, fc.nat(), fc.nat()).map(([apply, place, how]) => Buffer.from(apply(place, how)));
}

/** Holds that `read` succeeds, or fails with one of the codes. Both have to happen. */
async function fuzz(text, codes, read) {
  const outcomes = new Set();
  const property = fc.asyncProperty(damaged(text), async (bytes) => {
    try {
      await read(bytes);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof WaybillError && codes.includes(error.code))) throw error;
      outcomes.add('refused');
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 100 });
  assert.equal(outcomes.size, 2);
}

test('a damaged bundle is refused clearly, or still proves the same signer and file', async () => {
  const roots = readTrustedRoots(Buffer.from(ROOT), 'root');
  const proves = (bundle, text) => verifyBundle(bundle, 'bundle', artifactOf(Buffer.from(text)), async () => roots);
  for (const text of BUNDLES) {
    const [whole] = readBundleFile(Buffer.from(text), 'bundle');
    await fuzz(text, ['SIGSTORE_BUNDLE_INVALID', 'SIGSTORE_UNTRUSTED'], async (bytes) => {
      const [bundle] = readBundleFile(bytes, 'bundle');
      assert.equal(await proves(bundle, 'other'), false);
      if (!(await proves(bundle, 'alpha'))) return;
      assert.deepEqual([bundle.certificate.signer, bundle.statement], [whole.certificate.signer, whole.statement]);
    });
  }
});

test('a damaged root is refused clearly, when it is read or when it is used', async () => {
  const [bundle] = readBundleFile(Buffer.from(BUNDLES[0]), 'bundle');
  await fuzz(ROOT, ['SIGSTORE_ROOT_INVALID', 'SIGSTORE_UNTRUSTED'], async (bytes) => {
    const roots = readTrustedRoots(bytes, 'root');
    await verifyBundle(bundle, 'bundle', artifactOf(Buffer.from('alpha')), async () => roots);
  });
});

test('a damaged signing config is refused clearly, or still names a witness', async () => {
  await fuzz(readFileSync(sigstoreConfig, 'utf8'), ['SIGSTORE_CONFIG_INVALID'], (bytes) => {
    const { logs, timestampAuthorities } = readSigningConfig(bytes, 'config', new Date());
    assert.notEqual(logs.length + timestampAuthorities.length, 0);
  });
});
