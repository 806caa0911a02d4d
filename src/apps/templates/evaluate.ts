import type { Location } from '../../support/context.js';
import { quote } from '../../support/wording.js';
import { spend, spendOnText } from './budget.js';
import { applyFilter } from './builtins/filters.js';
import { findBuiltin } from './builtins/lookup.js';
import { TESTS } from './builtins/tests.js';
import { invalid } from './errors.js';
import { COMPARISONS } from './python/compare.js';
import { attributeOf, itemOf, sliceOf } from './python/members.js';
import { operate } from './python/operators.js';
import {
  type Arguments,
  asDict,
  asNumber,
  asString,
  Dict,
  Instance,
  isTrue,
  iterate,
  NOTHING,
  stringOf,
  Tuple,
  toList,
  Undefined,
  type Value,
  wrongType,
} from './python/values.js';
import type { Scope } from './scope.js';
import type { Argument, Expression } from './syntax/expressions.js';

/** The value of an expression in the tag at `at`. */
export function evaluate(expression: Expression, scope: Scope, at: Location): Value {
  const value = compute(expression, scope, at);
  spendOnText(stringOf(value)?.length ?? 0);
  return value;
}

function compute(node: Expression, scope: Scope, at: Location): Value {
  const of = (part: Expression): Value => evaluate(part, scope, at);
  switch (node.kind) {
    case 'constant':
      return node.value;
    case 'variable': {
      const value = scope.get(node.name);
      return value === undefined ? new Undefined(node.name, at, () => [...scope.all().keys()]) : value;
    }
    case 'list':
      return node.items.map(of);
    case 'tuple':
      return new Tuple(node.items.map(of));
    case 'dict':
      return new Dict(node.entries.map(([key, value]) => [of(key), of(value)]));
    case 'attribute':
    case 'item': {
      const holder = of(node.holder);
      const value = node.kind === 'item' ? itemOf(holder, of(node.key)) : attributeOf(holder, node.name);
      if (value !== undefined) return value;
      const keys = (): Value[] => (holder instanceof Dict ? toList(holder) : []);
      return new Undefined(spell(node), at, () => keys().map((key) => `${spell(node.holder)}.${stringOf(key)}`));
    }
    case 'slice':
      return sliceOf(of(node.holder), node.bounds.map(of));
    case 'call':
      return call(of(node.callee), evaluateArguments(node.args, scope, at));
    case 'filter':
      return applyFilter(node.name, of(node.value), evaluateArguments(node.args, scope, at));
    case 'test':
      return findBuiltin('test', TESTS, node.name)(of(node.value), evaluateArguments(node.args, scope, at));
    case 'not':
      return !isTrue(of(node.value));
    case 'negative':
      return -asNumber(of(node.value));
    case 'positive':
      return asNumber(of(node.value));
    case 'and':
    case 'or': {
      const left = of(node.left);
      return isTrue(left) === (node.kind === 'or') ? left : of(node.right);
    }
    case 'operation':
      return operate(node.operator, of(node.left), of(node.right));
    case 'comparison': {
      let left = of(node.first);
      return node.rest.every(([operator, next]) => {
        const [before, right] = [left, of(next)];
        left = right;
        return COMPARISONS[operator](before, right);
      });
    }
    case 'conditional':
      if (isTrue(of(node.test))) return of(node.yes);
      return node.no === undefined ? NOTHING : of(node.no);
  }
}

export function call(callee: Value, args: Arguments): Value {
  spend();
  return callee instanceof Instance && callee.call ? callee.call(args) : wrongType(callee, 'a function or macro');
}

export function evaluateArguments(args: readonly Argument[], scope: Scope, at: Location): Arguments {
  const positional: Value[] = [];
  const named = new Map<string, Value>();
  const addNamed = (name: string, value: Value): void => {
    if (named.has(name)) invalid(`The argument ${quote(name)} is given twice.`);
    named.set(name, value);
  };
  for (const { name, value: expression } of args) {
    const value = evaluate(expression, scope, at);
    if (name === undefined) positional.push(value);
    else if (name === '*') for (const item of iterate(value)) positional.push(item);
    else if (name === '**') for (const [key, item] of asDict(value).entries()) addNamed(asString(key), item);
    else addNamed(name, value);
  }
  return { positional, named };
}

/** How a message names a variable or a part of one. It repeats only what the template says. */
function spell(node: Expression): string {
  if (node.kind === 'attribute') return `${spell(node.holder)}.${node.name}`;
  if (node.kind === 'item') return `${spell(node.holder)}.${spell(node.key)}`;
  if (node.kind === 'constant') return String(node.value);
  return node.kind === 'variable' ? node.name : '…';
}
