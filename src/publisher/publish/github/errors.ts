import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  GITHUB_TOKEN_MISSING: ['input', 'Publishing to GitHub needs a token, and there is none.'],
  ASSET_EMPTY: ['input', 'GitHub takes no asset of zero bytes.'],
  TOO_MANY_ASSETS: ['input', 'GitHub takes at most 1,000 assets for a release.'],
  ASSET_RENAMED: ['environment', 'GitHub stores an asset under another name than the checksums give.'],
});
