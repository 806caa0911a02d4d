import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  GITHUB_TOKEN_MISSING: ['input', 'Publishing to GitHub needs a token, and there is none.'],
  ASSET_EMPTY: ['input', 'GitHub takes no asset of zero bytes.'],
  ASSET_TOO_LARGE: ['input', 'GitHub takes no asset of 2 GiB or more.'],
  TOO_MANY_ASSETS: ['input', 'GitHub takes at most 1,000 assets for a release.'],
  ASSET_RENAMED: ['environment', 'GitHub stores an asset under another name than the checksums give.'],
  TAG_CONFLICT: ['conflict', 'The tag exists, and points at another commit than the one being built.'],
  RELEASE_NOT_DRAFT: ['conflict', '`draft` is set, but the release is public already and would change.'],
  RELEASE_RACED: ['conflict', 'Another run is publishing other bytes under the same tag.'],
  RELEASE_UNSETTLED: ['environment', 'The release kept changing while Waybill worked on it.'],
});
