import { defineErrors } from './errors.js';

export const fail = defineErrors({
  FOLDER_BUSY: ['environment', 'Another run of Waybill has held a folder for too long.'],
  FOLDER_MARKER_INVALID: ['input', "The marker file of one of Waybill's folders is damaged."],
  FOLDER_REFILLED: ['conflict', 'A killed run had moved a folder aside, and something else now fills its place.'],
  FOLDER_OTHER_USE: ['input', 'Waybill already uses that folder for something else.'],
  FOLDER_TOO_NEW: ['input', 'A newer Waybill laid that folder out, in a format that this one does not know.'],
});
