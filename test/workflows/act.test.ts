import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse, stringify } from 'yaml';
import { TOKEN } from '../fakes/github.js';
import { docBlocks } from '../support/doc-commands.js';
import { judge } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { scratch } from '../support/scratch.js';
import { needsAct, startRepository } from './act.js';
import { textOf } from './files.js';

const underAct = needsAct('npm', 'tar');

const CALLER = '.github/workflows/release.yml';
const NODE_PROJECT = {
  'package.json': JSON.stringify({ name: 'demo', scripts: { build: 'mkdir dist && echo built > dist/index.js' } }),
  'package-lock.json': JSON.stringify({ name: 'demo', lockfileVersion: 3, packages: { '': { name: 'demo' } } }),
};
const key = await testKey('Release', { passphrase: 'open sesame' });
const secrets = { WAYBILL_SIGNING_KEY: key.privateKey, WAYBILL_PASSPHRASE: 'open sesame' };

const example = (name) => textOf(`examples/workflows/${name}.yml`);
const program = (script) => ({ content: `#!/bin/sh\n${script}\n`, mode: 0o755 });
// The README's workflow runs the real one.
const npm = program('mkdir -p dist && echo built > dist/index.js');
const assetsOf = ({ github }, tag) => github.repo.published(tag).assets.map(({ name }) => name);
const unpacked = ({ github }, tag, archive, file) =>
  judge('tar', ['-xzOf', archive, file], { cwd: scratch(github.repo.files(tag)) });

for (const [index, { text }] of docBlocks('README.md', 'yaml')
  .filter((block) => /^jobs:/m.test(block.text))
  .entries()) {
  test(`the README's workflow ${index + 1} releases a pushed tag`, underAct, async (t) => {
    const repository = await startRepository(t, { ...NODE_PROJECT, [CALLER]: text });
    repository.tag('v1.2.3');
    await repository.succeed({ secrets });
    assert.equal(unpacked(repository, 'v1.2.3', 'demo-1.2.3.tar.gz', 'index.js'), 'built\n');
  });
}

test('a pull request gets a snapshot, and GitHub hears nothing', underAct, async (t) => {
  const { github, artifacts, succeed } = await startRepository(t, { [CALLER]: example('single-folder') });
  await succeed({ event: 'pull_request', programs: { npm } });
  assert.deepEqual(github.requests, []);
  assert.match(artifacts.artifacts.at(-1).name, /^demo-0\.0\.0-g[0-9a-f]{7}$/);
});

test('a signed release passes the health check', underAct, async (t) => {
  const files = { [CALLER]: example('signed'), 'release-key.asc': key.publicKey };
  const repository = await startRepository(t, files);
  repository.tag('v1.2.3');
  await repository.succeed({ secrets, programs: { npm } });
  repository.commit({ [CALLER]: example('health-check') });
  const env = { GITHUB_SERVER_URL: repository.github.urls.web };
  const { log } = await repository.succeed({ event: 'workflow_dispatch', ref: 'refs/heads/main', env });
  assert.match(log, new RegExp(key.fingerprint));
});

test("three targets share a file that git on Windows would change, after the caller's setup", underAct, async (t) => {
  const workflow = parse(example('matrix'));
  Object.assign(workflow.jobs.release.with, { assets: 'LICENSE', setup: './.github/actions/setup' });
  const steps = [{ shell: 'bash', run: 'echo "GREETING=hello $WAYBILL_TAG" >> "$GITHUB_ENV"' }];
  const repository = await startRepository(t, {
    [CALLER]: stringify(workflow),
    '.github/actions/setup/action.yml': stringify({ name: 'Setup', runs: { using: 'composite', steps } }),
    '.gitattributes': 'LICENSE text=auto\n',
    LICENSE: 'MIT\n',
    'CHANGELOG.md': '## 1.2.3\n\nFaster.\n',
  });
  repository.tag('v1.2.3');
  const cargo = program('mkdir -p stage/bin && echo "$GREETING: $WAYBILL_VERSION $WAYBILL_TARGET" > stage/bin/demo');
  const windows = join(scratch({ config: '[core]\nautocrlf = true\neol = crlf\n' }), 'config');
  await repository.succeed({ programs: { cargo }, env: { GIT_CONFIG_SYSTEM: windows } });

  const { repo } = repository.github;
  assert.equal(repo.files('v1.2.3').LICENSE.toString(), 'MIT\n');
  assert.match(repo.published('v1.2.3').body, /Faster\./);
  const assets = assetsOf(repository, 'v1.2.3');
  for (const name of ['demo-1.2.3-x86_64-pc-windows-msvc.zip', 'install.sh']) assert.ok(assets.includes(name), name);
  const built = unpacked(repository, 'v1.2.3', 'demo-1.2.3-aarch64-apple-darwin.tar.gz', 'bin/demo');
  assert.equal(built, 'hello v1.2.3: 1.2.3 aarch64-apple-darwin\n');
});

