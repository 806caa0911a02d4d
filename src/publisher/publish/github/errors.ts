import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  GITHUB_TOKEN_MISSING: ['input', 'Publishing to GitHub needs a token, and there is none.'],
  GITHUB_TOKEN_INVALID: ['input', 'GitHub does not accept the token.'],
  GITHUB_PERMISSION: ['input', 'The token lacks a permission.'],
  GITHUB_NOT_FOUND: ['input', 'The repository does not exist, or the token cannot see it.'],
  GITHUB_TAG_RULE: ['input', 'A rule of the repository forbids creating or moving the tag.'],
  GITHUB_COMMIT_UNKNOWN: ['input', 'GitHub does not have the commit being built.'],
  GITHUB_CATEGORY_UNKNOWN: ['input', 'The repository has no such discussion category.'],
  GITHUB_REFUSED: ['input', 'GitHub refused a request for another reason, which the message quotes.'],
  GITHUB_REPLY_INVALID: ['environment', "A reply is not what GitHub's API sends."],
  ASSET_EMPTY: ['input', 'GitHub takes no asset of zero bytes.'],
  ASSET_TOO_LARGE: ['input', 'GitHub takes no asset of 2 GiB or more.'],
  TOO_MANY_ASSETS: ['input', 'GitHub takes at most 1,000 assets for a release.'],
  ASSET_RENAMED: ['environment', 'GitHub stores an asset under another name than the checksums give.'],
  CHANGELOG_NO_SECTION: ['input', 'The changelog has no section for this version.'],
  TAG_CONFLICT: ['conflict', 'The tag exists, and points at another commit than the one being built.'],
  RELEASE_IMMUTABLE: ['conflict', 'The release, or an earlier one of that tag, is immutable.'],
  RELEASE_NOT_DRAFT: ['conflict', '`draft` is set, but the release is public already and would change.'],
  RELEASE_RACED: ['conflict', 'Another run is publishing other bytes under the same tag.'],
  RELEASE_UNSETTLED: ['environment', 'The release kept changing while Waybill worked on it.'],
});
