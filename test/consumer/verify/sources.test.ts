import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { serveFolder } from '../../fakes/file-server.js';
import { READ_TOKEN, startGitHub } from '../../fakes/github.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { below, filesIn, MANIFEST, packed, run, statuses, summed, without } from './releases.js';

const ZIP = 'demo-1.2.3.zip';
const ALL_OK = { 'demo-1.2.3.tar.gz': 'ok', [ZIP]: 'ok' };
const release = await packed();
const older = await packed({ version: '1.0.0' });

async function withGitHub(t, settings) {
  const github = await startGitHub(settings);
  t.after(github.close);
  const verify = (source, env, options) => run(source, options, { env: { ...github.env, ...env } });
  return { ...github, verify };
}

test("takes the URL of a release's folder, of a file in it, or of a folder of releases", async () => {
  const { url } = await serveFolder(scratch({ ...below('my app/v1.2.3', release), 'my app/latest': 'v1.2.3\n' }));
  for (const path of ['/v1.2.3', '/v1.2.3/', `/v1.2.3/${MANIFEST}`, '']) {
    assert.deepEqual(statuses(await run(`${url}/my app${path}`)), ALL_OK);
  }
  assert.equal((await run(`${url}/my%20app/v1.2.3/SHA256SUMS`)).hashesFrom, 'SHA256SUMS');
  assert.deepEqual(statuses(await run(`${url}/my%20app/v1.2.3/${ZIP}`)), { [ZIP]: 'ok' });
  const images = scratch(summed({ 'a.iso': 'a', 'b.iso': 'b' }));
  assert.deepEqual(statuses(await run(join(images, 'a.iso'))), { 'a.iso': 'ok' });
  await failsWith('CHECKSUMS_NOT_FOUND', run(`${url}/nothing/`));
  await failsWith('HTTP_NOT_ALLOWED', run('http://releases.invalid/v1'));
});

test("a URL's password and query go to the server and nowhere else; GitHub's token does not go there", async () => {
  const { url, requests } = await serveFolder(scratch(release));
  const source = `${url.replace('//', '//user:hunter2@')}/?sig=hunter2`;
  const { said, ...result } = await run(source, { mirror: source, token: 'for-github' });
  assert.doesNotMatch(JSON.stringify([result, { ...said, mask: [] }]), /hunter2/);
  assert.ok(
    requests.every(({ path, headers }) => path.endsWith('?sig=hunter2') && /^Basic/.test(headers.authorization)),
  );
});

test('a broken download starts again; an outage is not taken for an absent file', async () => {
  const server = await serveFolder(scratch(release));
  const downloadDir = join(scratch(), 'kept');
  server.fail(`/${ZIP}`, 'cut', 503);
  assert.deepEqual(statuses(await run(server.url, { downloadDir })), ALL_OK);
  assert.deepEqual(filesIn(downloadDir)[ZIP], release[ZIP]);
  server.fail(`/${MANIFEST}`, 500, 500, 500);
  assert.equal((await failsWith('SERVER_FAILED', run(server.url))).exitCode, 3);
  server.fail(`/${MANIFEST}`, 403);
  assert.equal((await run(server.url, { asset: ZIP })).hashesFrom, 'SHA256SUMS');
  server.fail(`/${ZIP}`, 403);
  await failsWith('SOURCE_REFUSED', run(server.url, { ignoreMissing: true }));
});

test('a download is given up once it is longer than the manifest says', async () => {
  const server = await serveFolder(scratch(release));
  server.fail(`/${ZIP}`, (_, response) => response.write(Buffer.alloc(100_000)));
  assert.match((await failsWith('FILE_MISMATCH', run(server.url))).message, /longer than stated/);
});

