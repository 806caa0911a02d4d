import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readCall } from '../../../../src/fronts/action/workflow/call.js';
import { planRun } from '../../../../src/fronts/action/workflow/plan.js';
import { judge, needs } from '../../../support/judges.js';
import { scratch } from '../../../support/scratch.js';
import { failsWith, testContext } from '../../../support/waybill.js';
import { inputsFor } from '../../../workflows/files.js';

const BRANCH = { GITHUB_REF: 'refs/heads/main' };
const PULL_REQUEST = { GITHUB_EVENT_NAME: 'pull_request', GITHUB_REF: 'refs/pull/7/merge' };

async function plan(given, env = {}, tree = {}) {
  const context = testContext(typeof tree === 'string' ? tree : scratch(tree), {
    WAYBILL_INPUTS: JSON.stringify(inputsFor({ path: 'dist', ...given })),
    ACTIONS_RESULTS_URL: 'http://127.0.0.1:1/',
    ACTIONS_RUNTIME_TOKEN: 'token',
    GITHUB_SERVER_URL: 'https://github.localhost',
    GITHUB_REPOSITORY: 'octo/demo',
    GITHUB_EVENT_NAME: 'push',
    GITHUB_REF: 'refs/tags/v1.0.0',
    GITHUB_SHA: 'c0ffee'.padEnd(40, '0'),
    GITHUB_RUN_ID: '42',
    ...env,
  });
  return { ...JSON.parse(JSON.stringify(await planRun(readCall(context.env), context))), warnings: context.said.warn };
}

const refused = (...args) => failsWith('WORKFLOW_INPUT_INVALID', plan(...args));

test('one folder makes one job on the default runner', async () => {
  const { jobs, version, tag, deployGroup } = await plan({});
  assert.deepEqual(jobs, [{ target: '', runsOn: 'ubuntu-latest', options: {}, artifact: 'pack' }]);
  assert.deepEqual([version, tag, deployGroup], ['1.0.0', 'v1.0.0', '']);
});

test('each target gets its runner, its own options and an artifact name that is no glob', async () => {
  const targets = [
    { target: 'linux-amd64', build: 'a\nb' },
    { target: 'auto', 'runs-on': ['self-hosted', 'arm64'], path: 'other' },
    { target: 'auto', 'runs-on': 'macos-latest' },
  ];
  const given = { name: '@scope/pkg', tag: 'pkg/v1.0.0', build: 'make', targets: JSON.stringify(targets) };
  assert.deepEqual(
    (await plan(given)).jobs.map(({ runsOn, build, options, artifact }) => [runsOn, build, options.path, artifact]),
    [
      ['ubuntu-latest', 'a\nb', undefined, 'pack-scope-pkg-pkg-v1.0.0-linux-amd64'],
      [['self-hosted', 'arm64'], undefined, 'other', 'pack-scope-pkg-pkg-v1.0.0-self-hosted-arm64'],
      ['macos-latest', undefined, undefined, 'pack-scope-pkg-pkg-v1.0.0-macos-latest'],
    ],
  );
});

test('reports the mistakes together, before anything is built', async () => {
  const targets = JSON.stringify([{ target: 'a', path: 'p' }, { target: 'A', path: 'p' }, { target: 'b' }]);
  const given = { path: '', target: 'c', targets, changelog: 'CHANGES.md', 'require-signature': true };
  const { problems } = await refused(given);
  const expected = [/Both target and/, /"A" is listed twice/, /"b" has nothing/, /CHANGES\.md/, /no signing key/];
  assert.equal(problems.length, expected.length);
  for (const [index, { message }] of problems.entries()) assert.match(message, expected[index]);
});

