import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  WORKFLOW_INPUT_INVALID: ['input', 'An input of the reusable workflow is wrong, or cannot work in its jobs.'],
  PACK_UNEXPECTED: [
    'input',
    'A pack is for another name, version, tag or commit than the run of the reusable workflow.',
  ],
});
