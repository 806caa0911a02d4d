import { joinText, spend } from '../budget.js';
import { invalid } from '../errors.js';
import { pairsOf } from '../python/collections.js';
import { equals, order, sorted } from '../python/compare.js';
import { itemOf } from '../python/members.js';
import { operate } from '../python/operators.js';
import { toText } from '../python/print.js';
import { type Builtin, takes } from '../python/signature.js';
import { reversed } from '../python/strings.js';
import {
  asDict,
  asIndex,
  asString,
  hash,
  isTrue,
  iterate,
  Lazy,
  lengthOf,
  Markup,
  NOTHING,
  stringOf,
  Tuple,
  toList,
  Undefined,
  type Value,
  wrongType,
} from '../python/values.js';
import { findBuiltin } from './lookup.js';
import { TESTS } from './tests.js';

type Key = (item: Value) => Value;

/** Reads a path such as `image.name` or `0` from an item. */
export function attributeKey(attribute: Value, otherwise: Value = null): Key {
  if (attribute === null) return (item) => item;
  const steps = stringOf(attribute)
    ?.split('.')
    .map((step) => (/^\d+$/.test(step) ? BigInt(step) : step)) ?? [attribute];
  const follow = (holder: Value, step: Value): Value => {
    spend();
    const value = itemOf(holder, step);
    if (value !== undefined && !(value instanceof Undefined)) return value;
    return otherwise ?? new Undefined(`item.${toText(attribute)}`);
  };
  return (item) => steps.reduce(follow, item);
}

function folded(key: Key, caseSensitive: Value): Key {
  return isTrue(caseSensitive) ? key : (item) => stringOf(key(item))?.toLowerCase() ?? key(item);
}

function endOf(item: Value | undefined, filter: string): Value {
  return item === undefined ? new Undefined(`[] | ${filter}`) : item;
}

function extreme(name: string, sign: number): Builtin {
  return takes('case_sensitive? attribute?', (value, caseSensitive = false, attribute = null) => {
    const key = folded(attributeKey(attribute), caseSensitive);
    const items = toList(value).map((item) => ({ item, key: key(item) }));
    if (items.length === 0) return endOf(undefined, name);
    return items.reduce((best, next) => (order(next.key, best.key) * sign > 0 ? next : best)).item;
  });
}

function selection(wanted: boolean, byAttribute: boolean): Builtin {
  return (value, { positional, named }) => {
    if (byAttribute && positional.length === 0) invalid('"selectattr" and "rejectattr" need the name of an attribute.');
    const key = attributeKey(byAttribute ? (positional[0] as Value) : null);
    const [name, ...rest] = positional.slice(Number(byAttribute));
    const test = name === undefined ? (item: Value) => item : findBuiltin('test', TESTS, asString(name));
    function* select(): Generator<Value> {
      for (const item of iterateIfTrue(value)) {
        // Items often differ in their keys, so one that lacks the attribute is simply unequal.
        const tested = key(item) instanceof Undefined ? NOTHING : key(item);
        if (isTrue(test(tested, { positional: rest, named })) === wanted) yield item;
      }
    }
    return new Lazy(select());
  };
}

/** `map` and `select` take anything false, such as none, as an empty list. */
export function iterateIfTrue(value: Value): Iterable<Value> {
  return isTrue(value) || value instanceof Undefined ? iterate(value) : [];
}

function* unique(value: Value, key: Key): Generator<Value> {
  const seen = new Set<string>();
  for (const item of iterate(value)) {
    const id = hash(key(item));
    if (!seen.has(id)) yield item;
    seen.add(id);
  }
}

function groupBy(value: Value, attribute: Value, otherwise: Value = null, caseSensitive: Value = false): Value {
  const label = attributeKey(attribute, otherwise);
  const key = folded(label, caseSensitive);
  const groups: [Value, ...Value[]][] = [];
  for (const item of sorted(toList(value), key)) {
    const group = groups.at(-1);
    if (group !== undefined && equals(key(group[0]), key(item))) group.push(item);
    else groups.push([item]);
  }
  return groups.map((group) => new Tuple([label(group[0]), group], ['grouper', 'list']));
}

