import assert from 'node:assert/strict';
import { test } from 'node:test';
import { metricsCheck } from '../../../src/index.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { cubes, exampleModel } from './models.js';

const check = (tree, context = testContext(scratch(tree))) => metricsCheck({ path: '.' }, context);
const names = (members) => members.map(({ name }) => name);

async function problemsOf(tree) {
  const { problems } = await check(tree).then(assert.fail, (error) => error);
  return problems.map(({ file, line, code, message, hint }) => `${file}:${line} ${code} ${message} ${hint}`);
}

function assertProblems(found, expected) {
  assert.equal(found.length, expected.length, found.join('\n'));
  for (const pattern of expected) assert.match(found.join('\n'), pattern);
}

test('users of the example see its view alone', async () => {
  const result = await check(exampleModel());
  assert.deepEqual([result.cubes, result.views], [['orders', 'products'], ['sales']]);
  assert.deepEqual(result.measures, [
    { name: 'sales.count', type: 'count', title: 'Orders' },
    { name: 'sales.revenue', type: 'sum', title: 'Revenue' },
  ]);
  assert.deepEqual(names(result.dimensions), ['sales.id', 'sales.placed_at', 'sales.currency', 'sales.product']);
});

test('keys and words may be in camelCase, and unknown keys pass', async () => {
  const camel = (text) =>
    text.replace(/primary_key|join_path|drill_members|many_to_one/g, (word) =>
      word.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
    );
  const files = Object.entries(exampleModel()).map(([name, text]) => [
    name,
    `${camel(text)}    novelty: [1]\nmore: 2\n`,
  ]);
  const tree = Object.fromEntries(files);
  assert.deepEqual(await check(tree), await check(exampleModel()));
  tree['metrics/orders.yml'] = tree['metrics/orders.yml'].replace('[id,', '[di,');
  await failsWith('METRICS_UNRESOLVED', check(tree));
});

test('a public cube hides its primary key and its private members', async () => {
  const { dimensions, segments } = await check({
    'a.yml': `cubes:
  - name: a
    segments: [{ name: big }]
    dimensions:
      - { name: id, type: number, primary_key: true }
      - { name: code, type: string, primaryKey: true, public: true }
      - { name: cost, type: number, public: false }
      - { name: day, type: time }`,
  });
  assert.deepEqual([names(dimensions), names(segments)], [['a.code', 'a.day'], ['a.big']]);
});

test('every problem is reported in one run, at its line', async () => {
  const found = await problemsOf({
    'a.yml': `cubes:
  - name: orders
    joins:
      - { name: userz, relationship: many_to_one }
      - { name: users, relationship: sideways, sql: "{CUBE}.user = {users.di}" }
    measures:
      - { name: total, type: summ }
      - { name: total, type: sum }
      - name: count
        type: count
        drill_members:
          - users.id
          - colour
          - orders.usrs.id
  - name: users
    dimensions: [{ name: id, type: number }, { name: 2nd }]`,
    'b.yml': `views:
  - name: users
  - name: sales
    cubes:
      - { join_path: users.orders, includes: [cuont] }
      - { includes: "*" }
      - { join_path: orders }`,
  });
  assertProblems(found, [
    /a.yml:4 METRICS_UNRESOLVED There is no cube "userz". Did you mean "users"/,
    /a.yml:5 METRICS_INVALID .*relationship "sideways"/,
    /a.yml:5 METRICS_UNRESOLVED "users" has no member "di"/,
    /a.yml:7 METRICS_INVALID .*type "summ". Did you mean "sum"/,
    /a.yml:8 METRICS_DUPLICATE .*"total" is taken already, at a.yml:7/,
    /a.yml:13 METRICS_UNRESOLVED "orders" has no member "colour"/,
    /a.yml:14 METRICS_UNRESOLVED There is no cube "usrs"/,
    /a.yml:16 METRICS_INVALID "2nd" cannot be a name/,
    /a.yml:16 METRICS_INVALID "2nd" has no type/,
    /b.yml:2 METRICS_DUPLICATE .*"users" is taken already, at a.yml:15/,
    /b.yml:5 METRICS_UNRESOLVED No join leads from "users" to "orders"/,
    /b.yml:5 METRICS_UNRESOLVED .*"cuont". Did you mean "count"/,
    /b.yml:6 METRICS_INVALID .*no join_path/,
    /b.yml:7 METRICS_INVALID .*does not say what it includes/,
  ]);
});

