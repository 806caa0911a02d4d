import assert from 'node:assert/strict';
import { test } from 'node:test';
import { failsWith } from '../../support/waybill.js';
import { block, inRegion, PARAMETERS, released, sent } from './tenant.js';

const HIDDEN = 'hidden-7c1e-value';
const statuses = (peak) => peak.deployments.map(({ revisions }) => revisions.map(({ status }) => status));
const withKey = (region) => ({ ...inRegion(region), parameters: { web: { run: { key: HIDDEN } } } });

test('a deployment waits for its revision, and a repeat writes nothing', async (t) => {
  const { peak, context, deploy } = await released(t, { polls: 3 });
  assert.equal((await deploy(inRegion('north'))).changed, true);
  assert.deepEqual(statuses(peak), [['deployed']]);
  assert.deepEqual(context.said.info, ['Revision 1 of "live": deploying.']);
  const before = peak.writes();
  assert.equal((await deploy(inRegion('north'))).changed, false);
  assert.equal((await deploy(inRegion('south'), { dryRun: true })).revision, 2);
  assert.deepEqual(peak.writes(), before);
});

test('after the timeout, the next run waits for the same revision', async (t) => {
  const { peak, deploy } = await released(t, { polls: Infinity });
  assert.equal((await failsWith('PEAK_TIMEOUT', deploy({}, { timeout: 1 }))).exitCode, 3);
  peak.deployments[0].revisions[0].polls = 2;
  assert.equal((await deploy()).revision, 1);
  assert.deepEqual(statuses(peak), [['deployed']]);
});

test('only "deployed" is success, and a failed revision is tried again', async (t) => {
  const failures = ['failed', 'warning', 'platform_resource_error', 'rollback_complete', 'rollback_failed'];
  const { deploy } = await released(t, { outcomes: [...failures], polls: 0 });
  for (const status of failures) assert.ok((await failsWith('DEPLOYMENT_FAILED', deploy())).message.includes(status));
  assert.equal((await deploy()).revision, 6);
});

test('a live deployment that Peak marks "warning" succeeds with a warning', async (t) => {
  const { peak, context, deploy } = await released(t, { polls: 0 });
  await deploy(inRegion('north'));
  assert.deepEqual(context.said.warn, []);
  peak.deployments[0].metadata.status = 'warning';
  assert.equal((await deploy(inRegion('south'))).revision, 2);
  assert.match(context.said.warn.join(), /"live" is live, but Peak gives it the status "warning"/);
});

test('deployments are found by exact name over pages, and never as a block inside an app', async (t) => {
  const { peak, deploy, status } = await released(t, { pageSize: 1, revisionsKey: 'deployments', polls: 0 });
  for (const name of ['live-eu', 'live-us']) await deploy({ metadata: { name } });
  for (const region of ['north', 'south', 'east']) await deploy(inRegion(region));
  const { id, revisions } = await status();
  assert.equal(id, peak.deployments[2].id);
  assert.deepEqual(
    revisions.map((each) => each.status),
    ['superseded', 'superseded', 'deployed'],
  );
  assert.equal((await status(id)).deployment, 'live');
  await failsWith('DEPLOYMENT_NOT_FOUND', status('web'));
  peak.deployments[0].metadata.name = 'live';
  await failsWith('PEAK_NAME_AMBIGUOUS', status());
});

for (const [fault, options, posts] of [
  ['a lost reply', { done: true }, 1],
  ['a 504 after the work was done', { done: true, status: 504 }, 1],
  ['a lost request', {}, 2],
]) {
  test(`after ${fault}, there is one deployment and one revision for each run`, async (t) => {
    const { peak, deploy } = await released(t);
    peak.fail(/^POST .*deployments\/$/, options);
    peak.fail(/^POST .*revisions$/, options);
    await deploy(inRegion('north'));
    assert.equal((await deploy(inRegion('south'))).revision, 2);
    assert.deepEqual(statuses(peak), [['superseded', 'deployed']]);
    assert.equal(peak.writes().length, 2 + 2 * posts);
  });
}

test('while the look fails, the request is not sent again', async (t) => {
  const { peak, context, deploy } = await released(t);
  peak.fail(/^POST .*deployments\/$/, { done: true });
  context.reporter.info = () => peak.fail(/^GET/, { status: 503, times: 1 });
  await failsWith('SERVER_FAILED', deploy());
  assert.equal(peak.deployments.length, 1);
});