test("the caller's own jobs pack, and the workflow publishes", underAct, async (t) => {
  const repository = await startRepository(t, { [CALLER]: example('own-jobs') });
  repository.tag('v1.2.3');
  await repository.succeed({ programs: { make: program('mkdir dist && echo "$2" > dist/demo') } });
  for (const target of ['linux-amd64', 'linux-arm64']) {
    assert.equal(unpacked(repository, 'v1.2.3', `demo-1.2.3-${target}.tar.gz`, 'demo'), `TARGET=${target}\n`);
  }
});

test('waybill.yml has every option but the build, and one job packs all targets', underAct, async (t) => {
  const workflow = parse(example('signed'));
  const build =
    'for t in linux_amd64 windows_amd64; do mkdir -p dist/tool_$t; cp tool dist/tool_$t; done; date > notes.txt';
  workflow.jobs.release.with = { setup: 'actions/setup-go@v6', build, title: 'From the input', draft: false };
  workflow.jobs.release.secrets['tap-token'] = TOKEN;
  const config = {
    name: 'tool',
    path: 'dist/tool_{target}',
    formats: 'auto',
    assets: 'notes.txt',
    title: 'From the file',
    installer: true,
    'require-signature': true,
    'sign-assets': true,
    'commit-notes': true,
    homebrew: 'octo/homebrew-tap',
  };
  const repository = await startRepository(t, {
    [CALLER]: stringify(workflow),
    'waybill.yml': stringify(config),
    tool: program('echo hello'),
  });
  const tap = repository.github.addRepository('octo/homebrew-tap', { contents: {}, commitLog: [] });
  repository.tag('v1.2.2');
  for (const message of ['feat: greet', 'fix: wave']) repository.commit({}, message);
  repository.tag('v1.2.3');
  const { log } = await repository.succeed({ secrets });

  const { name, body } = repository.github.repo.published('v1.2.3');
  assert.deepEqual([name, /greet.*wave/s.test(body)], ['From the input', true]);
  const assets = assetsOf(repository, 'v1.2.3');
  const expected = ['tool-1.2.3-linux-amd64.tar.gz.asc', 'tool-1.2.3-windows-amd64.zip', 'notes.txt', 'install.ps1'];
  assert.deepEqual(
    expected.filter((one) => !assets.includes(one)),
    [],
  );
  assert.deepEqual(Object.keys(tap.contents), ['Formula/tool.rb']);
  assert.match(log, /Install \(Homebrew\)/);
});

test('a manual run releases an older tag, with its history', underAct, async (t) => {
  const repository = await startRepository(t, { 'dist/which': 'first' });
  repository.commit({ 'dist/which': 'tagged' });
  repository.tag('v1.2.3');
  const workflow = parse(example('single-folder'));
  workflow.on = 'workflow_dispatch';
  Object.assign(workflow.jobs.release.with, {
    ref: 'v1.2.3',
    'fetch-depth': 0,
    'publish-runs-on': '["self-hosted", "linux"]',
    setup: 'git rev-list --count HEAD > commits',
    build: 'cat commits >> dist/which',
  });
  repository.commit({ 'dist/which': 'later', [CALLER]: stringify(workflow) });
  await repository.succeed({ event: 'workflow_dispatch', ref: 'refs/heads/main' });
  assert.equal(unpacked(repository, 'v1.2.3', 'demo-1.2.3.tar.gz', 'which'), 'tagged2\n');
});
