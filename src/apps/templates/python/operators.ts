import { joinText, repeatText, spend } from '../budget.js';
import { invalid } from '../errors.js';
import { sequences } from './compare.js';
import { percentFormat } from './format.js';
import { type Arithmetic, calculate } from './numbers.js';
import { escapeHtml, toText } from './print.js';
import { describe, Markup, numberOf, sequenceOf, stringOf, Tuple, type Value } from './values.js';

export type Operator = Arithmetic | '~';

export function operate(operator: Operator, left: Value, right: Value): Value {
  if (operator === '~') return joinText([toText(left), toText(right)]);
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return calculate(operator, a, b);
  if (operator === '%' && typeof left === 'string') return percentFormat(left, right);
  return (
    (operator === '+' ? concatenate(left, right) : undefined) ??
    (operator === '*' ? (repeat(left, b) ?? repeat(right, a)) : undefined) ??
    invalid(
      `"${operator}" does not work on ${describe(left)} and ${describe(right)}.`,
      'Join texts with "~". A param or an environment variable is always text: add "| int" or "| float".',
    )
  );
}

function concatenate(left: Value, right: Value): Value | undefined {
  if (typeof left === 'string' && typeof right === 'string') return joinText([left, right]);
  if (stringOf(left) !== undefined && stringOf(right) !== undefined) {
    return new Markup(joinText([escapeHtml(left).text, escapeHtml(right).text]));
  }
  const [these, those] = sequences(left, right) ?? [];
  if (these === undefined || those === undefined) return undefined;
  spend((these.length + those.length) / 4);
  return left instanceof Tuple ? new Tuple([...these, ...those]) : [...these, ...those];
}

function repeat(value: Value, times: bigint | number | undefined): Value | undefined {
  if (typeof times !== 'bigint') return undefined;
  if (typeof value === 'string') return repeatText(value, Number(times));
  const items = sequenceOf(value);
  if (items === undefined) return undefined;
  const length = Math.max(0, items.length * Number(times) || 0);
  spend(length);
  const all = Array.from({ length }, (_, index) => items[index % items.length] as Value);
  return value instanceof Tuple ? new Tuple(all) : all;
}
