import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  FOLDER_PATH_TAKEN: ['conflict', 'Something else in a folder destination lies where the release or `latest` must go.'],
});
