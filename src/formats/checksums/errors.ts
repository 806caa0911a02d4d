import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  CHECKSUMS_INVALID: ['integrity', 'A checksum file holds no checksum, or a damaged line.'],
  CHECKSUMS_WEAK: ['integrity', 'A checksum file uses MD5, SHA-1 or another hash that Waybill does not accept.'],
  CHECKSUMS_CONFLICT: ['integrity', 'A checksum file gives two different hashes for one name.'],
});
