import type { WaybillError } from '../../support/errors.js';
import type { WholeReply } from '../../support/http/messages.js';
import { transient } from '../../support/http/retry.js';
import { quote } from '../../support/wording.js';
import { isRegion, type S3Address, s3Label } from './address.js';
import { fail } from './errors.js';
import { errorReply, readXml } from './replies.js';

/** A reply that is not the success that was asked for. */
export interface Refusal {
  readonly status: number;
  /** S3's own name for the error. Empty where something else answered. */
  readonly code: string;
  readonly message: string;
  /** The bucket's region, if the store names it. */
  readonly region: string | undefined;
}

/** What a request is for, in the words of an error. */
export interface Purpose {
  readonly to: 'list' | 'read' | 'write' | 'delete';
  readonly key: string;
}

const PERMISSIONS = { list: 's3:ListBucket', read: 's3:GetObject', write: 's3:PutObject', delete: 's3:DeleteObject' };

const BAD_CREDENTIALS: Readonly<Record<string, string>> = {
  InvalidAccessKeyId: 'Check AWS_ACCESS_KEY_ID, and the endpoint. Temporary credentials also need AWS_SESSION_TOKEN.',
  SignatureDoesNotMatch: 'Check AWS_SECRET_ACCESS_KEY, and that no proxy changes the request on its way.',
  InvalidSecurity: 'Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.',
  Unauthorized: 'Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.',
  InvalidToken: 'Check AWS_SESSION_TOKEN, or unset it if the key is not a temporary one.',
  InvalidTokenId: 'Check AWS_SESSION_TOKEN, or unset it if the key is not a temporary one.',
  ExpiredToken: 'The temporary credentials have expired. Get new ones, and run again.',
};

const WRONG_REGION = new Set(['AuthorizationHeaderMalformed', 'IllegalLocationConstraintException', 'InvalidRegion']);

const TEMPORARY = new Set([
  'BadDigest',
  'IncompleteBody',
  'InternalError',
  'OperationAborted',
  'RequestTimeout',
  'ServiceUnavailable',
  'SlowDown',
  'XAmzContentSHA256Mismatch',
]);

export function readRefusal(reply: WholeReply): Refusal {
  const { Code = '', Message = '', Region } = readXml(reply, errorReply)?.Error ?? {};
  const region = reply.headers['x-amz-bucket-region'] || Region || '';
  return { status: reply.status, code: Code, message: Message, region: isRegion(region) ? region : undefined };
}

export function isWrongRegion({ status, code }: Refusal): boolean {
  return status === 301 || status === 307 || WRONG_REGION.has(code);
}

/** The error for a refusal. `signedFor` is the region that the request was signed for. */
export function explain(refusal: Refusal, purpose: Purpose, address: S3Address, signedFor: string): WaybillError {
  const { status, code, message, region } = refusal;
  const host = address.endpoint?.host ?? 'AWS';
  const said = code === '' ? `status ${status}` : quote(message === '' ? code : `${code}: ${message}`);
  const refused = `${host} refused to ${purpose.to} ${quote(s3Label(address, purpose.key))} (${said}).`;
  if (Object.hasOwn(BAD_CREDENTIALS, code)) {
    return fail(
      'S3_CREDENTIALS_INVALID',
      `${host} does not accept the credentials (${said}).`,
      `${BAD_CREDENTIALS[code]}`,
    );
  }
  if (code === 'NoSuchBucket' || code === 'InvalidBucketName') {
    const hint = 'Check its name and the endpoint. Waybill does not create buckets.';
    return fail('S3_BUCKET_NOT_FOUND', `${host} has no bucket ${quote(address.bucket)}.`, hint);
  }
  if (isWrongRegion(refusal) && region !== undefined && region !== signedFor) {
    const wrong = `The bucket ${quote(address.bucket)} is in the region ${region}, not in ${signedFor}.`;
    return fail('S3_REGION_WRONG', wrong, `Set region=${region} in the address, or set AWS_REGION.`);
  }
  if (TEMPORARY.has(code)) return transient(fail('S3_REFUSED', refused, 'Check the network, and run again.'));
  if (code === '') {
    const hint = 'Check that the endpoint is the address of the S3 API, not that of a console or a CDN.';
    return fail('S3_REPLY_INVALID', `${host} answered ${status}, and not as an S3 store does.`, hint);
  }
  if (code === 'AccessDenied') {
    return fail('S3_PERMISSION', refused, `Give the credentials the permission ${PERMISSIONS[purpose.to]} there.`);
  }
  return fail('S3_REFUSED', refused, "Check the address, the region and the bucket's settings.");
}
