import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  FORMAT_UNAVAILABLE: ['input', 'This version of Node cannot read or write the archive format.'],
  SOURCE_CHANGED: ['environment', 'A file changed or vanished while it was being packed.'],
  SOURCE_UNREADABLE: ['input', 'This user may not read a file that is to be packed.'],
  ENTRY_NAME_TOO_LONG: ['input', 'A path is longer than an archive can hold.'],
  ARCHIVE_FORMAT_UNKNOWN: ['input', 'A file is not an archive in a format that Waybill reads.'],
  ARCHIVE_UNSUPPORTED: ['input', 'An archive has an entry that is encrypted, sparse or compressed by a rare method.'],
  ARCHIVE_TOO_LARGE: ['input', 'An archive has more entries or unpacked bytes than the limit.'],
  ARCHIVE_DAMAGED: ['integrity', 'An archive is cut short, or its contents contradict its own records.'],
  ARCHIVE_ENTRY_UNSAFE: ['integrity', 'An entry of an archive leads out of the folder, or clashes with another.'],
});
