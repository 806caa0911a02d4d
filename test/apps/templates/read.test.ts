import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { readTemplate } from '../../../src/apps/templates/read.js';
import { renderTemplate } from '../../../src/apps/templates/render.js';
import { readVariables } from '../../../src/apps/templates/variables.js';
import { WaybillError } from '../../../src/support/errors.js';
import { needsTestData, testData } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';

async function read(text, values = {}, others = {}) {
  const yaml = typeof values === 'string' ? values : JSON.stringify(values);
  const folder = scratch({ 'specs/a.yml': text, 'values.yml': yaml, ...others });
  const context = testContext(folder, { REGION: 'eu', FOO: 'bar' });
  return readTemplate(join(folder, 'specs/a.yml'), await readVariables({ values: 'values.yml' }, context), context);
}

const place = ({ problems: [{ file, line }] }) => `${file}:${line}`;

test('a param wins over the values file, and that over what a release gives', async () => {
  const context = testContext(scratch({ 'values.yml': 'size: 2\nname: a\nmode: 0755\n' }));
  const variables = await readVariables({ values: 'values.yml', param: { name: 'b==' } }, context, {
    size: '1',
    tag: 'v',
  });
  assert.deepEqual(Object.fromEntries(variables), { size: 2n, name: 'b==', tag: 'v', mode: 493n });
  assert.match(JSON.stringify(context.said.warn), /read as octal/);
});

test('1.10 prints as it was written, and is a number in sums', async () => {
  const text = 'version: {{ app }}\nimage: python:{{ py ~ "-slim" }}\nsum: {{ app * 2 + 1 }}\nless: {{ app < 1.2 }}';
  const { value } = await read(text, 'app: 1.10\npy: 3.10');
  assert.deepEqual(value, { version: '1.10', image: 'python:3.10-slim', sum: 3.2, less: true });
});

test('keys without a value are dropped from the values file, but not inside lists', async () => {
  const text = '[connect {{ db.host | default("localhost") }}, {{ top is defined }}, {{ rows[0].key is none }}]';
  const { value } = await read(text, 'db: {host: }\ntop:\nrows: [{key: }]');
  assert.deepEqual(value, ['connect localhost', false, true]);
});

test('the values file keeps the order and types of its keys, and merges anchors', async () => {
  const values = 'base: &base {443: tls, 80: web}\nports: {<<: *base, 80: plain, "22": ssh}';
  assert.equal((await read('"{{ ports }}"', values)).value, "{443: 'tls', 80: 'plain', '22': 'ssh'}");
});

test('a list that a template changes is as it was for the next rendering', async () => {
  const context = testContext(scratch());
  const variables = new Map([['list', ['a']]]);
  const file = { path: join(context.cwd, 'a'), source: '{% set _ = list.append("b") %}{{ list | join }}' };
  assert.deepEqual(
    [1, 2].map(() => renderTemplate(file, variables, context).text),
    ['ab', 'ab'],
  );
});

test('the sample templates give Jinja’s values', needsTestData, async () => {
  const { values, cases } = JSON.parse(readFileSync(testData('data/templates/cases.json'), 'utf8'));
  // The first is undefined, and the second keeps its digits.
  const ours = { '{{ nothing }}': 'TEMPLATE_UNDEFINED', '"{{ f }}"': '2.50' };
  for (const [source, expected] of cases) {
    const value = await read(`v: ${source}`, values).then(
      (file) => file.value.v,
      (error) => error.code,
    );
    assert.deepEqual(value, ours[source] ?? expected, source);
  }
});

