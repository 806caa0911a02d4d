import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  SIGSTORE_BUNDLE_INVALID: ['integrity', 'A file is not a Sigstore bundle with a certificate.'],
  SIGSTORE_UNTRUSTED: ['integrity', 'A Sigstore bundle does not verify against the trusted root.'],
  SIGSTORE_WRONG_SIGNER: ['integrity', 'A Sigstore signature is by another repository, workflow or identity.'],
  SIGSTORE_ROOT_INVALID: ['input', 'The file given as sigstore-root is not a Sigstore trusted root.'],
  SIGSTORE_CONFIG_INVALID: ['input', 'The file given as sigstore-config names no services that Waybill can use.'],
});
