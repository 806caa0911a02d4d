import { defineErrors } from '../errors.js';

export const fail = defineErrors({
  COMMAND_UNKNOWN: ['input', 'There is no such command.'],
  OPTION_UNKNOWN: ['input', 'The command has no such option, or got more arguments than it takes.'],
  OPTION_INVALID: ['input', 'An option has a value of the wrong kind, or options contradict each other.'],
  OPTION_MISSING: ['input', 'A required option or argument was not given.'],
  CONFIG_INVALID: ['input', '`waybill.yml` is not a map of options or repeats a key, or there are two such files.'],
  SECRET_IN_CONFIG: ['input', 'A secret was written into `waybill.yml`.'],
  SECRET_IN_FLAG: ['input', 'A secret was given on the command line.'],
});
