import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  CATALOG_INVALID: ['integrity', 'A catalog is damaged, or is not a catalog.'],
  CATALOG_TOO_NEW: ['input', 'A catalog was written by a later Waybill, in a format that this one does not know.'],
});
