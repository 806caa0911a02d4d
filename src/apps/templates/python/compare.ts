import { spend, spendOnText } from '../budget.js';
import { invalid, unsupported } from '../errors.js';
import {
  asString,
  Dict,
  defined,
  describe,
  Instance,
  iterate,
  numberOf,
  sequenceOf,
  stringOf,
  type Value,
  View,
} from './values.js';

export function equals(left: Value, right: Value): boolean {
  spend();
  for (const side of [defined(left), defined(right)]) {
    if (side instanceof View || side instanceof Instance) unsupported(`comparing ${describe(side)}`, 'Add "| list".');
  }
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return a <= b && a >= b;
  const text = stringOf(left);
  if (text !== undefined) {
    spendOnText(text.length);
    return text === stringOf(right);
  }
  if (left instanceof Dict && right instanceof Dict) {
    const matches = ([key, value]: readonly [Value, Value]): boolean => {
      const other = right.get(key);
      return other !== undefined && equals(value, other);
    };
    return left.size === right.size && [...left.entries()].every(matches);
  }
  const [these, those] = sequences(left, right) ?? [];
  if (these === undefined || those === undefined) return left === right;
  return these.length === those.length && these.every((item, index) => equals(item, those[index] as Value));
}

/** The items of two lists, or of two tuples. */
export function sequences(left: Value, right: Value): [readonly Value[], readonly Value[]] | undefined {
  const [these, those] = [sequenceOf(left), sequenceOf(right)];
  return these && those && Array.isArray(left) === Array.isArray(right) ? [these, those] : undefined;
}

/** Negative if `left` comes first. */
export function order(left: Value, right: Value): number {
  spend();
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return Number(a > b) - Number(a < b);
  const [one, other] = [stringOf(left), stringOf(right)];
  if (one !== undefined && other !== undefined) {
    let at = 0;
    while (at < one.length && one[at] === other[at]) at++;
    spendOnText(at);
    return (one.codePointAt(at) ?? -1) - (other.codePointAt(at) ?? -1);
  }
  const [these, those] =
    sequences(left, right) ??
    invalid(
      `The template compares ${describe(left)} with ${describe(right)}.`,
      'A param or an environment variable is always text: add "| int" or "| float".',
    );
  const at = these.findIndex((item, index) => index < those.length && !equals(item, those[index] as Value));
  return at < 0 ? these.length - those.length : order(these[at] as Value, those[at] as Value);
}

export function contains(holder: Value, item: Value): boolean {
  defined(item);
  if (holder instanceof Dict) return holder.get(item) !== undefined;
  if (stringOf(holder) !== undefined) return asString(holder).includes(asString(item));
  for (const one of iterate(holder)) if (equals(one, item)) return true;
  return false;
}

export const COMPARISONS = {
  '==': equals,
  '!=': (a, b) => !equals(a, b),
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
  in: (a, b) => contains(b, a),
  'not in': (a, b) => !contains(b, a),
} as const satisfies Record<string, (left: Value, right: Value) => boolean>;

export type Comparison = keyof typeof COMPARISONS;

/** Stable in both directions, like Python's `sorted`. */
export function sorted<T>(items: readonly T[], keyOf: (item: T) => Value, reverse = false): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => order(a.key, b.key) * (reverse ? -1 : 1))
    .map(({ item }) => item);
}
