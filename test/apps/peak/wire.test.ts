import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { peakAddress, route } from '../../../src/apps/peak/address.js';
import { readNotes, stampNotes } from '../../../src/apps/peak/notes.js';
import { failsWith } from '../../support/waybill.js';
import { app, block, PARAMETERS, released, sent, tenant } from './tenant.js';

const STAMPED = /^Notes\n\nwaybill\/1 spec=[\da-f]{64} content=[\da-f]{64}$/;

test('a new block is a form: the zip first, JSON text in the fields, and a plain scope', async (t) => {
  const { peak, write, release } = await tenant(t);
  write({ 'web.json': block('web', '1.0.0', { scope: 'shared', tenants: ['north'] }) });
  await release('web.json');
  const [[first, zip], ...rest] = await sent(peak, /^POST \/v1\/blocks\/specs\/$/);
  assert.deepEqual([first, zip.name, zip.type], ['artifact', 'artifact.zip', 'application/zip']);
  const { spec, parameters, ...fields } = Object.fromEntries(rest);
  assert.deepEqual(fields, { featured: 'null', autoRunOnDeploy: 'null', scope: 'shared', tenants: '["north"]' });
  assert.deepEqual(JSON.parse(parameters), PARAMETERS);
  assert.deepEqual(JSON.parse(spec).config, { minInstances: '@param:size' });
  assert.match(JSON.parse(spec).release.notes, STAMPED);
  assert.deepEqual(peak.specs[0].releases[0].artifact.files, { 'lib/main.js': 'start()' });
});

test("a block's next release is a form of release and config alone, even without a zip", async (t) => {
  const { peak, write, release } = await released(t);
  write({ 'web.json': block('web', '1.1.0', { artifact: undefined, featured: true, autoRunOnDeploy: false }) });
  await release('web.json');
  const fields = Object.fromEntries(await sent(peak, /^POST \/v1\/blocks\/specs\/.+\/releases$/));
  assert.deepEqual(Object.keys(fields), ['spec', 'autoRunOnDeploy', 'parameters']);
  assert.deepEqual([Object.keys(JSON.parse(fields.spec)), fields.autoRunOnDeploy], [['release', 'config'], 'false']);
});

test('a new app is JSON with JSON strings inside, and its next release is ordinary JSON', async (t) => {
  const { peak, write, release } = await tenant(t);
  write({ 'app.json': app('1.0.0', { parameters: undefined }) });
  await release();
  const config = [{ id: peak.specs[0].id, release: { version: '1.0.0' } }];
  const { spec, ...fields } = await sent(peak, /^POST \/v1\/apps\/specs\/$/);
  assert.deepEqual(fields, { featured: 'null', parameters: 'null', scope: null });
  assert.deepEqual(JSON.parse(spec).config, config);

  write({ 'app.json': app('1.1.0', { parameters: undefined }) });
  await release();
  const { release: next, ...others } = await sent(peak, /^POST \/v1\/apps\/specs\/.+\/releases$/);
  assert.deepEqual([next.version, others], ['1.1.0', { config, parameters: null }]);
});

test('values go as they were given: no default added, no app value copied, no text changed', async (t) => {
  const { peak, deploy, set } = await released(t);
  const values = {
    appParameters: { run: { region: ' 007 é\r\n"$(x)" ' } },
    parameters: { web: { run: { key: 'no' } } },
  };
  await deploy(values);
  const { appParameters, parameters } = await sent(peak, /^POST \/v1\/apps\/deployments\/$/);
  assert.deepEqual({ appParameters, parameters }, values);

  await set({ appParameters: { region: '1.10' }, parameters: { web: { key: 'yes' } } });
  const patch = await sent(peak, /^PATCH \/v2\/deployments\/.+\/parameters\/run$/);
  assert.deepEqual(patch, { appParameters: { region: '1.10' }, parameters: { web: { key: 'yes' } } });
});

