import type { Location } from '../../../support/context.js';
import { spend, spendOnText } from '../budget.js';
import { invalid, unsupported } from '../errors.js';

/** Python's values. An `int` is a bigint, a `float` a number, `None` null, and a `list` an array. */
export type Value =
  | string
  | bigint
  | number
  | boolean
  | null
  | Value[]
  | Tuple
  | Dict
  | View
  | Lazy
  | WrittenFloat
  | Markup
  | Instance
  | Undefined;

export interface Arguments {
  readonly positional: readonly Value[];
  readonly named: ReadonlyMap<string, Value>;
}

export class Tuple {
  readonly items: readonly Value[];
  /** The items' names, in a named tuple. */
  readonly fields: readonly string[];

  constructor(items: readonly Value[], fields: readonly string[] = []) {
    this.items = items;
    this.fields = fields;
  }
}

/** Keeps its keys in order and by type, which an object does not. */
export class Dict {
  readonly #entries = new Map<string, readonly [Value, Value]>();

  constructor(entries: Iterable<readonly [Value, Value]> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: Value): Value | undefined {
    return this.#entries.get(hash(key))?.[1];
  }

  set(key: Value, value: Value): void {
    const id = hash(key);
    this.#entries.set(id, [(this.#entries.get(id) ?? [key])[0], value]);
  }

  delete(key: Value): void {
    this.#entries.delete(hash(key));
  }

  *entries(): Generator<readonly [Value, Value]> {
    const { size } = this;
    for (const entry of this.#entries.values()) {
      spend();
      yield entry;
      if (this.size !== size) invalid('A map changed its size during a loop over it.', 'Loop over "map | list".');
    }
  }
}

/** `os_env`, which reads like a map but is not printed as one. */
export class Environment extends Dict {}

/** A range, or the keys, values or items of a map: it has a length, but is no list. */
export class View {
  readonly kind: 'range' | 'dict_keys' | 'dict_values' | 'dict_items';
  readonly size: () => number;
  readonly items: () => Iterable<Value>;

  constructor(kind: View['kind'], size: () => number, items: () => Iterable<Value>) {
    this.kind = kind;
    this.size = size;
    this.items = items;
  }
}

/** A generator, as `map` and `select` give: it has no length, is always true, and can be read only once. */
export class Lazy {
  readonly #source: Iterator<Value>;

  constructor(source: Iterable<Value>) {
    this.#source = source[Symbol.iterator]();
  }

  /** Has no `return`, so a reader that stops early leaves the rest for the next. */
  [Symbol.iterator](): Iterator<Value> {
    return { next: () => this.#source.next() };
  }
}

/** A number such as 1.10 in the values file. It is often a version, so it prints as it was written. */
export class WrittenFloat {
  readonly digits: string;

  constructor(digits: string) {
    this.digits = digits;
  }
}

/** Text that `tojson`, `escape` or `safe` gave. Jinja escapes for HTML whatever is added to it with `+`. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A function, macro, loop, namespace or imported file. */
export class Instance {
  readonly kind: string;
  readonly attribute: (name: string) => Value | undefined;
  readonly call: ((args: Arguments) => Value) | undefined;

  constructor(kind: string, { attribute, call }: Partial<Pick<Instance, 'attribute' | 'call'>>) {
    this.kind = kind;
    this.attribute = attribute ?? (() => unsupported(`attributes of a ${kind}`));
    this.call = call;
  }
}

export class Namespace extends Instance {
  readonly values: Dict;

  constructor(values: Dict) {
    super('namespace', { attribute: (name) => values.get(name) });
    this.values = values;
  }
}

/** What has no value. A template may ask about it. Any other use throws it, and the renderer reports it. */
export class Undefined {
  readonly name: string;
  readonly at: Location | undefined;
  /** The names that were perhaps meant. */
  readonly candidates: () => readonly string[];

