import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { startArtifactService } from '../fakes/artifact-service.js';
import { HEAD_COMMIT, startGitHub, TOKEN } from '../fakes/github.js';
import { judge, needs } from '../support/judges.js';
import { gpgv, testKey } from '../support/keys.js';
import { TREE } from '../support/packing.js';
import { scratch, writeTree } from '../support/scratch.js';
import { action, PROJECT } from '../support/waybill.js';

const PASSPHRASE = 'open sesame ';
const key = await testKey('Release', { passphrase: PASSPHRASE });
const signing = { 'signing-key': key.privateKey, passphrase: PASSPHRASE, 'require-signature': true };

/** A job on a tag push, with a GitHub and an artifact service of its own. */
async function job(t, env = {}, tree = TREE) {
  const [github, service] = [await startGitHub(), await startArtifactService()];
  t.after(() => Promise.all([github.close(), service.close()]));
  const cwd = scratch(tree);
  const event = { GITHUB_EVENT_NAME: 'push', GITHUB_REF: 'refs/tags/v1.2.3', GITHUB_SHA: HEAD_COMMIT };
  const variables = { ...github.env, ...service.job(), GITHUB_TOKEN: '', ...event, ...env };
  return {
    github,
    service,
    cwd,
    step: (inputs) => action({ token: TOKEN, path: 'demo', ...inputs }, { cwd, env: variables }),
  };
}

const unmasked = ({ stdout }) => stdout.replace(/^::add-mask::.*$/gm, '');

test('one step packs, signs, stores the artifact and publishes, with outputs and a summary', async (t) => {
  const { github, service, cwd, step } = await job(t);
  const run = await step({ ...signing, 'retention-days': 3, title: '', formats: 'tar.gz\nzip\n' });
  assert.equal(run.code, 0, run.stdout);
  const release = github.repo.published('v1.2.3');
  const files = github.repo.files('v1.2.3');
  for (const [name, bytes] of Object.entries(files))
    assert.deepEqual(bytes, readFileSync(join(cwd, 'release-assets', name)));
  assert.equal(Object.keys(files).length, 10);

  const {
    assets,
    'content-hash': contentHash,
    'upload-url': uploadUrl,
    'artifact-url': artifactUrl,
    ...plain
  } = run.outputs;
  assert.deepEqual(plain, {
    version: '1.2.3',
    tag: 'v1.2.3',
    out: 'release-assets',
    archives: 'release-assets/demo-1.2.3.tar.gz\nrelease-assets/demo-1.2.3.zip',
    manifest: 'release-assets/release-manifest.json',
    checksums: 'release-assets/SHA256SUMS',
    fingerprint: key.fingerprint,
    identity: '',
    published: 'true',
    url: `${github.urls.web}/octo/demo/releases/tag/v1.2.3`,
    id: String(release.id),
    'artifact-id': String(service.artifacts[0].id),
  });
  assert.deepEqual(
    JSON.parse(assets)
      .map(({ name }) => name)
      .sort(),
    Object.keys(files).sort(),
  );
  assert.equal(contentHash, JSON.parse(files['release-manifest.json']).assets[0].contentHash);
  assert.ok(
    uploadUrl.includes(`/releases/${release.id}/assets`) && artifactUrl.endsWith(`/artifacts/${plain['artifact-id']}`),
  );
  assert.equal(service.artifacts[0].name, 'demo-1.2.3');

  assert.ok(run.summary.startsWith(`### Waybill release\n\n**[Release v1.2.3](${plain.url})**`), run.summary);
  const zipHash = createHash('sha256').update(files['demo-1.2.3.zip']).digest('hex');
  assert.match(
    run.summary,
    new RegExp(
      `signed by ${key.fingerprint}[^]*\\[demo-1.2.3.zip\\]\\(http.*/v1.2.3/demo-1.2.3.zip\\) \\| \\d+ B \\| ${zipHash}[^]*gpg --verify`,
    ),
  );
  assert.equal(run.stdout.match(/^::group::/gm).length, run.stdout.match(/^::endgroup::/gm).length);
  for (const secret of [PASSPHRASE.trim(), TOKEN, key.privateKey.split('\n')[3]]) {
    assert.ok(run.stdout.includes(`::add-mask::${secret}`));
    assert.ok(!(unmasked(run) + run.summary + JSON.stringify(run.outputs)).includes(secret));
  }
});