test("a lone block's values have no level for its name", async (t) => {
  const { peak, deploy, set } = await released(t);
  await deploy({ spec: { id: 'web' }, parameters: { build: { size: 3 } } });
  assert.deepEqual((await sent(peak, /^POST \/v1\/blocks\/deployments\/$/)).parameters, { build: { size: 3 } });
  await set({ region: 'south' });
  assert.deepEqual(await sent(peak, /^PATCH/), { parameters: { region: 'south' } });
});

test('includes and excludes stand in spec at first, and in blocksConfig in a revision', async (t) => {
  const { peak, write, release, deploy } = await released(t);
  write({ 'extra.json': block('extra', '2.0.0') });
  await release('extra.json');
  const [web, , extra] = peak.specs;
  const includes = [{ id: extra.id, releaseVersion: '2.0.0' }];
  await deploy({ spec: { id: 'shop', includes: [{ id: 'extra' }] } });
  assert.deepEqual((await sent(peak, /^POST .*deployments\/$/)).spec.includes, includes);
  await deploy({ spec: { id: 'shop', includes: [{ id: 'extra' }], excludes: [{ id: 'web' }] } });
  const excludes = [{ id: web.id, releaseVersion: '1.0.0' }];
  assert.deepEqual((await sent(peak, /^POST .*revisions$/)).blocksConfig, { includes, excludes });
});

test('the token is the whole Authorization header, and without one nothing is sent', async (t) => {
  const { peak, release } = await released(t);
  assert.deepEqual(new Set(peak.received.map(({ headers }) => headers.authorization)), new Set([peak.token]));
  await failsWith('PEAK_DENIED', release('app.json', { peakToken: `Bearer ${peak.token}` }));

  const bare = await tenant(t);
  delete bare.context.env.PEAK_AUTH_TOKEN;
  await failsWith('PEAK_TOKEN_MISSING', bare.release());
  assert.deepEqual(bare.peak.requests, []);
});

test('each stage has its hosts, and one address stands for both', async () => {
  assert.equal(peakAddress('press', {}, {}), 'https://press.peak.ai');
  assert.equal(peakAddress('service', {}, { STAGE: ' Latest ' }), 'https://service.dev.peak.ai');
  assert.equal(peakAddress('press', { stage: 'beta' }, { STAGE: 'canary' }), 'https://press.beta.peak.ai');
  assert.equal(peakAddress('service', { peakUrl: 'https://gate.example/peak/' }, {}), 'https://gate.example/peak');
  await failsWith('OPTION_INVALID', () => peakAddress('press', {}, { STAGE: 'canary' }));
  await failsWith('HTTP_NOT_ALLOWED', () => peakAddress('press', { peakUrl: 'http://gate.example' }, {}));
});

test('any name is one segment of a path', async () => {
  const names = fc.string({ unit: 'grapheme' }).filter((name) => !/^\.{0,2}$/.test(name));
  const property = fc.property(fc.oneof(names, fc.constantFrom('../x', 'a?b#c', '%2e%2e', 'a\\b')), (name) => {
    const { pathname } = new URL(route`/specs/${name}/releases`, 'https://peak.example');
    assert.deepEqual(pathname.split('/').map(decodeURIComponent), ['', 'specs', name, 'releases']);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
  await failsWith('PEAK_NOT_FOUND', () => route`/specs/${'..'}`);
});

test('any notes come back with their stamp, and a later version of it is refused', async () => {
  const notes = fc.array(fc.oneof(fc.string(), fc.constantFrom('\n', '\r\n', 'waybill/1 spec=forged')));
  const property = fc.property(notes, (parts) => {
    const text = parts.join('');
    assert.deepEqual(readNotes(stampNotes(text, { spec: 'abc' })), { text: text.trimEnd(), stamp: { spec: 'abc' } });
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
  assert.deepEqual(readNotes('Made by hand'), { text: 'Made by hand' });
  await failsWith('PEAK_RECORD_TOO_NEW', () => readNotes('Notes\n\nwaybill/2 spec=abc'));
});
