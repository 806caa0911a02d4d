import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { test } from 'node:test';
import { checkArtifactSize } from '../../../src/apps/peak/limits.js';
import { failsWith } from '../../support/waybill.js';
import { app, block, released, tenant } from './tenant.js';

const MiB = 1024 * 1024;
const versions = (peak) =>
  peak.specs.map(({ metadata, releases }) => [metadata.name, ...releases.map((r) => r.version)]);

test('a name is matched exactly, on whichever page it is', async (t) => {
  const { peak, write, release } = await tenant(t, { pageSize: 2 });
  for (const name of ['web-a', 'web-b', 'web-c', 'web']) {
    write({ 'one.json': block(name, '1.0.0') });
    assert.equal((await release('one.json')).releases[0].changed, true);
  }
  write({ 'web.json': block('web', '1.1.0') });
  await release('web.json');
  assert.deepEqual(versions(peak).slice(2), [
    ['web-c', '1.0.0'],
    ['web', '1.0.0', '1.1.0'],
  ]);
  assert.ok(peak.received.some(({ query }) => query.get('pageNumber') === '2'));
});

test("another tenant's public spec of the same name is not taken for ours", async (t) => {
  const { peak, release } = await tenant(t);
  const theirs = peak.addForeignSpec('web', { kind: 'service' });
  const [web] = (await release()).releases;
  assert.deepEqual([web.changed, web.id === theirs.id, theirs.releases.length], [true, false, 1]);
  assert.equal((await release()).releases[0].id, web.id);
});

test('a name that several tenants share is refused, with the ids to choose from', async (t) => {
  const { peak, deploy } = await tenant(t);
  const ids = [peak.addForeignSpec('mail').id, peak.addForeignSpec('mail').id];
  const { message } = await failsWith('PEAK_NAME_AMBIGUOUS', deploy({ spec: { id: 'mail' } }));
  for (const id of ids) assert.ok(message.includes(id));
  assert.equal((await deploy({ spec: { id: ids[0] } })).revision, 1);
});

test('a zip over 10 MiB stops the run before any write, and the largest files are named', async (t) => {
  const { peak, write, release } = await tenant(t);
  const both = JSON.parse(app('1.0.0'));
  both.body.config.push({ file: 'heavy.json' });
  write({
    'app.json': JSON.stringify(both),
    'heavy.json': block('heavy', '1.0.0', { artifact: { path: 'heavy' } }),
    'heavy/a.bin': randomBytes(MiB),
    'heavy/weights.bin': randomBytes(9 * MiB),
  });
  const { message, hint } = await failsWith('PEAK_ARTIFACT_TOO_LARGE', release());
  assert.match(message, /the block "heavy"/);
  assert.match(hint, /"weights\.bin" \(9 MiB\), "a\.bin" \(1 MiB\)/);
  assert.deepEqual(peak.writes(), []);
});

test('exactly 10 MiB passes', async () => {
  checkArtifactSize('it', 10_485_760, []);
  await failsWith('PEAK_ARTIFACT_TOO_LARGE', () => checkArtifactSize('it', 10_485_761, []));
});

test('a version that is not semver, or not the highest, is refused before any write', async (t) => {
  const { peak, write, release } = await released(t);
  const before = peak.writes();
  for (const version of ['2026.01.05', '0.9.0', '1.0.0-rc.1']) {
    write({ 'web.json': block('web', '1.1.0'), 'app.json': app(version) });
    await failsWith('PEAK_VERSION_REFUSED', release());
  }
  assert.deepEqual(peak.writes(), before);
});

test('the hashes in the notes tell a repeat from a conflict', async (t) => {
  const { peak, write, release } = await released(t);
  await release();
  write({ 'code/lib/main.js': 'stop()' });
  assert.match((await failsWith('SPEC_CONFLICT', release())).message, /with other files/);
  peak.specs[0].releases[0].notes = 'Made by hand';
  assert.match((await failsWith('SPEC_CONFLICT', release())).message, /another tool/);
  assert.equal(peak.writes().length, 2);
});

for (const [fault, options, posts] of [
  ['a lost reply', { done: true }, 1],
  ['a 502 after the work was done', { done: true, status: 502 }, 1],
  ['a reply that is not JSON', { done: true, status: 201, body: '<html>' }, 1],
  ['a lost request', {}, 2],
  ['a rate limit', { status: 429 }, 2],
]) {
  test(`after ${fault}, each of the four calls takes effect once`, async (t) => {
    const { peak, write, release } = await tenant(t);
    for (const path of [/blocks\/specs\/$/, /apps\/specs\/$/, /blocks.*releases$/, /apps.*releases$/]) {
      peak.fail(new RegExp(`^POST .*${path.source}`), options);
    }
    await release();
    write({ 'web.json': block('web', '1.1.0'), 'app.json': app('1.1.0') });
    await release();
    assert.deepEqual(versions(peak), [
      ['web', '1.0.0', '1.1.0'],
      ['shop', '1.0.0', '1.1.0'],
    ]);
    assert.equal(peak.writes().length, 4 * posts);
  });
}

test('two runs that make the same release at once both succeed', async (t) => {
  const { peak, release } = await tenant(t);
  const [one, other] = await Promise.all([release(), release()]);
  assert.equal(one.releases[1].id, other.releases[1].id);
  assert.equal(peak.specs.length, 2);
});

test('each refusal has its code, and says what Peak said on one line', async (t) => {
  const { peak, release } = await tenant(t);
  const codes = { 400: 'PEAK_REFUSED', 403: 'PEAK_DENIED', 409: 'PEAK_CONFLICT', 413: 'PEAK_REFUSED' };
  for (const [status, code] of Object.entries(codes)) {
    peak.fail(/^POST/, {
      status: Number(status),
      body: JSON.stringify({ detail: `No\n::error::\x1b[2J ${peak.token}` }),
    });
    const { message } = await failsWith(code, release());
    assert.ok(message.endsWith(`with ${status} ("No\\n::error::\\u001b[2J ***").`), message);
  }
  assert.equal(peak.writes().length, 4);
});

test('a reply of another shape is an error, never an empty list', async (t) => {
  const { peak, release } = await tenant(t);
  for (const body of ['null', '[]', '{"pageCount":1}', '{"specs":[]}', '{"pageCount":1,"specs":[{"id":7}]}']) {
    peak.fail(/^GET/, { status: 200, body });
    await failsWith('PEAK_REPLY_UNEXPECTED', release());
  }
  assert.deepEqual(peak.writes(), []);
});
