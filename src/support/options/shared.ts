import type { OptionTable } from './spec.js';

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

export const selectOptions = {
  ...ruleOptions,
  add: {
    kind: 'list',
    value: 'source[=place]',
    help: 'Files or folders from elsewhere to pack too, such as LICENSE or docs/man=man.',
  },
  executable: { kind: 'list', value: 'pattern', help: 'Patterns of files that get mode 755, whatever their mode is.' },
  allowSecret: { kind: 'list', value: 'pattern', help: 'Patterns of files to pack though they look like credentials.' },
} as const satisfies OptionTable;
