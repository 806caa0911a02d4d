import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { jsonSchemas } from '../../../scripts/schemas/catalog.js';
import { buildCatalog, formatCatalog } from '../../../src/formats/catalog/catalog.js';
import { parseCatalog } from '../../../src/formats/catalog/read.js';
import { sha256 } from '../../../src/support/files.js';

const validate = new Ajv2020().compile(jsonSchemas['waybill-catalog.schema.json']);
const parse = (document) => parseCatalog(Buffer.from(JSON.stringify(document)), 'c.json');

function catalogOf(names, meta = {}) {
  const entries = names.map((path, index) =>
    [
      { kind: 'file', path, source: '/somewhere/on/disk', size: index, executable: index % 2 === 0, modifiedMs: 5 },
      { kind: 'link', path, target: path },
      { kind: 'folder', path },
    ].at(index % 3),
  );
  const ignoreFiles = [{ name: 'x', syntax: 'gitignore', above: 'a/b', lines: names }];
  const rules = { ignoreFiles, exclude: names, include: [], followSymlinks: false };
  return buildCatalog({ entries, hashes: new Map(names.map((path) => [path, sha256(path)])), meta, rules });
}

test('a catalog round-trips, meets its schema, and holds nothing of the disk', () => {
  const name = fc.string({ unit: 'grapheme' }).map((text) => `x${text.replace(/[/\0]/g, '\n')}`);
  const property = fc.property(fc.uniqueArray(name), name, (names, value) => {
    const catalog = catalogOf(names, { [value]: value });
    const text = formatCatalog(catalog);
    assert.deepEqual(parseCatalog(Buffer.from(text), 'c.json'), catalog);
    assert.ok(validate(JSON.parse(text)), JSON.stringify(validate.errors));
    assert.doesNotMatch(text, /somewhere|modifiedMs/);
  });
  fc.assert(property, { seed: 1 });
});

test('unknown keys and other encodings are read, and a higher version is refused by name', () => {
  const catalog = catalogOf(['é']);
  const wide = Buffer.from(`\uFEFF${formatCatalog({ ...catalog, later: 1 }).replaceAll('\n', '\r\n')}`, 'utf16le');
  assert.deepEqual(parseCatalog(wide, 'c.json'), catalog);
  assert.equal(parseCatalog(Buffer.from(formatCatalog(catalog).normalize('NFD')), 'c.json').entries.length, 1);
  assert.throws(() => parse({ catalogVersion: 2 }), { code: 'CATALOG_TOO_NEW', message: /catalogVersion 2/ });
});

test('paths that leave the tree or come twice are refused', () => {
  for (const path of ['', '.', '..', '../a', 'a/../b', '/a', 'a/', 'a//b', 'a\n/..', 'a\0']) {
    assert.throws(() => parse(catalogOf([path])), { code: 'CATALOG_INVALID', message: /entries\.0\.path/ }, path);
    assert.equal(validate(catalogOf([path])), false);
  }
  assert.throws(() => parse(catalogOf(['a', 'a'])), { code: 'CATALOG_INVALID', message: /twice/ });
  assert.equal(parse(catalogOf(['...', '..a/.b'])).entries.length, 2);
});

test('arbitrary bytes and values give a coded error', () => {
  const broken = fc.jsonValue().map((entry) => ({ ...catalogOf([]), entries: [entry] }));
  const documents = fc.oneof(fc.jsonValue(), broken).map((value) => Buffer.from(JSON.stringify(value)));
  const property = fc.property(fc.oneof(fc.uint8Array(), documents), (bytes) => {
    assert.throws(() => parseCatalog(bytes, 'c.json'), { code: 'CATALOG_INVALID' });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('entries that were edited, dropped or reordered no longer give the content hash', () => {
  const catalog = catalogOf(['a', 'b']);
  const [file, link] = catalog.entries;
  const edits = [[{ ...file, sha256: sha256('other') }, link], [file, { ...link, target: 'c' }], [file], [link, file]];
  for (const entries of edits) {
    assert.throws(() => parse({ ...catalog, entries }), { code: 'CATALOG_INVALID', message: /contentHash/ });
  }
});

test('a great many entries or faults give one coded error', () => {
  const catalog = catalogOf([]);
  const many = Array(200_000).fill(0);
  for (const [more, message] of [
    [{ entries: many }, /entries\.0 is/],
    [{ entries: Array(1_000_001).fill(0) }, /more than 1000000 entries/],
    [{ rules: { ...catalog.rules, exclude: many } }, /malformed/],
  ]) {
    assert.throws(() => parse({ ...catalog, ...more }), { code: 'CATALOG_INVALID', message });
  }
});
