import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { below, keyFile, MANIFEST, packed, run, summed, without } from './releases.js';

const signer = await testKey();
const key = keyFile(signer);
const release = await packed();

async function signedList(...names) {
  const files = summed(Object.fromEntries(names.map((name) => [name, '{}'])));
  return { ...files, 'SHA256SUMS.asc': await signer.sign(files.SHA256SUMS) };
}

test('an old signed release does not pass for a new one, whatever is withheld', async () => {
  for (const nameTemplate of [undefined, '{name}']) {
    const old = await packed({ version: '1.2.30', signingKey: signer.privateKey, nameTemplate });
    for (const withheld of [[], [`${MANIFEST}.asc`], [MANIFEST], [MANIFEST, `${MANIFEST}.asc`]]) {
      const files = without(old, ...withheld);
      const cwd = scratch({ ...below('v1.2.3', files), ...below('download', files), latest: 'v1.2.3\n' });
      for (const [source, tag] of [['v1.2.3'], ['.'], ['download', 'v1.2.3']]) {
        await failsWith('WRONG_RELEASE', run(source, { key, tag, ignoreMissing: true }, { cwd }));
      }
    }
    const detour = scratch({ ...below('v1.2.3/v1.2.30', old), 'v1.2.3/latest': 'v1.2.30' });
    await failsWith('CHECKSUMS_NOT_FOUND', run(join(detour, 'v1.2.3'), { key }));
  }
});

test('with the manifest withheld, the names must leave no doubt', async () => {
  const withheld = async (...names) =>
    run(without(await signedList(MANIFEST, ...names), MANIFEST), { key, tag: 'v1.2.3', ignoreMissing: true });
  await withheld('t-1.2.3.zip', 't-1.2.3-x86_64-apple-darwin.tgz', 't-1.2.3-linux-amd64.tgz', 'install.sh');
  for (const names of [
    ['t-1.2.3-0.zip'],
    ['t-1.2.3-next.4.zip'],
    ['t-1.2.3+5.zip'],
    ['t-1.0.0.zip', 'lib-1.2.3.zip'],
  ]) {
    await failsWith('WRONG_RELEASE', withheld(...names));
  }
});

test("another project's signed list is held to the version in its names", async () => {
  const cases = [
    ['1.2.3', ['t-1.2.3.zip', 't_v1.2.3_linux.tgz', 't-1.2.3.7z', 't-1.2.3-full.zip'], true],
    ['1.2.3', ['t-1.2.2.zip', 't-11.2.3.zip', 't-1.2.3-rc.1.zip', 't-1.2.3-nightly.zip', 't-1.2.3.1.zip'], false],
    ['27.0', ['t-27.0-win64.zip', 't-27.0.tar.gz'], true],
    ['27.0', ['t-26.0-win64.zip', 't-27.0rc1.zip', 't-0.21.1.zip', 't-27.0.1.zip'], false],
    ['20260105', ['t-20251201.zip'], false],
    ['2026-01-05', ['t-2025-12-01.zip'], false],
  ];
  for (const [version, names, passes] of cases) {
    for (const name of names) {
      const result = run(await signedList(name), { key, tag: `v${version}` });
      if (passes) assert.deepEqual([(await result).version, (await result).said.warn], [version, []]);
      else await failsWith('WRONG_RELEASE', result);
    }
  }
});

test('warns where nothing signed shows which release it is', async () => {
  for (const names of [['t-ubuntu-22.04.zip'], ['t.zip', MANIFEST]]) {
    const { said } = await run(await signedList(...names), { key, tag: 'v1.2.3' });
    assert.match(said.warn.at(-1), /Nothing that is signed shows that this is "v1.2.3"/);
  }
});

test('one package of a repository does not pass for another of the same version', async () => {
  const files = await packed({ tag: '@acme/cli@1.2.3' });
  const inFolder = (name) => run(join(scratch(below(name, files)), name));
  for (const name of ['cli@1.2.3', 'cli-v1.2.3', 'v1.2.3']) assert.equal((await inFolder(name)).version, '1.2.3');
  for (const name of ['server@1.2.3', 'server-v1.2.3']) await failsWith('WRONG_RELEASE', inFolder(name));
});

test('a folder of releases gives the latest or the tag asked for; a date is not taken for a tag', async () => {
  const root = scratch({
    ...below('v1.2.3', release),
    ...below('pkg/v2.0.0', await packed({ version: '2.0.0', tag: 'pkg/v2.0.0' })),
    latest: 'pkg/v2.0.0\n',
  });
  assert.equal((await run(root)).tag, 'pkg/v2.0.0');
  assert.equal((await run(join(root, 'pkg/v2.0.0'))).tag, 'pkg/v2.0.0');
  assert.equal((await run(root, { tag: 'refs/tags/v1.2.3' })).tag, 'v1.2.3');
  for (const name of ['2026-01-05', '1.2', '1.2.3']) {
    assert.equal((await run(join(scratch(below(name, release)), name))).tag, 'v1.2.3');
  }
});
