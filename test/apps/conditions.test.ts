import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseSpecFile } from '../../src/apps/files/spec-file.js';
import { parseYaml } from '../../src/support/yaml/parse.js';
import { app, block, deployment, is, needed, oneBlock, param, planRefusal, workspace } from './workspace.js';

const all = (...conditions) => ({ conditionType: 'AND', conditions });
const any = (...conditions) => ({ conditionType: 'OR', conditions });
const when = (name, ...conditions) => param(name, 'string', { defaultValue: 'x', conditions });
const BASE = [param('mode'), param('size', 'number'), param('fast', 'boolean')];

async function kept(conditional, values) {
  const { web } = (await oneBlock({ run: [...conditional, ...BASE] }, { run: values }).plan()).blocks;
  const names = Object.keys(web.run).filter((name) => !BASE.some((one) => one.name === name));
  return { names, dropped: Object.fromEntries(web.dropped.map(({ name, reason }) => [name, reason])) };
}

test('equals, both spellings of notEquals, AND, OR and a plain list', async () => {
  const { names, dropped } = await kept(
    [
      when('a', is('mode', 'batch'), is('size', 0), is('fast', false)),
      when('b', is('mode', 'batch'), is('size', 1)),
      when('c', is('mode', 'batch', 'notEquals')),
      when('d', is('mode', 'stream', 'not-equals')),
      when('e', any(is('size', 1), all(is('fast', false), is('mode', 'batch')))),
      when('f', any(is('size', 1), is('fast', true))),
    ],
    { mode: 'batch', size: 0, fast: false },
  );
  assert.deepEqual(names, ['a', 'd', 'e']);
  assert.deepEqual(dropped, { b: 'size is not 1', c: 'mode is "batch"', f: 'size is not 1 and fast is not true' });
});

test('a parameter without a value equals nothing', async () => {
  assert.deepEqual((await kept([when('a', is('mode', '')), when('b', is('mode', '', 'notEquals'))], {})).names, ['b']);
});

test('whatever refers to a dropped parameter is dropped too, even inside an OR that holds', async () => {
  const chain = [
    when('c', is('b', 'y', 'notEquals')),
    when('b', any(is('size', 1), is('a', 'x'))),
    when('a', is('size', 2)),
  ];
  const { names, dropped } = await kept(chain, { size: 1, a: 'x' });
  assert.deepEqual(
    [names, dropped.b, dropped.c],
    [[], 'it depends on a, which is dropped', 'it depends on b, which is dropped'],
  );
});

test('a conditional parameter is required only while its condition holds, which may be on a build value', async () => {
  const parts = {
    build: [needed('fast', 'boolean')],
    run: [needed('url', 'string', { conditions: [is('fast', true)] })],
  };
  assert.deepEqual((await oneBlock(parts, { build: { fast: false } }).plan()).blocks.web.run, {});
  assert.deepEqual((await planRefusal(oneBlock(parts, { build: { fast: true } }))).places, [
    'PARAMETER_MISSING deploy.yml: web:',
  ]);
});

test('conditions see the merged values, and what the app drops does not reach a block', async () => {
  const run = [param('mode'), param('a'), when('b', is('mode', 'own'))];
  const { blocks } = await workspace({
    'app.yml': app(['web', 'job'], { run: [param('mode'), when('a', is('mode', 'own'))] }),
    'web.yml': block('web', { run }),
    'job.yml': block('job', { run }),
    'deploy.yml': deployment({
      appParameters: { run: { mode: 'app' } },
      parameters: { web: { run: { mode: 'own' } } },
    }),
  }).plan();
  assert.deepEqual([blocks.web.run, blocks.job.run], [{ mode: 'own', b: 'x' }, { mode: 'app' }]);
  assert.deepEqual(blocks.web.dropped, [{ name: 'a', reason: 'the app dropped it: mode is not "own"' }]);
});

test('unknown targets, wrong types, contradictions and cycles are refused in one run', async () => {
  const run = [
    ...BASE,
    param('list', 'string_array'),
    when('a', is('mdoe', 'x')),
    when('b', is('list', 'x')),
    when('c', is('fast', 'true')),
    when('d', is('mode', 'x'), all(is('mode', 'y'))),
    when('e', is('mode', 'x', 'greater')),
    when('f', { dependsOn: 'size' }),
    when('g', is('h', 'x')),
    when('h', is('g', 'x')),
    when('i', is('i', 'x')),
    when('behind', is('g', 'x')),
  ];
  const { places, problems, hints } = await planRefusal(oneBlock({ run }));
  assert.deepEqual(places, [
    'SPEC_INVALID web.yml: operator: greater',
    'CONDITION_INVALID web.yml: - dependsOn: size',
    'CONDITION_INVALID web.yml: - dependsOn: mdoe',
    'CONDITION_INVALID web.yml: - dependsOn: list',
    'CONDITION_INVALID web.yml: value: "true"',
    'CONDITION_INVALID web.yml: conditions:',
    'CONDITION_CYCLE web.yml: conditions:',
    'CONDITION_CYCLE web.yml: conditions:',
  ]);
  assert.equal(hints[2], 'Did you mean "mode"?');
  assert.match(problems[5].message, /"d" contradicts itself/);
  assert.match(problems[6].message, /"g" -> "h" -> "g"/);
});

test('groups nest five deep and no deeper', async () => {
  const nested = (depth) => (depth === 0 ? is('size', 1) : (depth % 2 ? any : all)(nested(depth - 1)));
  assert.deepEqual((await kept([when('a', nested(5))], { size: 1 })).names, ['a']);
  const { problems } = await planRefusal(oneBlock({ run: [...BASE, when('a', nested(6))] }));
  assert.deepEqual(
    problems.map(({ message }) => message),
    ['A condition of "a" nests AND and OR more than 5 deep.'],
  );
});

test('a list of comparisons is a contradiction exactly when no values satisfy it', () => {
  const comparison = fc
    .tuple(fc.constantFrom(['mode', 'a'], ['mode', 'b'], ['fast', true], ['fast', false]), fc.boolean())
    .map(([[name, value], equal]) => is(name, value, equal ? 'equals' : 'notEquals'));
  const worlds = ['a', 'b', 'c'].flatMap((mode) => [true, false].map((fast) => ({ mode, fast })));
  const agrees = (list) => {
    const found = [];
    const text = JSON.stringify(block('web', { run: [...BASE, when('a', ...list)] }));
    parseSpecFile(parseYaml(text, 'web.json'), { add: (code) => found.push(code), warn: assert.fail });
    const possible = worlds.some((world) =>
      list.every(({ dependsOn, operator, value }) => (world[dependsOn] === value) === (operator === 'equals')),
    );
    assert.deepEqual(found, possible ? [] : ['CONDITION_INVALID']);
  };
  fc.assert(fc.property(fc.array(comparison, { maxLength: 4 }), agrees), { seed: 6, numRuns: 100 });
});
