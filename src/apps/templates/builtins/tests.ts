import { unsupported } from '../errors.js';
import { COMPARISONS, type Comparison, equals } from '../python/compare.js';
import { operate } from '../python/operators.js';
import { toText } from '../python/print.js';
import { type Builtin, takes } from '../python/signature.js';
import { isLower, isUpper } from '../python/strings.js';
import {
  Dict,
  Instance,
  Lazy,
  Markup,
  numberOf,
  sequenceOf,
  stringOf,
  Undefined,
  type Value,
  View,
} from '../python/values.js';

function comparisons(operator: Comparison, ...names: string[]): Record<string, Builtin> {
  const test = takes('other /', COMPARISONS[operator]);
  return Object.fromEntries([operator, ...names].map((name) => [name, test]));
}

function isSequence(value: Value): boolean {
  if (value instanceof View) return value.kind === 'range';
  return value instanceof Dict || value instanceof Undefined || (stringOf(value) ?? sequenceOf(value)) !== undefined;
}

function isSingleton(value: Value): boolean {
  return value === null || typeof value === 'boolean';
}

/** What may follow `is`. */
export const TESTS: Readonly<Record<string, Builtin>> = {
  ...comparisons('==', 'eq', 'equalto'),
  ...comparisons('!=', 'ne'),
  ...comparisons('<', 'lt', 'lessthan'),
  ...comparisons('<=', 'le'),
  ...comparisons('>', 'gt', 'greaterthan'),
  ...comparisons('>=', 'ge'),
  boolean: takes('', (value) => typeof value === 'boolean'),
  callable: takes('', (value) => value instanceof Undefined || (value instanceof Instance && value.call !== undefined)),
  defined: takes('', (value) => !(value instanceof Undefined)),
  divisibleby: takes('num', (value, divisor) => equals(operate('%', value, divisor), 0n)),
  escaped: takes('', (value) => value instanceof Markup),
  even: takes('', (value) => equals(operate('%', value, 2n), 0n)),
  false: takes('', (value) => value === false),
  float: takes('', (value) => typeof numberOf(value) === 'number'),
  in: takes('seq', COMPARISONS.in),
  integer: takes('', (value) => typeof value === 'bigint'),
  iterable: takes('', (value) => isSequence(value) || value instanceof View || value instanceof Lazy),
  lower: takes('', (value) => isLower(toText(value))),
  mapping: takes('', (value) => value instanceof Dict),
  none: takes('', (value) => value === null),
  number: takes('', (value) => numberOf(value) !== undefined),
  odd: takes('', (value) => equals(operate('%', value, 2n), 1n)),
  sameas: takes('other', (value, other) =>
    isSingleton(value) || isSingleton(other) ? value === other : unsupported('"sameas" with this value', 'Use "==".'),
  ),
  sequence: takes('', isSequence),
  string: takes('', (value) => stringOf(value) !== undefined),
  true: takes('', (value) => value === true),
  undefined: takes('', (value) => value instanceof Undefined),
  upper: takes('', (value) => isUpper(toText(value))),
};
