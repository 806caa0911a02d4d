import type { CommandSpec } from '../support/options/spec.js';
import { deployOptions, deployOutputs } from './deploy.js';
import { packOptions, packOutputs } from './pack/options.js';
import { publishOptions, publishOutputs } from './publish/options.js';

export const releaseCommand = {
  name: 'release',
  summary: 'Pack and publish in one step, with an app and its metrics if given.',
  positionals: ['path'],
  options: {
    ...packOptions,
    ...publishOptions,
    ...deployOptions,
    commit: packOptions.commit,
    downloadUrl: packOptions.downloadUrl,
  },
  outputs: { ...packOutputs, ...publishOutputs, ...deployOutputs },
} as const satisfies CommandSpec;
