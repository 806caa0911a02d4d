import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  ID_TOKEN_MISSING: ['input', 'Signing without a key needs an identity token, and the run has none.'],
  ID_TOKEN_INVALID: ['input', 'The identity token cannot be read, or has expired.'],
  ATTESTATIONS_UNAVAILABLE: ['environment', "The repository's plan at GitHub does not include stored attestations."],
  SIGSTORE_REFUSED: ['environment', 'The token service, Fulcio, Rekor or a timestamp authority refused a request.'],
  SIGSTORE_REPLY_INVALID: ['environment', 'A Sigstore service sent something other than its protocol says.'],
  SIGSTORE_TUF_FAILED: ['environment', "A Sigstore instance's current trusted root could not be fetched and verified."],
});