test('targets that are no JSON array of targets get an example, and a wrong key its right spelling', async () => {
  for (const targets of ['- target: linux-amd64\n- target: b', '[]', '["linux-amd64", null]']) {
    assert.match((await refused({ targets })).hint, /^Write it like \[/);
  }
  const { problems } = await refused({ targets: '[{"target": "a", "runs_on": "x", "formats": ["zip"]}]' });
  assert.match(problems.map(({ hint }) => hint).join(), /mean "runs-on".*in quotes/);
});

test('a pull request fails on what would fail the tag, but needs no key', async () => {
  await failsWith('FILE_NOT_FOUND', plan({ 'notes-file': 'NOTES.md' }, PULL_REQUEST));
  await failsWith('OPTION_INVALID', plan({ latest: 'legacy' }, PULL_REQUEST));
  assert.equal((await plan({ 'require-signature': true }, PULL_REQUEST)).version, '0.0.0-gc0ffee0');
});

test('a runner is a label, or labels or a group in JSON', async () => {
  const { jobs, publishRunsOn } = await plan({ 'runs-on': '["a", "b"]', 'publish-runs-on': '{"group": "large"}' });
  assert.deepEqual([jobs[0].runsOn, publishRunsOn], [['a', 'b'], { group: 'large' }]);
  for (const runner of ['[self-hosted, linux]', 'self-hosted, linux', '[]', '{"label": "a"}']) {
    assert.match((await refused({ 'runs-on': runner })).message, /runs-on names no runner/);
  }
});

test('a release enters the environment and waits for its tag however it is named, and a snapshot does neither', async () => {
  const entered = async (given, env) => {
    const { environment, publishGroup } = await plan({ environment: 'production', ...given }, env);
    return [environment, publishGroup];
  };
  for (const run of [
    entered({ name: 'cli' }),
    entered({ version: '1.0.0' }, BRANCH),
    entered({ tag: 'v1.0.0' }, BRANCH),
  ]) {
    assert.deepEqual(await run, ['production', 'v1.0.0']);
  }
  for (const run of [
    entered({}, BRANCH),
    entered({ version: '0.0.0-gabcdef1' }, BRANCH),
    entered({ tag: 'nightly', version: '1.0.0' }, PULL_REQUEST),
  ]) {
    assert.deepEqual(await run, ['', 'snapshot-42-demo']);
  }
});

test('a folder that would vanish with the job is no destination', async () => {
  const [lasting, own] = [scratch(), { RUNNER_ENVIRONMENT: 'self-hosted' }];
  assert.match((await refused({ to: 'github\nwww' }, own)).message, /^The folder "www" would vanish/);
  await refused({ to: lasting }, { RUNNER_ENVIRONMENT: 'github-hosted' });
  assert.match((await refused({ to: lasting, installer: true }, own)).hint, /download-url/);
  await plan({ to: `github\n${lasting}\n`, installer: true }, own);
});

test('a server without the artifact service is refused before the builds', async () => {
  await failsWith('ARTIFACT_SERVICE_MISSING', plan({}, { GITHUB_SERVER_URL: 'https://git.example.org' }));
});

test('setup is an action or commands', async () => {
  const tree = { '.github/actions/setup/action.yml': '', 'scripts/setup.sh': '' };
  const job = async (setup) => (await plan({ setup }, {}, tree)).jobs[0];
  const uses = async (setup) => JSON.parse((await job(setup)).setupAction).runs.steps[0].uses;
  for (const setup of ['./.github/actions/setup', '.github/actions/setup/', './.github/actions/setup/action.yml\n']) {
    assert.equal(await uses(setup), './.github/actions/setup');
  }
  assert.equal(await uses('actions/setup-go@v6'), 'actions/setup-go@v6');
  for (const setup of ['./scripts/setup.sh', './gradlew setup', 'npm install -g pnpm@9', 'make']) {
    assert.equal((await job(setup)).setupIsCommands, true);
  }
  for (const setup of ['./.github/actions/stup', '- uses: actions/setup-go@v6']) await refused({ setup }, {}, tree);
});

test('an artifact is downloaded to where path will look for it', async () => {
  const folder = async (given) => (await plan({ 'from-artifact': 'built', ...given })).jobs[0].download.path;
  assert.equal(await folder({}), 'dist');
  assert.equal(await folder({ path: 'dist/tool_{target}/bin' }), 'dist');
  assert.equal(await folder({ path: 'dist/{target}', target: 'linux-amd64' }), 'dist/linux-amd64');
});

test("with packs of the caller's own, a job packs only if the call asks for one", async () => {
  const { jobs, warnings } = await plan({ packs: 'pack-*', path: '', name: 'tool', installer: true, sbom: true });
  assert.deepEqual(jobs, []);
  assert.match(warnings.join('\n'), /^The input "sbom" has no effect on packs.*$/);
  assert.equal((await plan({ packs: 'pack-*' })).jobs.length, 1);
});

test('waybill.yml gives what the inputs leave unset or at their default', async () => {
  const tree = {
    'cli/waybill.yml': 'name: cli\npath: dist\nrequire-signature: true\ncommit-notes: true\napp: app.yml',
    'cli/app.yml': '',
  };
  const given = { path: '', config: 'cli/waybill.yml', 'require-signature': false, 'from-artifact': 'built' };
  await failsWith('SIGNING_KEY_MISSING', plan(given, {}, tree));
  const { jobs, publishDepth, deployGroup } = await plan(given, { WAYBILL_HAS_KEY: 'true' }, tree);
  assert.deepEqual([jobs[0].artifact, jobs[0].download.path, publishDepth], ['pack-cli', './cli/dist', 0]);
  assert.notEqual(deployGroup, '');
});

test('what waybill.yml gets wrong is found before the builds, with its line', async () => {
  const { problems } = await refused({}, {}, { 'waybill.yml': 'name: tool\nto: www' });
  assert.deepEqual([problems[0].file, problems[0].line], ['waybill.yml', 2]);
  const tree = { 'waybill.yml': 'changelog: CHANGES.md', 'CHANGES.md': '## 0.9.0\n\nOlder.' };
  await failsWith('CHANGELOG_NO_SECTION', plan({}, {}, tree));
  await plan({}, PULL_REQUEST, tree);
});

test('a version-file makes a release of a branch only where snapshot is false', async () => {
  const version = async (more) =>
    (await plan({}, BRANCH, { VERSION: '2.0.0\n', 'waybill.yml': `version-file: VERSION\n${more}` })).version;
  assert.deepEqual([await version(''), await version('snapshot: false')], ['0.0.0-gc0ffee0', '2.0.0']);
});

test('what deploy would miss stops a release before it is public, and only warns where nothing is deployed', async () => {
  assert.match((await refused({ app: 'ap.yml' })).message, /app names "ap.yml"/);
  for (const run of [plan({ metrics: 'm' }, PULL_REQUEST), plan({ metrics: 'm', draft: true })]) {
    assert.match((await run).warnings.join(), /metrics names "m"/);
  }
  await plan({ app: 'vendor/app.yml', submodules: true });
});

test('options of waybill.yml that the workflow cannot follow are refused', async () => {
  const tree = { 'waybill.yml': 'app: app.yml\nplatform: /srv/apps\ndry-run: true', 'app.yml': '' };
  assert.match((await refused({}, {}, tree)).problems.map(({ message }) => message).join(), /only to Peak.*dry-run/);
});

test("the plan leaves out the caller's commands, which the runner might take for a secret", async () => {
  const commands = 'curl -H "Authorization: Bearer $TOKEN" "$URL"';
  assert.doesNotMatch(JSON.stringify(await plan({ setup: commands, build: commands })), /Bearer/);
});

test("Sigstore with a ref that is not the run's commit gets a warning", needs('git'), async () => {
  const cwd = scratch();
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
  const git = (...args) => judge('git', [...identity, ...args], { cwd, env: { GIT_CONFIG_GLOBAL: '/dev/null' } });
  git('init', '--quiet');
  git('commit', '--quiet', '--allow-empty', '--message', 'Start');
  git('tag', 'v2.0.0');
  const given = { ref: 'v2.0.0', sigstore: true };
  const { ref, version, commit, warnings } = await plan(given, BRANCH, cwd);
  assert.deepEqual([ref, version], ['refs/tags/v2.0.0', '2.0.0']);
  assert.match(warnings.join(), /^Sigstore will name the commit that started this run/);
  assert.deepEqual((await plan(given, { ...BRANCH, GITHUB_SHA: commit }, cwd)).warnings, []);
});
