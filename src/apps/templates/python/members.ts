import { own } from '../../../support/yaml/json.js';
import { spend, spendOnText } from '../budget.js';
import { invalid, unsupported } from '../errors.js';
import { DICT_METHODS, LIST_METHODS, TUPLE_METHODS } from './collections.js';
import type { Builtin } from './signature.js';
import { STRING_METHODS } from './strings.js';
import {
  asIndex,
  Dict,
  describe,
  Instance,
  Markup,
  NOTHING,
  numberOf,
  sequenceOf,
  stringOf,
  Tuple,
  toList,
  Undefined,
  type Value,
  View,
  wrongType,
} from './values.js';

// Python has these attributes, so calling them undefined would make `default` and `is defined` give another answer.
const UNSUPPORTED = {
  text: /^(?:casefold|encode|expandtabs|format_map|is(?:ascii|identifier|printable|title)|maketrans|rindex|swapcase|translate)$/,
  number: /^(?:as_integer_ratio|bit_\w+|conjugate|denominator|from_?\w+|hex|imag|is_integer|numerator|real|to_bytes)$/,
  map: /^(?:clear|fromkeys|popitem)$/,
};

function method<T>(table: Readonly<Record<string, Builtin<T>>>, self: T, name: string): Value | undefined {
  const run = own(table, name);
  return run && new Instance('method', { call: (args) => run(self, args) });
}

function pythonAttribute(holder: Value, name: string): Value | undefined {
  const refuse = (): never => unsupported(`".${name.slice(0, 40)}" of ${describe(holder)}`);
  if (/^__\w+__$/.test(name)) refuse();
  if (holder instanceof Instance) return holder.attribute(name);
  if (holder instanceof Dict) return UNSUPPORTED.map.test(name) ? refuse() : method(DICT_METHODS, holder, name);
  if (typeof holder === 'string') return UNSUPPORTED.text.test(name) ? refuse() : method(STRING_METHODS, holder, name);
  if (Array.isArray(holder)) return method(LIST_METHODS, holder, name);
  if (holder instanceof Tuple) {
    const index = holder.fields.indexOf(name);
    return index < 0 ? method(TUPLE_METHODS, holder.items, name) : holder.items[index];
  }
  if (holder === null) return undefined;
  return numberOf(holder) === undefined || UNSUPPORTED.number.test(name) ? refuse() : undefined;
}

function pythonItem(holder: Value, key: Value): Value | undefined {
  if (key instanceof Undefined && key !== NOTHING) throw key;
  if (holder instanceof Dict) return holder.get(key);
  const index = numberOf(key);
  if (typeof index !== 'bigint') return undefined;
  if (holder instanceof Markup) unsupported('indexing escaped text', 'Use a slice.');
  if (holder instanceof View && holder.kind === 'range') return toList(holder).at(Number(index));
  return (typeof holder === 'string' ? [...holder] : sequenceOf(holder))?.at(Number(index));
}

function present(holder: Value): Value {
  if (holder === NOTHING) wrongType(holder, 'a map or a list');
  if (holder instanceof Undefined) throw holder;
  return holder;
}

/** `holder.name`: in Jinja an attribute comes first, and then an item. */
export function attributeOf(holder: Value, name: string): Value | undefined {
  const value = pythonAttribute(present(holder), name);
  return value === undefined ? pythonItem(holder, name) : value;
}

/** `holder[key]`: an item comes first, and then an attribute. */
export function itemOf(holder: Value, key: Value): Value | undefined {
  const value = pythonItem(present(holder), key);
  return value === undefined && typeof key === 'string' ? pythonAttribute(holder, key) : value;
}

/** `holder[start:stop:step]`. */
export function sliceOf(holder: Value, bounds: readonly Value[]): Value {
  const [start, stop, step = 1] = bounds.map((bound) => (bound === null ? undefined : asIndex(bound)));
  if (step === 0) invalid('The step of a slice is zero.');
  const mirrored = (bound: number | undefined): number | undefined => (bound === undefined ? undefined : -1 - bound);
  const cut = <T>(items: readonly T[]): T[] => {
    const part = step > 0 ? items.slice(start, stop) : items.toReversed().slice(mirrored(start), mirrored(stop));
    return part.filter((_item, index) => index % step === 0);
  };
  const text = stringOf(holder);
  if (text !== undefined) {
    spendOnText(text.length);
    const part = cut([...text]).join('');
    return holder instanceof Markup ? new Markup(part) : part;
  }
  const items = sequenceOf(holder) ?? wrongType(holder, 'text or a list');
  spend(items.length / 4);
  return holder instanceof Tuple ? new Tuple(cut(items)) : cut(items);
}
