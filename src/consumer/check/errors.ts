import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  TREE_DIFFERS: ['integrity', 'A folder differs from its record in a way that `fail-on` names.'],
  RECORD_NOT_FOUND: ['integrity', 'A folder has no catalog, and `against` names no other record.'],
  RECORD_INVALID: ['integrity', 'A record lists no file, is damaged, or names a path outside the folder.'],
  NOT_A_FOLDER: ['input', '`catalog` or `check` was given a file where it needs a folder.'],
  CATALOG_PLACE_TAKEN: ['input', 'Something other than a catalog is where the catalog is to be written.'],
});
