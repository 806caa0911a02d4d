import { posix } from 'node:path';
import { LATEST_FILE } from '../../formats/release/folder-layout.js';
import { type S3Address, s3Label } from '../../services/s3/address.js';
import { Bucket } from '../../services/s3/bucket.js';
import { readCredentials } from '../../services/s3/credentials.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { createHttpClient } from '../../support/http/client.js';
import { readWhole, type StreamedReply } from '../../support/http/messages.js';
import { fail } from './errors.js';
import { type Access, type Expectation, expectationOf, receive, releaseBelow, type Source } from './source.js';

const ANONYMOUS = 'If the bucket is private, set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.';
const SIGNED = 'The credentials need s3:GetObject. Without s3:ListBucket, an absent file is refused too.';

/** A release's folder in a bucket, or the folder of releases above it. Without credentials, it must be public. */
export function s3Source(address: S3Address, access: Access, context: Context): Source {
  const credentials = readCredentials(context);
  const bucket = new Bucket(address, credentials, createHttpClient(context, access));

  const get = <T>(key: string, consume: (reply: StreamedReply) => Promise<T>): Promise<T | undefined> =>
    bucket.get(key, consume).catch((error: unknown) => {
      if (!(error instanceof WaybillError)) throw error;
      if (error.code === 'S3_BUCKET_NOT_FOUND') throw fail('SOURCE_NOT_FOUND', error.message, 'Check the address.');
      throw error.code === 'S3_PERMISSION'
        ? fail('SOURCE_REFUSED', error.message, credentials ? SIGNED : ANONYMOUS)
        : error;
    });

  const open = (tag: string | undefined, expected: Expectation | undefined): Source => {
    const folder = tag === undefined ? '' : `${tag}/`;
    const source: Source = {
      label: s3Label(address, tag),
      expected,
      read: (name, limit) => get(folder + name, async (reply) => (await readWhole(reply, limit)).bytes),
      hash: (name, transfer) =>
        get(folder + name, ({ body, headers }) =>
          receive(body, transfer, Number(headers['content-length']) || undefined),
        ),
      // A public bucket seldom allows a listing, and then nothing is known.
      isEmpty: () =>
        bucket.list(folder, { recursive: tag !== undefined }).then(
          (objects) => objects.every(({ key }) => key === LATEST_FILE),
          () => false,
        ),
      elsewhere: async () => {
        const below = tag === undefined ? await releaseBelow(source) : undefined;
        return below && open(below.tag, below);
      },
    };
    return source;
  };
  return open(undefined, expectationOf(posix.basename(address.prefix), access.tag));
}