  constructor(name: string, at?: Location, candidates: () => readonly string[] = () => []) {
    this.name = name;
    this.at = at;
    this.candidates = candidates;
  }
}

/** Undefined on purpose, as `"a" if false` is. It prints as nothing. */
export const NOTHING = new Undefined('');

export function defined(value: Value): Value {
  if (value instanceof Undefined && value !== NOTHING) throw value;
  return value;
}

export function describe(value: Value): string {
  if (defined(value) === null || value === NOTHING) return 'none';
  if (typeof value === 'boolean') return 'a boolean';
  if (numberOf(value) !== undefined) return 'a number';
  if (stringOf(value) !== undefined) return 'text';
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Instance) return `a ${value.kind}`;
  if (value instanceof View) return value.kind === 'range' ? 'a range' : 'a view of a map';
  if (value instanceof Lazy) return 'a generator';
  return value instanceof Tuple ? 'a tuple' : 'a map';
}

export function wrongType(value: Value, expected: string): never {
  const hint = value instanceof Lazy ? 'Add "| list".' : 'Convert it with a filter such as int, float, string or list.';
  return invalid(`The template has ${describe(value)} where it needs ${expected}.`, hint);
}

export function numberOf(value: Value): bigint | number | undefined {
  if (typeof value === 'bigint' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return BigInt(value);
  return value instanceof WrittenFloat ? Number(value.digits) : undefined;
}

export function stringOf(value: Value): string | undefined {
  if (value instanceof Markup) return value.text;
  return typeof value === 'string' ? value : undefined;
}

export function sequenceOf(value: Value): readonly Value[] | undefined {
  if (value instanceof Tuple) return value.items;
  return Array.isArray(value) ? value : undefined;
}

export function asString(value: Value): string {
  return stringOf(value) ?? wrongType(value, 'text');
}

export function asNumber(value: Value): bigint | number {
  return numberOf(value) ?? wrongType(value, 'a number');
}

export function asIndex(value: Value): number {
  const number = numberOf(value);
  return typeof number === 'bigint' ? Number(number) : wrongType(value, 'a whole number');
}

export function asDict(value: Value): Dict {
  return value instanceof Dict ? value : wrongType(value, 'a map');
}

export function isTrue(value: Value): boolean {
  if (value === null || value instanceof Undefined) return false;
  if (value instanceof Lazy || value instanceof Instance) return true;
  const number = numberOf(value);
  return number === undefined ? (stringOf(value)?.length ?? lengthOf(value)) > 0 : Number(number) !== 0;
}

export function lengthOf(value: Value): number {
  if (value instanceof Dict) return value.size;
  if (value instanceof View) return value.size();
  if (value === NOTHING) return 0;
  return (sequenceOf(value) ?? [...(stringOf(value) ?? wrongType(value, 'something with a length'))]).length;
}

export function* iterate(value: Value): Generator<Value> {
  if (value instanceof Dict) {
    for (const [key] of value.entries()) yield key;
  } else if (value !== NOTHING) {
    const items = value instanceof View ? value.items() : value instanceof Lazy ? value : sequenceOf(value);
    for (const item of items ?? stringOf(value) ?? wrongType(value, 'a list')) {
      spend();
      yield item;
    }
  }
}

export function toList(value: Value): Value[] {
  return [...iterate(value)];
}

export function* mapItems<T>(items: Iterable<T>, step: (item: T) => Value): Generator<Value> {
  for (const item of items) yield step(item);
}

/** The same text for keys that Python takes as equal, such as 1, 1.0 and true. */
export function hash(key: Value): string {
  const number = numberOf(key);
  if (number !== undefined) return String(Number.isInteger(number) ? BigInt(number) : number);
  if (key === null) return 'None';
  const text =
    key instanceof Tuple ? `(${key.items.map(hash)})` : JSON.stringify(stringOf(key) ?? wrongType(key, 'a key'));
  spendOnText(text.length);
  return text;
}
