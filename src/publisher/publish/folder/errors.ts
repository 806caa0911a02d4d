import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  FOLDER_TAG_INVALID: ['input', 'The tag cannot be the name of a folder in a folder destination.'],
  FOLDER_PATH_TAKEN: ['conflict', 'Something else in a folder destination lies where the release or `latest` must go.'],
});
