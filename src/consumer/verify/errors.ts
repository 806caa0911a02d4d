import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  SOURCE_INVALID: [
    'input',
    'A source is not a folder, a file, a URL, or the address of a release on GitHub, Gitea or S3.',
  ],
  SOURCE_NOT_FOUND: ['input', 'There is no such folder, file, repository or release.'],
  SOURCE_REFUSED: ['environment', 'A server refused to hand over a file of the release.'],
  CHECKSUMS_NOT_FOUND: ['integrity', 'The source has no manifest, checksum file or other hash to check a file by.'],
  CHECKSUMS_NAME_UNSAFE: ['integrity', "A manifest or checksum file names a path outside the release's folder."],
  CHECKSUMS_DISAGREE: ['integrity', "A release's manifest and its checksum file do not say the same."],
  SIGNATURE_NOT_FOUND: ['integrity', 'A signature is required, and the release has none.'],
  SIGNATURE_MISMATCH: ['integrity', 'A signature by a trusted key does not match the file: one of them was altered.'],
  SIGNATURES_TOO_FEW: ['integrity', 'Fewer trusted keys than required have made a good signature.'],
  KEYSERVER_REFUSED: ['environment', 'The keyserver answered with an error.'],
  WRONG_RELEASE: ['integrity', 'The source holds another release than the one asked for, or does not show which.'],
  WRONG_PRODUCT: ['integrity', 'The source holds another product than the one named.'],
  MIRROR_DIFFERS: ['integrity', "A mirror's checksum file is not the same as the source's."],
  MIRROR_INCOMPLETE: ['integrity', 'All mirrors are required, and one lacks a checksum file.'],
  FILE_NOT_LISTED: ['integrity', 'A file to check has no hash in the release.'],
  FILE_MISMATCH: ['integrity', 'A file does not have the hash that the release states.'],
  FILE_MISSING: ['integrity', 'A file that the release lists is absent.'],
  NOTHING_VERIFIED: ['integrity', 'Every file to check was absent.'],
  ONLY_UNMATCHED: ['input', 'A pattern or platform word in only matches no file of the release.'],
  DOWNLOAD_HIDDEN: ['input', 'A file to keep in download-dir is hidden, or in a hidden folder.'],
  DOWNLOAD_EXISTS: ['conflict', 'download-dir already has a file of that name, with different contents.'],
});
