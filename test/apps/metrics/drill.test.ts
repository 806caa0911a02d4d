import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ResultSet } from '@cubejs-client/core';
import fc from 'fast-check';
import { loadModel } from '../../../src/apps/metrics/model/model.js';
import { drillDown } from '../../../src/apps/metrics/query/drill.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';

// Cube's client reckons in the local zone, where some hours do not exist.
process.env.TZ = 'UTC';

const MODEL = `cubes:
  - name: orders
    joins: [{ name: users, relationship: many_to_one }]
    dimensions: [{ name: id, type: number }, { name: state, type: string }, { name: at, type: time }]
    measures:
      - { name: count, type: count, drill_members: [id, "{CUBE.at}", users.city] }
      - { name: total, type: sum, drillMembers: [orders.state, count, orders.users.city] }
      - { name: plain, type: count }
  - name: users
    dimensions: [{ name: city, type: string }]`;
const { cubes } = await loadModel({ path: '.' }, testContext(scratch({ 'model.yml': MODEL })));

// What Cube's server says of these measures with each result.
const DRILL_MEMBERS = {
  'orders.count': { measures: [], dimensions: ['orders.id', 'orders.at', 'users.city'] },
  'orders.total': { measures: ['orders.count'], dimensions: ['orders.state', 'users.city'] },
};
const DAY = 86_400_000;
const wallClock = (time) => new Date(time).toISOString().slice(0, -1);

function cubeDrillDown(query, xValues, yValues, x, y) {
  const annotate = (name) => {
    const grouped = DRILL_MEMBERS[name];
    return [name, { drillMembers: Object.values(grouped).flat(), drillMembersGrouped: grouped }];
  };
  const annotation = { measures: Object.fromEntries(query.measures.map(annotate)), timeDimensions: {} };
  const drilled = new ResultSet({ query, annotation, data: [] }).drillDown({ xValues, yValues }, { x, y });
  return JSON.parse(JSON.stringify(drilled));
}

// Half of the times lie at the edge of a month, where weeks, quarters and years go wrong.
const times = fc.oneof(
  fc.integer({ min: Date.UTC(1960, 0), max: Date.UTC(2040, 0) }),
  fc
    .tuple(fc.integer({ min: 0, max: 120 }), fc.constantFrom(-DAY, -1, 0))
    .map(([month, shift]) => Date.UTC(2020, month) + shift),
);
const reach = fc.oneof(fc.nat(2000), fc.nat(2 * DAY), fc.nat(400 * DAY));
const cells = fc.record({
  measures: fc.shuffledSubarray(Object.keys(DRILL_MEMBERS), { minLength: 1 }),
  picksLast: fc.boolean(),
  dimensions: fc.shuffledSubarray(['orders.state', 'users.city']),
  values: fc.array(fc.option(fc.oneof(fc.string(), fc.integer(), fc.boolean()), { freq: 3 }), {
    minLength: 2,
    maxLength: 2,
  }),
  filters: fc.subarray([
    { member: 'orders.id', operator: 'gt', values: ['5'] },
    { or: [{ dimension: 'users.city', operator: 'set' }] },
  ]),
  segments: fc.subarray(['orders.large']),
  zone: fc.constantFrom({}, { timezone: 'Asia/Tokyo' }),
  time: times,
  range: fc.option(fc.tuple(reach, reach), { freq: 3 }),
});

