import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  CHANNEL_INVALID: ['input', '`homebrew` or `scoop` is neither owner/repo nor a folder.'],
  TAP_TOKEN_MISSING: ['input', 'A tap or bucket on GitHub needs `tap-token`, and there is none.'],
  CHANNEL_URL_MISSING: ['input', 'Homebrew or Scoop has no address to download the release from.'],
  CHANNEL_NO_ARCHIVE: ['input', 'The release has no archive for any system that Homebrew or Scoop runs on.'],
  CHANNEL_FILE_FOREIGN: ['conflict', 'The tap or bucket has a file of that name whose version cannot be read.'],
  CHANNEL_FAILED: ['environment', 'The release is live, but its tap or bucket was not updated. Run again.'],
});
