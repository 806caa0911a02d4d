import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  DESTINATION_INVALID: ['input', 'An item of `to` is not a folder, a repository or a bucket.'],
  OPTION_NOT_SUPPORTED: ['input', 'A destination cannot do what an option asks for.'],
  RELEASE_UNSIGNED: ['input', 'The release to publish has no signature, and `require-signature` is set.'],
  ASSET_TOO_LARGE: ['input', 'A file is larger than the destination takes. GitHub takes files under 2 GiB.'],
  TAG_CONFLICT: ['conflict', 'The tag exists, and points at another commit than the one being built.'],
  RELEASE_NOT_DRAFT: ['conflict', '`draft` is set, but the release is public already and would change.'],
  RELEASE_RACED: ['conflict', 'Another run is publishing different files under the same tag.'],
  RELEASE_UNSETTLED: ['environment', 'The release kept changing while Waybill worked on it.'],
  RELEASE_CONFLICT: ['conflict', 'The release exists already, with different contents under the same name.'],
  UPLOAD_CORRUPT: ['environment', 'What a destination stored is not what was sent.'],
  CHANGELOG_NO_SECTION: ['input', 'The changelog has no section for this version.'],
});