test(
  "the project's own node_modules comes back whole, signed, from both archives",
  needs('linux', 'gpgv', 'tar', 'unzip', 'diff'),
  async (t) => {
    const { github, step } = await job(t);
    const source = join(PROJECT, 'node_modules');
    const run = await step({ ...signing, path: source, 'allow-secret': 'bottleneck/.env', 'upload-artifact': false });
    assert.equal(run.code, 0, run.stdout);
    const got = scratch({ 'tar/': '', 'zip/': '' });
    for (const { name, url } of JSON.parse(run.outputs.assets)) {
      assert.ok(url.startsWith(github.urls.web));
      writeTree(got, { [name]: Buffer.from(await (await fetch(url)).arrayBuffer()) });
    }
    assert.deepEqual((await gpgv(join(got, 'SHA256SUMS.asc'), join(got, 'SHA256SUMS'), key.publicKey)).good, [
      key.fingerprint,
    ]);
    judge('sha256sum', ['--check', 'SHA256SUMS'], { cwd: got });
    judge('tar', ['-xf', 'demo-1.2.3.tar.gz', '-C', 'tar'], { cwd: got });
    judge('unzip', ['-q', 'demo-1.2.3.zip', '-d', 'zip'], { cwd: got });
    for (const tree of ['tar', 'zip']) judge('diff', ['-r', '--no-dereference', source, join(got, tree)]);
  },
);

for (const [event, env, inputs] of [
  ['a push to a branch', { GITHUB_REF: 'refs/heads/main' }, {}],
  ['a pull request', { GITHUB_EVENT_NAME: 'pull_request', GITHUB_REF: 'refs/pull/7/merge' }, { version: '9.9.9' }],
]) {
  test(`${event} packs an unsigned snapshot, stores it and publishes nothing`, async (t) => {
    const { github, service, cwd, step } = await job(t, { ...env, WAYBILL_SIGNING_KEY: key.privateKey });
    const run = await step({ ...signing, ...inputs, notes: 'Hello' });
    assert.equal(run.code, 0, run.stdout);
    assert.deepEqual(
      [run.outputs.version, run.outputs.published, run.outputs.fingerprint, run.outputs.assets],
      ['0.0.0-gc0ffee0', 'false', '', ''],
    );
    assert.match(run.summary, /unsigned[\s\S]*Published nothing/);
    assert.deepEqual(
      service.artifacts.map(({ name }) => name),
      ['demo-0.0.0-gc0ffee0'],
    );
    assert.ok(!existsSync(join(cwd, 'release-assets/SHA256SUMS.asc')));
    assert.equal((await step({ command: 'publish', path: 'release-assets' })).outputs.published, 'false');
    const { 'require-signature': _, ...keys } = signing;
    assert.match((await step({ command: 'sign', path: 'release-assets', ...keys })).stdout, /Nothing is signed/);
    assert.deepEqual(github.requests, []);
  });
}

