import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { parseS3Address } from '../../../src/services/s3/address.js';
import { Bucket } from '../../../src/services/s3/bucket.js';
import { readCredentials } from '../../../src/services/s3/credentials.js';
import { createHttpClient } from '../../../src/support/http/client.js';
import { startServer } from '../../fakes/file-server.js';
import { S3_KEYS, startMinio } from '../../servers/minio.js';
import { needs } from '../../support/judges.js';
import { failsWith, testContext } from '../../support/waybill.js';

function open(endpoint) {
  const context = testContext('.', { ...S3_KEYS, WAYBILL_HTTP_DELAY_MS: '0' });
  const address = parseS3Address(`s3://bucket/a b+c?endpoint=${endpoint}`, {});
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
  const object = (key) => `<Contents><Key>a b+c/${key}</Key><Size>1</Size><ETag>&quot;e&#34;</ETag></Contents>`;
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
