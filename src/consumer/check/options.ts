import { failOn, ruleOptions } from '../../support/options/shared.js';
import { type CommandSpec, dryRun } from '../../support/options/spec.js';

export const catalogCommand = {
  name: 'catalog',
  summary: 'Record a folder, with the rules that select its files.',
  positionals: ['path'],
  options: {
    path: { kind: 'text', required: true, help: 'The folder to record.' },
    output: {
      kind: 'text',
      value: 'file',
      help: 'Where to write the catalog.',
      otherwise: 'waybill-catalog.json in the folder',
    },
    ...ruleOptions,
    meta: { kind: 'pairs', help: 'Facts to record in the catalog.' },
    stamp: { kind: 'flag', help: 'Record the branch, author, host, OS and real time.' },
    overwrite: { kind: 'flag', help: 'Replace a file at output that is not a catalog.' },
    dryRun,
  },
  outputs: {
    catalog: 'The path of the catalog.',
    'content-hash': 'The hash of the recorded tree.',
  },
} as const satisfies CommandSpec;

export const checkCommand = {
  name: 'check',
  summary: 'Find changed, missing and extra files in a folder.',
  positionals: ['path'],
  options: {
    path: { kind: 'text', required: true, help: 'The folder to check.' },
    against: {
      kind: 'text',
      neverBlank: true,
      value: 'file',
      help: "The record: a catalog, a checksum file, an archive, Cataloger's catalog.cat or binary-artifact's manifest.",
      otherwise: 'waybill-catalog.json in the folder',
    },
    failOn,
    ignoreFile: { ...ruleOptions.ignoreFile, help: 'Ignore files whose matches are not reported as extra.' },
    exclude: { ...ruleOptions.exclude, help: 'Patterns that are not reported as extra.' },
    include: { ...ruleOptions.include, help: 'Report as extra only what matches one of these patterns.' },
    followSymlinks: ruleOptions.followSymlinks,
  },
  outputs: {
    changed: 'The paths that differ from the record, as a JSON list.',
    missing: 'The recorded paths that are gone, as a JSON list.',
    extra: 'The paths that the record lacks, as a JSON list.',
  },
} as const satisfies CommandSpec;
