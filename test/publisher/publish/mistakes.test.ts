import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { publish } from '../../../src/index.js';
import { downloadUrlOf } from '../../../src/publisher/publish/addresses.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { folderPlace } from './places.js';
import { packed, withGitHub } from './publishing.js';

const folder = await packed();

async function warningsOf(options, env = {}) {
  const context = testContext(scratch({ 'hithub/': '', 'dist/': '' }), env);
  await publish({ folder, dryRun: true, ...options }, context);
  return context.said.warn;
}

test('options that no destination takes are named', async (t) => {
  const unused = {
    notesFile: 'absent.txt',
    title: 'T',
    changelog: 'CHANGELOG.md',
    notesMode: 'replace',
    environment: 'prod',
  };
  const [warning, ...more] = await warningsOf({ to: 'www', ...unused });
  assert.match(warning, /"title", "notes-file", "changelog", "notes-mode", "environment" have no effect/);
  assert.deepEqual([more, await warningsOf({ to: 'www', notesMode: 'keep', generateNotes: false })], [[], []]);
  const { run } = await withGitHub(t);
  await run(folder, { to: ['github', 'www'], title: 'T', dryRun: true });
  assert.deepEqual(run.said.warn, []);
});

test('a new folder that was probably meant as something else is warned of', async () => {
  const onRunner = { GITHUB_ACTIONS: 'true' };
  for (const to of ['githib', 'gihtub', 'github/acme/tap'])
    assert.match((await warningsOf({ to })).join(), /github:owner\/repo/);
  assert.match((await warningsOf({ to: 'acme/tap' }, onRunner)).join(), /"github:acme\/tap"/);
  assert.match((await warningsOf({ to: 'codeberg.org/acme/tool' })).join(), /gitea:https:/);
  for (const to of ['./githib', 'hithub', 'dist/site', './acme/tap', 'releases', 'public']) {
    assert.deepEqual(await warningsOf({ to }, onRunner), [], to);
  }
  assert.deepEqual(await warningsOf({ to: 'acme/tap' }), []);
});

test('a release that holds other targets is one conflict, which says how to merge and what overwrite would do', async () => {
  const place = folderPlace();
  const build = (target) => packed({ files: { [`demo-${target}.tar.gz`]: target } });
  await place.run(await build('x86_64-unknown-linux'));
  const mac = await build('darwin-arm64');
  const { problems, message, hint } = await failsWith('RELEASE_CONFLICT', place.run(mac));
  assert.equal(problems.length, 1);
  assert.match(
    message,
    /holds other targets.*linux-amd64.*replace .*"SHA256SUMS".*remove "demo-x86_64-unknown-linux\.tar\.gz"/,
  );
  assert.match(hint, /waybill pack.*waybill merge/);
  assert.doesNotMatch(hint, /overwrite/);
  await place.run(mac, { overwrite: true, dryRun: true });
  assert.match(place.run.said.warn.join(), /removes the files of other targets.*linux-amd64/);
});

test('any other conflict names what overwrite would replace and remove', async () => {
  const place = folderPlace();
  await place.run(await packed({ files: { 'demo.zip': 'old', 'notes.txt': 'old' } }));
  const { message, hint } = await failsWith('RELEASE_CONFLICT', place.run(folder));
  assert.match(message, /would replace "demo\.zip", .* and remove "notes\.txt", "notes\.txt\.sha256"\.$/);
  assert.match(hint, /set overwrite/);
});

test("the installers' URL is that of the first destination that has one", () => {
  const context = testContext(scratch(), { GITHUB_SERVER_URL: 'https://github.test' });
  const [gitea, s3] = ['gitea:https://git.test/o/r.git', 's3://bucket/a+b/?endpoint=https://store.test'];
  const urlOf = (...to) => downloadUrlOf(to, context);
  assert.equal(urlOf(s3, gitea, 'github:o/r'), 'https://github.test/o/r/releases/download');
  assert.equal(urlOf(s3, gitea), 'https://git.test/o/r/releases/download');
  assert.equal(urlOf('www', s3), 'https://store.test/bucket/a%2Bb');
  assert.equal(urlOf(join('a', 'b'), 's3://bucket?endpoint=https://id.r2.cloudflarestorage.com'), undefined);
});
