import { repeatText, spendOnText } from '../budget.js';
import { invalid, unsupported } from '../errors.js';
import { absolute, fixedDigits, isNegative } from './numbers.js';
import { repr, toText } from './print.js';
import {
  type Arguments,
  asDict,
  asNumber,
  Dict,
  lengthOf,
  numberOf,
  stringOf,
  Tuple,
  type Value,
  wrongType,
} from './values.js';

const BASES: Readonly<Record<string, number>> = { d: 10, x: 16, X: 16, o: 8, b: 2 };

/** `align` is as in a format: `<`, `>`, `^`, or `=` to fill after the sign. */
export function pad(text: string, width: number, align: string, fill = ' '): string {
  const room = width - lengthOf(text);
  const before = align === '<' ? 0 : align === '^' ? Math.floor(room / 2) : room;
  const sign = align === '=' ? (/^[-+]/.exec(text)?.[0] ?? '') : '';
  return sign + repeatText(fill, before) + text.slice(sign.length) + repeatText(fill, room - before);
}

function digitsOf(value: Value, type: string, precision: string | undefined): string {
  const number = asNumber(value);
  const decimals = Number(precision ?? 6);
  if (type === 'f' || type === 'F') return fixedDigits(Number(number), decimals);
  if (type === '%') return `${fixedDigits(Number(number) * 100, decimals)}%`;
  const base = (precision === undefined ? BASES[type] : undefined) ?? unsupported('this number format');
  const digits = absolute(typeof number === 'bigint' ? number : wrongType(value, 'a whole number')).toString(base);
  return type === 'X' ? digits.toUpperCase() : digits;
}

function shortened(text: string, precision: string | undefined): string {
  return precision === undefined ? text : [...text].slice(0, Number(precision)).join('');
}

function mismatch(): never {
  return invalid('A format and its values do not match.', 'Give one value for each placeholder.');
}

/** Like `replace`, but stops as soon as the result is too long. */
function substitute(text: string, pattern: RegExp, step: (match: (string | undefined)[]) => string): string {
  let length = 0;
  return text.replace(pattern, (...match: (string | undefined)[]) => {
    const piece = step(match);
    length += piece.length;
    spendOnText(length);
    return piece;
  });
}

/** `text % values`. */
export function percentFormat(text: string, values: Value): string {
  const waiting = values instanceof Tuple ? values.items.toReversed() : [values];
  const result = substitute(text, /%(?:\(([^()]*)\))?([-+0]*)(\d*)(?:\.(\d*))?(.?)/gs, (match) => {
    const [all, key, flags = '', width, precision, type = ''] = match;
    if (all === '%%') return '%';
    if (!/^[srdifFxXo]$/.test(type)) unsupported('this "%" format', 'Use %s, %d, %f or %x, and %% for a percent sign.');
    if (key !== undefined) waiting.length = 0;
    const value = key === undefined ? waiting.pop() : asDict(values).get(key);
    if (value === undefined) mismatch();
    const side = flags.includes('-') ? '<' : '>';
    if (type === 's' || type === 'r') {
      return pad(shortened(type === 's' ? toText(value) : repr(value), precision), Number(width), side);
    }
    const given = asNumber(value);
    const isDecimal = type === 'd' || type === 'i';
    const number = isDecimal && typeof given === 'number' ? BigInt(Math.trunc(given)) : given;
    const sign = isNegative(number) ? '-' : flags.includes('+') ? '+' : '';
    const signed = sign + digitsOf(number, isDecimal ? 'd' : type, precision);
    return flags.includes('0') && side === '>'
      ? pad(signed, Number(width), '=', '0')
      : pad(signed, Number(width), side);
  });
  return waiting.length === 0 || values instanceof Dict ? result : mismatch();
}

/** `text.format(...)`. */
export function braceFormat(text: string, { positional, named }: Arguments): string {
  let next = 0;
  let numbered = false;
  return substitute(
    text,
    /\{\{|\}\}|\{(\w*)(?:!([rs]))?(?::([^{}]*))?\}|[{}]/g,
    ([all = '', field, conversion, spec]) => {
      if (all === '{{' || all === '}}') return all.slice(1);
      if (field === undefined) unsupported('this "{}" format', 'Use {}, {0} or {name}, and {{ or }} for a brace.');
      const isNumber = /^\d+$/.test(field);
      numbered ||= isNumber;
      const value = field === '' ? positional[next++] : isNumber ? positional[Number(field)] : named.get(field);
      if (value === undefined || (numbered && next > 0)) mismatch();
      const converted = conversion === undefined ? value : conversion === 'r' ? repr(value) : toText(value);
      return spec ? formatField(converted, spec) : toText(converted);
    },
  );
}

function formatField(value: Value, spec: string): string {
  const [, fill, align, plus, zero, width, separator, precision, type] =
    /^(?:(.)?([<>^=]))?(\+)?(0)?(\d*)([,_])?(?:\.(\d+))?([sdfFxXob%])?$/su.exec(spec) ??
    unsupported('this "{}" format');
  const filler = fill ?? zero ?? ' ';
  const text = stringOf(value);
  if (text !== undefined) {
    if (plus || separator || align === '=' || (type ?? 's') !== 's') wrongType(value, 'a number');
    return pad(shortened(text, precision), Number(width), align ?? '<', filler);
  }
  const number = asNumber(value);
  if (separator && (filler === '0' || /[xXob]/.test(type ?? ''))) unsupported('this number format');
  const isPlainFloat = typeof numberOf(value) === 'number' && type === undefined && precision === undefined;
  const digits = isPlainFloat ? repr(value).replace('-', '') : digitsOf(value, type ?? 'd', precision);
  const grouped = digits.replace(/^\d+/, (whole) =>
    BigInt(whole)
      .toLocaleString('en-US')
      .replaceAll(',', separator ?? ''),
  );
  const signed = (isNegative(number) ? '-' : (plus ?? '')) + (separator ? grouped : digits);
  return pad(signed, Number(width), align ?? (zero ? '=' : '>'), filler);
}
