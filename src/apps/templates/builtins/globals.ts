import { spend } from '../budget.js';
import { invalid, unsupported } from '../errors.js';
import { makeDict } from '../python/collections.js';
import { takes } from '../python/signature.js';
import { type Arguments, asIndex, Instance, Namespace, type Value, View } from '../python/values.js';

export function callable(call: (args: Arguments) => Value): Instance {
  return new Instance('function', { call });
}

function withSignature(signature: string, run: (...args: Value[]) => Value): Instance {
  const bound = takes(signature, (_, ...args) => run(...args));
  return callable((args) => bound(null, args));
}

function range(first: Value, second?: Value, third: Value = 1n): View {
  const bounds = (second === undefined ? [0n, first, third] : [first, second, third]).map(asIndex);
  const [start, stop, step] = bounds as [number, number, number];
  if (step === 0) invalid('The step of a range is zero.');
  if (!bounds.every(Number.isSafeInteger)) unsupported('ranges of such large numbers');
  const size = Math.max(0, Math.ceil((stop - start) / step));
  spend(size);
  function* items(): Generator<Value> {
    for (let index = 0; index < size; index++) yield BigInt(start + index * step);
  }
  return new View('range', () => size, items);
}

function cycler({ positional: items, named }: Arguments): Instance {
  if (items.length === 0 || named.size > 0) invalid('"cycler" takes one or more values, by position.');
  let turns = 0;
  const reset = (): null => {
    turns = 0;
    return null;
  };
  const attribute = (name: string): Value => {
    if (name === 'current') return items[turns % items.length] as Value;
    if (name === 'next') return withSignature('', () => items[turns++ % items.length] as Value);
    return name === 'reset' ? withSignature('', reset) : unsupported('this attribute of a cycler');
  };
  return new Instance('cycler', { attribute });
}

function joiner(separator: Value = ', '): Instance {
  let calls = 0;
  return withSignature('', () => (calls++ === 0 ? '' : separator));
}

/** The functions that every template has. */
export const GLOBALS: ReadonlyMap<string, Value> = new Map([
  ['cycler', callable(cycler)],
  ['dict', callable(makeDict)],
  ['joiner', withSignature('sep?', joiner)],
  ['lipsum', callable(() => unsupported('random text'))],
  ['namespace', callable((args) => new Namespace(makeDict(args)))],
  ['range', withSignature('start stop? step? /', range)],
]);
