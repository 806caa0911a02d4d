// What a user can count on, whichever the platform.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { release } from '../../src/index.js';
import { startPeak } from '../fakes/peak.js';
import { readTree } from '../support/scratch.js';
import { failsWith, testContext } from '../support/waybill.js';
import { app, block, deployment, needed, param, ship, shop, statuses, workspace } from './workspace.js';

/** Each gives a workspace, a record of all writes so far, and the options with which the next revision fails. */
const PLATFORMS = {
  'a folder': async () => {
    const space = workspace({
      ...shop(),
      'platform/': '',
      'fail.js': 'process.exit(+(process.env.WAYBILL_REVISION > 1))',
    });
    const failing = () => ({ activate: `"${process.execPath}" fail.js` });
    return { space, env: {}, written: () => readTree(join(space.cwd, 'platform')), failing };
  },
  Peak: async (t) => {
    const peak = await startPeak(t, { polls: 0 });
    const failing = () => {
      peak.outcomes.push('rollback_complete');
      return {};
    };
    return { space: workspace(shop(), peak.env), env: peak.env, written: peak.writes, failing };
  },
};

const summary = ({ releases }) => releases.map(({ name, version, changed }) => `${name} ${version} ${changed}`);
const regions = ({ blocks }) => Object.values(blocks).map(({ run }) => run.region);

