import { invalid } from '../errors.js';
import { equals } from '../python/compare.js';
import { type Arguments, Instance, Tuple, Undefined, type Value } from '../python/values.js';
import { callable } from './globals.js';

/**
 * The items of a `for`, each with the variable `loop`. Like Jinja, it reads ahead only when asked, because the body
 * may change what the loop's `if` lets through.
 */
export function* loopOver(
  source: Iterator<Value>,
  depth: number,
  recurse: ((args: Arguments) => Value) | undefined,
): Generator<readonly [item: Value, loop: Instance]> {
  const items: Value[] = [];
  let index = 0;
  let lastSeen: Value = null;
  const readUpTo = (last: number): number => {
    while (items.length <= last) {
      const next = source.next();
      if (next.done) break;
      items.push(next.value);
    }
    return items.length;
  };
  const neighbour = (at: number, name: string): Value =>
    at >= 0 && at < readUpTo(at) ? (items[at] as Value) : new Undefined(`loop.${name}`);
  const cycle = ({ positional }: Arguments): Value =>
    positional.length > 0 ? (positional[index % positional.length] as Value) : invalid('"loop.cycle" needs values.');
  const changed = ({ positional }: Arguments): boolean => {
    const before = lastSeen;
    lastSeen = new Tuple(positional);
    return !equals(before, lastSeen);
  };
  const attributes = new Map<string, () => Value>([
    ['index', () => BigInt(index + 1)],
    ['index0', () => BigInt(index)],
    ['revindex', () => BigInt(readUpTo(Infinity) - index)],
    ['revindex0', () => BigInt(readUpTo(Infinity) - index - 1)],
    ['first', () => index === 0],
    ['last', () => readUpTo(index + 1) === index + 1],
    ['length', () => BigInt(readUpTo(Infinity))],
    ['depth', () => BigInt(depth + 1)],
    ['depth0', () => BigInt(depth)],
    ['previtem', () => neighbour(index - 1, 'previtem')],
    ['nextitem', () => neighbour(index + 1, 'nextitem')],
    ['cycle', () => callable(cycle)],
    ['changed', () => callable(changed)],
  ]);
  const loop = new Instance('loop', {
    attribute: (name) => attributes.get(name)?.(),
    call:
      recurse ?? (() => invalid('The template calls a loop that is not recursive.', 'Add "recursive" to its "for".')),
  });
  for (; index < readUpTo(index); index++) yield [items[index] as Value, loop];
}
