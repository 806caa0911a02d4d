import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { commitNotes } from '../../../../src/publisher/publish/notes/commit-notes.js';
import { checkNotes } from '../../../../src/publisher/publish/notes/compose.js';
import { readHistory } from '../../../../src/publisher/publish/notes/git-history.js';
import { judge, needs } from '../../../support/judges.js';
import { scratch, writeTree } from '../../../support/scratch.js';
import { failsWith, testContext } from '../../../support/waybill.js';
import { packed, withGitHub } from '../publishing.js';

const notesOf = (...messages) =>
  commitNotes(
    messages.map((message) => {
      const [subject, ...body] = message.split('\n');
      return { hash: 'abcdef12345', subject, body: body.join('\n') };
    }),
  ).replaceAll(' (abcdef1)', '');

test('commits are grouped by their type, with breaking changes first', () => {
  const notes = notesOf(
    'docs: explain it',
    'fix(parser): read CRLF (#12)',
    'Feat: add `--json`',
    'refactor!: drop Node 18',
    'feat(api): rename run\n\nBREAKING CHANGE: run is now\r\ncalled start.\r\nRefs: #3',
    'perf: cache it',
    'constructor: Update README',
  );
  const expected = [
    '### Breaking changes\n\n- drop Node 18\n- **api:** rename run\n  run is now called start.',
    '### Features\n\n- add `--json`',
    '### Bug fixes\n\n- **parser:** read CRLF (#12)',
    '### Performance\n\n- cache it',
    '### Other changes\n\n- docs: explain it\n- constructor: Update README',
  ];
  assert.equal(notes, expected.join('\n\n'));
  assert.equal(notesOf('Tidy up'), '### Changes\n\n- Tidy up');
  assert.equal(notesOf(), '');
});

test('a subject stays text, and mentions nobody', () => {
  for (const [subject, shown] of [
    ['Use <details> and <!-- in *all* [docs](x)', 'Use \\<details\\> and \\<\\!-- in \\*all\\* \\[docs\\](x)'],
    ['Handle @Override and @types/node for a@b.org', 'Handle `@Override` and `@types/node` for a@b.org'],
    ['Rename snake_case to __init__', 'Rename snake_case to \\_\\_init\\_\\_'],
    ['# 1. An odd ` tick', '\\# 1. An odd \\` tick'],
    ['1. First', '1\\. First'],
  ]) {
    assert.equal(notesOf(subject), `### Changes\n\n- ${shown}`);
  }
});

const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
const git = (cwd, ...args) => judge('git', [...IDENTITY, ...args], { cwd, env: { GIT_CONFIG_GLOBAL: '' } }).trim();

let made: string | undefined;
function checkout() {
  if (made !== undefined) return made;
  const cwd = scratch();
  const commit = (message, ...tags) => {
    git(cwd, 'commit', '--allow-empty', '-m', message);
    for (const tag of tags) git(cwd, 'tag', '-a', tag, '-m', tag);
  };
  git(cwd, 'init', '--initial-branch=main');
  commit('first');
  git(cwd, 'branch', 'old');
  commit('second', 'v1.0.0');
  git(cwd, 'checkout', 'old');
  commit('backport', 'v1.0.1');
  git(cwd, 'checkout', '-b', 'topic', 'main');
  commit('feat: café', 'sdk@1.0.5', 'nightly');
  git(cwd, 'checkout', 'main');
  git(cwd, 'merge', '--no-ff', 'topic');
  git(cwd, 'tag', 'v1.1.0-rc.1');
  commit('fix: last', 'v1.1.0');
  made = cwd;
  return cwd;
}

test('the commits are those since the previous tag of the same series, without merges', needs('git'), () => {
  const subjects = (tag, version, from = undefined) =>
    readHistory({ name: 'demo', tag, version }, from, testContext(checkout())).commits.map(({ subject }) => subject);
  assert.deepEqual(subjects('v1.1.0', '1.1.0'), ['fix: last', 'feat: café']);
  assert.deepEqual(subjects('v1.1.0-rc.2', '1.1.0-rc.2'), ['fix: last']);
  assert.deepEqual(subjects('sdk@1.1.0', '1.1.0'), ['fix: last']);
  assert.deepEqual(subjects('v1.1.0', '1.1.0', 'nightly'), ['fix: last']);
  assert.deepEqual(subjects('nightly', '1.2.0-dev'), []);
  assert.equal(subjects('new@0.1.0', '0.1.0').length, 4);
});

