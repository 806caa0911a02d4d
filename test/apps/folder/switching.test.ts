import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { isLockFile } from '../../../src/support/lock.js';
import { asIfKilled, beforeEachWrite, diskError } from '../../support/disk-steps.js';
import { needs } from '../../support/judges.js';
import { readTree } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { block, deployment, ship, statuses, workspace } from '../workspace.js';

const posix = needs('posix');
const SHOW = 'echo "$WAYBILL_DEPLOYMENT $WAYBILL_REVISION $(cat "$WAYBILL_CURRENT/web/artifact/lib/index.js")"';
const failFor = (revision) => ({ activate: `${SHOW}; test "$WAYBILL_REVISION" != ${revision}` });

test('activate runs after each switch, and again for the revision that comes back', posix, async () => {
  const space = workspace({});
  await ship(space, '1.0.0', {}, failFor(2));
  await space.deploy(failFor(2));
  const { message } = await failsWith('DEPLOYMENT_FAILED', ship(space, '2.0.0', {}, failFor(2)));
  assert.match(message, /activate exited with 1. Revision 1 is live again\.$/);
  assert.deepEqual(space.said.info, ['live 1 web 1.0.0', 'live 2 web 2.0.0', 'live 1 web 1.0.0']);
  assert.deepEqual(statuses(await space.status()), ['deployed', 'failed']);
});

test('a patch or a rollback whose activate fails is undone', posix, async () => {
  const space = workspace({});
  await ship(space, '1.0.0');
  await space.set({ region: 'us' });
  await failsWith('DEPLOYMENT_FAILED', space.set({ region: 'uk' }, failFor(3)));
  await failsWith('DEPLOYMENT_FAILED', space.rollback(failFor(1)));
  assert.deepEqual(statuses(await space.status()), ['superseded', 'deployed', 'failed']);
});

test('if the first revision fails, none is live', posix, async () => {
  const space = workspace({});
  assert.match(
    (await failsWith('DEPLOYMENT_FAILED', ship(space, '1.0.0', {}, failFor(1)))).message,
    /No revision is live/,
  );
  assert.equal((await space.status()).revision, undefined);
  assert.equal(existsSync(join(space.cwd, 'platform/deployments/live/current')), false);
  await failsWith('DEPLOYMENT_NOT_FOUND', space.set({ region: 'us' }));
  await failsWith('ROLLBACK_IMPOSSIBLE', space.rollback());
});

test('if activate fails for the old revision too, that is said, and the next run tries it again', posix, async () => {
  const space = workspace({});
  await ship(space, '1.0.0');
  assert.match(
    (await failsWith('DEPLOYMENT_FAILED', space.set({ region: 'us' }, { activate: 'exit 7' }))).message,
    /for it too/,
  );
  assert.deepEqual(statuses(await space.status()), ['deploying', 'failed']);
  const { revision, changed } = await space.deploy({ activate: SHOW });
  assert.deepEqual([revision, changed, space.said.info], [1, true, ['live 1 web 1.0.0']]);
});

test('activate shows no hidden value, and is not given Waybill’s secrets', posix, async () => {
  const space = workspace({}, { PEAK_AUTH_TOKEN: 'a', WAYBILL_SIGNING_KEY: 'b', INPUT_TOKEN: 'c', MINE: 'kept' });
  const activate =
    'cat "$WAYBILL_CURRENT/job/config.json"; printf %s "$PEAK_AUTH_TOKEN$WAYBILL_SIGNING_KEY$INPUT_TOKEN$MINE" >&2';
  await ship(space, '1.0.0', { parameters: { job: { build: { key: 'two "quoted"\nlines' } } } }, { activate });
  assert.deepEqual(space.said.info, ['{', '  "key": "***"', '}', 'kept']);
});

test('activate is ended at the timeout', posix, async () => {
  const { message } = await failsWith(
    'DEPLOYMENT_FAILED',
    ship(workspace({}), '1.0.0', {}, { activate: 'sleep 600', timeout: 1 }),
  );
  assert.match(message, /did not end within 1 second/);
});

test('a service that activate leaves running does not hold the deployment up, and lives on', posix, async () => {
  const space = workspace({});
  await ship(space, '1.0.0', {}, { activate: 'sleep 600 & echo $! > service' });
  await space.status();
  assert.ok(process.kill(Number(readFileSync(join(space.cwd, 'service'), 'utf8'))));
});

const spec = 'web.yml';

