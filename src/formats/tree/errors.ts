import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  PATH_NOT_FOUND: ['input', 'The path to read does not exist, or is neither a file nor a folder.'],
  SELECTION_EMPTY: ['input', 'The folder holds no file, or the rules leave all of them out.'],
  SELECTION_TOO_LARGE: ['input', 'The tree has more entries than an archive may have.'],
  IGNORE_FILE_NOT_FOUND: ['input', 'An ignore file that was asked for, or that a link names, is not there.'],
  PATTERN_INVALID: ['input', 'A pattern is malformed, too long or too intricate.'],
  ADD_INVALID: ['input', 'An item of `add` does not exist, or its place is taken or outside the archive.'],
  LINK_OUTSIDE: ['input', 'A link points outside the tree that is packed.'],
  LINK_BROKEN: ['input', 'A link that is to be followed points to nothing.'],
  LINK_LOOP: ['input', 'A link that is to be followed leads back to itself.'],
  NAME_NOT_UTF8: ['input', 'A name or a link target in the tree is not valid UTF-8.'],
  TREE_UNREADABLE: ['input', 'A file or folder in the tree cannot be read.'],
  TREE_CHANGED: ['environment', 'A file or folder vanished while the tree was listed.'],
  LIKELY_SECRET: ['input', 'A file that would be packed looks like a credential.'],
});
