import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HEAD_COMMIT } from '../../../fakes/github.js';
import { runShell } from '../../../support/doc-commands.js';
import { needs } from '../../../support/judges.js';
import { scratch, writeTree } from '../../../support/scratch.js';
import { failsWith } from '../../../support/waybill.js';
import { filesIn, packed, TAG, withGitHub } from '../publishing.js';

const folder = await packed();
const SUMS = filesIn(folder).SHA256SUMS.toString();

/** The notes without Waybill's comments, which GitHub does not show. */
const shown = (repo) =>
  repo
    .release(TAG)
    .body.replace(/<!-- waybill:v1 .*? -->/g, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim();

test('inline notes, a file, the changelog and generated notes come in that order, and once', async (t) => {
  const { run, repo, cwd, github, writesNothing } = await withGitHub(t);
  writeTree(cwd, { 'notes.md': 'From the file\n', 'CHANGES.md': '## 1.2.3\n- New\n## 1.2.2\n- Old\n' });
  repo.addTag('v1.0.0');
  const options = { notes: 'Inline', notesFile: 'notes.md', changelog: 'CHANGES.md', generateNotes: true };
  await run(folder, { ...options, previousTag: 'refs/tags/v1.0.0', draft: true });
  await run(folder, { ...options, previousTag: 'v1.0.0' });
  const [text, checksums] = shown(repo).split('\n\n### Checksums\n\n');
  assert.equal(
    text,
    "Inline\n\nFrom the file\n\n- New\n\n## What's Changed\n* A change\n\n**Full Changelog**: v1.0.0...v1.2.3",
  );
  assert.ok(checksums.startsWith(`\`\`\`text\n${SUMS}\`\`\``));
  assert.equal(github.requests.find(({ route }) => route === 'generate').json.target_commitish, HEAD_COMMIT);
  await writesNothing(() => run(folder, options));
});

test('the command in the notes verifies the published files', needs('posix', 'sha256sum'), async (t) => {
  const { run, repo } = await withGitHub(t);
  await run(folder);
  const [, script] = /```sh\n([^`]+)```$/.exec(shown(repo));
  const codeWith = async (files) => (await runShell(script, { cwd: scratch({ ...repo.files(TAG), ...files }) })).code;
  assert.deepEqual([await codeWith({}), await codeWith({ 'demo.zip': 'other' })], [0, 1]);
});

for (const [notesMode, expected] of [
  ['keep', /^By hand$/],
  ['append', /^By hand\n\nOurs\n\n### Checksums/],
  ['prepend', /^Ours\n\nBy hand\n\n### Checksums/],
  ['replace', /^Ours\n\n### Checksums/],
]) {
  test(`notes-mode ${notesMode} meets a person's notes, and a second run writes nothing`, async (t) => {
    for (const draft of [true, false]) {
      const { run, repo, writesNothing } = await withGitHub(t);
      repo.addRelease({ tag: TAG, draft, body: 'By hand\r\n' });
      await run(folder, { notes: 'Ours', notesMode });
      assert.match(shown(repo), expected);
      assert.equal(/notes-mode/.test(run.said.warn.join()), notesMode === 'keep');
      // As GitHub's editor saves them.
      repo.release(TAG).body = repo.release(TAG).body.replace(/\r?\n/g, '\r\n');
      await writesNothing(() => run(folder, { notes: 'Ours', notesMode }));
    }
  });
}

test("new notes take the place of Waybill's earlier ones, unless a person has edited those", async (t) => {
  const { run, repo } = await withGitHub(t);
  const options = { notesMode: 'append', notesChecksums: false, draft: true };
  await run(folder, { ...options, notes: 'First' });
  repo.release(TAG).body += '\n\nThanks, all';
  await run(folder, { ...options, notes: 'Second' });
  assert.equal(shown(repo), 'Second\n\nThanks, all');
  repo.release(TAG).body = repo.release(TAG).body.replace('Second', 'Edited');
  await run(folder, { ...options, notes: 'Third', draft: false });
  assert.equal(shown(repo), 'Edited\n\nThanks, all');
});

test('a second run with new notes says that the old ones stay, and how to replace them', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  const options = { notes: 'Typo fixd\r\nHere', generateNotes: true };
  await run(folder, options);
  await run(folder, options);
  assert.deepEqual(run.said.warn, []);
  await writesNothing(() => run(folder, { notes: 'Typo fix' }));
  assert.match(run.said.warn.join(), /keeps its old notes.*notes-mode: replace/);
  await run(folder, { notes: 'Typo fixed', notesMode: 'replace' });
  assert.match(shown(repo), /^Typo fixed\n/);
});

test('the links in the table of downloads lead to the published files', async (t) => {
  const { run, repo } = await withGitHub(t);
  const files = { 'demo-1.2.3+b-linux-x64.zip': 'for Linux', 'demo.dmg': 'for macOS' };
  const tag = '@acme/demo(1)@1.2.3';
  await run(await packed({ tag, files }));
  const urls = repo.release(tag).body.match(/(?<=\]\()http[^)]+/g);
  assert.deepEqual(await Promise.all(urls.map(async (url) => (await fetch(url)).text())), Object.values(files));
});

test('long notes are cut at the end of a line, visibly, and keep the checksums', async (t) => {
  const generatedNotes = `<details>\n\n\`\`\`\n${'* A change 🎉\n'.repeat(20_000)}\`\`\`\n</details>`;
  const { run, repo, writesNothing } = await withGitHub(t, { generatedNotes });
  repo.addRelease({ tag: TAG, draft: true, body: 'By hand' });
  const options = { generateNotes: true, notesMode: 'append' };
  await run(folder, options);
  assert.match(run.said.warn[0], /cut to fit/);
  assert.match(shown(repo), /\* A change 🎉\n```\n\n<\/details>\n\n\*\*The notes were cut here.*\n\n### Checksums/);
  assert.ok(shown(repo).includes(SUMS) && shown(repo).length > 120_000);
  await writesNothing(() => run(folder, options));
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
const FORMS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last newline': (text) => text.trimEnd(),
  'UTF-16': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16 without a mark': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
};

test('notes and changelogs read the same in every form of text', async (t) => {
  for (const [form, save] of Object.entries(FORMS)) {
    const { run, repo, cwd } = await withGitHub(t);
    writeTree(cwd, { 'notes.md': save('Café\nfor 5 €\n'), 'CHANGES.md': save('## 1.2.3\n\n- Déjà vu\n- More\n') });
    await run(folder, { notesFile: 'notes.md', changelog: 'CHANGES.md', notesChecksums: false });
    assert.equal(shown(repo), 'Café\nfor 5 €\n\n- Déjà vu\n- More', form);
  }
});

test('an empty notes file gets a warning', async (t) => {
  const { run, cwd } = await withGitHub(t);
  writeTree(cwd, { 'notes.md': '\uFEFF\r\n' });
  await run(folder, { notesFile: 'notes.md', dryRun: true });
  assert.deepEqual(run.said.warn, ['The notes file "notes.md" is empty.']);
});

test('notes that cannot be read are reported together, before any request', async (t) => {
  const { run, cwd, github } = await withGitHub(t);
  writeTree(cwd, { 'notes.docx': Buffer.from('PK\x03\x04\0\0\0\0word'), 'CHANGES.md': '## 1.2.2\n- Old\n' });
  const { problems } = await failsWith(
    'FILE_NOT_TEXT',
    run(folder, { notesFile: 'notes.docx', changelog: 'CHANGES.md' }),
  );
  assert.deepEqual([problems[1].code, github.requests.length], ['CHANGELOG_NO_SECTION', 0]);
});
