import assert from 'node:assert/strict';
import { existsSync, readFileSync, readlinkSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { judge, needs } from '../../support/judges.js';
import { readTree } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { app, block, deployment, oneBlock, param, ship, shop, statuses, workspace } from '../workspace.js';

const LIVE = 'platform/deployments/live';
const readJson = ({ cwd }, path) => JSON.parse(readFileSync(join(cwd, path), 'utf8'));

test('current links to a revision with each block’s files, values and config', needs('posix'), async () => {
  const space = workspace({});
  await ship(space, '1.0.0', { parameters: { web: { build: { size: 3 } } } });
  assert.equal(readlinkSync(join(space.cwd, LIVE, 'current')), 'revisions/1');
  assert.deepEqual(readTree(join(space.cwd, LIVE, 'current/web/artifact')), { 'lib/index.js': 'web 1.0.0' });
  assert.equal(readTree(join(space.cwd, LIVE, 'current/job/artifact'))['run.sh'].mode, 0o755);
  assert.deepEqual(readJson(space, `${LIVE}/current/web/parameters.json`), {
    build: { size: 3 },
    run: { region: 'eu' },
  });
});

test('@param: keeps the type of a whole value, joins a longer text, and takes its key along if unset', async () => {
  const build = { size: 0, on: false, list: [{ a: 1 }], text: '@param:size $&' };
  const space = oneBlock(
    {
      config: {
        deep: [{ a: '@param:size' }, '@param:on', '@param:unset'],
        b: '@param:list',
        c: '@param:size/@param:text',
        d: '@param:unset',
      },
      build: [
        param('size', 'number'),
        param('on', 'boolean'),
        param('list', 'object_array'),
        param('text'),
        param('unset'),
      ],
    },
    { build },
  );
  await space.release();
  await space.deploy();
  assert.deepEqual(readJson(space, `${LIVE}/current/web/config.json`), {
    deep: [{ a: 0 }, false],
    b: [{ a: 1 }],
    c: '0/@param:size $&',
  });
});

test('exactly the files that hold hidden values are their owner’s alone', needs('posix'), async () => {
  const hidden = { hideValue: true };
  const space = workspace({
    'app.yml': app(['web', 'job', 'plain', 'out'], { build: [param('key', 'string', { defaultValue: 'secret-"1"' })] }),
    'web.yml': block('web', { config: { key: 'Bearer @param:key' }, build: [param('key', 'string', hidden)] }),
    'job.yml': block('job', { run: [param('url', 'string', { ...hidden, defaultValue: 'secret-2' })] }),
    'plain.yml': block('plain'),
    'out.yml': block('out', { run: [param('url', 'string', hidden)] }),
    'deploy.yml': deployment({ spec: { excludes: [{ id: 'out' }] }, parameters: { out: { run: { url: 'unkept' } } } }),
  });
  await space.release();
  await space.deploy();
  await space.set({ parameters: { job: { url: 'secret-3' } } });
  const tree = readTree(join(space.cwd, 'platform'));
  const isOpen = (path) => (statSync(join(space.cwd, 'platform', path)).mode & 0o077) !== 0;
  const telling = Object.keys(tree).filter((path) => String(tree[path]).includes('secret-'));
  assert.equal(telling.length, 10);
  assert.deepEqual(telling.filter(isOpen), []);
  assert.ok(isOpen('deployments/live/current/plain/parameters.json'));
  assert.doesNotMatch(JSON.stringify(tree), /unkept/);
});

test('a stored zip that has changed is not deployed', async () => {
  const space = workspace({});
  await ship(space, '1.0.0');
  space.write(shop('2.0.0'));
  await space.release();
  const before = readTree(join(space.cwd, LIVE));
  const other = readFileSync(join(space.cwd, 'platform/specs/blocks/web/1.0.0/artifact.zip'));
  space.write({ 'platform/specs/blocks/job/2.0.0/artifact.zip': other });
  assert.equal((await failsWith('PLATFORM_DAMAGED', space.deploy())).exitCode, 1);
  assert.deepEqual(readTree(join(space.cwd, LIVE)), before);
});

test('status finds drift, a rollback will not bring it live, and a deployment mends it', async () => {
  const space = workspace({});
  await ship(space, '1.0.0');
  space.write({ [`${LIVE}/current/web/artifact/cache`]: '' });
  await failsWith('DEPLOYMENT_DRIFTED', space.status());
  assert.deepEqual((await space.status({ failOn: ['changed', 'missing'] })).drift.extra, ['web/artifact/cache']);
  assert.equal((await space.deploy()).changed, false);

  space.write({ [`${LIVE}/current/web/parameters.json`]: '{}' });
  rmSync(join(space.cwd, LIVE, 'current/job/artifact/run.sh'));
  const { exitCode, result } = await failsWith('DEPLOYMENT_DRIFTED', space.status());
  assert.deepEqual(
    [exitCode, result.drift.changed, result.drift.missing],
    [1, ['web/parameters.json'], ['job/artifact/run.sh']],
  );
  assert.equal((await space.deploy()).revision, 2);
  assert.deepEqual((await space.status()).drift, { changed: [], missing: [], extra: [] });
  await failsWith('DEPLOYMENT_DRIFTED', space.rollback());
});

test('a patch is a revision, in which conditions are judged anew', async () => {
  const space = workspace({});
  await ship(space, '1.0.0');
  await failsWith('PARAMETER_MISSING', space.set({ parameters: { job: { post: true } } }));
  assert.equal((await space.set({ parameters: { job: { url: 'kept' } } })).revision, 2);
  assert.deepEqual(space.said.notice, ['"url" does not reach "job", because post is not true.']);
  await space.set({ parameters: { job: { post: true } } });
  const run = () => readJson(space, `${LIVE}/current/job/parameters.json`).run;
  assert.deepEqual(run(), { region: 'eu', post: true, url: 'kept' });
  await space.rollback();
  assert.deepEqual(
    [run(), statuses(await space.status())],
    [{ region: 'eu', post: false }, ['superseded', 'deployed', 'superseded']],
  );
});

test('old revisions can be deleted, and their numbers are not used again', async () => {
  const space = workspace({});
  await ship(space, '1.0.0');
  for (const region of ['a', 'b']) await space.set({ region });
  rmSync(join(space.cwd, LIVE, 'revisions/2'), { recursive: true });
  assert.equal((await space.rollback()).revision, 1);
  rmSync(join(space.cwd, LIVE, 'revisions/3'), { recursive: true });
  assert.equal((await space.set({ region: 'c' })).revision, 4);
});

test('runs at once take turns, and no patch is lost', async () => {
  const space = workspace({
    ...shop(),
    'a.yml': { body: { region: 'us' } },
    'b.yml': { body: { parameters: { job: { post: true, url: 'u' } } } },
  });
  await Promise.all([space.release(), space.release()]);
  const deployed = await Promise.all([space.deploy(), space.deploy()]);
  assert.deepEqual(deployed.map(({ revision, changed }) => `${revision} ${changed}`).sort(), ['1 false', '1 true']);
  await Promise.all(['a.yml', 'b.yml'].map((patch) => space.set({}, { patch })));
  const { revision, blocks } = await space.status();
  assert.deepEqual([revision, blocks.job.run], [3, { region: 'us', post: true, url: '***' }]);
});

test('a folder in other use, a newer format and a damaged record are refused', async () => {
  const space = workspace({ ...shop(), 'mine/notes.txt': '' });
  await failsWith('PLATFORM_FOREIGN', space.release({ platform: 'mine' }));
  await ship(space, '1.0.0');
  space.write({ [`${LIVE}/deployment.json`]: '{"name": "live"}' });
  await failsWith('PLATFORM_DAMAGED', space.status());
  const marker = 'platform/.waybill-folder.json';
  assert.deepEqual(readJson(space, marker), { kind: 'platform', formatVersion: 1 });
  space.write({ [marker]: '{"kind": "platform", "formatVersion": 2}' });
  for (const command of ['plan', 'release', 'deploy', 'status', 'rollback'])
    await failsWith('FOLDER_TOO_NEW', space[command]());
});

test('a name that is no plain folder name is refused before any write', async () => {
  const space = workspace({ 'app.yml': app(['web', 'job']), 'web.yml': block('../web'), 'job.yml': block('nul') });
  const { problems } = await space.refusal(space.release());
  assert.deepEqual(
    problems.map(({ code, file }) => `${code} ${file}`),
    ['SPEC_INVALID web.yml', 'SPEC_INVALID job.yml'],
  );
  assert.equal(existsSync(join(space.cwd, 'platform')), false);
  space.write(shop());
  await space.release();
  await failsWith('SPEC_INVALID', space.deploy({ name: '../specs' }));
});

test('plan finds released blocks in the folder', async () => {
  const space = workspace(shop());
  await space.release({ spec: 'web.yml' });
  space.write({ 'app.yml': app([{ id: 'web' }]) });
  assert.deepEqual((await space.plan({ deployment: undefined })).blocks.web.build, { size: 1 });
});

async function filesOf(tree, artifact, spec = 'web.yml') {
  const space = workspace({ ...tree, [spec]: block('web', { artifact }) });
  return (await space.release({ spec, dryRun: true })).releases[0].artifact.files;
}

test('artifact.path starts at the working directory, else at the spec', async () => {
  const beside = { 'specs/code/beside': '' };
  assert.deepEqual(await filesOf({ ...beside, 'code/top': '' }, { path: 'code' }, 'specs/web.yml'), ['top']);
  assert.deepEqual(await filesOf(beside, { path: '.\\code\\' }, 'specs/web.yml'), ['beside']);
});

test('ignore_files beat .artifactignore, which beats .dockerignore', async () => {
  const tree = { 'code/a': '', 'code/b': '', 'code/c': '', 'code/.dockerignore': '.*\na', 'code/.own': '.*\nb' };
  assert.deepEqual(await filesOf(tree, { path: 'code' }), ['b', 'c']);
  tree['code/.artifactignore'] = '.*\nc';
  assert.deepEqual(await filesOf(tree, { path: 'code' }), ['a', 'b']);
  assert.deepEqual(await filesOf(tree, { path: 'code', ignore_files: ['.own'] }), ['a', 'c']);
});

test('an artifact of the working directory leaves the platform out, so a second run finds it the same', async () => {
  const space = workspace({ 'web.yml': block('web', { artifact: { path: '.' } }) });
  await space.release({ spec: 'web.yml' });
  assert.equal((await space.release({ spec: 'web.yml' })).releases[0].changed, false);
});

test('an artifact without files is refused at its line', async () => {
  const space = workspace({ 'web.yml': block('web', { artifact: { path: 'code' } }), 'code/': '' });
  assert.match((await space.refusal(space.release({ spec: 'web.yml' }))).places.join(), /^\w+ web.yml: path: code$/);
});

test('the zip has folder entries and a fixed time, whatever the clock', needs('unzip'), async () => {
  const zipOf = async (time) => {
    const files = { 'web.yml': block('web', { artifact: { path: 'code' } }), 'code/lib/a.js': 'a' };
    const space = workspace(files, { SOURCE_DATE_EPOCH: String(time) });
    utimesSync(join(space.cwd, 'code/lib/a.js'), time, time);
    await space.release({ spec: 'web.yml' });
    return join(space.cwd, 'platform/specs/blocks/web/1.0.0/artifact.zip');
  };
  const [first, second] = [await zipOf(1e9), await zipOf(2e9)];
  assert.deepEqual(readFileSync(first), readFileSync(second));
  assert.equal(judge('unzip', ['-Z1', first]), 'lib/\nlib/a.js\n');
});
