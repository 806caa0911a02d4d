import type { OptionTable } from '../../support/options/spec.js';

export const PEAK_STAGES = ['prod', 'dev', 'latest', 'beta', 'test', 'parvati'] as const;

export const peakOptions = {
  peakToken: {
    kind: 'secret',
    env: ['PEAK_AUTH_TOKEN'],
    help: 'A personal access token or an API key of the Peak tenant.',
  },
  // STAGE is read only once Peak is called: many pipelines have a variable of that name that means something else.
  stage: {
    kind: 'text',
    neverBlank: true,
    value: 'name',
    choices: PEAK_STAGES,
    otherwise: 'the variable STAGE, else prod',
    help: "Which of Peak's installations to call.",
  },
  peakUrl: {
    kind: 'text',
    neverBlank: true,
    value: 'url',
    env: ['WAYBILL_PEAK_URL'],
    otherwise: "the stage's hosts",
    help: "One address for all of Peak's APIs, such as a gateway's.",
  },
} as const satisfies OptionTable;
