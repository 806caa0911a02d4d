import type { OptionTable } from '../support/options/spec.js';

export const templateOptions = {
  values: { kind: 'text', value: 'file', short: 'v', help: 'A YAML file of variables for the templates.' },
  param: {
    kind: 'pairs',
    value: 'key=value',
    short: 'p',
    help: 'A variable for the templates, as text. It beats the values file.',
  },
} as const satisfies OptionTable;
