import { invalid } from '../errors.js';
import type { Arguments, Value } from './values.js';

/** A method, filter or test: it gets the value that it applies to, and the arguments of the call. */
export type Builtin<T = Value> = (self: T, args: Arguments) => Value;

/**
 * Binds arguments as Python does. `signature` names the parameters, as in `old new count?`. A `?` marks an optional
 * one, and a `/` at the end means that none may be given by name.
 */
export function takes<T = Value>(signature: string, run: (self: T, ...args: Value[]) => Value): Builtin<T> {
  const parameters = signature.match(/\w+\??/g) ?? [];
  const names = parameters.map((parameter) => parameter.replace('?', ''));
  const byName = !signature.endsWith('/');
  return (self, { positional, named }) => {
    const values = names.map((name, index) => (index < positional.length ? positional[index] : named.get(name)));
    const fits =
      positional.length <= names.length &&
      [...named.keys()].every((name) => byName && names.indexOf(name) >= positional.length) &&
      parameters.every((parameter, index) => parameter.endsWith('?') || values[index] !== undefined);
    if (fits) return run(self, ...(values as Value[]));
    const list = parameters.map((parameter) => parameter.replace('?', ' (optional)')).join(', ');
    return invalid(
      'A filter, test or method has the wrong arguments.',
      list === '' ? 'It takes none.' : `It takes${byName ? '' : ', by position'}: ${list}.`,
    );
  };
}