async function released(space, version) {
  space.write({ [spec]: block('web', { version, artifact: { path: 'web' } }), 'web/version': version });
  await space.release({ spec });
}

async function deployed(...versions) {
  const space = workspace({ 'deploy.yml': deployment({ spec: { id: 'web' } }) });
  for (const version of versions) {
    await released(space, version);
    await space.deploy();
  }
  return space;
}

/** The platform as a kill before each write of `work` would leave it. */
async function killsDuring({ cwd }, work) {
  const root = join(cwd, 'platform');
  const kills = [];
  let last = '';
  const snapshot = () => {
    const now = JSON.stringify(existsSync(root) && readTree(root));
    if (now === last) return;
    last = now;
    const platform = asIfKilled(root);
    for (const folder of ['deployments', 'specs/blocks'].map((name) => join(platform, name)).filter(existsSync)) {
      for (const name of readdirSync(folder).filter(isLockFile)) {
        renameSync(join(folder, name), join(folder, name.replace(`.${process.pid}.`, '.2000000000.')));
      }
    }
    kills.push(platform);
  };
  await beforeEachWrite(snapshot, work);
  snapshot();
  return kills;
}

/** The version that runs, once status has found its files whole. */
async function running(space, platform) {
  const { version } = await space.status({ platform });
  assert.equal(readFileSync(join(platform, 'deployments/live/current/web/artifact/version'), 'utf8'), version);
  return version;
}

test('a killed release is whole or absent, and the next run finishes it', posix, async () => {
  const space = await deployed();
  const kills = await killsDuring(space, () => released(space, '1.0.0'));
  const whole = readTree(join(space.cwd, 'platform/specs/blocks/web/1.0.0'));
  const redone = new Set();
  for (const platform of kills) {
    redone.add((await space.release({ spec, platform })).releases[0].changed);
    assert.deepEqual(readTree(join(platform, 'specs/blocks/web/1.0.0')), whole);
  }
  assert.deepEqual([...redone], [true, false]);
});

test('a killed deployment leaves the old revision or the new one live, and the next run finishes', posix, async () => {
  const space = await deployed('1.0.0');
  await released(space, '2.0.0');
  const seen = new Set();
  for (const platform of await killsDuring(space, space.deploy)) {
    seen.add(await running(space, platform));
    await space.deploy({ platform });
    const status = await space.status({ platform });
    assert.deepEqual([status.version, statuses(status).at(-1)], ['2.0.0', 'deployed']);
    assert.deepEqual(readdirSync(join(platform, 'deployments/live')).sort(), [
      'current',
      'deployment.json',
      'revisions',
    ]);
  }
  assert.deepEqual([...seen], ['1.0.0', '2.0.0']);
});

test('a killed rollback that is run again goes back one step, not two', posix, async () => {
  const space = await deployed('1.0.0', '2.0.0', '3.0.0');
  const kills = await killsDuring(space, space.rollback);
  const seen = new Set();
  for (const platform of kills) {
    const state = `${await running(space, platform)} ${statuses(await space.status({ platform }))}`;
    seen.add(state);
    if (state !== '2.0.0 superseded,deployed,superseded') await space.rollback({ platform });
    assert.equal(await running(space, platform), '2.0.0');
  }
  assert.ok(seen.has('2.0.0 superseded,deploying,superseded'));
});

test('after a kill while a failed revision is undone, it never counts as good', posix, async () => {
  const space = await deployed('1.0.0');
  await released(space, '2.0.0');
  const activate = 'test "$WAYBILL_REVISION" = 1';
  const kills = await killsDuring(space, () => failsWith('DEPLOYMENT_FAILED', space.deploy({ activate })));
  const switched = kills.filter((platform) => existsSync(join(platform, 'deployments/live/revisions/2')));
  assert.ok(switched.length > 3);
  for (const platform of switched) {
    await failsWith('DEPLOYMENT_FAILED', space.deploy({ platform, activate }));
    assert.equal(await running(space, platform), '1.0.0');
  }
});

test('a disk that fills while a revision is built leaves the old one live, and nothing half-made', async () => {
  const space = await deployed('1.0.0');
  await released(space, '2.0.0');
  const before = readTree(join(space.cwd, 'platform'));
  const fill = (operation, path) => {
    if (operation === 'open' && String(path).includes('config.json')) throw diskError('ENOSPC');
  };
  await failsWith('DISK_FULL', beforeEachWrite(fill, space.deploy));
  assert.deepEqual(readTree(join(space.cwd, 'platform')), before);
});