for (const granularity of ['second', 'minute', 'hour', 'day', 'week', 'month', 'quarter', 'year', undefined]) {
  test(`the drill-down is that of Cube's client, by ${granularity ?? 'no granularity'}`, () => {
    const property = fc.property(cells, ({ picksLast, values, zone, time, range, ...parts }) => {
      const dateRange = range && [wallClock(time - range[0]), wallClock(time + range[1])];
      const timeDimension = {
        dimension: 'orders.at',
        ...(granularity && { granularity }),
        ...(range && { dateRange }),
      };
      const query = { ...parts, ...zone, timeDimensions: [timeDimension], order: { 'orders.id': 'asc' }, limit: 3 };
      const x = [...(granularity ? [`orders.at.${granularity}`] : []), ...query.dimensions];
      const xValues = [...(granularity ? [wallClock(time)] : []), ...values.slice(0, query.dimensions.length)];
      const measure = picksLast ? query.measures.at(-1) : undefined;
      const cell = Object.fromEntries(x.map((member, index) => [member, String(xValues[index])]));
      assert.deepEqual(
        drillDown(query, { ...cell, ...(measure && { measures: measure }) }, cubes),
        cubeDrillDown(query, xValues, [measure], x, ['measures']),
      );
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });
}

function rangesOf(granularity, dateRange, value) {
  const query = { measures: ['orders.count'], timeDimensions: [{ dimension: 'orders.at', granularity, dateRange }] };
  return drillDown(query, { 'orders.at': value }, cubes).timeDimensions.map((time) => time.dateRange);
}

test("a last day without a time, and a granularity in a dimension's name, are read as by Cube's server", () => {
  const measures = ['orders.count'];
  const month = { dimension: 'orders.at', granularity: 'month' };
  const between = (...dateRange) => ({ timeDimensions: [{ ...month, dateRange }] });
  // Cube's client never sees the query as it was written, only as the server has rewritten it.
  for (const [written, rewritten] of [
    [between('2026-03-10', '2026-03-20'), between('2026-03-10T00:00:00.000', '2026-03-20T23:59:59.999')],
    [{ dimensions: ['orders.at.month'] }, { timeDimensions: [month] }],
  ]) {
    assert.deepEqual(
      drillDown({ measures, ...written }, { 'orders.at.month': '2026-03-01' }, cubes),
      cubeDrillDown({ measures, ...rewritten }, ['2026-03-01'], [], ['orders.at.month'], ['measures']),
    );
  }
});

test("each time dimension keeps its own range, where Cube's client would give rows from outside the cell", () => {
  const joined = { dimension: 'users.joined', dateRange: ['2020-01-01', '2020-12-31'] };
  const timeDimensions = [joined, { dimension: 'orders.at', granularity: 'year' }];
  assert.deepEqual(
    drillDown({ measures: ['orders.count'], timeDimensions }, { 'orders.at': '2026-01-01' }, cubes).timeDimensions,
    [joined, { dimension: 'orders.at', dateRange: ['2026-01-01T00:00:00.000', '2026-12-31T23:59:59.999'] }],
  );
});

test('a range in words stays beside a bucket that it may cut', () => {
  const march = ['2026-03-01T00:00:00.000', '2026-03-31T23:59:59.999'];
  assert.deepEqual(rangesOf('month', 'last 30 days', '2026-03-01'), [march, 'last 30 days']);
  assert.deepEqual(rangesOf('month', 'This year', '2026-03-01T00:00:00Z'), [march]);
  assert.equal(rangesOf('week', 'last month', '2026-03-02').length, 2);
});

test('null is no value, for a time too, and in quotes it is the word', () => {
  const query = {
    measures: ['orders.count'],
    dimensions: ['orders.state'],
    timeDimensions: [{ dimension: 'orders.at', granularity: 'day' }],
  };
  assert.deepEqual(drillDown(query, { 'orders.at.day': 'null', 'orders.state': '"null"' }, cubes).filters.slice(1), [
    { member: 'orders.at', operator: 'notSet' },
    { member: 'orders.state', operator: 'equals', values: ['null'] },
  ]);
});

test('values that name no cell are refused, all at once', async () => {
  const query = { measures: ['orders.plain'], dimensions: ['orders.state'] };
  const { problems } = await failsWith('DRILL_INVALID', () => drillDown(query, { 'orders.stat': 'new' }, cubes));
  assert.match(problems.map(({ message }) => message).join(), /no drill members.*no value for it.*no column/);
  assert.equal(problems[2].hint, 'Did you mean "orders.state"?');
  for (const [measures, named] of [
    [[], 'orders.count'],
    [['orders.count'], 'orders.total'],
    [['orders.id'], 'orders.id'],
  ]) {
    await failsWith('DRILL_INVALID', () => drillDown({ measures }, { measures: named }, cubes));
  }
  for (const value of ['2026-02-30', '01/02/2026', '2026-03-01T10:00+02:00', '2025-01-01']) {
    await failsWith('DRILL_INVALID', () => rangesOf('day', ['2026-01-01', '2026-12-31'], value));
  }
  await failsWith('DRILL_INVALID', () => rangesOf('fortnight', undefined, '2026-03-01'));
});
