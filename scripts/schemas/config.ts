import { COMMANDS } from '../../src/fronts/commands/table.js';
import { configKeys } from '../../src/publisher/config/keys.js';
import { describeOption } from '../../src/support/options/describe.js';
import type { OptionSpec } from '../../src/support/options/spec.js';

function shapeOf({ kind, choices, min = 0, max }: OptionSpec): object {
  const value = choices ? { enum: choices } : { type: ['string', 'number'] };
  if (kind === 'flag') return { type: 'boolean' };
  if (kind === 'integer') return { type: 'integer', minimum: min, maximum: max };
  if (kind === 'text') return value;
  const map = { type: 'object', additionalProperties: { type: ['string', 'number', 'boolean'] } };
  return { anyOf: [...(kind === 'pairs' ? [map] : []), value, { type: 'array', items: value }] };
}

const keys = [...configKeys(COMMANDS.map(({ spec }) => spec))];

export const jsonSchemas = {
  'waybill.schema.json': {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'waybill.yml',
    type: 'object',
    properties: {
      $schema: { type: 'string' },
      ...Object.fromEntries(
        keys.map(([name, { spec }]) => [name, { description: describeOption(spec), ...shapeOf(spec) }]),
      ),
    },
    additionalProperties: false,
  },
};