test(
  'where several packages are tagged, the commits are those that change the folder of this one',
  needs('git'),
  () => {
    const cwd = scratch();
    git(cwd, 'init');
    for (const file of ['packages/cli/package.json', 'packages/core/package.json', 'sdk/metric/go.mod']) {
      writeTree(cwd, { [file]: '' });
      git(cwd, 'add', '.');
      git(cwd, 'commit', '-m', file.split('/')[1]);
    }
    const context = testContext(`${cwd}/packages`);
    const subjects = (tag) =>
      readHistory({ name: 'demo', tag, version: '1.0.0' }, undefined, context).commits.map(({ subject }) => subject);
    assert.deepEqual(subjects('cli-v1.0.0'), ['metric', 'core', 'cli']);
    assert.deepEqual(subjects('sdk/metric/v1.0.0'), ['metric']);
    git(cwd, 'tag', '@acme/core@0.1.0');
    assert.deepEqual(subjects('@acme/cli@1.0.0'), ['cli']);
    assert.deepEqual(subjects('v1.0.0'), ['metric', 'core', 'cli']);
  },
);

test('they are published with a link to the comparison, and a second run writes nothing', needs('git'), async (t) => {
  const { run, repo, github, writesNothing } = await withGitHub(t);
  const commit = git(checkout(), 'rev-parse', 'HEAD');
  const folder = await packed({ version: '1.1.0', commit });
  const publish = () => run(folder, { commitNotes: true }, { GIT_DIR: `${checkout()}/.git` });
  await publish();
  const link = `[All changes since v1.0.1](${github.urls.web}/octo/demo/compare/v1.0.1...v1.1.0)`;
  assert.ok(repo.release('v1.1.0').body.includes(`### Bug fixes\n\n- last (${commit.slice(0, 7)})\n\n${link}`));
  await writesNothing(publish);
  assert.deepEqual(run.said.warn, []);
});

const RELEASE = { name: 'demo', version: '1.1.0', tag: 'v1.1.0' };

test('a missing history is an error that names fetch-depth', needs('git'), async () => {
  const shallow = scratch();
  git(shallow, 'clone', '--depth=1', pathToFileURL(checkout()).href, '.');
  for (const [cwd, commit] of [[shallow], [scratch()], [checkout(), 'f'.repeat(40)]]) {
    const checking = checkNotes({ commitNotes: true }, { ...RELEASE, commit }, testContext(cwd));
    assert.match((await failsWith('HISTORY_MISSING', checking)).hint, /fetch-depth: 0/);
  }
  await failsWith(
    'HISTORY_MISSING',
    checkNotes({ commitNotes: true }, RELEASE, testContext(shallow), { snapshot: true }),
  );
  const checking = checkNotes({ commitNotes: true, previousTag: '1.0.0' }, RELEASE, testContext(checkout()));
  assert.match((await failsWith('PREVIOUS_TAG_UNKNOWN', checking)).hint, /"v1.0.0"/);
});

test('a snapshot needs the files, but neither a section in the changelog nor a first commit', async () => {
  const cwd = scratch();
  const options = { notesFile: 'notes.md', changelog: 'CHANGES.md' };
  const check = (given) => checkNotes(given, RELEASE, testContext(cwd), { snapshot: true });
  await assert.rejects(check({ ...options, commitNotes: true }), ({ problems }) => problems.length === 2);
  writeTree(cwd, { 'notes.md': 'Notes', 'CHANGES.md': '## 1.0.0\n- Old' });
  await check({ ...options, commitNotes: true });
  await failsWith('CHANGELOG_NO_SECTION', checkNotes(options, RELEASE, testContext(cwd)));
});
