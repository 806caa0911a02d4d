import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { release } from '../../../src/index.js';
import { channelInstallLines } from '../../../src/publisher/channels/chosen.js';
import { READ_TOKEN, TOKEN } from '../../fakes/github.js';
import { TOOL, under } from '../../formats/packages/products.js';
import { needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { withGitHub } from '../publish/publishing.js';
import { packTargets, publishToFolder, WINDOWS } from './releases.js';

const POSIX = needs('posix');
const FORMULA = 'Formula/tool.rb';
const packs = new Map();

function packed(version = '1.2.3', tag = `v${version}`) {
  if (!packs.has(tag)) packs.set(tag, packTargets(undefined, { version, tag }));
  return packs.get(tag);
}

const formula = (version) => `class Tool < Formula\n  version "${version}"\nend\n`;
const actions = ({ channels }) => channels.map(({ action }) => action);

async function withTap(t, contents = {}) {
  const { github, repo, run, writesNothing } = await withGitHub(t);
  const tap = github.addRepository('octo/homebrew-tap', { contents, commitLog: [] });
  const publish = async (options = {}, folder = packed()) =>
    run(await folder, { homebrew: 'octo/homebrew-tap', tapToken: TOKEN, ...options });
  return { github, repo, tap, run, publish, writesNothing };
}

test(
  'an empty repository gets both files after the release is live, and a second run writes nothing',
  POSIX,
  async (t) => {
    const { github, repo, tap, publish, writesNothing } = await withTap(t);
    const both = { scoop: 'octo/homebrew-tap' };
    await writesNothing(async () =>
      assert.deepEqual(actions(await publish({ ...both, dryRun: true })), ['add', 'add']),
    );
    github.inject({ route: 'putContents', before: () => assert.ok(repo.published('v1.2.3')) });
    const { channels } = await publish(both);
    assert.deepEqual(tap.contents, { [FORMULA]: channels[0].text, 'bucket/tool.json': channels[1].text });
    const url = /url "(.+)"/.exec(tap.contents[FORMULA])[1];
    assert.deepEqual(
      Buffer.from(await (await fetch(url)).arrayBuffer()),
      repo.files('v1.2.3')['tool-1.2.3-linux-amd64.tar.gz'],
    );
    await writesNothing(async () => assert.deepEqual(actions(await publish(both)), ['keep', 'keep']));
  },
);

test('drafts, prereleases, nightlies and backports are skipped, with the reason', POSIX, async (t) => {
  for (const [reason, options, folder] of [
    [/is a draft/, { draft: true, tapToken: undefined }],
    [/is a prerelease/, { prerelease: true }],
    [/2\.0\.0-rc\.1 is a prerelease/, { tapToken: undefined }, packed('2.0.0-rc.1')],
    [/"nightly" is not a version/, {}, packed('2.0.0', 'nightly')],
    [/not to be the latest/, { latest: false }],
    [/"1\.10\.0", which is newer/, {}],
  ]) {
    const { tap, run, publish } = await withTap(t, { [FORMULA]: formula('1.10.0') });
    assert.deepEqual(actions(await publish(options, folder)), ['skip']);
    assert.match(run.said.notice.join(), reason);
    assert.deepEqual(tap.commitLog, []);
  }
});

test('a commit that comes between reading and writing is respected', POSIX, async (t) => {
  for (const [before, between, action, version] of [
    ['1.0.0', '1.1.0', 'replace', '1.2.3'],
    ['1.0.0', '1.3.0', 'skip', '1.3.0'],
    [undefined, '1.1.0', 'replace', '1.2.3'],
    [undefined, '1.3.0', 'skip', '1.3.0'],
  ]) {
    const { github, tap, publish } = await withTap(t, before && { [FORMULA]: formula(before) });
    github.inject({ route: 'putContents', before: () => Object.assign(tap.contents, { [FORMULA]: formula(between) }) });
    assert.deepEqual(actions(await publish()), [action]);
    assert.ok(tap.contents[FORMULA].includes(`version "${version}"`));
  }
});

test('two releases at once leave the higher version', POSIX, async (t) => {
  const { tap, publish } = await withTap(t);
  await Promise.all([publish({}, packed('1.3.0')), publish()]);
  assert.match(tap.contents[FORMULA], /version "1\.3\.0"/);
});

test('a lost reply, a server error and a commit to another file each end in one commit', POSIX, async (t) => {
  const moved = { status: 409, json: { message: 'is at 1a2b but expected 3c4d' } };
  for (const fault of [
    { kind: 'lost-reply' },
    { kind: 'error-after' },
    { kind: 'error' },
    { reply: moved, times: 2 },
  ]) {
    const { github, tap, publish } = await withTap(t, { [FORMULA]: formula('1.0.0') });
    github.inject({ route: 'putContents', ...fault });
    await publish();
    assert.deepEqual(tap.commitLog, ['tool 1.2.3']);
  }
});

test('what is wrong with a tap, its token or the archives stops the release before any write', POSIX, async (t) => {
  const { publish, writesNothing } = await withTap(t, { [FORMULA]: 'class Tool < Formula\nend\n' });
  for (const [code, options, folder] of [
    ['TAP_TOKEN_MISSING', { tapToken: undefined }],
    ['GITHUB_TOKEN_INVALID', { tapToken: 'expired' }],
    ['GITHUB_NOT_FOUND', { homebrew: 'octo/misspelt' }],
    ['CHANNEL_INVALID', { homebrew: 'tap' }],
    ['CHANNEL_FILE_FOREIGN', {}],
    ['CHANNEL_URL_MISSING', { to: 'releases' }],
    ['DEPENDS_INVALID', { depends: 'homebrew:git >= 2' }],
    ['CHANNEL_NO_ARCHIVE', {}, packTargets({ 'windows-amd64': WINDOWS })],
    ['PACKAGE_NO_PROGRAM', {}, packTargets({ 'linux-amd64': { tool: 'not executable' } })],
  ]) {
    await writesNothing(() => failsWith(code, publish(options, folder)));
  }
});

test(
  'release finds a missing token or archive, and an impossible name or version, before it packs',
  POSIX,
  async () => {
    const context = testContext(scratch(under('tree', TOOL)));
    const options = { path: 'tree', name: 'tool', version: '1.2.3', downloadUrl: 'https://example.org' };
    await failsWith('TAP_TOKEN_MISSING', release({ ...options, homebrew: 'octo/homebrew-tap' }, context));
    await failsWith('PACKAGE_NAME_INVALID', release({ ...options, homebrew: './tap', name: '7zip' }, context));
    await failsWith('PACKAGE_NAME_INVALID', release({ ...options, scoop: './bucket', name: 'c++' }, context));
    await failsWith('PACKAGE_VERSION_INVALID', release({ ...options, scoop: './bucket', version: '1!2.0' }, context));
    await failsWith('CHANNEL_NO_ARCHIVE', release({ ...options, scoop: './bucket', target: 'linux-amd64' }, context));
    const snapshot = { ...options, version: undefined, snapshot: true, homebrew: './tap' };
    await failsWith('CHANNEL_NO_ARCHIVE', release({ ...snapshot, formats: 'deb' }, context));
    assert.deepEqual(readdirSync(context.cwd), ['tree']);
  },
);

test('a tap inside the packed folder is not packed, so a second run finds nothing to do', POSIX, async () => {
  for (const homebrew of ['./tap', '.']) {
    const context = testContext(scratch(TOOL));
    const options = { path: '.', name: 'tool', version: '1.2.3', downloadUrl: 'https://example.org', homebrew };
    assert.deepEqual(actions(await release(options, context)), ['add']);
    assert.deepEqual(actions(await release(options, context)), ['keep']);
  }
});

test('a snapshot shows the formula, and needs no token', POSIX, async () => {
  const context = testContext(scratch(under('tree', TOOL)), { GITHUB_REPOSITORY: 'octo/demo' });
  const { channels } = await release(
    { path: 'tree', name: 'tool', snapshot: true, homebrew: 'octo/homebrew-tap' },
    context,
  );
  assert.deepEqual(actions({ channels }), ['skip']);
  assert.match(channels[0].text, /url ".*octo\/demo\/releases\/download\/.*tool-0\.0\.0-g/);
});

test('a channel that fails leaves the release live and exits 3, and a second run only commits', POSIX, async (t) => {
  const causes = {
    'a token that only reads': () => ({ tapToken: READ_TOKEN }),
    'a protected branch': ({ tap }) => void Object.assign(tap, { protectedBranch: true }),
    'an outage': ({ github }) => github.inject({ route: 'getContents', kind: 'error', times: Infinity }),
  };
  for (const [cause, arrange] of Object.entries(causes)) {
    const { github, repo, tap, publish } = await withTap(t);
    const scoop = scratch();
    const error = await failsWith('CHANNEL_FAILED', publish({ scoop, ...arrange({ github, tap }) }));
    assert.deepEqual(
      [error.exitCode, error.result.published, actions(error.result)],
      [3, true, ['fail', 'add']],
      cause,
    );
    assert.ok(repo.published('v1.2.3'));
    [github.faults.length, github.requests.length, tap.protectedBranch] = [0, 0, false];
    assert.deepEqual(actions(await publish({ scoop })), ['add', 'keep']);
    assert.deepEqual(
      github.writes().map(({ route }) => route),
      ['putContents'],
    );
  }
});

test("on a Gitea runner, the tap's token is sent nowhere", POSIX, async (t) => {
  const { github, run } = await withTap(t);
  const options = {
    to: 'releases',
    downloadUrl: 'https://example.org',
    homebrew: 'octo/homebrew-tap',
    tapToken: TOKEN,
  };
  await failsWith('CHANNEL_INVALID', run(await packed(), options, { GITHUB_API_URL: `${github.urls.api}/api/v1` }));
  assert.deepEqual(github.requests, []);
});

test("the released repository can be its own tap, with the release's token", POSIX, async (t) => {
  const { repo, publish } = await withTap(t);
  await publish({ homebrew: 'octo/demo', tapToken: undefined });
  assert.deepEqual(Object.keys(repo.contents), [FORMULA]);
});

test('the file goes where the repository keeps the others', POSIX, async () => {
  const other = 'class Other < Formula\n  version "1"\nend\n';
  const app = '{"version": "1", "url": "https://example.org/other.zip"}';
  for (const [files, expected] of [
    [{ 'other.rb': other, 'other.json': app }, ['tool.rb', 'tool.json']],
    [
      { 'HomebrewFormula/other.rb': other, 'other.json': app, 'bucket/a.json': app },
      ['HomebrewFormula/tool.rb', 'bucket/tool.json'],
    ],
    [{ 'Formula/t/tar.rb': other, 'other.rb': other }, ['Formula/t/tool.rb', 'bucket/tool.json']],
    [{ 'setup.rb': 'puts 1', 'package.json': '{"version": "1"}', 'a.json': '{' }, [FORMULA, 'bucket/tool.json']],
  ]) {
    const { cwd } = await publishToFolder(await packed(), { homebrew: '.', scoop: '.' }, files);
    assert.deepEqual(Object.keys(readTree(cwd)).sort(), [...Object.keys(files), ...expected].sort());
  }
});

test('the install lines give the full names', () => {
  const context = testContext(scratch(), { GITHUB_SERVER_URL: 'https://github.com' });
  const lines = (options, version = '1.2.3') =>
    channelInstallLines({ name: 'Tool', version, tag: `v${version}` }, options, context).flatMap((one) => one.lines);
  assert.deepEqual(lines({ homebrew: 'Acme/homebrew-tap', scoop: 'acme/bucket' }), [
    'brew install acme/tap/tool',
    'scoop bucket add acme https://github.com/acme/bucket',
    'scoop install acme/tool',
  ]);
  assert.deepEqual(lines({ homebrew: 'acme/tool' }), [
    'brew tap acme/tool https://github.com/acme/tool',
    'brew install acme/tool/tool',
  ]);
  assert.deepEqual([lines({ homebrew: './tap' }), lines({ homebrew: 'acme/tool' }, '2.0.0-rc.1')], [[], []]);
});
