import { spend } from '../budget.js';
import { invalid } from '../errors.js';
import { equals, sorted } from './compare.js';
import { type Builtin, takes } from './signature.js';
import { type Arguments, asIndex, Dict, isTrue, mapItems, Tuple, toList, type Value, View } from './values.js';

/** Python's `dict(...)`. */
export function makeDict({ positional, named }: Arguments): Dict {
  const [source = [], ...extra] = positional;
  if (extra.length > 0) invalid('A map is made from one map or list of pairs, and from named values.');
  const entries = source instanceof Dict ? source.entries() : toList(source).map(asPair);
  return new Dict([...entries, ...named]);
}

export function asPair(item: Value): [Value, Value] {
  const pair = toList(item);
  return pair.length === 2 ? (pair as [Value, Value]) : invalid('An item is not a pair of key and value.');
}

export function pairsOf(dict: Dict): Iterable<Value> {
  return mapItems(dict.entries(), (entry) => new Tuple(entry));
}

function view(kind: View['kind'], pick: (entry: readonly [Value, Value]) => Value): Builtin<Dict> {
  return takes(
    '',
    (dict: Dict) =>
      new View(
        kind,
        () => dict.size,
        () => mapItems(dict.entries(), pick),
      ),
  );
}

function indexIn(items: readonly Value[], wanted: Value): number {
  const index = items.findIndex((item) => equals(item, wanted));
  return index < 0 ? invalid('The item is not in the list.', 'Test with "in" first.') : index;
}

/** A method that changes its list, and gives `None`. */
function changes(signature: string, change: (list: Value[], ...args: Value[]) => unknown): Builtin<Value[]> {
  return takes(signature, (list: Value[], ...args) => {
    spend(list.length / 256);
    change(list, ...args);
    return null;
  });
}

export const TUPLE_METHODS: Readonly<Record<string, Builtin<readonly Value[]>>> = {
  count: takes('item /', (items, wanted) => BigInt(items.filter((item) => equals(item, wanted)).length)),
  index: takes('item /', (items, wanted) => BigInt(indexIn(items, wanted))),
};

export const LIST_METHODS: Readonly<Record<string, Builtin<Value[]>>> = {
  ...TUPLE_METHODS,
  append: changes('item /', (list, item) => list.push(item)),
  clear: changes('', (list) => list.splice(0)),
  copy: takes<Value[]>('', toList),
  extend: changes('items /', (list, items) => toList(items).map((item) => list.push(item))),
  insert: changes('index item /', (list, index, item) => list.splice(asIndex(index), 0, item)),
  pop: takes('index? /', (list, index = -1n) => {
    spend(list.length / 256);
    if (list.at(asIndex(index)) === undefined) invalid('The list has no such item to pop.');
    return list.splice(asIndex(index), 1)[0] as Value;
  }),
  remove: changes('item /', (list, item) => list.splice(indexIn(list, item), 1)),
  reverse: changes('', (list) => list.reverse()),
  sort: (list, args) => {
    if (args.positional.length > 0) invalid('"sort" takes only reverse=true.');
    const sort = changes('reverse?', (_, reverse = false) =>
      Object.assign(
        list,
        sorted(list, (item) => item, isTrue(reverse)),
      ),
    );
    return sort(list, args);
  },
};

export const DICT_METHODS: Readonly<Record<string, Builtin<Dict>>> = {
  copy: takes('', (dict) => new Dict(dict.entries())),
  get: takes('key default? /', (dict, key, otherwise = null) => {
    const value = dict.get(key);
    return value === undefined ? otherwise : value;
  }),
  items: view('dict_items', (entry) => new Tuple(entry)),
  keys: view('dict_keys', ([key]) => key),
  pop: takes('key default? /', (dict, key, otherwise?: Value) => {
    const value = dict.get(key) === undefined ? otherwise : dict.get(key);
    dict.delete(key);
    return value === undefined ? invalid('The map has no such key to pop.') : value;
  }),
  setdefault: takes('key default? /', (dict, key, otherwise = null) => {
    if (dict.get(key) === undefined) dict.set(key, otherwise);
    return dict.get(key) as Value;
  }),
  update: (dict, args) => {
    for (const [key, value] of makeDict(args).entries()) dict.set(key, value);
    return null;
  },
  values: view('dict_values', ([, value]) => value),
};
