import { defineErrors } from '../../../support/errors.js';

export const fail = defineErrors({
  GITEA_COMMIT_UNKNOWN: ['input', 'Gitea or Forgejo does not have the commit being built.'],
  GITEA_DOWNLOAD_REFUSED: ['input', "The token cannot download the release's files, so they cannot be compared."],
  GITEA_PUBLISH_FAILED: ['environment', 'Gitea or Forgejo failed to publish a draft, as it does for a protected tag.'],
});