test('a view takes prefixes, aliases and excludes, and refuses two members of one name', async () => {
  const view = (second) => ({
    'a.yml': cubes('a', 'b'),
    'v.yml': `views:\n- name: v\n  cubes:\n  - { join_path: a, includes: "*" }\n  - { join_path: b, includes: "*", ${second} }`,
  });
  const inView = async (second) => names((await check(view(second))).measures).slice(2);
  assert.deepEqual(await inView('prefix: true'), ['v.count', 'v.b_count']);
  assert.deepEqual(await inView('prefix: true, alias: other'), ['v.count', 'v.other_count']);
  assert.deepEqual(await inView('excludes: [count]'), ['v.count']);
  assertProblems(await problemsOf(view('')), [/v.yml:5 METRICS_DUPLICATE .*cannot take "b.count"/]);
});

test("a cube's own name among its includes is a warning, since Peak's guide has one", async () => {
  const view = 'views:\n- name: v\n  cubes:\n  - { join_path: a, includes: [count, a] }';
  const context = testContext(scratch({ 'a.yml': cubes('a'), 'v.yml': view }));
  assert.deepEqual(names((await check({}, context)).measures), ['a.count', 'v.count']);
  assert.match(context.said.warn.join(), /"a" is the cube itself/);
});

test('a cube inherits through extends, and a circle is refused', async () => {
  const tree = { 'a.yml': 'cubes: [{ name: c, extends: b }, { name: b, extends: a }]', 'b.yml': cubes('a') };
  assert.deepEqual(names((await check(tree)).measures), ['c.count', 'b.count', 'a.count']);
  const circle = { ...tree, 'b.yml': 'cubes: [{ name: a, extends: c }]' };
  assertProblems(await problemsOf(circle), [/METRICS_UNRESOLVED .* extends itself/]);
});

test('Jinja is worked out where it can be; the rest is named and left to Cube', async () => {
  const context = testContext(
    scratch({
      'a.yml': `{# A remark #}\n${cubes('a')}`,
      'b.yml': 'cubes:\n{% for n in ["b", "c"] %}\n  - name: {{ n }}\n{% endfor %}',
      'd.yml': 'cubes:\n  - name: d\n    sql_table: {{ env_var("SCHEMA") }}.d',
      'e.yml': 'cubes:\n  - name: {{ made_by_python() }}',
      'f.js': 'cube(`f`, {})',
      'v.yml': 'views: [{ name: v, cubes: [{ join_path: f, includes: [anything] }] }]',
    }),
  );
  const { cubes: found, unchecked } = await check({}, context);
  assert.deepEqual([found.join(), unchecked], ['a,b,c,d', ['e.yml', 'f.js']]);
  assert.equal(context.said.warn.length, 2);
});

test('only files that would be uploaded count', async () => {
  const tree = { ...exampleModel(), '.dockerignore': 'products.yml' };
  assert.match((await failsWith('METRICS_UNRESOLVED', check(tree))).hint, /ignore file/);
  await failsWith('LIKELY_SECRET', check({ ...exampleModel(), '.env': 'PASSWORD=1' }));
});

test('broken YAML is one problem, and a folder without a cube is an error', async () => {
  const broken = { ...exampleModel(), 'metrics/products.yml': 'cubes:\n  - name: products\n   sql: x' };
  assertProblems(await problemsOf(broken), [/products.yml:3 YAML_INVALID/]);
  await failsWith('METRICS_EMPTY', check({ 'a.yml': 'other: 1', 'b.yml': '' }));
  await failsWith('METRICS_EMPTY', metricsCheck({ path: 'a.yml' }, testContext(scratch({ 'a.yml': cubes('a') }))));
});
