import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  INSTALLER_URL_INVALID: ['input', 'The download-url is not the plain, public address of a folder.'],
});
