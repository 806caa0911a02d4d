import type { CommandSpec } from '../../support/options/spec.js';

/** The inputs that only the Action has, since only it can reach the runner's artifact service. */
export const artifactInputs = {
  name: 'The Action',
  summary: 'Inputs for workflow artifacts, on release, pack and merge.',
  positionals: [],
  options: {
    uploadArtifact: {
      kind: 'flag',
      help: 'Also upload the files of the release as a workflow artifact.',
      otherwise: 'true, where the runner has an artifact service',
    },
    artifactName: {
      kind: 'text',
      help: "The workflow artifact's name.",
      otherwise: '{name}-{version}, plus -{target}, with pack- in front for pack',
    },
    retentionDays: {
      kind: 'integer',
      min: 1,
      help: 'How many days the workflow artifact is kept.',
      otherwise: "the repository's setting",
    },
    fromArtifacts: {
      kind: 'list',
      help: "For merge: names or globs of this run's workflow artifacts to fetch and merge. Each must match.",
    },
  },
  outputs: { 'artifact-id': "The workflow artifact's number.", 'artifact-url': "The workflow artifact's page." },
} as const satisfies CommandSpec;
