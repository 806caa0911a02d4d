import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { appRelease, appStatus, metricsPublish, release, verify } from '../../src/index.js';
import { startPeak } from '../fakes/peak.js';
import { needs } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { readTree, scratch, writeTree } from '../support/scratch.js';
import { failsWith, PROJECT, testContext } from '../support/waybill.js';

const APP = { name: 'shop', version: '2.0.0', formats: 'none', app: 'app/app.yml', deployment: 'app/deploy.yml' };
const ON_PEAK = { ...APP, platform: 'peak', metrics: 'app/metrics' };

function shop(env = {}) {
  const cwd = scratch();
  cpSync(join(PROJECT, 'examples/app'), join(cwd, 'app'), { recursive: true });
  const context = testContext(cwd, env);
  return { cwd, context, run: (options) => release(options, context) };
}

test('block zips are assets of the signed release, and are what gets deployed', async () => {
  const key = await testKey('Release');
  const { cwd, context, run } = shop({ WAYBILL_SIGNING_KEY: key.privateKey });
  const result = await run({ ...APP, path: '.', formats: 'tar.gz' });
  assert.deepEqual(
    result.app.releases.map(({ name, version }) => `${name} ${version}`),
    ['web 2.0.0', 'report 2.0.0', 'shop 2.0.0'],
  );
  const { files } = await verify({ source: 'releases', trustedKey: key.fingerprint }, context);
  const { assets } = JSON.parse(readFileSync(result.manifest, 'utf8'));
  for (const { name, artifact } of result.app.releases.slice(0, 2)) {
    const asset = assets.find((one) => one.name === `${name}-2.0.0.block.zip`);
    assert.deepEqual([asset.kind, asset.contentHash], ['block', artifact.contentHash]);
    assert.ok(files.some((file) => file.name === asset.name && file.status === 'ok'));
    const deployed = join(cwd, 'platform/deployments/shop-live/current', name, 'artifact');
    assert.deepEqual(readTree(deployed), readTree(join(cwd, 'app', name)));
  }

  const again = await run({ ...APP, path: '.', formats: 'tar.gz' });
  const changes = [again.destinations[0], ...again.app.releases, again.app.deployed].map(({ changed }) => changed);
  assert.deepEqual(changes, [false, false, false, false, false]);
});

test('on Peak the order is assets, blocks, app, deployment, metrics; and a second run writes nothing', async (t) => {
  const peak = await startPeak(t, { polls: 0 });
  const { cwd, run } = shop(peak.env);
  const result = await run(ON_PEAK);
  assert.deepEqual([result.app.deployed.revision, result.metrics.status], [1, 'published']);
  assert.ok(existsSync(join(cwd, 'releases/v2.0.0/shop-2.0.0.metrics.zip')));
  assert.deepEqual(
    peak.writes().map((line) => /(blocks|apps)\/(specs|deployments)|metrics|namespaces/.exec(line)[0]),
    ['blocks/specs', 'blocks/specs', 'apps/specs', 'apps/deployments', 'metrics', 'namespaces'],
  );
  const writes = peak.writes().length;
  assert.equal((await run(ON_PEAK)).metrics.status, 'unchanged');
  assert.equal(peak.writes().length, writes);
});

test('nothing reaches the platform while the assets are not live', async (t) => {
  const peak = await startPeak(t);
  const { cwd, context, run } = shop(peak.env);
  await run({ ...ON_PEAK, draft: true });
  assert.match(context.said.notice.join(), /draft, so its app and metrics wait/);
  await run({ name: 'shop', version: '2.0.0', path: 'app/web' });
  assert.equal((await run(ON_PEAK).catch((error) => error)).exitCode, 4);
  assert.deepEqual(peak.writes(), []);
  assert.ok(!existsSync(join(cwd, 'releases/v2.0.0/web-2.0.0.block.zip')));
});

test('a failed deployment holds the metrics back, and says that the release is live', async (t) => {
  const peak = await startPeak(t, { polls: 0, outcomes: ['failed'] });
  const error = await shop(peak.env)
    .run(ON_PEAK)
    .catch((thrown) => thrown);
  assert.deepEqual([error.exitCode, error.result.published, peak.publications], [3, true, []]);
});

