import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  PACKAGE_NAME_INVALID: ['input', 'A package manager does not allow the name, or `npm-name` is missing.'],
  PACKAGE_VERSION_INVALID: ['input', 'A package manager does not allow the version.'],
  PACKAGE_FIELD_INVALID: ['input', '`description`, `homepage`, `license` or `maintainer` cannot go into a package.'],
  DEPENDS_INVALID: ['input', 'An item of `depends` is not a package name with an optional version.'],
  SYSTEM_FILE_INVALID: ['input', 'An item of `system-file` names no file, or no free absolute path.'],
  PACKAGE_TREE_UNSUPPORTED: ['input', 'A package format cannot hold a path or a link of the tree, or a tree so large.'],
  PACKAGE_NO_PROGRAM: ['input', 'npm, Homebrew or Scoop would have no program to put on the PATH.'],
  NPM_PACKAGES_CLASH: ['input', 'Two targets would give the same npm package, or the packs differ in `npm-name`.'],
  PACKAGE_DAMAGED: ['integrity', 'A package that is to be merged is not one that Waybill wrote.'],
});
