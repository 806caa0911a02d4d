import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readPackedRelease } from '../../../../src/formats/release/packed-release.js';
import { composeNotes } from '../../../../src/publisher/publish/notes/compose.js';
import { scratch } from '../../../support/scratch.js';
import { testContext } from '../../../support/waybill.js';
import { packed } from '../publishing.js';

const folder = await packed({ version: '1.2.3' });

async function compose(options, tags = []) {
  const context = testContext(scratch({ 'CHANGES.md': '## cli@1.2.3\n- A\n## sdk@1.2.3\n- B' }));
  const repository = { repositoryUrl: '', downloadUrl: (name) => name, stableTags: async () => tags };
  const notes = await composeNotes(await readPackedRelease(folder, {}, context), options, context, repository);
  return { ...notes, said: context.said };
}

test("a backport's notes do not offer a tap or a bucket, which hold the newer version", async () => {
  const options = { notesChecksums: true, homebrew: 'acme/homebrew-tap', scoop: 'acme/bucket' };
  assert.match((await compose(options, ['v1.2.2', 'sdk@9.0.0', 'v2.0.0-rc.1'])).footer, /brew install.*scoop install/s);
  assert.doesNotMatch((await compose(options, ['v2.0.0'])).footer, /brew|scoop/);
});

test("a plain tag gets a warning and none of several packages' sections", async () => {
  const { text, said } = await compose({ changelog: 'CHANGES.md' });
  assert.equal(text, '');
  assert.match(said.warn.join(), /"cli@1.2.3", "sdk@1.2.3".*set name/);
});