test('an undefined variable is an error wherever it is used', async () => {
  for (const use of [
    '{{ nmae }}',
    '{{ nmae | upper }}',
    '{{ "a" ~ nmae }}',
    '{% for a in nmae %}{% endfor %}',
    '{% if nmae == 1 %}{% endif %}',
    '{{ nmae.x }}',
  ]) {
    const error = await failsWith('TEMPLATE_UNDEFINED', read(`a: 1\nb: ${use}`, { name: 'x' }));
    assert.deepEqual([place(error), error.hint], ['specs/a.yml:2', 'Did you mean "name"?']);
  }
  assert.match((await failsWith('TEMPLATE_UNDEFINED', read('a: {{ os_env.REGOIN }}'))).hint, /os_env.REGION/);
});

test('one run names every undefined variable, once, and nothing that follows from them', async () => {
  const text = `a: {{ first.part }} {{ first }}
{% set made = second %}{{ made.part | first }}
c: {{ os_env.ABSENT.part }}
{% include third %}`;
  const { problems } = await failsWith('TEMPLATE_UNDEFINED', read(text));
  assert.deepEqual(
    problems.map(({ line, message }) => `${line} ${message.split('"')[1]}`),
    ['1 first', '2 second', '3 os_env.ABSENT', '4 third'],
  );
});

test('a template may ask whether a variable has a value', async () => {
  const text =
    '[{{ a | default(1) }}, {{ a is defined }}, {{ a or 2 }}, {% if os_env.CI %}3{% else %}4{% endif %}, {{ os_env.CI | d(5) }}]';
  assert.deepEqual((await read(text)).value, [1, false, 2, 4, 5]);
});

test('an include keeps its indentation, sees loop variables and rebases image contexts', async () => {
  const text =
    'steps:\n{% for step in ["a", "b"] %}\n  {{ step }}:\n    {% include "parts/" ~ "step.yml" %}\n{% endfor %}\n{% include "no" ignore missing %}';
  const file = await read(
    text,
    {},
    {
      'specs/parts/step.yml': 'command: {{ step }}\nimage:\n  {% include "image.yml" %}\n',
      'specs/parts/image.yml': '# shared\ncontext: .\nfile: Dockerfile\n',
    },
  );
  const image = { context: 'parts', file: 'Dockerfile' };
  assert.deepEqual(file.value, { steps: { a: { command: 'a', image }, b: { command: 'b', image } } });
  assert.deepEqual(file.locate(['steps', 'b', 'image', 'file']), { file: 'specs/parts/image.yml', line: 3 });
});

test('a context that is a variable is rebased too', async () => {
  const others = { 'specs/steps/s.yml': '- a: 1\n  context: "{{ dir }}"\n- a: 2\n  context: ../{{ dir }}/x' };
  const { value } = await read('{% include "steps/s.yml" %}', { dir: 'api' }, others);
  assert.deepEqual(
    value.map(({ context }) => context),
    ['steps/api', 'api/x'],
  );
});

test('an include is indented by all the text before it', async () => {
  const text =
    'command: {% include "cmd.txt" %}\nmap:\n  {% include "map.yml" indent content %}\n  {% if true %}{% include "c.yml" %}{% endif %}\n  e: 5';
  const others = { 'cmd.txt': 'run\n--fast\n', 'map.yml': 'a: 1\nb: 2\n', 'c.yml': 'c: 3\nd: 4\n' };
  assert.deepEqual((await read(text, {}, others)).value, {
    command: 'run --fast',
    map: { a: 1, b: 2, c: 3, d: 4, e: 5 },
  });
});

test('macros can be imported', async () => {
  const others = { 'macros.j2': '{% macro list(a) %}[{{ a }}]{% endmacro %}' };
  assert.deepEqual((await read('{% from "macros.j2" import list %}a: {{ list(1) }}', {}, others)).value, { a: [1] });
  await failsWith('TEMPLATE_INVALID', read('{% import "absent.j2" as m %}a: 1'));
});

test('lines are those of the template', async () => {
  const text = '{# one\ntwo #}\nlist:\n{%- for n in range(9) %}\n  - {{ n }}\n{%- endfor %}\nlast: 1\n';
  const { locate } = await read(text);
  assert.deepEqual([locate(['list', 8]).line, locate(['last']).line], [5, 7]);
  assert.equal(place(await failsWith('YAML_INVALID', read(`${text}bad: @`))), 'specs/a.yml:8');
});