test('mirrors must have the same checksum files; absent ones fail only when all are required', async () => {
  const altered = { ...release, SHA256SUMS: `${release.SHA256SUMS}\n` };
  const tree = {
    ...below('same/v1.2.3', release),
    ...below('altered', altered),
    ...below('part', without(release, 'SHA256SUMS')),
  };
  const { url } = await serveFolder(scratch(tree));
  const mirrored = ({ mirrors }) => mirrors.map(({ status }) => status);
  const closed = 'http://127.0.0.1:1';
  const result = await run(release, {
    mirror: [`${url}/same/v1.2.3`, `${url}/same`, `${url}/part`, `${url}/none`, closed],
  });
  assert.deepEqual(mirrored(result), ['same', 'same', 'missing', 'missing', 'unreachable']);
  assert.equal(result.said.warn.length, 3);
  const strictly = (...mirror) => run(release, { mirror, requireAllMirrors: true });
  await failsWith('MIRROR_DIFFERS', run(release, { mirror: `${url}/altered` }));
  await failsWith('MIRROR_DIFFERS', run(release, { mirror: scratch(older) }));
  await failsWith('MIRROR_INCOMPLETE', strictly(`${url}/part`));
  assert.equal((await failsWith('NETWORK_FAILED', strictly(closed))).exitCode, 3);
  const error = await failsWith('MIRROR_DIFFERS', strictly(closed, `${url}/altered`));
  assert.deepEqual(mirrored(error.result), ['unreachable', 'different']);
});

test('a public GitHub release needs no API call and gets no token', async (t) => {
  const github = await withGitHub(t);
  github.repo.addRelease({ tag: 'v1.0.0', files: older });
  github.repo.addRelease({ tag: 'v1.2.3', files: release });
  github.repo.addRelease({
    tag: '@a/b@2.0.0',
    latest: false,
    files: await packed({ version: '2.0.0', tag: '@a/b@2.0.0' }),
  });
  const sources = {
    'github:octo/demo': '1.2.3',
    'github:octo/demo@refs/tags/v1.0.0': '1.0.0',
    'github:octo/demo@@a/b@2.0.0': '2.0.0',
    [`${github.urls.web}/octo/demo/releases/tag/v1.0.0`]: '1.0.0',
  };
  for (const [source, version] of Object.entries(sources)) assert.equal((await github.verify(source)).version, version);
  const { mirrors } = await github.verify(scratch(older), {}, { mirror: 'github:octo/demo' });
  assert.equal(mirrors[0].status, 'same');
  assert.deepEqual(
    github.requests.filter(({ host, headers }) => host === 'api' || headers.authorization),
    [],
  );
});

test('a private release is read with a token, which storage never sees', async (t) => {
  for (const enterprise of [false, true]) {
    const github = await withGitHub(t, { private: true, enterprise, redirects: !enterprise });
    github.repo.addRelease({ tag: 'v1.2.3', files: release });
    for (const source of ['github:octo/demo', 'github:octo/demo@v1.2.3']) {
      assert.deepEqual(statuses(await github.verify(source, { GITHUB_TOKEN: READ_TOKEN })), ALL_OK);
      await assert.rejects(github.verify(source, { GITHUB_TOKEN: '' }), { hint: /needs a token/ });
    }
    assert.deepEqual(
      github.requests.filter(({ host, headers }) => host === 'storage' && headers.authorization),
      [],
    );
    await failsWith('GITHUB_TOKEN_INVALID', github.verify('github:octo/demo', { GITHUB_TOKEN: 'expired' }));
  }
});

test('a draft is read with a token that may see it', async (t) => {
  const github = await withGitHub(t);
  github.repo.addRelease({ tag: 'v1.2.3', draft: true, files: release });
  const result = await github.verify('github:octo/demo@v1.2.3');
  assert.deepEqual(statuses(result), ALL_OK);
  assert.match(result.said.notice[0], /is a draft/);
  await failsWith('SOURCE_NOT_FOUND', github.verify('github:octo/demo@v1.2.3', { GITHUB_TOKEN: READ_TOKEN }));
  await failsWith('SOURCE_NOT_FOUND', github.verify('github:octo/demo'));
});

test("another release's files under a tag are refused, as is a malformed source", async (t) => {
  const github = await withGitHub(t);
  github.repo.addRelease({ tag: 'v1.0.0', files: older });
  github.repo.addRelease({ tag: 'v1.2.3', files: older });
  for (const source of ['github:octo/demo', 'github:octo/demo@v1.2.3'])
    await failsWith('WRONG_RELEASE', github.verify(source));
  await failsWith('WRONG_RELEASE', github.verify('github:octo/demo@v1.0.0', {}, { tag: 'v1.2.3' }));
  for (const source of ['github:demo', 'github:octo/demo@', 'github:octo/..', 'github:octo/demo@../../x']) {
    await failsWith('SOURCE_INVALID', github.verify(source));
  }
});
