import type { Location } from '../../support/context.js';
import { quote } from '../../support/wording.js';
import { invalid } from './errors.js';
import { evaluate } from './evaluate.js';
import { type Arguments, Dict, Tuple, Undefined, type Value } from './python/values.js';
import type { Scope } from './scope.js';
import type { Macro } from './syntax/statements.js';

/** The scope for one call of a macro that was defined in `outer`. */
export function bindArguments(macro: Macro, args: Arguments, outer: Scope, at: Location): Scope {
  const { parameters, uses } = macro;
  const scope = outer.inner();
  const named = new Map(args.named);
  const take = (name: string): Value | undefined => {
    const value = named.get(name);
    named.delete(name);
    return value;
  };
  const omitted = parameters.filter(({ name }, index) => {
    const value = index < args.positional.length ? args.positional[index] : take(name);
    scope.assign(name, value === undefined ? new Undefined(name) : value);
    return value === undefined;
  });
  const wants = (name: string): boolean => uses.has(name) && !scope.own.has(name);
  const refuse = (what: string): never => {
    const hint = `Its parameters are: ${parameters.map(({ name }) => name).join(', ') || 'none'}.`;
    return invalid(`The macro ${quote(macro.name)} is called with ${what}.`, hint);
  };
  if (wants('caller')) scope.assign('caller', take('caller') ?? new Undefined('caller'));
  const [unknown] = named.keys();
  if (wants('kwargs')) scope.assign('kwargs', new Dict(named));
  else if (unknown !== undefined) refuse(`the unexpected argument ${quote(unknown)}`);
  if (wants('varargs')) scope.assign('varargs', new Tuple(args.positional.slice(parameters.length)));
  else if (args.positional.length > parameters.length) refuse('too many arguments');
  for (const { name, fallback } of omitted) if (fallback) scope.assign(name, evaluate(fallback, scope, at));
  return scope;
}
