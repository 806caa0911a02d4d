import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  GITEA_ADDRESS_INVALID: ['input', 'An address is not gitea:https://host/owner/repo.'],
  GITEA_TOKEN_MISSING: ['input', 'Gitea or Forgejo needs a token, and there is none for that host.'],
  GITEA_TOKEN_INVALID: ['input', 'Gitea or Forgejo does not accept the token.'],
  GITEA_PERMISSION: ['input', 'The token lacks a scope, or its user may not write to the repository.'],
  GITEA_NOT_FOUND: ['input', 'The repository does not exist, or the token cannot see it.'],
  GITEA_REFUSED: ['input', 'Gitea or Forgejo refused a request for another reason, which the message quotes.'],
  GITEA_UPLOAD_TOO_LARGE: ['input', "A file is over the server's limit for attachments, or over a quota."],
  GITEA_REPLY_INVALID: ['environment', 'A reply is not what the API of Gitea or Forgejo sends.'],
});
