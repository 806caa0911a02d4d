import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SPDX } from '@cyclonedx/cyclonedx-library';
import { SPDX_IDS } from '../../../src/formats/sbom/licenses.js';
import { sha256 } from '../../../src/support/files.js';
import { pom, sbomOf, schema, zip } from './samples.js';

const npm = (name, more = {}) => JSON.stringify({ name, version: '1.0.0', ...more });
const locations = (component) => component.evidence.occurrences.map(({ location }) => location);

test('npm packages are found at any depth, once each, under their own names', async () => {
  const { refs, byRef } = await sbomOf({
    'package.json': npm('root'),
    'node_modules/rxjs/package.json': `\uFEFF${npm('rxjs')}`,
    'node_modules/rxjs/ajax/package.json': npm('rxjs/ajax'),
    'node_modules/.cache/package.json': npm('cache'),
    'node_modules/alias/package.json': npm('rxjs'),
    'node_modules/bare/package.json': '{}',
    'app/node_modules/.pnpm/@s+p@1.0.0/node_modules/@s/p/package.json': npm('@s/p'),
  });
  assert.deepEqual(refs, ['pkg:npm/%40s/p@1.0.0', 'pkg:npm/bare', 'pkg:npm/rxjs@1.0.0']);
  assert.deepEqual(locations(byRef[refs[2]]), ['node_modules/alias/package.json', 'node_modules/rxjs/package.json']);
});

test('a licence is an id or an expression only where SPDX knows it', async () => {
  for (const [declared, expected] of [
    [{ license: 'ISC' }, [{ license: { id: 'ISC' } }]],
    [{ license: '(MIT OR Apache-2.0)' }, [{ expression: '(MIT OR Apache-2.0)' }]],
    [{ licenses: [{ type: 'MIT' }, { type: 'ISC' }] }, [{ expression: 'MIT OR ISC' }]],
    [{ license: 'MIT OR mine' }, [{ license: { name: 'MIT OR mine' } }]],
    [{ license: 7 }, undefined],
  ]) {
    const { text, document } = await sbomOf({ 'node_modules/a/package.json': npm('a', declared) });
    assert.deepEqual(document.components[0].licenses, expected);
    assert.equal(await schema.validate(text), null);
  }
  assert.deepEqual(
    [...SPDX_IDS].filter((id) => !SPDX.isSupportedSpdxId(id)),
    [],
  );
});

test("Python's metadata is read in each of its places, and only from the headers", async () => {
  const { refs, byRef } = await sbomOf({
    'a-1.dist-info/METADATA': 'Name: A_b.c\r\nVersion: 1!2+x\r\nLicense-Expression: MIT\r\n\r\nName: readme\r\n',
    'b.egg-info/PKG-INFO': 'Name: b\nLicense: Whole text\n        \n        Version: 9\nVersion: 2\n',
    'c-3.egg-info': 'Name: c\nVersion: 3\nLicense: UNKNOWN\n',
  });
  assert.deepEqual(refs, ['pkg:pypi/a-b-c@1%212%2Bx', 'pkg:pypi/b@2', 'pkg:pypi/c@3']);
  assert.deepEqual(
    refs.map((ref) => byRef[ref].licenses),
    [[{ license: { id: 'MIT' } }], undefined, undefined],
  );
});

test('jars are found inside jars, also behind a launch script, and only a whole jar has a hash', async () => {
  const inner = zip({ ...pom('g', 'inner', '2.0'), ...pom('g', 'shaded', '3') });
  for (const stored of [true, false]) {
    const outer = zip({ ...pom('g', 'app', '1.0'), 'BOOT-INF/lib/inner-2.0-all.jar': inner }, { stored });
    const launched = Buffer.concat([Buffer.from('#!/bin/sh\nexec java -jar "$0"\n'), outer, Buffer.from('\n')]);
    const { refs, byRef, warnings } = await sbomOf({ 'app.jar': launched });
    assert.deepEqual([refs, warnings], [['pkg:maven/g/app@1.0', 'pkg:maven/g/inner@2.0', 'pkg:maven/g/shaded@3'], []]);
    assert.deepEqual(
      refs.map((ref) => byRef[ref].hashes?.[0].content),
      [sha256(launched), sha256(inner), undefined],
    );
    assert.deepEqual(locations(byRef[refs[1]]), ['app.jar!/BOOT-INF/lib/inner-2.0-all.jar']);
  }
});

