import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { metricsCollectionCreate, metricsCollectionDelete, metricsDelete, metricsPublish } from '../../../src/index.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { cubes, exampleModel, TEXT_FORMS, tenant } from './models.js';

const EXAMPLE = 'orders,products,sales';
const CHANGE = { 'metrics/stock.yml': cubes('stock') };
const CHANGED = 'orders,products,stock,sales';
const records = (peak, namespace = 'default') => peak.namespaces.get(namespace).metadata.waybill.publications;

for (const listsModels of [true, false]) {
  test(`a model is published, skipped, then replaced (namespaces list their models: ${listsModels})`, async (t) => {
    const { peak, write, publish, published } = await tenant(t, { listsModels });
    const first = await publish();
    const [{ contentHash, publicationId }] = records(peak);
    assert.deepEqual([first.status, first.contentHash, first.publicationId], ['published', contentHash, publicationId]);
    assert.equal(peak.publications[0].id, publicationId);

    const before = peak.writes();
    assert.deepEqual(await publish(), { ...first, status: 'unchanged' });
    write(CHANGE);
    assert.deepEqual((await publish({ dryRun: true })).replaced, [publicationId]);
    assert.deepEqual(peak.writes(), before);

    const second = await publish();
    assert.deepEqual([second.status, second.replaced, published()], ['replaced', [publicationId], [CHANGED]]);
    assert.deepEqual(
      records(peak).map((record) => record.publicationId),
      [second.publicationId],
    );
  });
}

test('the file of Peak’s CLI names the folder and the namespace, and options win over it', async (t) => {
  const { peak, write, publish, published } = await tenant(t);
  const body =
    'body:\n  namespace: {{ space }}\n  namespaceDescription: Shop\n  namespaceMetadata: {team: {{ team }} }';
  write({
    'metrics.yaml': `${body}\nartifact:\n  path: metrics`,
    'bad.yaml': 'body:\n  namespce: a',
    'cube.yaml': cubes('a'),
  });
  const fromFile = (team, options) => publish({ path: 'metrics.yaml', param: { space: 'shop', team }, ...options });
  const { namespace, collectionId } = await fromFile('one');
  assert.deepEqual([namespace, published(), peak.namespaces.get('shop').description], ['shop', [EXAMPLE], 'Shop']);
  assert.equal(peak.namespaces.get('shop').metadata.team, 'one');
  assert.equal((await fromFile('two')).status, 'unchanged');
  assert.equal(peak.namespaces.get('shop').metadata.team, 'two');
  assert.equal((await fromFile('two', { namespace: 'other', collectionId })).namespace, 'other');
  assert.equal((await failsWith('SPEC_INVALID', publish({ path: 'bad.yaml' }))).problems[0].line, 2);
  await failsWith('METRICS_EMPTY', publish({ path: 'cube.yaml' }));
});

test('a model that fails its check is never sent', async (t) => {
  const { peak, write, publish } = await tenant(t);
  write({ 'metrics/again.yml': cubes('orders') });
  await failsWith('METRICS_DUPLICATE', publish());
  await failsWith('OPTION_INVALID', publish({ collectionId: 'x' }));
  await failsWith('OPTION_MISSING', publish({ path: undefined }));
  assert.deepEqual(peak.requests, []);
});

test('in whatever form its text is saved, a model reaches Peak as the same UTF-8', async (t) => {
  const { peak, context, write, publish } = await tenant(t);
  const text = `# Café\n${cubes('stock')}`;
  for (const [namespace, form] of Object.entries(TEXT_FORMS)) {
    write({ 'metrics/stock.yml': form(text) });
    await publish({ namespace });
    assert.equal(peak.collections.at(-1).artifact.files['stock.yml'], text, namespace);
    write({ 'metrics/stock.yml': text });
    assert.equal((await publish({ namespace })).status, 'unchanged', namespace);
  }
  assert.match(context.said.warn.join('\n'), /^This file is not UTF-8.*$/);
});

