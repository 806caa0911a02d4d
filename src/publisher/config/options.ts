import type { OptionSpec } from '../../support/options/spec.js';

export const CONFIG_NAMES = ['waybill.yml', 'waybill.yaml'] as const;

export const config = {
  kind: 'text',
  value: 'file',
  help: 'A YAML file of options, or none. A flag or an input wins over it.',
  otherwise: 'waybill.yml, if there is one',
} as const satisfies OptionSpec;
