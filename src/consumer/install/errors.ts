import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  INSTALL_NO_MATCH: ['input', 'The release has no build for this machine, or for the target named.'],
  INSTALL_SEVERAL_MATCH: ['input', 'Several builds suit this machine equally well.'],
  INSTALL_DIR_UNKNOWN: ['input', 'No dir was named, and there is no home folder to install into.'],
  INSTALL_DIR_FOREIGN: ['input', 'The folder to install into holds other files, or another product.'],
  INSTALL_DIR_UNUSABLE: ['input', 'The dir holds the working directory, the bin-dir or the download-dir.'],
  INSTALL_RECORD_INVALID: ['input', 'The record in an installed folder is damaged.'],
  INSTALL_RECORD_TOO_NEW: ['input', 'A newer Waybill installed that folder, in a format that this one does not know.'],
  INSTALL_PATH_TAKEN: ['input', 'A file that Waybill did not install is in the way of a file or link.'],
  INSTALL_DOWNGRADE: ['integrity', 'The release served is older than the one installed, and was not asked for.'],
  INSTALL_NOT_FOUND: ['input', 'Nothing is installed under that name, or in that folder.'],
  INSTALL_EMPTY: ['integrity', 'The archive holds no files.'],
});