for (const [name, open] of Object.entries(PLATFORMS)) {
  describe(`on ${name}`, () => {
    test('blocks are released before their app, a dry run writes nothing, and neither does a second run', async (t) => {
      const { space, written } = await open(t);
      const nothing = written();
      const dry = await space.release({ dryRun: true });
      assert.deepEqual([dry.releases[0].artifact.files, written()], [['lib/index.js'], nothing]);
      assert.deepEqual(summary(await space.release()), ['web 1.0.0 true', 'job 1.0.0 true', 'shop 1.0.0 true']);
      const released = written();
      assert.deepEqual([(await space.deploy({ dryRun: true })).revision, written()], [1, released]);
      assert.equal((await space.deploy()).changed, true);

      const deployed = written();
      assert.deepEqual(summary(await space.release()), ['web 1.0.0 false', 'job 1.0.0 false', 'shop 1.0.0 false']);
      const again = await space.deploy();
      assert.deepEqual([again.revision, again.changed, written()], [1, false, deployed]);
      const { revision, version, blocks } = await space.status();
      assert.deepEqual([revision, version], [1, '1.0.0']);
      assert.deepEqual(blocks, {
        web: { version: '1.0.0', build: { size: 1 }, run: { region: 'eu' } },
        job: { version: '1.0.0', build: {}, run: { region: 'eu', post: false } },
      });
    });

    test('the same version with other files or another spec is a conflict, found before any write', async (t) => {
      const { space, written } = await open(t);
      await space.release();
      const before = written();
      const next = shop('1.1.0');
      const { 'job.yml': job, 'app.yml': top } = shop();
      job.body.config.more = true;
      space.write({ 'web.yml': next['web.yml'], 'job.yml': job, 'app.yml': top });
      const { places, error } = await space.refusal(space.release());
      assert.deepEqual(places, ['SPEC_CONFLICT job.yml: version: 1.0.0', 'SPEC_CONFLICT app.yml: version: 1.0.0']);
      space.write({ ...shop(), 'web/new.js': '' });
      assert.match((await failsWith('SPEC_CONFLICT', space.release())).message, /"web" 1.0.0 .* other files/);
      assert.deepEqual([error.exitCode, written()], [4, before]);
    });

    test('a fault in the last block, or in a value, stops all before any write', async (t) => {
      const { space, written } = await open(t);
      const nothing = written();
      space.write({ 'job/.env': 'KEY=1' });
      assert.deepEqual((await space.refusal(space.release())).places, ['LIKELY_SECRET job.yml: path: job']);
      assert.deepEqual((await space.refusal(space.deploy())).places, ['SPEC_NOT_FOUND deploy.yml: id: shop']);
      await failsWith('DEPLOYMENT_NOT_FOUND', space.status());
      assert.deepEqual(written(), nothing);

      await space.release({ allowSecret: ['.env'] });
      const released = written();
      space.write({ 'deploy.yml': deployment({ appParameters: { run: { region: 5 } } }) });
      assert.deepEqual((await space.refusal(space.deploy())).places, ['PARAMETER_VALUE deploy.yml: region: 5']);
      assert.deepEqual(written(), released);
    });

    test('each rollback goes one good revision further back, with its values', async (t) => {
      const { space, written } = await open(t);
      for (const [version, region] of [
        ['1.8.0', 'a'],
        ['1.9.0', 'b'],
        ['1.10.0', 'c'],
      ]) {
        assert.equal((await ship(space, version, { appParameters: { run: { region } } })).version, version);
      }
      const before = written();
      await space.rollback({ dryRun: true });
      assert.deepEqual([statuses(await space.status()), written()], [['superseded', 'superseded', 'deployed'], before]);
      for (const [version, region] of [
        ['1.9.0', 'b'],
        ['1.8.0', 'a'],
      ]) {
        const { revision } = await space.rollback();
        const status = await space.status();
        assert.deepEqual([status.revision, status.version, regions(status)], [revision, version, [region, region]]);
      }
      await failsWith('ROLLBACK_IMPOSSIBLE', space.rollback());
    });

    test('after a revision that fails, the one before it is live, and the same command can succeed', async (t) => {
      const { space, failing } = await open(t);
      await ship(space, '1.0.0');
      assert.equal((await failsWith('DEPLOYMENT_FAILED', ship(space, '2.0.0', {}, failing()))).exitCode, 3);
      const { revision, version } = await space.status();
      assert.deepEqual([revision, version], [1, '1.0.0']);
      assert.equal((await space.deploy()).revision, 3);
      await space.rollback();
      assert.equal((await space.status()).version, '1.0.0');
    });

    test('a patch of the app’s value reaches each block without its own, until the next deployment', async (t) => {
      const { space, written } = await open(t);
      await ship(space, '1.0.0', { parameters: { job: { run: { region: 'own' } } } });
      const before = written();
      assert.equal((await space.set({ region: 'us' }, { dryRun: true })).changed, true);
      const bad = { appParameters: { region: 1, post: true }, parameters: { web: { size: 2 }, jbo: { post: true } } };
      assert.deepEqual((await space.refusal(space.set(bad))).places, [
        'PARAMETER_VALUE patch.yml: region: 1',
        'PARAMETER_UNKNOWN patch.yml: post: true',
        'PARAMETER_UNKNOWN patch.yml: size: 2',
        'BLOCK_CHOICE_INVALID patch.yml: jbo:',
      ]);
      await failsWith('SPEC_INVALID', space.set({}));
      assert.deepEqual(written(), before);

      assert.equal((await space.set({ region: 'us' })).changed, true);
      assert.deepEqual(regions(await space.status()), ['us', 'own']);
      assert.equal((await space.set({ appParameters: { region: 'us' } })).changed, false);
      assert.equal((await space.deploy()).changed, true);
      assert.deepEqual(regions(await space.status()), ['eu', 'own']);
    });

    test('a patch that switches a required parameter on must give its value', async (t) => {
      const { space, written } = await open(t);
      space.write({ 'app.yml': app(['web', 'job'], { run: [needed('region'), param('post', 'boolean')] }) });
      await space.release();
      await space.deploy();
      const before = written();
      for (const patch of [{ post: true }, { parameters: { job: { post: true } } }]) {
        assert.match((await failsWith('PARAMETER_MISSING', space.set(patch))).message, /"url" .* "job"/);
      }
      assert.deepEqual(written(), before);
      await space.set({ appParameters: { post: true }, parameters: { job: { url: 'there' } } });
      assert.equal((await space.set({ region: 'us' })).changed, true);
    });

    test('files that leave out their names, summaries and format version take a name from the option', async (t) => {
      const { space, written } = await open(t);
      const later = ({ body: { release, config }, ...beside }) => ({ body: { release, config }, ...beside });
      const { 'web.yml': web } = shop('1.1.0');
      space.write({
        'web-2.yml': later(web),
        'app-2.yml': later(app([{ id: 'web' }], { version: '1.1.0' })),
        'app.yml': { body: { ...app(['web']).body, version: null, metadata: { name: 'shop' } } },
        'deploy.yml': { body: { spec: { id: 'shop' }, parameters: { web: { run: { region: 'eu' } } } } },
      });
      await failsWith('SPEC_NOT_FOUND', space.release({ spec: 'web-2.yml', name: 'web' }));
      const [{ id }] = (await space.release()).releases;
      const before = written();
      await failsWith('SPEC_INVALID', space.release({ spec: 'web-2.yml' }));
      await failsWith('SPEC_INVALID', space.release({ name: 'other' }));
      await failsWith('SPEC_INVALID', space.deploy());
      assert.deepEqual(written(), before);
      assert.deepEqual(summary(await space.release({ spec: 'web-2.yml', name: id })), ['web 1.1.0 true']);
      assert.deepEqual(summary(await space.release({ spec: 'web-2.yml', name: 'web' })), ['web 1.1.0 false']);
      assert.deepEqual(summary(await space.release({ spec: 'app-2.yml', name: 'shop' })), ['shop 1.1.0 true']);
      await space.deploy({ name: 'live' });
      const { version, blocks } = await space.status();
      assert.deepEqual([version, blocks.web.version], ['1.1.0', '1.1.0']);
    });

    test('hidden values are in no result and no report', async (t) => {
      const { space } = await open(t);
      const results = [await ship(space, '1.0.0', { parameters: { job: { build: { key: 'secret-1' } } } })];
      results.push(await space.set({ parameters: { job: { post: true, url: 'secret-2' } } }), await space.status());
      const { build, run } = results[2].blocks.job;
      assert.deepEqual([build.key, run.url], ['***', '***']);
      const { mask, ...reports } = space.said;
      assert.doesNotMatch(JSON.stringify([results, reports]), /secret-/);
      assert.ok(mask.includes('secret-1') && mask.includes('secret-2'));
    });

    test('blocks are included and excluded by name or id, at creation and in a revision', async (t) => {
      const { space, env } = await open(t);
      space.write({ 'app.yml': app(['web', 'job'], { run: [needed('region'), param('post', 'boolean')] }) });
      const ids = (await space.release()).releases.map(({ id }) => id);
      for (const version of ['1.9.0', '1.10.0']) {
        space.write({ 'extra.yml': block('extra', { version }) });
        await space.release({ spec: 'extra.yml' });
      }
      const running = async () =>
        Object.entries((await space.status()).blocks).map(([one, { version }]) => `${one} ${version}`);
      const spec = { id: ids[2], includes: [{ id: 'extra' }], excludes: [{ id: ids[1] }] };
      const appParameters = { run: { region: 'eu' } };
      space.write({ 'deploy.yml': deployment({ spec, appParameters, parameters: { job: { run: { ignored: 1 } } } }) });
      const options = { path: 'web', version: '1.0.0', app: 'app.yml', deployment: 'deploy.yml' };
      await release({ ...options, platform: env.WAYBILL_PEAK_URL ? 'peak' : 'platform' }, testContext(space.cwd, env));
      assert.deepEqual(await running(), ['web 1.0.0', 'extra 1.10.0']);

      const blocksConfig = { includes: [{ id: 'extra', releaseVersion: '1.9.0' }], excludes: [{ id: 'job' }] };
      space.write({ 'revision.yml': { body: { release: { version: '1.0.0' }, blocksConfig, appParameters } } });
      await failsWith('SPEC_INVALID', space.deploy({ deployment: 'revision.yml' }));
      await space.deploy({ deployment: 'revision.yml', name: 'live' });
      assert.deepEqual(await running(), ['web 1.0.0', 'extra 1.9.0']);
      assert.deepEqual((await space.refusal(space.set({ post: true }))).places, [
        'PARAMETER_UNKNOWN patch.yml: post: true',
      ]);
      await space.rollback();
      assert.deepEqual(await running(), ['web 1.0.0', 'extra 1.10.0']);
    });

    test('a block is deployed and patched alone, and its deployment’s name stays its own', async (t) => {
      const { space } = await open(t);
      await space.release({ spec: 'web.yml' });
      const parameters = { build: { size: 3 }, run: { region: 'eu' } };
      space.write({ 'deploy.yml': deployment({ spec: { id: 'web' }, parameters }) });
      await space.deploy();
      await space.set({ region: 'us' });
      assert.deepEqual((await space.status()).blocks, {
        web: { version: '1.0.0', build: { size: 3 }, run: { region: 'us' } },
      });

      space.write({ 'app.yml': app([{ id: 'web' }], { build: [param('size', 'number')] }) });
      assert.deepEqual(summary(await space.release()), ['shop 1.0.0 true']);
      space.write({ 'deploy.yml': deployment({ parameters: { web: parameters } }) });
      await failsWith('DEPLOYMENT_CONFLICT', space.deploy());
    });
  });
}
