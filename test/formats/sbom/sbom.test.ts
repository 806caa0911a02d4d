import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { scratch } from '../../support/scratch.js';
import { SUBJECT, sbomOf, sbomOfEntries, schema, TREE } from './samples.js';

test('the document passes the schema, describes the release and says that it may be incomplete', async () => {
  const { text, document, refs, warnings } = await sbomOf(TREE);
  assert.equal(await schema.validate(text), null);
  assert.deepEqual(warnings, []);
  assert.deepEqual(refs, [
    'pkg:cargo/tool@0.1.0',
    'pkg:cargo/zstd-sys@2.0.9%2Bzstd.1.5.5',
    'pkg:golang/example.com/Lib@v2.0.0',
    'pkg:golang/example.com/go@v1.0.0',
    'pkg:golang/stdlib@1.22.1',
    'pkg:maven/org.x/app@1.0',
    'pkg:maven/org.x/b@2',
    'pkg:npm/%40a/B@1.0.0',
    'pkg:pypi/p@1',
    'pkg:pypi/w@1',
  ]);
  const { component, timestamp } = document.metadata;
  assert.deepEqual(
    [component.name, component.version, component.properties[0].value, timestamp],
    Object.values(SUBJECT),
  );
  assert.equal(document.compositions[0].aggregate, 'incomplete');
  assert.deepEqual([...new Set(document.dependencies.flatMap((row) => row.dependsOn))].sort(), refs);
});

test('the text depends on the tree alone, not on its order or its place on disk', async () => {
  const folder = scratch(TREE);
  const entries = Object.keys(TREE).map((path) => ({ path, source: join(folder, path) }));
  const { text, document } = await sbomOf(TREE);
  assert.equal((await sbomOfEntries([{ path: 'bin' }, ...entries.reverse()])).text, text);
  const other = await sbomOf(TREE, { ...SUBJECT, target: 'darwin-arm64' });
  assert.notEqual(other.document.serialNumber, document.serialNumber);
});

test('a tree without packages, a target or a date gives a valid document with no timestamp', async () => {
  const files = { empty: '', 'MZ.txt': 'MZ'.repeat(50), 'A.class': Buffer.from('cafebabe0000003d0000', 'hex') };
  const { text, document, refs, warnings } = await sbomOf(files, { name: 'demo', version: '1' });
  assert.equal(await schema.validate(text), null);
  assert.deepEqual([refs, warnings, document.metadata.timestamp], [[], [], undefined]);
});

test('the document names every unreadable file, and the warnings the first twenty', async () => {
  const files = Object.fromEntries(Array.from({ length: 23 }, (_, index) => [`${index}.jar`, 'no zip']));
  const { document, warnings } = await sbomOf(files);
  assert.equal(warnings[0], 'The SBOM may lack packages from "0.jar": it is not a zip file, or is cut short.');
  assert.deepEqual(warnings.slice(20), ['The SBOM names 3 more files that could not be read.']);
  assert.equal(document.metadata.properties.filter(({ name }) => name === 'waybill:unreadable').length, 23);
});

test('a file that has vanished is an error, since the next run would write another document', async () => {
  await assert.rejects(sbomOfEntries([{ path: 'a.jar', source: join(scratch(), 'a.jar') }]), { code: 'ENOENT' });
});

test('random damage to one file gives a valid document that still lists the others', async () => {
  const edit = fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255)));
  const damage = [fc.array(edit, { maxLength: 6 }), fc.option(fc.nat(), { freq: 2 })];
  const property = fc.asyncProperty(fc.constantFrom(...Object.keys(TREE)), ...damage, async (path, edits, end) => {
    const bytes = Buffer.from(TREE[path]);
    for (const [at, value] of edits) bytes[at % bytes.length] = value;
    const damaged = bytes.subarray(0, end === null ? undefined : end % bytes.length);
    const { text, refs, warnings } = await sbomOf({ [path]: damaged, 'z.egg-info': 'Name: z\nVersion: 1' });
    assert.equal(await schema.validate(text), null);
    assert.ok(refs.includes('pkg:pypi/z@1'));
    // Node's own words for a read that nothing checked.
    assert.doesNotMatch(warnings.join('\n'), /out of range|outside buffer|Cannot read prop|Invalid array/);
  });
  await fc.assert(property, { seed: 15, numRuns: 1500 });
});
