import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  S3_TAG_INVALID: ['input', 'The tag cannot be the name of a folder in a bucket.'],
  S3_FILE_TOO_LARGE: ['input', 'A file has more than the 5 GB that a bucket takes in one request.'],
  S3_LATEST_TAKEN: ['conflict', 'The bucket has an object `latest` that Waybill did not write.'],
});
