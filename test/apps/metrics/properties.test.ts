import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from 'yaml';
import { metricsCheck, metricsQuery } from '../../../src/index.js';
import { scratch, writeTree } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import { exampleModel } from './models.js';

const MODEL = { cubes: [], views: [] };
for (const file of Object.values(exampleModel()).map((text) => parse(text))) {
  for (const [key, list] of Object.entries(file)) MODEL[key].push(...list);
}
const QUERY = {
  measures: ['sales.revenue'],
  filters: [{ or: [{ member: 'sales.id', operator: 'gt', values: [1] }] }],
  timeDimensions: [{ dimension: 'sales.placed_at', granularity: 'week', dateRange: ['2026-01-01', '2026-12-31'] }],
  order: { 'sales.id': 'asc' },
};

const KEYS = ['extends', 'excludes', 'alias', 'prefix', 'drill_members', 'name', 'and', 'constructor', 'toString'];
const words = fc.constantFrom('orders', 'sales', 'orders.products', '*', '', '.', '__proto__', '{{', '0000-01-01');
const junk = fc.oneof(words, fc.array(words), fc.dictionary(fc.constantFrom(...KEYS), words), fc.jsonValue());

function slotsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

/** Arbitrary bytes seldom get past the YAML, so most samples are a good document with a part or two spoilt. */
function spoilt(document) {
  const changes = fc.array(fc.tuple(fc.nat(), fc.option(fc.constantFrom(...KEYS), { freq: 2 }), junk), {
    minLength: 1,
    maxLength: 2,
  });
  const changed = changes.map((list) => {
    const copy = structuredClone(document);
    for (const [index, added, value] of list) {
      const slots = slotsOf(copy);
      const [owner, key] = slots[index % slots.length];
      owner[added ?? key] = structuredClone(value);
    }
    return JSON.stringify(copy, null, 1);
  });
  return fc.oneof({ arbitrary: changed, weight: 5 }, { arbitrary: fc.uint8Array(), weight: 1 });
}

async function assertCoded(file, document, work) {
  const cwd = scratch({ 'model/a.yml': JSON.stringify(MODEL, null, 1), 'query.yml': JSON.stringify(QUERY, null, 1) });
  const outcomes = new Set();
  const property = fc.asyncProperty(spoilt(document), async (content) => {
    const error = await work(testContext(writeTree(cwd, { [file]: content }))).then(
      () => undefined,
      (thrown) => thrown,
    );
    assert.equal(error?.exitCode ?? 2, 2, error?.cause?.stack);
    outcomes.add(error?.code ?? 'ok');
  });
  await fc.assert(property, { seed: 8, numRuns: 80 });
  assert.ok(outcomes.has('ok') && outcomes.size > 3, [...outcomes].join());
}

const drill = (context) =>
  metricsQuery({ file: 'query.yml', drill: 'sales.placed_at=2026-03-02', model: 'model', printQuery: true }, context);

test('any model gives a result or a coded error', () =>
  assertCoded('model/a.yml', MODEL, (context) => metricsCheck({ path: 'model' }, context).then(() => drill(context))));

test('any query gives a result or a coded error', () => assertCoded('query.yml', QUERY, drill));
