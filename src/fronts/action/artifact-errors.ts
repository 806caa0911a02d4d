import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  ARTIFACT_NAME_INVALID: ['input', 'The name of the workflow artifact holds a character that GitHub refuses.'],
  ARTIFACT_NAME_TAKEN: ['conflict', 'This run already has a workflow artifact of that name, with other contents.'],
  ARTIFACT_NOT_FOUND: ['input', 'A line of `from-artifacts` matches no workflow artifact of this run.'],
  ARTIFACT_UNVERIFIED: ['integrity', 'A downloaded workflow artifact does not match its digest.'],
  ARTIFACT_SERVICE_MISSING: ['input', 'Packs are to be fetched on a runner that has no artifact service.'],
  ARTIFACT_SERVICE_FAILED: ['environment', 'The workflow artifact service failed, or the storage quota is used up.'],
});
