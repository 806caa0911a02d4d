import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { test } from 'node:test';
import { receive } from '../../../src/consumer/verify/source.js';
import { sha256 } from '../../../src/support/files.js';
import { LIMITS } from '../../../src/support/limits.js';
import { serveFolder } from '../../fakes/file-server.js';
import { startGitHub } from '../../fakes/github.js';
import { testKey } from '../../support/keys.js';
import { elfProgram } from '../../support/programs.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { below, keyFile, MANIFEST, packed, run, statuses, summed, without } from './releases.js';

const [LINUX, MAC] = ['app-2.0.1-linux.tar.gz', 'app-2.0.1-macos.tar.gz'];
const BUILDS = { [LINUX]: 'for Linux', [MAC]: 'for macOS' };
const BOTH_OK = { [LINUX]: 'ok', [MAC]: 'ok' };
const sha512 = (text) => createHash('sha512').update(text).digest('hex');
const forEach = (make) => Object.fromEntries(Object.entries(BUILDS).map(([name, content]) => make(name, content)));
const signer = await testKey();
const key = keyFile(signer);

async function onGitHub(t, files, settings = {}) {
  const github = await startGitHub(settings);
  t.after(github.close);
  const release = github.repo.addRelease({ tag: 'v2.0.1', files });
  const env = { ...github.env, GITHUB_TOKEN: '' };
  return { github, release, verify: (options, source = 'github:octo/demo') => run(source, options, { env }) };
}

test('hashes are found in lists and sidecars of any usual name', async () => {
  const lists = 'SHA2-256SUMS app-2.0.1.sha256sums app_2.0.1_checksums.txt sha256sum.txt app-2.0.1-SHA-256.txt';
  for (const hashes of [
    ...lists.split(' ').map((name) => summed(BUILDS, name)),
    forEach((name, content) => [`${name}.sha256`, sha256(content)]),
    forEach((name, content) => [`${name}.sha512sum.txt`, `${sha512(content)}  /build/${name}`]),
    forEach((name, content) => [name.replace('.tar.gz', '.sha256'), sha256(content)]),
    forEach((name, content) => [`checksums-${/linux|macos/.exec(name)}.txt`, `${sha256(content)}  ${name}`]),
  ]) {
    const files = { ...BUILDS, ...hashes };
    assert.deepEqual(statuses(await run(files)), BOTH_OK, Object.keys(hashes).join());
    assert.deepEqual(statuses(await run(files, { asset: MAC })), { [MAC]: 'ok' });
    await failsWith('FILE_MISMATCH', run({ ...files, [MAC]: 'altered' }));
  }
});

