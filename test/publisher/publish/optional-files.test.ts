import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { pack } from '../../../src/index.js';
import { needs } from '../../support/judges.js';
import { gpgv, testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import { assertWhole, folderPlace, gitHubPlace, withoutWrites } from './places.js';
import { TAG } from './publishing.js';

const [first, second] = await Promise.all([testKey('First'), testKey('Second')]);

async function packedWith(options, files = { 'a.bin': 'stays', 'b.bin': 'one' }) {
  const cwd = scratch(files);
  await pack({ assets: '*.bin', formats: 'none', name: 'demo', version: '1.2.3', ...options }, testContext(cwd));
  return join(cwd, 'release-assets');
}

for (const [kind, open] of Object.entries({ 'a folder': folderPlace, GitHub: gitHubPlace })) {
  test(
    `signed assets without sidecars are published to ${kind}, co-signed and replaced`,
    needs('gpgv', 'posix'),
    async (t) => {
      const place = await open();
      t.after(() => place.close?.());
      const options = { signAssets: true, sidecars: false, signingKey: first.privateKey };
      const folder = await packedWith(options);
      await place.run(folder);
      await assertWhole(place, TAG, folder);
      const [again, unsigned] = [await packedWith(options), await packedWith({ sidecars: false })];
      await withoutWrites(place, () => place.run(again));
      await withoutWrites(place, () => place.run(unsigned, { overwrite: true }));

      const signersOf = async (name) => {
        const shown = scratch(await place.shown(TAG));
        return (
          await gpgv(join(shown, `${name}.asc`), join(shown, name), first.publicKey, second.publicKey)
        ).good.toSorted();
      };
      const bySecond = { ...options, signingKey: second.privateKey };
      await place.run(await packedWith(bySecond));
      assert.deepEqual(await signersOf('a.bin'), [first.fingerprint, second.fingerprint].toSorted());

      // The first signer has not seen this build, so their signature goes even from the file that is the same.
      await place.run(await packedWith(bySecond, { 'a.bin': 'stays', 'b.bin': 'two' }), { overwrite: true });
      assert.deepEqual(await signersOf('a.bin'), [second.fingerprint]);
      const plain = await packedWith({}, { 'c.bin': 'three' });
      await place.run(plain, { overwrite: true });
      await assertWhole(place, TAG, plain);
    },
  );
}