test('waybill.yml gives what the inputs do not, and the summary opens with how to install', async (t) => {
  const config = 'name: tool\npath: dist/{target}\nformats: auto\ninstaller: true\ntitle: From the file\ndraft: true\n';
  const tree = { 'waybill.yml': config, 'dist/linux-amd64/tool': 'a', 'dist/windows-amd64/tool.exe': 'b' };
  const { github, service, step } = await job(t, {}, tree);
  const run = await step({ path: '', title: '', draft: false });
  assert.equal(run.code, 0, run.stdout);
  assert.deepEqual([github.repo.published('v1.2.3').name, service.artifacts[0].name], ['From the file', 'tool-1.2.3']);
  assert.match(run.summary, /\[Release v1.2.3\][^|]*```sh\ncurl \S+ http\S+install.sh \| sh[^|]*```powershell\nirm /);
  assert.match(run.summary, /\[tool-1.2.3-windows-amd64.zip\]\(http/);
});

test('a mistake in waybill.yml is an annotation on its line', async (t) => {
  const { step } = await job(t, {}, { ...TREE, 'waybill.yml': 'name: tool\nbody: Hello\n' });
  assert.match((await step()).stdout, /^::error title=OPTION_UNKNOWN,file=waybill.yml,line=2::.*"notes"/m);
});

test('a pull request fails on a changelog that the tag would not find', async (t) => {
  const { step } = await job(t, { GITHUB_EVENT_NAME: 'pull_request', GITHUB_REF: 'refs/pull/7/merge' });
  assert.match((await step({ changelog: 'CHANGES.md' })).stdout, /^::error title=FILE_NOT_FOUND.*CHANGES\.md/m);
});

test('a runner without an artifact service gets the release, and a warning only if it asked for an artifact', async (t) => {
  const { github, step } = await job(t, { ACTIONS_RESULTS_URL: '' });
  assert.match((await step()).stdout, /^::notice::No workflow artifact is uploaded/m);
  assert.match((await step({ command: 'pack', 'upload-artifact': true })).stdout, /^::warning::No workflow artifact/m);
  assert.ok(github.repo.published('v1.2.3'));
});

test('a full quota fails a pack, but not a release, whose artifact is only a copy', async (t) => {
  const { github, service, step } = await job(t);
  for (const _ of [1, 2]) service.failNext('CreateArtifact', 403, 'insufficient usage to create artifact');
  assert.equal((await step({ command: 'pack' })).code, 3);
  const run = await step();
  assert.equal(run.code, 0, run.stdout);
  assert.match(run.stdout, /^::warning::The run keeps no copy.*quota/m);
  assert.ok(github.repo.published('v1.2.3'));
});

for (const [inputs, annotation] of [
  [{ draft: 'yes' }, /^::error title=OPTION_INVALID::.*draft.*%0AWrite true or false/m],
  [{ fromats: 'zip' }, /^::error title=OPTION_UNKNOWN::.*Did you mean "formats"/m],
  [{ command: 'ls', ...signing }, /^::error title=OPTION_UNKNOWN::The command ls has no input "signing-key"/m],
  [{ command: 'keygen' }, /^::error title=COMMAND_UNKNOWN::The command keygen does not run in the Action/m],
  [{ command: 'pack demo' }, /^::error title=COMMAND_UNKNOWN::/m],
  [{ 'require-signature': true, 'signing-key': '' }, /^::error title=SIGNING_KEY_MISSING::/m],
]) {
  test(`the inputs ${Object.keys(inputs)} fail the step with an annotation`, async (t) => {
    const { github, cwd, step } = await job(t);
    const run = await step(inputs);
    assert.equal(run.code, 2);
    assert.match(run.stdout, annotation);
    assert.match(run.summary, /failed[\s\S]*\| Error \| Cause \| Remedy \|/);
    assert.deepEqual([github.writes(), existsSync(join(cwd, 'release-assets'))], [[], false]);
  });
}

test('names stay text in the log and the summary', needs('posix'), async (t) => {
  const names = ['::set-output name=x::y', 'a\n::stop-commands::z', '##[error]b', '```', '<img src=x>|[c](d)'];
  const { step } = await job(t, {}, Object.fromEntries(names.map((name) => [`demo/${name}`, 'x'])));
  const [listed, explained] = [await step({ command: 'ls' }), await step({ command: 'ls', explain: true })];
  for (const run of [listed, explained]) {
    assert.equal(run.code, 0, run.stdout);
    assert.doesNotMatch(run.stdout, /^\s*::(?!add-mask|warning)|##\[/m);
  }
  assert.match(listed.summary, /^````\n[\s\S]*\n````$/m);
  assert.ok(explained.summary.includes('\\<img src=x\\>\\|\\[c\\](d)'));
});
