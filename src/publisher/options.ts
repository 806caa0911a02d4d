import { metricsOutputs, metricsReleaseOptions } from '../apps/metrics/options.js';
import { appReleaseOptions, changeOutputs } from '../apps/options.js';
import type { CommandSpec } from '../support/options/spec.js';
import { packOptions, packOutputs } from './pack/options.js';
import { publishOptions, publishOutputs } from './publish/options.js';

export const releaseCommand = {
  name: 'release',
  summary: 'Pack and publish in one step, with an app and its metrics if given.',
  positionals: ['path'],
  options: {
    ...packOptions,
    ...publishOptions,
    ...appReleaseOptions,
    ...metricsReleaseOptions,
    commit: packOptions.commit,
  },
  outputs: { ...packOutputs, ...publishOutputs, ...changeOutputs, ...metricsOutputs },
} as const satisfies CommandSpec;
