import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  PROJECT_FILE_INVALID: ['input', 'A package.json, Cargo.toml or pyproject.toml cannot be parsed.'],
  VERSION_FILE_INVALID: ['input', 'The file that `version-file` names holds no version.'],
});
