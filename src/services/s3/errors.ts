import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  S3_ADDRESS_INVALID: ['input', 'An s3:// address has no valid bucket, prefix, region or endpoint.'],
  S3_CREDENTIALS_MISSING: ['input', 'AWS_ACCESS_KEY_ID or AWS_SECRET_ACCESS_KEY is needed, and is not set.'],
  S3_CREDENTIALS_INVALID: ['input', 'The store does not accept the access key, its secret or the session token.'],
  S3_PERMISSION: ['input', 'The credentials lack a permission on the bucket.'],
  S3_BUCKET_NOT_FOUND: ['input', 'The bucket does not exist at this endpoint.'],
  S3_REGION_WRONG: ['input', 'The bucket is in another region than the one given.'],
  S3_REFUSED: ['environment', 'The store refused a request for another reason, which the message quotes.'],
  S3_REPLY_INVALID: ['environment', 'A reply is not what the S3 API sends.'],
});
