import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { sign, verify } from '../../../../src/index.js';
import { runClaims, startSigstore } from '../../../fakes/sigstore.js';
import { needs } from '../../../support/judges.js';
import { failsWith, testContext } from '../../../support/waybill.js';
import { assertWhole, folderPlace, giteaPlace, s3Place, withoutWrites } from '../../publish/places.js';
import { packed, TAG } from '../../publish/publishing.js';

const sigstore = await startSigstore();
after(sigstore.close);
const { sigstoreRoot } = sigstore.options;

/** Signs the release in a folder, by default a new one, in a run of `repository`. */
async function signedBy(repository, folder = undefined) {
  const context = testContext(folder ?? (await packed()), { SIGSTORE_ID_TOKEN: sigstore.token(runClaims(repository)) });
  await sign({ folder: '.', sigstore: true, attest: true, ...sigstore.options }, context);
  return { folder: context.cwd, warnings: context.said.warn };
}

for (const [title, needed, open] of [
  ['a folder', {}, folderPlace],
  ['a bucket', needs('minio'), s3Place],
  ['Gitea', needs('gitea', 'git'), giteaPlace],
]) {
  test(`a second run keeps the bundles in ${title}, and another signer's run conflicts`, needed, async () => {
    const place = await open();
    const run = ({ folder }) => place.run(folder, { sigstoreRoot, commit: place.repo?.commit });
    const [first, second] = [await signedBy('octo/demo'), await signedBy('octo/demo')];
    await run(first);
    await withoutWrites(place, () => run(second));
    await failsWith('RELEASE_CONFLICT', run(await signedBy('octo/other')));
    await assertWhole(place, TAG, first.folder);
    await verify({ source: place.to, sourceRepo: 'octo/demo', sigstoreRoot }, testContext(first.folder, place.env));
  });
}

test("sign says so when it replaces another signer's bundles", async () => {
  const { folder } = await signedBy('octo/demo');
  assert.deepEqual((await signedBy('octo/demo', folder)).warnings, []);
  assert.match((await signedBy('octo/other', folder)).warnings.join(), /replaces that of .*octo\/demo/);
});
