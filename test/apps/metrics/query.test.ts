import assert from 'node:assert/strict';
import { test } from 'node:test';
import { metricsList, metricsQuery } from '../../../src/index.js';
import { failsWith } from '../../support/waybill.js';
import { cubes, TEXT_FORMS, tenant } from './models.js';

const QUERY = `# Crème
namespace: {{ space | default("default") }}
measures: [sales.revenue, sales.count]
dimensions: [sales.currency]
filters:
  - or:
      - { member: sales.product, operator: equals, values: [Crème & tea+1, NO, 01234, 1.10, 7] }
      - { dimension: sales.product, operator: notSet }
time_dimensions:
  - { dimension: sales.placed_at, granularity: day, dateRange: [2026-01-01, 2026-01-31] }
order: { sales.revenue: desc }
segments:
limit: 10
`;

async function publishedTenant(t, settings) {
  const made = await tenant(t, settings);
  return { ...made, publication: await made.publish() };
}

test('list gives all pages, by type, publication and term', async (t) => {
  const { write, call, publish, publication } = await publishedTenant(t, { pageSize: 1 });
  write({ 'other/a.yml': cubes('a', 'b') });
  await publish({ path: 'other' });
  const list = async (options) => (await call(metricsList, options)).data.map(({ name }) => name).join();
  assert.equal(await list({}), 'sales,a,b');
  assert.equal(await list({ type: 'measure' }), 'sales.count,sales.revenue,a.count,b.count');
  assert.equal(await list({ publicationId: publication.publicationId }), 'sales');
  assert.equal(await list({ type: 'dimension', searchTerm: 'cur' }), 'sales.currency');
  assert.equal(await list({ namespace: 'empty' }), '');
});

test("a file's query goes to Peak in its encoding, with values as they were written", async (t) => {
  const { peak, write, call } = await publishedTenant(t);
  write({ 'query.yml': QUERY });
  await call(metricsQuery, { file: 'query.yml' });
  const values = ['Crème & tea+1', 'NO', '01234', '1.10', '7'];
  assert.deepEqual(peak.queries[0], {
    namespace: 'default',
    generateSql: 'false',
    measures: ['sales.revenue', 'sales.count'],
    dimensions: ['sales.currency'],
    segments: [],
    filters: [
      {
        or: [
          { dimension: 'sales.product', operator: 'equals', values },
          { dimension: 'sales.product', operator: 'notSet' },
        ],
      },
    ],
    timeDimensions: [{ dimension: 'sales.placed_at', granularity: 'day', dateRange: ['2026-01-01', '2026-01-31'] }],
    order: { 'sales.revenue': 'desc' },
    limit: '10',
  });
});

test('a query reads the same in every form of text, and print-query sends nothing', async (t) => {
  const { peak, context, write, call } = await tenant(t);
  const read = (content) => {
    write({ 'query.yml': content });
    return call(metricsQuery, { file: 'query.yml', printQuery: true, param: ['space=trial'] });
  };
  const clean = await read(QUERY);
  assert.deepEqual([clean.namespace, clean.query.limit], ['trial', 10]);
  for (const [name, form] of Object.entries(TEXT_FORMS)) assert.deepEqual(await read(form(QUERY)), clean, name);
  assert.match(context.said.warn.join('\n'), /^This file is not UTF-8.*$/);
  assert.deepEqual(peak.requests, []);
});

test("an option replaces the file's key", async (t) => {
  const { write, call } = await tenant(t);
  write({ 'query.yml': QUERY });
  const filters = ['{"dimension":"sales.id","operator":"gt","values":[5]}', '[{member: sales.id, operator: set}]'];
  const { query } = await call(metricsQuery, {
    file: 'query.yml',
    measures: 'a.b,a.c',
    filters,
    offset: 0,
    printQuery: true,
  });
  assert.deepEqual([query.measures, query.dimensions, query.offset], [['a.b', 'a.c'], ['sales.currency'], 0]);
  assert.deepEqual(query.filters, [
    { dimension: 'sales.id', operator: 'gt', values: ['5'] },
    { member: 'sales.id', operator: 'set' },
  ]);
});

test('rows come from both shapes of reply, with the SQL if it is asked for', async (t) => {
  const rows = [{ 'sales.count': 3 }];
  const { peak, call } = await publishedTenant(t, { rows });
  const { data, sql } = await call(metricsQuery, { measures: 'sales.count', generateSql: true });
  assert.deepEqual([data, sql], [rows, 'SELECT sales.count']);
  peak.bareRows = true;
  assert.deepEqual((await call(metricsQuery, { measures: 'sales.count' })).data, rows);
  peak.fail(/query$/, { status: 200, body: '{"error":"Continue wait"}' });
  await failsWith('PEAK_REPLY_UNEXPECTED', call(metricsQuery, { measures: 'sales.count' }));
  assert.match(
    (await failsWith('PEAK_REFUSED', call(metricsQuery, { measures: 'orders.count' }))).message,
    /not found/,
  );
});

test('all that is wrong with a query is reported at its line, and no part is passed over', async (t) => {
  const { peak, write, call } = await tenant(t);
  write({ 'q.yml': 'measures: [a.b]\nfilter: []\nfilters:\n  - { dimension: a.c, values: [x] }\nlimit: many\n' });
  const { problems } = await failsWith('QUERY_INVALID', call(metricsQuery, { file: 'q.yml' }));
  assert.deepEqual(
    problems.map(({ file, line }) => `${file}:${line}`),
    ['q.yml:2', 'q.yml:4', 'q.yml:5'],
  );
  assert.equal(problems[0].hint, 'Did you mean "filters"?');
  for (const filters of ['null', '#a', '{oops', 'a.c=x']) {
    await failsWith('QUERY_INVALID', call(metricsQuery, { measures: 'a.b', filters }));
  }
  write({ 'q.yml': 'measures: [a.b]\ntimezone: Europe/Oslo' });
  await failsWith('QUERY_INVALID', call(metricsQuery, { file: 'q.yml' }));
  await failsWith('QUERY_INVALID', call(metricsQuery, {}));
  assert.deepEqual(peak.requests, []);
});

test('a drill-down through a view asks Peak for the members under their names in the view', async (t) => {
  const { peak, call } = await publishedTenant(t);
  const query = { measures: 'sales.count,sales.revenue', dimensions: 'sales.currency', limit: 5 };
  const drill = ['measures=sales.revenue', 'sales.currency=EUR'];
  await call(metricsQuery, { ...query, drill, model: 'metrics' });
  const [{ measures, dimensions, filters, limit }] = peak.queries;
  assert.deepEqual([measures, dimensions, limit], [[], ['sales.id', 'sales.placed_at', 'sales.product'], '5']);
  assert.deepEqual(filters, [
    { dimension: 'sales.revenue', operator: 'measureFilter' },
    { dimension: 'sales.currency', operator: 'equals', values: ['EUR'] },
  ]);
  await failsWith('OPTION_MISSING', call(metricsQuery, { ...query, drill }));
});
