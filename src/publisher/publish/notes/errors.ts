import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  HISTORY_MISSING: ['input', '`commit-notes` is set, and the checkout is missing, shallow or lacks the commit.'],
  PREVIOUS_TAG_UNKNOWN: ['input', 'The checkout does not have the tag at which the commit notes start.'],
});
