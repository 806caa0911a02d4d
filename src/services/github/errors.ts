import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  GITHUB_TOKEN_INVALID: ['input', 'GitHub does not accept the token.'],
  GITHUB_PERMISSION: ['input', 'The token lacks a permission.'],
  GITHUB_NOT_FOUND: ['input', 'The repository does not exist, or the token cannot see it.'],
  GITHUB_TAG_RULE: ['input', 'A rule of the repository forbids creating or moving the tag.'],
  GITHUB_COMMIT_UNKNOWN: ['input', 'GitHub does not have the commit being built.'],
  GITHUB_CATEGORY_UNKNOWN: ['input', 'The repository has no such discussion category.'],
  GITHUB_REFUSED: ['input', 'GitHub refused a request for another reason, which the message quotes.'],
  GITHUB_REPLY_INVALID: ['environment', "A reply is not what GitHub's API sends."],
  RELEASE_IMMUTABLE: ['conflict', 'The release, or an earlier one of that tag, is immutable.'],
});
