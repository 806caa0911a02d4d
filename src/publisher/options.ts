import { appReleaseOptions, changeOutputs } from './apps.js';
import { metricsOutputs, metricsReleaseOptions } from './metrics.js';
import { packOptions, packOutputs } from './packing.js';
import { publishOptions, publishOutputs } from './publishing.js';
import type { CommandSpec } from './spec.js';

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
