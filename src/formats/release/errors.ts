import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  ASSET_NAME_INVALID: ['input', 'An asset has a name that GitHub would change.'],
  ASSET_NAME_TAKEN: ['input', 'Two files of a release have one name, letter case aside.'],
  ASSETS_AMBIGUOUS: ['input', 'The assets are builds of several products, and `name` is none of them.'],
  MANIFEST_INVALID: ['integrity', 'A release manifest is not JSON of the right shape.'],
  MANIFEST_TOO_NEW: ['input', 'A manifest has a higher `manifestVersion` than this Waybill reads.'],
  NOT_A_PACKED_RELEASE: ['input', 'A folder does not exist, or holds no manifest or several.'],
  PACKED_FILE_MISSING: ['integrity', 'A file of a packed release is gone.'],
  PACKED_FILE_CHANGED: ['integrity', 'A file of a packed release does not match its manifest.'],
  PACKED_SIGNATURE_INVALID: [
    'integrity',
    'A signature in a packed release is bad, or no one key has signed every file.',
  ],
  FOLDER_TAG_INVALID: ['input', 'The tag cannot be the name of a folder in a folder destination.'],
});
