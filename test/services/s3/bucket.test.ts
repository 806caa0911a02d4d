import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { parseS3Address } from '../../../src/services/s3/address.js';
import { Bucket } from '../../../src/services/s3/bucket.js';
import { readCredentials } from '../../../src/services/s3/credentials.js';
import { WaybillError } from '../../../src/support/errors.js';
import { createHttpClient } from '../../../src/support/http/client.js';
import { LIMITS } from '../../../src/support/limits.js';
import { startServer } from '../../fakes/file-server.js';
import { S3_KEYS, startMinio } from '../../servers/minio.js';
import { needs } from '../../support/judges.js';
import { failsWith, testContext } from '../../support/waybill.js';

function open(endpoint, keys = S3_KEYS) {
  const context = testContext('.', { ...keys, WAYBILL_HTTP_DELAY_MS: '0', WAYBILL_HTTP_ATTEMPTS: '1' });
  const address = parseS3Address(`s3://bucket/ a b+c?endpoint=${endpoint}`, {});
  return new Bucket(address, readCredentials(context), createHttpClient(context));
}

describe('on MinIO', needs('minio'), () => {
  test('a region that nobody gave and a wrong clock are corrected, and odd keys work', async (t) => {
    const minio = await startMinio({ region: 'eu-west-1' });
    t.after(minio.stop);
    await minio.makeBucket('bucket');
    const now = Date.now;
    t.mock.method(Date, 'now', () => now() - 3_600_000);
    const bucket = open(minio.url);
    const key = "@x/100% é&'(1)*<2>";
    await bucket.put(key, 'text');
    assert.equal(await bucket.copy(key, `${key}.copy`, {}), true);
    assert.equal(await bucket.copy('absent', 'copy', {}), false);
    assert.deepEqual(
      (await bucket.list('@x/')).map((object) => object.key),
      [key, `${key}.copy`],
    );
    assert.equal(bucket.address.region, 'eu-west-1');
  });
});

const page = (inner) => `<ListBucketResult>${inner}</ListBucketResult>`;
const more = '<IsTruncated>true</IsTruncated><NextContinuationToken>a+b=</NextContinuationToken>';

test('a list goes on after a short page, and keeps keys that look like numbers', async () => {
  const object = (key) => `<Contents><Key> a b+c/${key}</Key><Size>1</Size><ETag>&quot;e&#34;</ETag></Contents>`;
  const { url } = await startServer((request, response) =>
    response.end(page(request.url.endsWith('token=a%2Bb%3D') ? object('1.10') : object('007') + more)),
  );
  assert.deepEqual(await open(url).list(''), [
    { key: '007', size: 1, etag: '"e"' },
    { key: '1.10', size: 1, etag: '"e"' },
  ]);
});

test('what is no S3 store is named as such', async () => {
  const deep = '<a>'.repeat(50_000);
  for (const body of ['', '<html>Sign in', '{}', page(more), deep, `<!DOCTYPE a [<!ENTITY b "c">]>${page('&b;')}`]) {
    for (const status of [200, 404]) {
      const { url, close } = await startServer((_, response) => response.writeHead(status).end(body));
      await failsWith('S3_REPLY_INVALID', open(url).list(''));
      close();
    }
  }
});

test('a full page is read, and a reply or a list beyond its limit is refused', async () => {
  const object = (key) => `<Contents>\n<Key> a b+c/${key}</Key><Size>1</Size><ETag>&quot;e&#34;</ETag></Contents>`;
  let body = () => page(Array.from({ length: 1000 }, (_, key) => object(key)).join('\n'));
  const server = await startServer((_, response) => response.end(body()));
  const bucket = open(server.url, {});
  assert.deepEqual((await bucket.list('')).at(-1), { key: '999', size: 1, etag: '"e"' });
  body = () => page(' '.repeat(LIMITS.s3Reply.max));
  await failsWith('REPLY_TOO_LARGE', bucket.list(''));
  let pages = 0;
  body = () => page(more.replace('a+b=', ++pages));
  await failsWith('S3_REPLY_INVALID', bucket.list(''));
  assert.equal(pages, LIMITS.s3Pages.max);
});

test('any reply gives objects below the prefix or a coded error', async () => {
  const samples = [
    page('<Contents><Key> a b+c/x/y</Key><Size>12</Size><ETag>&quot;e&quot;</ETag></Contents>'),
    page(more),
    '<?xml version="1.0"?><CopyObjectResult><ETag>e</ETag></CopyObjectResult>',
    ...['NoSuchKey', 'AuthorizationHeaderMalformed', 'RequestTimeTooSkewed', 'constructor'].map(
      (code) => `<Error><Code>${code}</Code><Message>m</Message><Region>eu-west-1</Region></Error>`,
    ),
  ];
  const piece = fc.constantFrom(
    ...['', '<', '>', '&', '&#0;', '&#x110000;', '<![CDATA[', '<!--', '<?', '\0', '\uFEFF', '-', '9'.repeat(400)],
    ...['<__proto__>a</__proto__>', '<Key/>', '<Contents/>', '<Code>a</Code>', '<!DOCTYPE a>'],
  );
  // Edits fall between tags, where they are likeliest to leave something that still parses.
  const edits = fc.array(fc.tuple(fc.nat(20), fc.nat(1), piece), { maxLength: 2 });
  const edited = fc.tuple(fc.constantFrom(...samples), edits).map(([sample, changes]) => {
    const parts = sample.split(/(?=<)|(?<=>)/);
    for (const [at, dropped, added] of changes) parts.splice(at, dropped, added);
    return parts.join('');
  });
  const replies = fc.record({
    status: fc.constantFrom(200, 200, 200, 301, 400, 403, 404, 412, 501),
    body: fc.oneof({ arbitrary: edited, weight: 9 }, { arbitrary: fc.uint8Array(), weight: 1 }),
    date: fc.constantFrom('never', 'Sat, 13 Sep 275760 00:00:00 GMT', 'Thu, 01 Jan 1970 00:00:00 GMT'),
  });
  let reply = {};
  const { url } = await startServer((_, response) =>
    response.writeHead(reply.status, { date: reply.date }).end(reply.body),
  );
  const coded = (error) => assert.ok(error instanceof WaybillError && error.exitCode !== 70, error);
  const listed = [];
  const property = fc.asyncProperty(replies, async (drawn) => {
    reply = drawn;
    // Signing is most of the cost, and only a reply's date and region reach it.
    const bucket = open(url, /Skewed|Malformed/.test(drawn.body) ? S3_KEYS : {});
    listed.push(...((await bucket.list('x/').catch(coded)) ?? []));
    if ((await bucket.copy('a', 'b', {}).catch(coded)) === true) assert.match(drawn.body, /<CopyObjectResult>/);
  });
  await fc.assert(property, { seed: 16, numRuns: 150 });
  assert.ok(listed.length > 0);
  for (const { key, size } of listed) assert.ok(key.startsWith('x/') && Number.isSafeInteger(size), key);
});