test('faults in templates name their file and line', async () => {
  assert.equal(place(await failsWith('TEMPLATE_INVALID', read('a: 1\n{% fi %}'))), 'specs/a.yml:2');
  assert.equal(place(await failsWith('TEMPLATE_INVALID', read('\n{% include "absent" %}'))), 'specs/a.yml:2');
  assert.equal(
    place(await failsWith('TEMPLATE_UNDEFINED', read('{% include "b" %}', {}, { b: '\n\n{{ x }}' }))),
    'b:3',
  );
  assert.match(
    (await failsWith('TEMPLATE_INVALID', read('{% include "b" %}', {}, { b: '{% include "a.yml" %}' }))).message,
    /includes itself/,
  );
});

test('endless loops, recursion and output are refused, with their line', async () => {
  const doubling = (start, step) =>
    `{% set n = namespace(v=${start}) %}{% for _ in range(99) %}{% set n.v = ${step} %}{% endfor %}{{ n.v }}`;
  for (const source of [
    '{{ range(10000000000) }}',
    '{% set r = range(9999) %}{% for a in r %}{% for b in r %}{% endfor %}{% endfor %}',
    '{% set l = [1] %}{% for a in l %}{{ l.append(a) or "" }}{% endfor %}',
    '{% set l = [] %}{{ l.append(l) }}{{ l }}',
    '{{ "a" * 10 ** 12 }}',
    '{{ [1] * 10 ** 12 }}',
    '{{ 9 ** (9 ** 9) }}',
    '{{ "%999999999d" % 1 }}',
    '{{ "a" | center(10 ** 10) }}',
    '{{ ("a" * 99999) | replace("a", "b" * 99999) }}',
    `{{ ${'('.repeat(5000)}1${')'.repeat(5000)} }}`,
    doubling('"a"', 'n.v ~ n.v'),
    doubling('[1]', 'n.v + n.v'),
    doubling('[1]', '[n.v, n.v]'),
    doubling('3', 'n.v * n.v'),
  ]) {
    assert.equal(place(await failsWith('YAML_TOO_COMPLEX', read(`a: 1\nb: ${source}`))), 'specs/a.yml:2');
  }
  for (const source of [
    '{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}',
    '{% for a in [1] recursive %}{{ loop([1]) }}{% endfor %}',
    '{% extends "a.yml" %}',
    '{% import "a.yml" as a %}',
  ]) {
    assert.equal(place(await failsWith('TEMPLATE_INVALID', read(source))), 'specs/a.yml:1');
  }
});

test('a template cannot reach JavaScript', async () => {
  for (const source of [
    '"".constructor("a")',
    '{}.__proto__.x',
    'range.constructor',
    '1 | constructor',
    '1 is toString',
  ]) {
    await assert.rejects(read(`{{ ${source} }}`), { code: /^TEMPLATE_/ });
  }
});

test('any template gives text or a coded error', () => {
  const context = testContext(scratch());
  const pieces = fc.constantFrom(
    '{{',
    '}}',
    '{%',
    '%}',
    '{#',
    '#}',
    ' if ',
    ' endif ',
    ' for ',
    ' in ',
    ' include ',
    ' set ',
    ...'a1"|.()[]=-\n ',
  );
  const answers = (source) => {
    try {
      assert.ok(
        renderTemplate({ path: join(context.cwd, 'a'), source }, new Map([['a', 1n]]), context).origin(1).line >= 1,
      );
    } catch (error) {
      assert.ok(error instanceof WaybillError, error.stack);
    }
  };
  fc.assert(fc.property(fc.string({ unit: pieces, maxLength: 14 }), answers), { seed: 6, numRuns: 500 });
});