test("a name in anyone else's publication is a conflict that names it, and nothing is written", async (t) => {
  const { peak, write, publish } = await tenant(t, { pageSize: 1 });
  write({ 'theirs/a.yml': cubes('orders', 'other') });
  await publish({ path: 'theirs', namespace: 'earlier' });
  const theirs = await publish({ path: 'theirs', name: 'depot' });
  const before = peak.writes();
  const { message, hint, exitCode } = await failsWith('METRICS_CONFLICT', publish());
  assert.ok(message.endsWith(`the publication "${theirs.publicationId}" has taken "orders".`), message);
  assert.deepEqual([exitCode, /under the name "depot"/.test(hint)], [4, true]);
  for (const metadata of [undefined, 'not JSON', { waybill: { version: 1, publications: 7 } }]) {
    peak.namespaces.get('default').metadata = metadata;
    await failsWith('METRICS_CONFLICT', publish({ path: 'theirs', name: 'depot' }));
  }
  peak.namespaces.get('default').metadata = { waybill: { version: 2 } };
  await failsWith('PEAK_RECORD_TOO_NEW', publish());
  assert.deepEqual(peak.writes(), before);
});

test('two models of one repository never replace each other', async (t) => {
  const { context, write, publish, published } = await tenant(t);
  write({ 'eu/shop/metrics/a.yml': cubes('a'), 'us/shop/metrics/b.yml': cubes('b') });
  await publish({ path: 'eu/shop/metrics' });
  await publish({ path: 'us/shop/metrics' });
  write({ 'us/shop/metrics/b.yml': cubes('a', 'b') });
  const { hint } = await failsWith('METRICS_CONFLICT', publish({ path: 'us/shop/metrics' }));
  assert.match(hint, /from the folder "eu\/shop\/metrics"/);
  assert.deepEqual(published(), ['a', 'b']);

  // A sparse checkout, in which the model that holds "a" and "c" only seems to be gone.
  write({ 'eu/shop/metrics/a.yml': cubes('a', 'c') });
  await publish({ path: 'eu/shop/metrics' });
  renameSync(join(context.cwd, 'eu'), join(context.cwd, 'unseen'));
  await failsWith('METRICS_CONFLICT', publish({ path: 'us/shop/metrics' }));
});

test('a model whose folder has moved is still ours, changed or not', async (t) => {
  const { peak, context, write, publish, published } = await tenant(t);
  const move = (from, to) => renameSync(join(context.cwd, from), join(context.cwd, to));
  await publish();
  write(CHANGE);
  move('metrics', 'model');
  await failsWith('METRICS_CONFLICT', publish({ path: 'model', name: 'depot' }));
  assert.deepEqual([(await publish({ path: 'model' })).status, published()], ['replaced', [CHANGED]]);
  move('model', 'cube');
  assert.deepEqual([(await publish({ path: 'cube' })).status, records(peak)[0].folder], ['unchanged', 'cube']);
});

test('another checkout of the repository replaces the same model, from any working directory', async (t) => {
  const { context, publish, published } = await tenant(t);
  await publish();
  const cwd = `${scratch({ '.git/': '', ...exampleModel(), ...CHANGE })}/metrics`;
  assert.equal((await metricsPublish({ path: '.' }, { ...context, cwd })).status, 'replaced');
  assert.deepEqual(published(), [CHANGED]);
});

test('what others noted in the namespace outlives a replacement', async (t) => {
  const { peak, write, publish } = await tenant(t);
  const namespace = 'a b/c?';
  await publish({ namespace, namespaceDescription: 'Sales' });
  peak.namespaces.get(namespace).metadata.team = 'finance';
  write(CHANGE);
  await publish({ namespace });
  const { description, metadata } = peak.namespaces.get(namespace);
  assert.deepEqual([description, metadata.team], ['Sales', 'finance']);
  assert.equal((await publish({ namespace, namespaceDescription: 'Stock' })).status, 'unchanged');
  assert.equal(peak.namespaces.get(namespace).description, 'Stock');
});

test('when Peak refuses the new model, the earlier one comes back', async (t) => {
  const { peak, context, write, publish, published } = await tenant(t);
  await publish();
  write(CHANGE);
  peak.fail(/^POST .*publish$/, { status: 422 });
  await failsWith('PEAK_REFUSED', publish());
  assert.deepEqual(published(), [EXAMPLE]);
  assert.match(context.said.notice.at(-1), /is back/);
  assert.equal((await publish()).status, 'replaced');
  assert.deepEqual([published(), peak.collections.length], [[CHANGED], 2]);
});

