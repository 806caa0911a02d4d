// Options that commands of more than one layer take. All others lie beside their command.
import type { OptionSpec, OptionTable } from './spec.js';

/** The options that say which files of a folder count. */
export const ruleOptions = {
  ignoreFile: {
    kind: 'list',
    value: 'file',
    help: 'Ignore files to use in place of .artifactignore, looked for in the folder, then in the working directory. Later files override earlier ones.',
  },
  exclude: { kind: 'list', value: 'pattern', help: 'Patterns to leave out, applied after all ignore files.' },
  include: { kind: 'list', value: 'pattern', help: 'Keep only what matches one of these patterns.' },
  followSymlinks: { kind: 'flag', help: 'Take what links point to, instead of the links.' },
} as const satisfies OptionTable;

export const allowSecret = {
  kind: 'list',
  value: 'pattern',
  help: 'Patterns of files to pack though they look like credentials.',
} as const satisfies OptionSpec;

export const githubToken = {
  kind: 'secret',
  help: 'The token for GitHub. Publishing needs the permission contents: write.',
  env: ['GITHUB_TOKEN', 'GH_TOKEN'],
} as const satisfies OptionSpec;

const DIFFERENCES = ['changed', 'missing', 'extra'] as const;

export const failOn = {
  kind: 'list',
  commas: true,
  choices: [...DIFFERENCES, 'none'],
  default: DIFFERENCES,
  help: 'The differences that fail the check. The others are only reported.',
} as const satisfies OptionSpec;