function countOf(value: Value): number {
  const count = asIndex(value);
  if (count < 1) invalid('"batch" and "slice" need a count of 1 or more.');
  spend(count);
  return count;
}

function* batches(value: Value, size: number, fill: Value): Generator<Value> {
  const items = toList(value);
  for (let start = 0; start < items.length; start += size) {
    const batch = items.slice(start, start + size);
    while (fill !== null && batch.length < size) batch.push(fill);
    yield batch;
  }
}

function* columns(value: Value, count: number, fill: Value): Generator<Value> {
  const items = toList(value);
  const longer = items.length % count;
  const start = (column: number): number => column * Math.floor(items.length / count) + Math.min(column, longer);
  for (let column = 0; column < count; column++) {
    yield [...items.slice(start(column), start(column + 1)), ...(fill !== null && column >= longer ? [fill] : [])];
  }
}

export const LIST_FILTERS: Readonly<Record<string, Builtin>> = {
  batch: takes('linecount fill_with?', (value, size, fill = null) => new Lazy(batches(value, countOf(size), fill))),
  count: takes('', (value) => BigInt(lengthOf(value))),
  dictsort: takes('case_sensitive? by? reverse?', (value, caseSensitive = false, by = 'key', reverse = false) => {
    if (by !== 'key' && by !== 'value') invalid('"dictsort" sorts by "key" or by "value".');
    const key = folded(attributeKey(by === 'key' ? 0n : 1n), caseSensitive);
    return sorted([...pairsOf(asDict(value))], key, asIndex(reverse) !== 0);
  }),
  first: takes('', (value) => endOf(iterate(value).next().value, 'first')),
  groupby: takes('attribute default? case_sensitive?', groupBy),
  items: takes('', (value) => new Lazy(value instanceof Undefined ? [] : pairsOf(asDict(value)))),
  join: takes('d? attribute?', (value, separator = '', attribute = null) =>
    joinText(toList(value).map(attributeKey(attribute)).map(toText), toText(separator)),
  ),
  last: takes('', (value) =>
    value instanceof Lazy || value instanceof Markup ? wrongType(value, 'a list') : endOf(toList(value).at(-1), 'last'),
  ),
  length: takes('', (value) => BigInt(lengthOf(value))),
  list: takes('', toList),
  max: extreme('max', 1),
  min: extreme('min', -1),
  reject: selection(false, false),
  rejectattr: selection(false, true),
  reverse: takes('', (value) => {
    if (value instanceof Markup) return new Markup(reversed(value.text));
    if (typeof value === 'string') return reversed(value);
    return value instanceof Lazy ? toList(value).reverse() : new Lazy(toList(value).reverse());
  }),
  select: selection(true, false),
  selectattr: selection(true, true),
  slice: takes('slices fill_with?', (value, count, fill = null) => new Lazy(columns(value, countOf(count), fill))),
  sort: takes('reverse? case_sensitive? attribute?', (value, reverse = false, caseSensitive = false, by = null) => {
    const keys = (stringOf(by)?.split(',') ?? [by]).map((name: Value) => folded(attributeKey(name), caseSensitive));
    return sorted(toList(value), (item) => keys.map((key) => key(item)), asIndex(reverse) !== 0);
  }),
  sum: takes('attribute? start?', (value, attribute = null, start = 0n) => {
    if (stringOf(start) !== undefined) invalid('"sum" does not add texts.', 'Use "join".');
    return toList(value)
      .map(attributeKey(attribute))
      .reduce((sum, item) => operate('+', sum, item), start);
  }),
  unique: takes(
    'case_sensitive? attribute?',
    (value, caseSensitive = false, by = null) => new Lazy(unique(value, folded(attributeKey(by), caseSensitive))),
  ),
};