test('a large jar inside another is read whole, and never past its stated size', async () => {
  const inner = zip({ filler: Buffer.alloc(9 << 20), ...pom('g', 'inner', '2') }, { stored: true });
  const outer = zip({ 'inner-2.jar': inner });
  const { byRef, warnings } = await sbomOf({ 'app.war': outer });
  assert.deepEqual([byRef['pkg:maven/g/inner@2'].hashes[0].content, warnings], [sha256(inner), []]);
  outer.writeUInt32LE(9 << 20, outer.lastIndexOf('PK\x01\x02') + 24);
  assert.match((await sbomOf({ 'app.war': outer })).warnings.join(), /inner-2\.jar": it is cut short or damaged/);
});

test('a jar that Maven did not build is listed without a purl', async () => {
  const { document } = await sbomOf({
    'log4j-1.2-api.jar': zip(pom('g', 'log4j-1.2-api', '2.1')),
    'core_2.13-4.0.7.jar': zip({}),
    'org.osgi_3.18.0.v2022.jar': zip({}),
    'spring-core-6.1.0-M1.jar': zip({}),
    'tool.jar': zip({ 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\r\nImplementation-Version: 4.\r\n 5\r\n' }),
  });
  assert.deepEqual(
    document.components.map(({ name, version, purl }) => [name, version, purl]),
    [
      ['core_2.13', '4.0.7', undefined],
      ['org.osgi', '3.18.0.v2022', undefined],
      ['spring-core', '6.1.0-M1', undefined],
      ['tool', '4.5', undefined],
      ['log4j-1.2-api', '2.1', 'pkg:maven/g/log4j-1.2-api@2.1'],
    ],
  );
});

test('a damaged member of a jar does not hide the others', async () => {
  const { refs, warnings } = await sbomOf({ 'a.jar': zip({ 'bad.jar': 'x', ...pom('g', 'a', '1') }) });
  assert.deepEqual(refs, ['pkg:maven/g/a@1']);
  assert.match(warnings.join(), /"a\.jar!\/bad\.jar": it is not a zip/);
});

test('damaged and oversized metadata is a warning that names the cause', async () => {
  const nested = (levels) => zip(levels === 0 ? {} : { 'n.jar': nested(levels - 1) });
  const altered = zip(pom('g', 'a', '1'), { stored: true })
    .toString('latin1')
    .replace('version=1', 'version=2');
  const huge = ' '.repeat(9 * 1024 * 1024);
  for (const [path, contents, cause] of [
    ['node_modules/a/package.json', '{"name":', /not JSON/],
    ['node_modules/a/package.json', 'null', /not a JSON object/],
    ['node_modules/a/package.json', npm('a', { version: '1'.repeat(1025) }), /longer than 1024/],
    ['node_modules/a/package.json', huge, /8 MiB/],
    ['a.dist-info/METADATA', 'Name: a\n', /no Version/],
    ['a.whl', zip({}), /no METADATA/],
    ['a.jar', zip(pom('g', 'a', '')), /no version/],
    ['a.jar', Buffer.from(altered, 'latin1'), /CRC/],
    ['a.jar', zip({ 'META-INF/MANIFEST.MF': huge }), /8 MiB/],
    ['a.jar', nested(4), /more than 3 other jars/],
  ]) {
    const { warnings } = await sbomOf({ [path]: contents });
    assert.equal(warnings.length, 1, String(cause));
    assert.match(warnings[0], cause);
  }
});