test('a patch makes no revision, and the next deployment undoes it', async (t) => {
  const { deploy, set, status } = await released(t);
  await deploy(inRegion('north'));
  const patched = await set({ region: 'south' });
  assert.deepEqual([patched.revision, patched.changed, (await status()).blocks.web.run.region], [1, true, 'south']);
  assert.equal((await set({ region: 'south' })).changed, false);
  assert.equal((await deploy(inRegion('north'))).revision, 2);
  assert.equal((await status()).blocks.web.run.region, 'north');
});

test('each rollback goes one good revision further back, with its blocks', async (t) => {
  const { peak, write, release, deploy, rollback, status } = await released(t, { polls: 0 });
  write({ 'extra.json': block('extra', '1.0.0') });
  await release('extra.json');
  await deploy({ ...inRegion('north'), spec: { id: 'shop', includes: [{ id: 'extra' }] } });
  await deploy(inRegion('south'));
  peak.outcomes.push('rollback_complete');
  await failsWith('DEPLOYMENT_FAILED', deploy(inRegion('west')));
  await deploy(inRegion('east'));
  const regions = async () => Object.values((await status()).blocks).map(({ run }) => run.region);
  await rollback();
  assert.deepEqual(await regions(), ['south']);
  await rollback();
  assert.deepEqual(await regions(), ['north', 'north']);
  await failsWith('ROLLBACK_IMPOSSIBLE', rollback());
});

test('a rollback that was cut off is finished, not repeated', async (t) => {
  const { peak, context, deploy, rollback } = await released(t);
  for (const region of ['north', 'south', 'east']) await deploy(inRegion(region));
  peak.polls = 3;
  context.reporter.info = () => peak.fail(/^GET/, { status: 401 });
  await failsWith('PEAK_DENIED', rollback());
  context.reporter.info = () => {};
  assert.equal((await rollback()).revision, 4);
  assert.deepEqual(statuses(peak), [['superseded', 'superseded', 'superseded', 'deployed']]);
});

test("a rollback sends the running hidden value, and never Peak's mask", async (t) => {
  const { peak, deploy, rollback } = await released(t);
  await deploy(withKey('north'));
  await deploy(withKey('south'));
  await rollback();
  assert.equal((await sent(peak, /^POST .*revisions$/)).parameters.web.run.key, HIDDEN);
  await deploy(inRegion('east'));
  assert.match((await failsWith('ROLLBACK_IMPOSSIBLE', rollback())).message, /hidden value "key" of "web"/);
});

test('hidden values are in no result or report', async (t) => {
  const { peak, context, deploy, set, status, rollback } = await released(t);
  const results = [await deploy(withKey('north')), await deploy(withKey('south'))];
  results.push(await set({ parameters: { web: { key: `${HIDDEN}-2` } } }), await status(), await rollback());
  const { mask, ...shown } = context.said;
  assert.doesNotMatch(JSON.stringify([results, shown]), new RegExp(`${HIDDEN}|${peak.token}`));
  assert.deepEqual(new Set(mask), new Set([peak.token, HIDDEN, `${HIDDEN}-2`]));
});

test('where a value may be hidden, the hash in the notes cannot be worked out without the token', async (t) => {
  const { peak, write, release, deploy } = await released(t, { polls: 0 });
  write({ 'open.json': block('open', '1.0.0', { parameters: { build: PARAMETERS.build } }) });
  await release('open.json');
  const both = async (options) => [
    (await deploy(withKey('north'), options)).changed,
    (await deploy({ metadata: { name: 'plain' }, spec: { id: 'open' } }, options)).changed,
  ];
  await both();
  peak.token = 'the-next-token';
  assert.deepEqual(await both({ peakToken: peak.token }), [true, false]);
});

test('a hidden value that Peak repeats in a refusal is masked, escaped or cut off too', async (t) => {
  const { peak, deploy } = await released(t);
  const key = `a"b\\${HIDDEN}`;
  for (const said of [{ detail: key }, { errors: [{ value: key }] }, { detail: `${'x'.repeat(285)} ${key}` }]) {
    peak.fail(/^POST/, { status: 422, body: JSON.stringify(said) });
    const { message, stack } = await failsWith('PEAK_REFUSED', deploy({ parameters: { web: { run: { key } } } }));
    assert.match(message, /\*\*\*/);
    assert.doesNotMatch(stack, /hidden-/);
  }
});
