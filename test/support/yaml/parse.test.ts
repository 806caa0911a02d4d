import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { WaybillError } from '../../../src/support/errors.js';
import { parseYaml } from '../../../src/support/yaml/parse.js';
import { readYaml } from '../../../src/support/yaml/read.js';
import { scratch } from '../scratch.js';
import { failsWith, testContext } from '../waybill.js';

const read = (text, options?) => parseYaml(text, 'a.yml', options).value;

test('unquoted values mean what they mean to PyYAML', () => {
  const text = '[yes, off, y, n, 010, 0x1F, 1_000, 1e3, 1.0e+3, -2.5, ~, "yes", !!str 1, 2026-01-05, 12:30, 089]';
  const expected = [
    true,
    false,
    'y',
    'n',
    8,
    31,
    1000,
    '1e3',
    1000,
    -2.5,
    null,
    'yes',
    '1',
    '2026-01-05',
    '12:30',
    '089',
  ];
  assert.deepEqual(read(text), expected);
  assert.deepEqual(read('[yes, 010, 1e3]', { dialect: 'core' }), ['yes', 10, 1000]);
});

test('versions and numbers too large to hold keep their digits', () => {
  assert.deepEqual(
    read('{version: 1.10, releaseVersion: 2.0, ratio: 1.10, id: 12345678901234567890, a: {version: 1}}'),
    {
      version: '1.10',
      releaseVersion: '2.0',
      ratio: 1.1,
      id: '12345678901234567890',
      a: { version: 1 },
    },
  );
});

test('aliases and merges expand, and own keys win', () => {
  const { c, d } = read('a: &a {x: 1, y: 1}\nb: &b {x: 2, z: 2}\nc: {y: 3, <<: [*a, *b]}\nd: *a');
  assert.deepEqual(
    [c, d],
    [
      { x: 1, y: 3, z: 2 },
      { x: 1, y: 1 },
    ],
  );
});

test('the last of two equal keys counts, with a warning, and __proto__ is a key like any other', () => {
  const warnings = [];
  const value = read('a: 1\na: 2\n__proto__: {b: 1}', { warn: (_message, at) => warnings.push(at) });
  assert.equal(JSON.stringify(value), '{"a":2,"__proto__":{"b":1}}');
  assert.deepEqual(warnings, [{ file: 'a.yml', line: 2 }]);
});

test('a path gives its line, or that of the nearest thing around it', () => {
  const { locate } = parseYaml('# title\na:\n  b:\n    - x\n    - c: 1\n      d: 2\n', 'a.yml');
  const lines = [['a'], ['a', 'b', 1], ['a', 'b', 1, 'd'], ['a', 'b', 1, 'absent'], ['a', 'b', 7]];
  assert.deepEqual(
    lines.map((path) => locate(path).line),
    [2, 5, 6, 5, 3],
  );
});

test('faults name their line and repeat no value', async () => {
  for (const bad of [
    'b: *hunter2',
    'b: !hunter2 x',
    'b: "x" hunter2',
    'b: "\\hunter2"',
    'b: |hunter2',
    'b: @hunter2',
    'b: {{hunter2}}',
    '---\nb: hunter2',
  ]) {
    const error = await failsWith('YAML_INVALID', () => read(`a: 1\n${bad}\n`));
    assert.equal(error.problems[0].line, 2, bad);
    assert.doesNotMatch(error.message, /hu/);
  }
});

test('no-break spaces and tabs are named as the cause', async () => {
  assert.match((await failsWith('YAML_INVALID', () => read('a: 1\nb:\u00A02\nc: 3'))).hint, /no-break/);
  assert.match((await failsWith('YAML_INVALID', () => read('a:\n\tb: 2'))).message, /Tabs/);
});

test('a title on top is passed over in JSON, and named as the cause in YAML', async () => {
  for (const top of ['My values', '// by: hand', '/* Values */', '```yaml']) {
    const { value, locate } = parseYaml(`${top}\n{\n"a": 1}`, 'a.json');
    assert.deepEqual([value, locate(['a']).line], [{ a: 1 }, 3]);
    if (!top.includes(':')) assert.match((await failsWith('YAML_INVALID', () => read(`${top}\na: 1`))).hint, /title/);
  }
  assert.match((await failsWith('YAML_INVALID', () => read('a: 1\n b: 2'))).hint, /indentation/);
});

test('aliases and nesting are refused past their limits', async () => {
  const bomb = [...'abcdefghi'].map((name, at) => `${name}: &k${at + 1} [${`*k${at},`.repeat(9)}]`).join('\n');
  const wide = `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(900)}]`;
  for (const text of [`z: &k0 x\n${bomb}`, wide, 'a: &a [*a]', '['.repeat(20_000), '- '.repeat(20_000)]) {
    await failsWith('YAML_TOO_COMPLEX', () => read(text));
  }
});

test('every way of saving a file gives the same value', async () => {
  const text = '# title\r\n\r\nname: café\r\nnotes: |\r\n  a\r\n  b\r\nlast: 1';
  const forms = {
    bom: `\uFEFF${text}`,
    wide: Buffer.from(`\uFEFF${text}`, 'utf16le'),
    ansi: Buffer.from(text, 'latin1'),
  };
  const folder = scratch(forms);
  for (const name of Object.keys(forms)) {
    const context = testContext(folder);
    const { value } = await readYaml(join(folder, name), context);
    assert.equal(context.said.warn.length, name === 'ansi' ? 1 : 0);
    assert.deepEqual(value, { name: 'café', notes: 'a\nb\n', last: 1 });
  }
});

test('JSON comes back as it was', () => {
  const sameAsJson = (value) => {
    const text = JSON.stringify(value, null, '\t');
    fc.pre(!/\d{16}/.test(text));
    assert.deepEqual(parseYaml(text, 'a.json').value, JSON.parse(text));
  };
  fc.assert(fc.property(fc.jsonValue(), sameAsJson), { seed: 6, numRuns: 200 });
});

test('any text gives a value or a coded error', () => {
  const signs = fc.constantFrom(
    ...'[]{}:,-?&*!|>"\'#%@\n\t a1',
    ': ',
    '- ',
    '<<',
    '---',
    '!!set ',
    '!!omap ',
    '&a ',
    '*a',
  );
  const answers = (text) => {
    try {
      assert.ok(parseYaml(text, 'a.yml').locate(['a', 0]).line >= 1);
    } catch (error) {
      assert.ok(error instanceof WaybillError, error.stack);
    }
  };
  fc.assert(fc.property(fc.oneof(fc.string({ unit: signs, maxLength: 30 }), fc.string({ unit: 'binary' })), answers), {
    seed: 6,
    numRuns: 1500,
  });
});
