import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { install, release, verify } from '../../../src/index.js';
import { giteaPlace, s3Place } from '../../publisher/publish/places.js';
import { needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { cleanEnv, failsWith, testContext } from '../../support/waybill.js';

const TAG = 'pkg/v1.2.3+b1';
const as = (env = {}) => testContext(scratch(), { WAYBILL_HTTP_DELAY_MS: '0', ...env });

/** Publishes a real archive with install.sh, and gives the URL of each file. */
async function releaseTo(place, tag = TAG, text = 'hello') {
  const context = testContext(scratch({ 'demo/a.txt': text }), place.env);
  const options = { path: 'demo', name: 'demo', formats: 'tar.gz', installer: true, tag, to: place.to };
  const { destinations } = await release(options, context);
  place.warnings = context.said.warn;
  return Object.fromEntries(destinations[0].files.map(({ name, url }) => [name, url]));
}

async function installed(source, env, options = {}) {
  const dir = join(scratch(), 'demo');
  await install({ source, dir, ...options }, as(env));
  return readFileSync(join(dir, 'a.txt'), 'utf8');
}

async function installedByScript(url, ...args) {
  const home = scratch({ 'install.sh': await (await fetch(url)).text() });
  const dir = join(home, 'demo');
  await promisify(execFile)('sh', ['install.sh', '--dir', dir, ...args], { cwd: home, env: cleanEnv({ HOME: home }) });
  return readFileSync(join(dir, 'a.txt'), 'utf8');
}

describe('buckets and Gitea as sources', needs('minio', 'gitea', 'git', 'curl', 'posix'), () => {
  const places = {};
  const scripts = {};
  before(async () => {
    places.bucket = await s3Place({ open: true });
    places.privateBucket = await s3Place();
    places.gitea = await giteaPlace();
    places.privateGitea = await giteaPlace({ private: true });
    for (const [name, place] of Object.entries(places)) {
      if (!name.startsWith('private')) await releaseTo(place, 'pkg/v1.0.0', 'older');
      scripts[name] = (await releaseTo(place))['install.sh'];
    }
  });

  for (const name of ['bucket', 'gitea']) {
    test(`install.sh works from a public ${name}, also for another version`, async () => {
      assert.equal(await installedByScript(scripts[name]), 'hello');
      assert.equal(await installedByScript(scripts[name], '--version', '1.0.0'), 'older');
    });

    test(`a public ${name} needs no credentials`, async () => {
      assert.equal(await installed(places[name].to), 'hello');
      assert.equal(await installed(places[name].to, {}, { tag: 'pkg/v1.0.0' }), 'older');
    });
  }

  test("a bucket is a source by its public URL, by a release's folder, and by one file", async () => {
    const { minio, root, to } = places.bucket;
    assert.equal(await installed(`${minio.url}/${root}`), 'hello');
    assert.equal(await installed(to.replace('?', '/pkg/v1.0.0?')), 'older');
    const { files } = await verify({ source: to.replace('?', '/pkg/v1.0.0/demo-1.0.0.tar.gz?') }, as());
    assert.deepEqual(
      files.map(({ name, status }) => [name, status]),
      [['demo-1.0.0.tar.gz', 'ok']],
    );
  });

  test('a private bucket needs credentials, and says so', async () => {
    const { to, env } = places.privateBucket;
    assert.equal(await installed(to, env), 'hello');
    assert.match((await failsWith('SOURCE_REFUSED', verify({ source: to }, as()))).hint, /AWS_ACCESS_KEY_ID/);
    await failsWith('S3_CREDENTIALS_INVALID', verify({ source: to }, as({ ...env, AWS_SECRET_ACCESS_KEY: 'wrong' })));
    await failsWith('SOURCE_NOT_FOUND', verify({ source: to.replace('bucket-', 'absent-') }, as(env)));
  });

  test('a tag that a bucket lacks is an absent release, unlike a folder without hashes', async () => {
    const { to, env } = places.privateBucket;
    const { message } = await failsWith('SOURCE_NOT_FOUND', verify({ source: to, tag: 'v9.0.0' }, as(env)));
    assert.match(message, /no release at "s3:.*v9\.0\.0"/);
    await failsWith('SOURCE_NOT_FOUND', verify({ source: to.replace('?', '/v9.0.0?') }, as(env)));
    // This folder holds the release's own folder, and no hashes.
    await failsWith('CHECKSUMS_NOT_FOUND', verify({ source: to, tag: 'pkg' }, as(env)));
  });

  test('a private repository needs a token that may read, and says so', async () => {
    const { to, gitea } = places.privateGitea;
    const env = { GITEA_TOKEN: await gitea.makeToken('read:repository') };
    assert.equal(await installed(to, env), 'hello');
    assert.equal((await verify({ source: `${to}@${TAG}` }, as(env))).source, `${to}@${TAG}`);
    assert.match((await failsWith('SOURCE_NOT_FOUND', verify({ source: to }, as()))).hint, /GITEA_TOKEN/);
    await failsWith('SOURCE_NOT_FOUND', verify({ source: `${to}@v9.0.0` }, as(env)));
  });

  test("on a runner, github: means its server, and a tag's v may be left out", async () => {
    const { proxy, repo, gitea } = places.privateGitea;
    const env = { GITHUB_SERVER_URL: proxy.url, GITHUB_API_URL: `${proxy.url}/api/v1`, GITHUB_TOKEN: gitea.token };
    assert.equal(await installed(`github:${repo.path}@${TAG}`, env), 'hello');
    await releaseTo(places.privateGitea, 'v1.5.0-rc.1', 'plain');
    assert.equal(await installed(`github:${repo.path}@1.5.0-rc.1`, env), 'plain');
  });

  test('installers that nobody could download with are warned of', () => {
    const warned = Object.keys(places).filter((name) => /without credentials/.test(places[name].warnings.join()));
    assert.deepEqual(warned, ['privateBucket', 'privateGitea']);
  });

  test('both serve as mirrors, and GITEA_TOKEN goes to the first Gitea host only', async () => {
    const { bucket, gitea, privateGitea, privateBucket } = places;
    await release(
      { path: 'demo', name: 'demo', version: '2.0.0', to: Object.values(places).map(({ to }) => to) },
      testContext(scratch({ 'demo/a.txt': 'same' }), {
        ...bucket.env,
        ...gitea.env,
        [`GITEA_TOKEN_127_0_0_1_${privateGitea.proxy.port}`]: gitea.env.GITEA_TOKEN,
      }),
    );
    privateGitea.proxy.requests.length = 0;
    const mirror = [bucket.to, privateBucket.to, privateGitea.to];
    const { mirrors } = await verify({ source: gitea.to, mirror }, as({ ...bucket.env, ...gitea.env }));
    assert.deepEqual(
      mirrors.map(({ status }) => status),
      ['same', 'same', 'missing'],
    );
    assert.deepEqual(
      new Set(privateGitea.proxy.requests.map(({ headers }) => headers.authorization)),
      new Set([undefined]),
    );
    await failsWith('MIRROR_DIFFERS', verify({ source: `${gitea.to}@${TAG}`, mirror: bucket.to }, as()));
  });

  test('an altered object is caught', async () => {
    const { minio, root, to, env } = places.privateBucket;
    await minio.send('PUT', `${root}/${TAG}/install.sh`, { body: 'altered' });
    await failsWith('FILE_MISMATCH', verify({ source: to, tag: TAG }, as(env)));
  });
});
