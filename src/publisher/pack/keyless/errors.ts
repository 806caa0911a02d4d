import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  SIGSTORE_INSTANCE_UNKNOWN: ['input', 'The run is not known to be public, and has no Sigstore instance of its own.'],
  ATTEST_UNAVAILABLE: ['input', 'Provenance needs a run of GitHub Actions, and from 1 to 1,024 assets.'],
});