const WRITES = [/^POST .*metrics$/, /^POST .*collections$/, /^DELETE/, /^POST .*publish$/, /^PATCH/];

test('no lost reply makes anything twice', async (t) => {
  const { peak, write, publish, published } = await tenant(t);
  for (const pattern of WRITES) peak.fail(pattern, { done: true });
  await publish();
  write(CHANGE);
  const { publicationId } = await publish();
  assert.deepEqual([published(), peak.collections.length], [[CHANGED], 2]);
  assert.equal(publicationId, peak.publications[0].id);
  assert.equal(peak.writes().filter((line) => line.startsWith('POST')).length, 3);
});

test('a run that is cut off after any write is finished by the next', async (t) => {
  for (const pattern of WRITES) {
    const { peak, context, write, publish, published } = await tenant(t);
    if (pattern !== WRITES[0]) await publish();
    write(CHANGE);
    // From the lost reply on, Peak refuses the token, so the run can neither go on nor tidy up.
    const { token } = peak;
    peak.fail(pattern, { done: true });
    context.reporter.info = (message) => {
      if (/Trying again/.test(message)) peak.token = 'another';
    };
    await failsWith('PEAK_DENIED', publish());
    peak.token = token;
    const { publicationId } = await publish();
    assert.deepEqual(published(), [CHANGED], String(pattern));
    assert.deepEqual(
      records(peak).map((record) => record.publicationId),
      [publicationId],
    );
  }
});

test('a publication that was deleted is published again', async (t) => {
  const { write, call, publish, published } = await tenant(t);
  write({ 'other/a.yml': cubes('a') });
  await publish({ path: 'other' });
  const { publicationId } = await publish();
  assert.deepEqual(await call(metricsDelete, { publicationId }), { id: publicationId, deleted: true });
  assert.deepEqual([(await call(metricsDelete, { publicationId })).deleted, published()], [false, ['a']]);
  assert.equal((await publish()).status, 'published');
});

test('a collection is created, published, replaced under its name, and deleted', async (t) => {
  const { peak, write, call, published } = await tenant(t);
  const create = (options) => call(metricsCollectionCreate, { artifactPath: 'metrics', name: 'sales', ...options });
  assert.equal((await create({ dryRun: true })).collectionId, undefined);
  const { collectionId } = await create({ scope: 'PUBLIC', description: 'Two\nlines' });
  const { id, scope, description } = peak.collections[0];
  assert.deepEqual([id, scope, description, published()], [collectionId, 'PUBLIC', 'Two\nlines', []]);
  const { status, publicationId } = await call(metricsPublish, { collectionId, name: 'shop' });
  assert.equal(status, 'published');
  assert.equal((await call(metricsPublish, { collectionId, name: 'shop' })).status, 'unchanged');

  write(CHANGE);
  peak.fail(/^POST .*collections$/, { done: true });
  const next = await create({ scope: 'public' });
  assert.equal(next.collectionId, peak.collections[1].id);
  const conflict = () => failsWith('METRICS_CONFLICT', call(metricsPublish, { collectionId: next.collectionId }));
  assert.match((await conflict()).message, new RegExp(`"${publicationId}" has taken "orders"\\.$`));
  peak.fail(/^POST .*publish$/, { status: 409, detail: 'Conflict' });
  assert.match((await conflict()).message, new RegExp(`"Conflict".*other publications: "${publicationId}"`));
  const before = peak.writes();
  await failsWith('PEAK_NOT_FOUND', call(metricsPublish, { collectionId: 'mistyped', name: 'shop' }));
  assert.deepEqual(peak.writes(), before);
  assert.equal((await call(metricsPublish, { collectionId: next.collectionId, name: 'shop' })).status, 'replaced');
  assert.equal((await call(metricsCollectionDelete, { collectionId })).deleted, true);
  assert.deepEqual([published(), peak.collections.length], [[CHANGED], 1]);
});
