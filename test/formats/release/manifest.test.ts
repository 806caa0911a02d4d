import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseManifest } from '../../../src/formats/release/read-manifest.js';
import { buildManifest } from '../../../src/formats/release/write-manifest.js';
import { failsWith } from '../../support/waybill.js';

const head = {
  name: 'demo',
  version: '1.2.3',
  tag: 'v1.2.3',
  source: {},
  meta: { by: 'café' },
  checksums: ['SHA256SUMS'],
};
const asset = { name: 'demo.zip', kind: 'archive', format: 'zip', size: 1, sha256: 'a'.repeat(64) };
const manifest = buildManifest(head, [asset]);
const parse = (value) => parseManifest(Buffer.from(JSON.stringify(value)), 'manifest.json');

test('a manifest comes back as it was written', () => {
  const assets = fc.record({
    name: fc.stringMatching(/^[\w+-]{1,9}\.zip$/),
    size: fc.maxSafeNat(),
    target: fc.stringMatching(/^[a-z]{1,9}$/),
  });
  const meta = fc.dictionary(fc.stringMatching(/^[a-z/ ]+$/), fc.string({ unit: 'grapheme' }));
  const returns = fc.property(fc.array(assets, { minLength: 1 }), meta, (some, meta) => {
    const built = buildManifest(
      { ...head, meta },
      some.map((one) => ({ ...asset, ...one })),
    );
    assert.deepEqual(parse(built), built);
  });
  fc.assert(returns, { seed: 1 });
});

test('it is read however an editor saved it', () => {
  const text = JSON.stringify(manifest, null, 2).replaceAll('\n', '\r\n');
  for (const bytes of [
    Buffer.from(`\uFEFF${text}`),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
    ...['# c\n', '// c\n\n', '/*\n * {c}\n */\n', '/* c */ ', '{demo} "1.2"\n=====\n'].map((top) =>
      Buffer.from(top + text),
    ),
  ]) {
    assert.deepEqual(parseManifest(bytes, 'manifest.json'), manifest);
  }
});

test('what is not JSON is refused with its cause, and lines count from the title', async () => {
  const text = JSON.stringify(manifest);
  for (const [saved, cause] of [
    ['\n', /it is empty/],
    [`Title\n\n${text}\n${text}\n`, /not JSON .* on line 4/],
    [`Title\n${text.replace(/}$/, ',\n}')}`, /not JSON .* on line 3/],
    [`[\n${text}\n]`, /not an object/],
  ]) {
    assert.match((await failsWith('MANIFEST_INVALID', () => parseManifest(Buffer.from(saved), 'm'))).message, cause);
  }
});

test('unknown keys pass, a higher version is refused by name, and so is a name that leaves the folder', async () => {
  assert.equal(parse({ ...manifest, later: true, assets: [{ ...asset, later: 1 }] }).name, 'demo');
  assert.match((await failsWith('MANIFEST_TOO_NEW', () => parse({ manifestVersion: 2 }))).message, /manifestVersion 2/);
  const outside = { ...manifest, assets: [{ ...asset, name: '../demo.zip' }] };
  assert.match((await failsWith('MANIFEST_INVALID', () => parse(outside))).message, /assets\.0\.name/);
});

test('arbitrary bytes and values give a manifest or a coded error', () => {
  const damaged = fc
    .tuple(fc.constantFrom(...Object.keys(manifest)), fc.jsonValue())
    .map(([key, value]) => Buffer.from(JSON.stringify({ ...manifest, [key]: value })));
  const answers = fc.property(fc.oneof(fc.uint8Array(), damaged), (bytes) => {
    try {
      return parseManifest(bytes, 'manifest.json').manifestVersion === 1;
    } catch (error) {
      return error.code.startsWith('MANIFEST_');
    }
  });
  fc.assert(answers, { seed: 1, numRuns: 500 });
});

test('a manifest with countless faults is refused like one with a single fault', async () => {
  await failsWith('MANIFEST_INVALID', () => parse({ ...manifest, assets: Array(200_000).fill({}) }));
  await failsWith('MANIFEST_INVALID', () => parse({ ...manifest, checksums: Array(200_000).fill('/') }));
});
