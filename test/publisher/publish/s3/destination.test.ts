import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { readPackedRelease } from '../../../../src/formats/release/packed-release.js';
import { s3Destination } from '../../../../src/publisher/publish/s3/destination.js';
import { parseS3Address } from '../../../../src/services/s3/address.js';
import { HANG_UP, isWrite } from '../../../servers/fault-proxy.js';
import { needs } from '../../../support/judges.js';
import { scratch } from '../../../support/scratch.js';
import { failsWith, testContext } from '../../../support/waybill.js';
import { assertWhole, folderPlace, refuseConditions, s3Place, withoutWrites } from '../places.js';
import { packed, TAG } from '../publishing.js';

const release = await packed();
const error = (status, code, headers = {}) => ({ status, headers, body: `<Error><Code>${code}</Code></Error>` });
const isCopy = ({ headers }) => 'x-amz-copy-source' in headers;

/** Answers the first request that matches with `reply`. */
function once(matches, reply) {
  let struck = false;
  return (request, forward) => {
    if (struck || !matches(request)) return forward(request);
    struck = true;
    return reply;
  };
}

describe('S3', needs('minio'), () => {
  test('objects get their types and cache rules, and go live with the manifest after the assets', async () => {
    const place = await s3Place({ open: true });
    const files = { 'demo.tar.gz': 'a', 'demo+x.zip': 'b' };
    const { destinations } = await place.run(await packed({ files, version: '1.0.0+b1', tag: '@acme/demo@1.0.0+b1' }));
    await place.run(await packed({ files, tag: 'nightly' }));
    const served = {};
    const others = ['latest', 'nightly/demo.tar.gz'].map((name) => ({
      name,
      url: `${place.minio.url}/${place.root}/${name}`,
    }));
    for (const { name, url } of [...destinations[0].files, ...others]) {
      const { headers, status } = await fetch(url, { method: 'HEAD' });
      assert.deepEqual([status, headers.get('content-encoding'), url.includes('+')], [200, null, false]);
      served[name] = `${headers.get('content-type')} | ${headers.get('cache-control')}`;
    }
    const text = 'text/plain; charset=utf-8 | no-cache, no-transform';
    assert.deepEqual(served, {
      'demo.tar.gz': 'application/gzip | max-age=86400, no-transform',
      'demo+x.zip': 'application/zip | max-age=86400, no-transform',
      'nightly/demo.tar.gz': 'application/gzip | no-cache, no-transform',
      'release-manifest.json': 'application/json | no-cache, no-transform',
      ...{ 'demo.tar.gz.sha256': text, 'demo+x.zip.sha256': text, 'release-manifest.json.sha256': text },
      ...{ SHA256SUMS: text, latest: text },
    });
    const copied = place.proxy.requests.filter(isCopy).map(({ path }) => path.split('/').at(-1));
    assert.deepEqual(copied.slice(2, 4), ['release-manifest.json', 'SHA256SUMS']);
  });

  test('latest follows the highest stable version, whatever the order and in a race', async () => {
    const place = await s3Place();
    const versions = ['1.0.0', '2.0.0', '1.5.0', '3.0.0-rc.1', '1.9.0'];
    const folders = await Promise.all(versions.map((version) => packed({ version })));
    await Promise.all(folders.map((folder) => place.run(folder)));
    await place.run(await packed({ version: '2026.04.01', tag: 'edge/2026.04.01' }));
    assert.equal(await place.latest(), 'v2.0.0\n');
    await place.run(folders[2], { latest: true });
    assert.equal(await place.latest(), 'v1.5.0\n');
  });

  test('latest does not go back when a higher release lands between reading and writing it', async () => {
    const place = await s3Place();
    await place.run(await packed({ version: '1.0.0' }));
    place.proxy.intercept = async (request, forward) => {
      if (request.method === 'PUT' && request.path.endsWith('/latest')) {
        place.proxy.intercept = undefined;
        await place.run(await packed({ version: '3.0.0' }));
      }
      return forward(request);
    };
    await place.run(await packed({ version: '2.0.0' }));
    assert.equal(await place.latest(), 'v3.0.0\n');
  });

  test('running a product and a side package again does not flip latest', async () => {
    const place = await s3Place();
    const chart = await packed({ version: '5.0.0', tag: 'chart-v5.0.0' });
    for (const folder of [chart, release]) await place.run(folder);
    const { destinations } = await withoutWrites(place, () => place.run(chart));
    assert.deepEqual([destinations[0].changed, await place.latest()], [false, `${TAG}\n`]);
  });

  test("a different build that finishes a killed run's release moves latest as that run would have", async () => {
    const rebuilt = await packed({ files: { 'demo.zip': 'rebuilt' } });
    for (const [isLost, options, expected] of [
      [isCopy, {}, `${TAG}\n`],
      [(request) => isWrite(request) && request.path.endsWith('/latest'), {}, `${TAG}\n`],
      [isCopy, { prerelease: true }, undefined],
    ]) {
      const place = await s3Place({ intercept: (request, forward) => (isLost(request) ? HANG_UP : forward(request)) });
      await failsWith('NETWORK_FAILED', place.run(release, options, { WAYBILL_HTTP_ATTEMPTS: '1' }));
      place.proxy.intercept = undefined;
      await failsWith('RELEASE_CONFLICT', place.run(rebuilt));
      assert.equal(await place.latest(), expected);
    }
  });

  test("someone else's object latest is left alone", async () => {
    const place = await s3Place();
    await place.minio.send('PUT', `${place.root}/latest`, { body: 'mine' });
    await withoutWrites(place, () => failsWith('S3_LATEST_TAKEN', place.run(release)));
    await place.run(release, { latest: false });
    assert.equal(String((await place.minio.files(place.root)).latest), 'mine');
  });

  test('a release that was deleted by hand can be published anew', async () => {
    const place = await s3Place();
    await place.run(release);
    for (const name of Object.keys(await place.shown(TAG)))
      await place.minio.send('DELETE', `${place.root}/${TAG}/${name}`);
    const rebuilt = await packed({ files: { 'demo.zip': 'rebuilt' } });
    await place.run(rebuilt);
    await assertWhole(place, TAG, rebuilt);
  });

  test('killed at any write, overwrite never shows a manifest with other files, and the next run finishes', async () => {
    const place = await s3Place();
    const build = (number) =>
      packed({ tag: 'nightly', files: { 'demo.zip': `build ${number}`, [`${number}.txt`]: 'x' } });
    await place.run(await build(0));
    for (let survived = 9, writes = 99; writes > survived - 3; survived += 3) {
      const next = await build(survived);
      writes = 0;
      const kill = () => (writes++ === survived ? 'kill' : undefined);
      await place.withFaults(kill, () =>
        place.run(next, { overwrite: true }, { WAYBILL_HTTP_ATTEMPTS: '1' }).catch(() => {}),
      );
      const shown = await place.shown('nightly');
      for (const { name } of shown ? JSON.parse(shown['release-manifest.json']).assets : []) {
        const number = /\d+/.exec(Object.keys(shown).find((one) => one.endsWith('.txt')))[0];
        assert.equal(String(shown[name]), name === 'demo.zip' ? `build ${number}` : 'x');
      }
      await place.run(next, { overwrite: true });
      await assertWhole(place, 'nightly', next);
    }
  });

  test('a claim whose staged files have expired does not block the tag', async () => {
    const place = await s3Place({ intercept: (request, forward) => (isCopy(request) ? HANG_UP : forward(request)) });
    await failsWith('NETWORK_FAILED', place.run(release));
    place.proxy.intercept = undefined;
    const staging = `${place.root}/.waybill-staging`;
    for (const key of await place.minio.keys(staging)) await place.minio.send('DELETE', `${staging}/${key}`);
    const rebuilt = await packed({ files: { 'demo.zip': 'rebuilt' } });
    await place.run(rebuilt);
    await assertWhole(place, TAG, rebuilt);
  });

  test('without conditional writes, the bids of two stopped runs need overwrite', async () => {
    const place = await s3Place({ intercept: refuseConditions });
    for (const bid of ['aa.1', 'bb.2']) {
      await place.minio.send('PUT', `${place.root}/.waybill-claims/${TAG}/00000001.${bid}`, { body: '{}' });
    }
    assert.equal((await failsWith('RELEASE_RACED', place.run(release))).exitCode, 4);
    await place.run(release, { overwrite: true });
    await assertWhole(place, TAG, release);
    assert.match(place.run.said.warn.join(), /no conditional writes/);
  });

  test('a store that ignores conditions, as Google Cloud Storage does, is found out', async () => {
    const place = await s3Place();
    place.proxy.intercept = (request, forward) =>
      request.headers['if-none-match']
        ? place.minio
            .send('PUT', decodeURIComponent(request.path.slice(1)), { body: request.body })
            .then(() => ({ status: 200 }))
        : forward(request);
    const rival = await packed({ files: { 'demo.zip': 'rival' } });
    const ends = await Promise.allSettled([place.run(release), place.run(rival)]);
    assert.deepEqual(ends.map(({ reason }) => reason?.exitCode ?? 0).toSorted(), [0, 4]);
    await assertWhole(place, TAG, ends[0].reason ? rival : release);
  });

  const quirks = {
    'a copy that fails with 200': () => once(isCopy, error(200, 'InternalError')),
    'a copy that succeeds without copying': () =>
      once(isCopy, { status: 200, body: '<CopyObjectResult><ETag>x</ETag></CopyObjectResult>' }),
    'RequestTimeout on an upload': () => once(isWrite, error(400, 'RequestTimeout')),
    'a conflict between conditional writes': () =>
      once(({ path }) => path.endsWith('.claim'), error(409, 'ConditionalRequestConflict')),
    "R2's limit of one write a second": () =>
      once(({ headers }) => headers['if-none-match'], error(429, 'TooManyRequests')),
    "Ceph's refusal of a quoted ETag": () => (request, forward) =>
      request.headers['if-match']?.includes('"') ? error(412, 'PreconditionFailed') : forward(request),
  };
  for (const [quirk, intercept] of Object.entries(quirks)) {
    test(`publishes in spite of ${quirk}`, async () => {
      const place = await s3Place();
      await place.minio.send('PUT', `${place.root}/v1.0.0/release-manifest.json`, { body: '{}' });
      await place.minio.send('PUT', `${place.root}/latest`, { body: 'v1.0.0\n' });
      place.proxy.intercept = intercept();
      await place.run(release);
      await assertWhole(place, TAG, release);
      assert.equal(await place.latest(), `${TAG}\n`);
    });
  }

  test('a store that keeps altered bytes is caught by reading them back', async () => {
    const place = await s3Place();
    place.proxy.intercept = async (request, forward) => {
      if (request.method !== 'PUT' || !/[0-9a-f]{64}$/.test(request.path)) return forward(request);
      await place.minio.send('PUT', request.path.slice(1), { body: Buffer.from(request.body).fill('?') });
      return { status: 200 };
    };
    await failsWith('UPLOAD_CORRUPT', place.run(release));
    assert.deepEqual(await place.minio.keys(`${place.root}/${TAG}`), []);
  });

  test('each mistake is named before anything is written, and no secret is shown', async () => {
    const place = await s3Place();
    const endpoint = `endpoint=${place.proxy.url}`;
    const mistakes = [
      ['S3_CREDENTIALS_INVALID', /AWS_SECRET_ACCESS_KEY/, {}, { AWS_SECRET_ACCESS_KEY: 'wrong-secret' }],
      ['S3_CREDENTIALS_INVALID', /AWS_ACCESS_KEY_ID/, {}, { AWS_ACCESS_KEY_ID: 'nobody' }],
      ['S3_CREDENTIALS_INVALID', /AWS_SESSION_TOKEN/, {}, { AWS_SESSION_TOKEN: 'wrong-secret' }],
      ['S3_CREDENTIALS_INVALID', /line break/, {}, { AWS_SESSION_TOKEN: 'wrong-secret\nmore' }],
      ['S3_CREDENTIALS_MISSING', /Profiles are not read/, {}, { AWS_ACCESS_KEY_ID: '', AWS_SECRET_ACCESS_KEY: '' }],
      ['S3_BUCKET_NOT_FOUND', /"absent"/, { to: `s3://absent?${endpoint}` }],
      ['S3_REGION_WRONG', /in the region us-east-1, not in eu-west-1/, {}, { AWS_REGION: 'eu-west-1' }],
    ];
    for (const [code, words, options, env] of mistakes) {
      const { message, hint, exitCode } = await withoutWrites(place, () =>
        failsWith(code, place.run(release, options, env)),
      );
      assert.match(`${message} ${hint}`, words);
      assert.deepEqual([exitCode, message.includes('wrong-secret')], [2, false]);
    }
    await failsWith('S3_TAG_INVALID', place.run(await packed({ tag: 'latest' })));
  });

  test('a file over 5 GB is refused', async () => {
    const place = await s3Place();
    const context = testContext(scratch(), place.env);
    const small = await readPackedRelease(release, {}, context);
    const large = { ...small, files: small.files.with(0, { ...small.files[0], size: 5_000_000_001 }) };
    const destination = s3Destination(parseS3Address(place.to, {}), {}, context);
    assert.match((await failsWith('S3_FILE_TOO_LARGE', destination.plan(large))).message, /"demo\.zip"/);
  });

  test('a missing permission is named, and stops the other destinations too', async () => {
    const folder = folderPlace();
    for (const [method, permission] of [
      ['GET', 'ListBucket'],
      ['PUT', 'PutObject'],
      ['DELETE', 'DeleteObject'],
    ]) {
      const intercept = (request, forward) =>
        request.method === method ? error(403, 'AccessDenied') : forward(request);
      const place = await s3Place({ intercept });
      const { hint } = await failsWith('S3_PERMISSION', place.run(release, { to: [folder.to, place.to] }));
      assert.match(hint, new RegExp(`s3:${permission}`));
      assert.deepEqual([await place.shown(TAG), await folder.shown(TAG)], [undefined, undefined]);
    }
  });

  test('a bucket stays unpublished when a later destination cannot be staged', async () => {
    const [good, bad] = [
      await s3Place(),
      await s3Place({ intercept: (request, forward) => (isWrite(request) ? HANG_UP : forward(request)) }),
    ];
    await failsWith('NETWORK_FAILED', good.run(release, { to: [good.to, bad.to] }));
    assert.deepEqual(await good.minio.keys(`${good.root}/${TAG}`), []);
    assert.notDeepEqual(await good.leftovers(TAG), []);
  });
});
