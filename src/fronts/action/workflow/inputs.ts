import { releaseCommand } from '../../../publisher/options.js';
import { type CommandSpec, kebabCase, type OptionSpec, type OptionTable } from '../../../support/options/spec.js';
import type { Given } from '../inputs.js';

/** The inputs that only the reusable workflow has. They say how its jobs run. */
export const workflowInputs = {
  name: 'The reusable workflow',
  summary: 'Build, pack and publish in separate jobs.',
  positionals: [],
  options: {
    build: {
      kind: 'text',
      help: 'Bash commands that fill path. They get WAYBILL_TARGET, WAYBILL_VERSION and WAYBILL_TAG.',
    },
    setup: {
      kind: 'text',
      help: 'What runs before build: the ./folder of a composite action of yours, an action as owner/repo@ref, or Bash commands.',
    },
    fromArtifact: { kind: 'text', help: 'A workflow artifact from an earlier job, to download into path.' },
    packs: {
      kind: 'list',
      help: 'Names or globs of workflow artifacts that your own jobs made with the command pack.',
    },
    targets: {
      kind: 'text',
      help: 'A JSON array with one object for each job that packs. Each has a target, and may have its own runs-on, setup, build, from-artifact, path, formats, assets, add and executable.',
    },
    runsOn: {
      kind: 'text',
      default: 'ubuntu-latest',
      help: 'The runner that builds and packs: a label, or JSON for several labels or a group.',
    },
    publishRunsOn: { kind: 'text', default: 'ubuntu-latest', help: 'The runner for all other jobs, in the same form.' },
    timeoutMinutes: { kind: 'integer', min: 1, default: 360, help: 'How long each job may take.' },
    ref: {
      kind: 'text',
      help: 'The tag, branch or commit to build. A tag is released as if it had been pushed.',
      otherwise: 'the one that started the run',
    },
    fetchDepth: { kind: 'integer', default: 1, help: 'How many commits the build gets. 0 is all, with all tags.' },
    lfs: { kind: 'flag', help: 'Check out Git LFS files before the build.' },
    submodules: {
      kind: 'text',
      default: 'false',
      help: 'true or recursive, to check out submodules before the build.',
    },
    environment: {
      kind: 'text',
      help: 'The GitHub environment of the publishing job, with its secrets and protection rules.',
    },
    retentionDays: {
      kind: 'integer',
      min: 1,
      help: 'How many days the workflow artifacts are kept.',
      otherwise: "7 for the packs, and the repository's setting for the release",
    },
  },
} as const satisfies CommandSpec;

/** The options of `release` that are inputs too. All others reach the workflow through waybill.yml. */
const RELEASE_INPUTS: readonly (keyof typeof releaseCommand.options)[] = [
  'config',
  'path',
  'name',
  'version',
  'tag',
  'target',
  'formats',
  'level',
  'nameTemplate',
  'buildId',
  'topDir',
  'ignoreFile',
  'exclude',
  'include',
  'add',
  'executable',
  'followSymlinks',
  'allowSecret',
  'assets',
  'embedCatalog',
  'meta',
  'stamp',
  'manifestName',
  'checksumsName',
  'sbom',
  'installer',
  'downloadUrl',
  'requireSignature',
  'sigstore',
  'attest',
  'to',
  'title',
  'notes',
  'notesFile',
  'changelog',
  'generateNotes',
  'previousTag',
  'notesMode',
  'notesChecksums',
  'draft',
  'prerelease',
  'latest',
  'discussionCategory',
  'overwrite',
  'app',
  'deployment',
  'values',
  'param',
  'metrics',
  'namespace',
  'stage',
  'peakUrl',
];

export const releaseInputs: OptionTable = Object.fromEntries(
  RELEASE_INPUTS.map((key) => [key, releaseCommand.options[key]]),
);

/** An input's type and default in the workflow's file. What may stay unset must be a string. */
export function declarationOf(spec: OptionSpec): { type: string; default?: OptionSpec['default'] } {
  if (spec.kind === 'flag' && spec.otherwise === undefined) return { type: 'boolean', default: spec.default ?? false };
  return spec.kind === 'integer' && spec.default !== undefined
    ? { type: 'number', default: spec.default }
    : { type: 'string' };
}

/**
 * The options of this table that the caller set, out of the workflow's `inputs`. GitHub does not tell a boolean that
 * was left out from one that was set to its default, so neither counts as set.
 */
export function setByCaller(table: OptionTable, inputs: Given): Given {
  const entries = Object.entries(table).flatMap(([key, spec]) => {
    const value = String(inputs[kebabCase(key)] ?? '');
    return value.trim() === '' || value === declarationOf(spec).default?.toString() ? [] : [[key, value]];
  });
  return Object.fromEntries(entries);
}
