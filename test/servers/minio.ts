import assert from 'node:assert/strict';
import { AwsClient } from 'aws4fetch';
import { scratch } from '../support/scratch.js';
import { freePort, startProgram } from './start-program.js';

export const S3_KEYS = { AWS_ACCESS_KEY_ID: 'waybill-test', AWS_SECRET_ACCESS_KEY: 'a-secret/for+tests' };

/** A real MinIO on loopback. Mark the test with `needs('minio')`. Its helpers share no code with Waybill's client. */
export async function startMinio({ region = 'us-east-1' } = {}) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = S3_KEYS;
  const env = {
    PATH: process.env.PATH,
    HOME: scratch(),
    MINIO_UPDATE: 'off',
    MINIO_BROWSER: 'off',
    MINIO_SITE_REGION: region,
    MINIO_ROOT_USER: accessKeyId,
    MINIO_ROOT_PASSWORD: secretAccessKey,
  };
  const args = ['server', '--quiet', '--address', new URL(url).host, scratch()];
  const stop = await startProgram('minio', args, { env }, `${url}/minio/health/cluster`);
  const client = new AwsClient({ accessKeyId, secretAccessKey, region, service: 's3' });
  const encode = (path) => path.split('/').map(encodeURIComponent).join('/');
  const send = async (method, path, { query = '', ...init } = {}) => {
    const reply = await client.fetch(`${url}/${encode(path)}${query}`, { method, ...init });
    return { status: reply.status, headers: reply.headers, bytes: Buffer.from(await reply.arrayBuffer()) };
  };

  /** The keys below `bucket/prefix/`, without it. */
  const keys = async (path) => {
    const [, bucket, prefix] = /^([^/]+)\/?(.*)$/.exec(path);
    const above = prefix && `${prefix}/`;
    const { bytes } = await send('GET', bucket, { query: `?list-type=2&prefix=${encodeURIComponent(above)}` });
    return [...String(bytes).matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key]) => key.slice(above.length));
  };

  return {
    url,
    stop,
    send,
    keys,
    async files(path) {
      const read = async (key) => [key, (await send('GET', `${path}/${key}`)).bytes];
      return Object.fromEntries(await Promise.all((await keys(path)).map(read)));
    },
    /** With `open`, anyone may read its objects, but not list them. */
    async makeBucket(name, { open = false } = {}) {
      assert.equal((await send('PUT', name)).status, 200);
      if (!open) return;
      const allow = { Effect: 'Allow', Principal: '*', Action: 's3:GetObject', Resource: `arn:aws:s3:::${name}/*` };
      const body = JSON.stringify({ Version: '2012-10-17', Statement: [allow] });
      assert.equal((await send('PUT', name, { query: '?policy', body })).status, 204);
    },
  };
}