test('a file that nothing covers is named, and fails if it was asked for', async () => {
  const files = { ...BUILDS, [`${LINUX}.sha256`]: sha256(BUILDS[LINUX]) };
  assert.match((await run(files)).said.warn[0], /no hash for "app-2.0.1-macos/);
  await failsWith('CHECKSUMS_NOT_FOUND', run(files, { asset: MAC }));
  await failsWith('CHECKSUMS_INVALID', run({ ...files, [`${MAC}.sha256`]: 'cut' }));
});

test('in a web folder, the common names are tried, and an address may be that of a program', async () => {
  const program = elfProgram('amd64');
  const { url } = await serveFolder(
    scratch({
      ...below('node', summed(BUILDS, 'SHASUMS256.txt')),
      ...below('app/2.0.1', summed(BUILDS, 'app_2.0.1_SHA256SUMS')),
      ...below('bin/linux', { app: program, 'app.sha256': sha256(program) }),
    }),
  );
  for (const folder of ['node', 'app/2.0.1']) assert.deepEqual(statuses(await run(`${url}/${folder}`)), BOTH_OK);
  assert.deepEqual(statuses(await run(`${url}/bin/linux/app`)), { app: 'ok' });
  await failsWith('CHECKSUMS_NOT_FOUND', run(`${url}/node/absent`));
});

test("a file's own signature is enough, and the file is downloaded once", async () => {
  const files = { ...BUILDS, [`${LINUX}.asc`]: await signer.sign(BUILDS[LINUX]) };
  const result = await run(join(scratch(files), LINUX), { key });
  assert.deepEqual([statuses(result), result.signers], [{ [LINUX]: 'ok' }, [signer.fingerprint]]);
  const server = await serveFolder(scratch(files));
  await run(`${server.url}/${LINUX}`, { key });
  assert.equal(server.requests.filter(({ path }) => path === `/${LINUX}`).length, 1);

  await failsWith('SIGNATURE_MISMATCH', run({ ...files, [LINUX]: 'altered' }, { key, asset: LINUX }));
  await failsWith('SIGNATURES_TOO_FEW', run(files, { key: keyFile(await testKey()), asset: LINUX }));
  await failsWith('SIGNATURE_NOT_FOUND', run(summed(files), { key, asset: MAC }));
  await failsWith('SIGNATURE_NOT_FOUND', run(summed(files), { key }));
  await failsWith('CHECKSUMS_NOT_FOUND', run(files, { asset: LINUX }));
});

test("GitHub's digest comes last: it is never signed, never overrules a list, and may be absent", async (t) => {
  const { github, release, verify } = await onGitHub(t, BUILDS);
  const result = await verify({});
  assert.deepEqual([statuses(result), result.hashesFrom], [BOTH_OK, "GitHub's digest"]);
  assert.deepEqual(statuses(await verify({}, `${github.urls.web}/octo/demo/releases/download/v2.0.1/${MAC}`)), {
    [MAC]: 'ok',
  });
  await failsWith('SIGNATURE_NOT_FOUND', verify({ key }));
  await failsWith('MIRROR_INCOMPLETE', verify({ mirror: scratch(BUILDS), requireAllMirrors: true }));
  release.assets.find(({ name }) => name === MAC).digest = null;
  await failsWith('CHECKSUMS_NOT_FOUND', verify({ asset: MAC }));
  github.repo.addAsset(release, 'app.sha256sums', `${sha256('other')}  ${LINUX}\n`);
  await failsWith('FILE_MISMATCH', verify({ asset: LINUX }));
});

test('a tag may lack its v, and a folder of prereleases lists its tags', async (t) => {
  const { verify } = await onGitHub(t, summed(BUILDS));
  assert.equal((await verify({}, 'github:octo/demo@2.0.1')).tag, 'v2.0.1');
  assert.match((await verify({ tag: '2.0.1' })).said.notice[0], /"v2.0.1" is taken/);
  const error = await failsWith('CHECKSUMS_NOT_FOUND', run(below('v2.0.1-rc.1', summed(BUILDS))));
  assert.match(error.hint, /"v2.0.1-rc.1"/);
});

test('a server that wants a login is not called damaged', async (t) => {
  const { github, verify } = await onGitHub(t, summed(BUILDS), { enterprise: true, privateMode: true });
  for (const source of ['github:octo/demo', 'github:octo/demo@v2.0.1']) {
    assert.match((await failsWith('SOURCE_REFUSED', verify({}, source))).hint, /GITHUB_TOKEN/);
    assert.deepEqual(statuses(await run(source, {}, { env: github.env })), BOTH_OK);
  }
});

test('name refuses another product that the same key signed', async () => {
  const server = await packed({ name: 'app-server', signingKey: signer.privateKey });
  for (const files of [server, without(server, MANIFEST, `${MANIFEST}.asc`)]) {
    await run(files, { key, name: 'app-server', ignoreMissing: true });
    assert.equal((await failsWith('WRONG_PRODUCT', run(files, { key, name: 'app' }))).exitCode, 1);
  }
  const both = summed({ 'app-1.0.zip': 'a', 'zebra-1.0.zip': 'z' });
  await failsWith('WRONG_PRODUCT', run(both, { name: 'app', asset: 'zebra-1.0.zip' }));
});

test('a download is bounded where the release states no size', async () => {
  const server = await serveFolder(scratch(summed(BUILDS)));
  server.fail(`/${LINUX}`, (_, response) => response.writeHead(200, { 'content-length': 2 ** 40 }).write('x'));
  await failsWith('FILE_TOO_LARGE', run(server.url));
  // The second block is never read, so it needs only a length.
  const block = Buffer.alloc(1);
  await failsWith(
    'FILE_TOO_LARGE',
    receive([block, { length: LIMITS.download.max }], { algorithm: 'sha256' }, undefined),
  );
});