test("a cube's name that someone else has taken is found before anything is written", async (t) => {
  const peak = await startPeak(t);
  const { cwd, context, run } = shop(peak.env);
  await metricsPublish({ path: 'app/metrics', name: 'another' }, context);
  writeTree(cwd, { 'app/metrics/more.yml': 'cubes:\n  - name: more\n    sql_table: more\n' });
  const [before, writes] = [readTree(cwd), peak.writes().length];
  await failsWith('METRICS_CONFLICT', run(ON_PEAK));
  assert.deepEqual([readTree(cwd), peak.writes().length], [before, writes]);
});

test('the faults of the pack, the app and the metrics come in one run', async (t) => {
  const { cwd, run } = shop((await startPeak(t)).env);
  const deployment = readFileSync(join(cwd, 'app/deploy.yml'), 'utf8').replace('EUR', 'XXX');
  writeTree(cwd, { 'app/deploy.yml': deployment, 'app/metrics/more.yml': 'cubes: 3\n' });
  const before = readTree(cwd);
  const { problems } = await run({ ...ON_PEAK, assets: 'absent' }).catch((error) => error);
  assert.deepEqual(
    problems.map(({ file, code }) => file ?? code),
    ['ASSETS_NO_MATCH', 'app/deploy.yml', 'app/metrics/more.yml'],
  );
  assert.deepEqual(readTree(cwd), before);
});

test('a dry run lists the assets and the files of each block, and writes nothing', async (t) => {
  const peak = await startPeak(t);
  const { cwd, run } = shop(peak.env);
  const before = readTree(cwd);
  const { app, metrics, destinations } = await run({ ...ON_PEAK, dryRun: true });
  assert.deepEqual(app.releases[0].artifact.files, ['Dockerfile', 'server.mjs']);
  assert.deepEqual([metrics.status, metrics.dryRun], ['published', true]);
  assert.ok(destinations[0].files.some(({ name }) => name === 'report-2.0.0.block.zip'));
  assert.deepEqual([readTree(cwd), peak.writes()], [before, []]);
});

test('when activate fails, the earlier revision stays live', needs('posix'), async () => {
  const { context, run } = shop();
  await run(APP);
  const failing = run({ ...APP, version: '2.0.1', activate: 'exit 1' });
  assert.equal((await failing.catch((error) => error)).exitCode, 3);
  assert.equal((await appStatus({ deployment: 'shop-live' }, context)).version, '2.0.0');
});

test('an option that needs another says so', async () => {
  for (const lone of [
    { deployment: 'app/deploy.yml' },
    { activate: 'true' },
    { values: '1.0.0' },
    { namespace: 'shop' },
  ]) {
    await failsWith('OPTION_MISSING', shop().run({ path: 'app', version: '1.0.0', ...lone }));
  }
});

test('activate gets none of the tokens', needs('posix'), async () => {
  const { cwd, run } = shop({ GITHUB_TOKEN: 'first-token', ACTIONS_RUNTIME_TOKEN: 'second-token', REGION: 'north' });
  await run({ ...APP, activate: 'env > seen' });
  assert.deepEqual(readFileSync(join(cwd, 'seen'), 'utf8').match(/\w+-token|north/g), ['north']);
});

test('a block whose artifact is the working directory is the same to release and to app release', async () => {
  const { cwd, context, run } = shop();
  const spec = readFileSync(join(cwd, 'app/web.yml'), 'utf8').replace('path: web', 'path: .');
  writeTree(cwd, { 'web.yml': spec, Dockerfile: 'FROM scratch\n' });
  await run({ name: 'web', version: '1.0.0', formats: 'none', app: 'web.yml' });
  assert.equal((await appRelease({ spec: 'web.yml' }, context)).releases[0].changed, false);
});

test('a tag that Windows reserves is not published to a folder', async () => {
  await failsWith('FOLDER_TAG_INVALID', shop().run({ path: 'app', tag: 'nul', version: '1.0.0' }));
});
