import assert from 'node:assert/strict';
import { test } from 'node:test';
import { objectUrl, parseS3Address } from '../../../src/services/s3/address.js';
import { failsWith } from '../../support/waybill.js';

test('each store gets its URL and its region', () => {
  const cases = [
    ['s3://dl/a b/', {}, 'https://dl.s3.amazonaws.com/a%20b/v1%2Bx', undefined],
    [
      's3://dl',
      { AWS_REGION: 'eu-west-1', AWS_ENDPOINT_URL: '' },
      'https://dl.s3.eu-west-1.amazonaws.com/v1%2Bx',
      'eu-west-1',
    ],
    [
      's3://dl.example.org?region=us-east-2',
      { AWS_REGION: 'x' },
      'https://s3.us-east-2.amazonaws.com/dl.example.org/v1%2Bx',
      'us-east-2',
    ],
    ['s3://dl?region=cn-north-1', {}, 'https://dl.s3.cn-north-1.amazonaws.com.cn/v1%2Bx', 'cn-north-1'],
    [
      's3://dl?endpoint=https://id.r2.cloudflarestorage.com/dl',
      { AWS_REGION: 'x' },
      'https://id.r2.cloudflarestorage.com/dl/v1%2Bx',
      'auto',
    ],
    [
      's3://dl?endpoint=s3.us-west-004.backblazeb2.com',
      {},
      'https://s3.us-west-004.backblazeb2.com/dl/v1%2Bx',
      'us-west-004',
    ],
    [
      's3://dl?style=virtual',
      { AWS_ENDPOINT_URL: 'https://a.test', AWS_ENDPOINT_URL_S3: 'https://b.test/' },
      'https://dl.b.test/v1%2Bx',
      undefined,
    ],
  ];
  for (const [typed, env, url, region] of cases) {
    const address = parseS3Address(typed, env);
    assert.deepEqual([objectUrl(address, 'v1+x').href, address.region], [url, region]);
  }
});

test('a wrong address is refused, without showing a secret in it', async () => {
  const wrong = ['s3:', 's3://', 's3:bucket', 's3://bucket/../x', 's3://key:sec/ret@bucket', 's3://bucket?regoin=x'];
  wrong.push('s3://bucket?endpoint=', 's3://bucket/a&region=x', 's3://bucket?region=a/b', 's3://bucket?style=host');
  wrong.push('s3://bucket?endpoint=https://key:secret@store.test', 's3://bucket?secret=secret');
  wrong.push('s3://bucket?endpoint=https://127.0.0.1:9000&style=virtual');
  for (const typed of wrong) {
    const { message } = await failsWith('S3_ADDRESS_INVALID', () => parseS3Address(typed, {}));
    assert.doesNotMatch(message, /[:=]sec/);
  }
  await failsWith('HTTP_NOT_ALLOWED', () => parseS3Address('s3://bucket?endpoint=http://store.test', {}));
});
