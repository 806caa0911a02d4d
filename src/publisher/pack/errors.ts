import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  VERSION_MISSING: ['input', 'No version was given, and no tag that holds one is being built.'],
  VERSION_INVALID: ['input', 'The version is not one that Waybill reads, or it contradicts the tag or `version-file`.'],
  TAG_INVALID: ['input', 'The tag is not a name that git allows.'],
  NAME_INVALID: ['input', 'The name has no letter or digit that an asset may carry.'],
  TARGET_INVALID: ['input', 'The target has characters that an asset may not carry.'],
  TARGETS_NO_MATCH: ['input', 'A `path` with placeholders finds nothing on disk for a target, or finds it twice.'],
  PATH_NOT_PACKED: ['input', 'A file is given as `path` beside `formats: none`, as happens with an unquoted glob.'],
  SOURCE_DATE_INVALID: ['input', '`SOURCE_DATE_EPOCH` is not a number of seconds that archives can hold.'],
  FORMAT_UNKNOWN: ['input', '`formats` names a format that Waybill does not write.'],
  NAME_TEMPLATE_INVALID: [
    'input',
    '`name-template` or `top-dir` has an unknown or unset placeholder, or gives no usable name.',
  ],
  NOTHING_TO_PACK: ['input', 'There is no path to pack, no format and no asset, or no archive for install.sh.'],
  ASSETS_NO_MATCH: ['input', 'A pattern of `assets` matches no file.'],
  DOWNLOAD_URL_MISSING: ['input', 'install.sh has no address to download from.'],
  ASSET_LIKELY_SECRET: ['input', 'A file that `assets` matches looks like a credential.'],
  OUT_UNUSABLE: ['input', '`out` is a file, or is the very folder to pack.'],
  OUT_FILE_FOREIGN: ['input', 'A file in `out` that Waybill did not write is in the way.'],
  MERGE_MIXED: ['input', 'The packs to merge differ in name, version, tag or commit.'],
  MERGE_CLASH: [
    'conflict',
    'The packs to merge hold different files under one name, or different trees for one target.',
  ],
});
