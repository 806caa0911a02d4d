import { spendOnText } from '../budget.js';
import { invalid, unsupported } from '../errors.js';
import { absolute, calculate, checked, fixedDigits, parseFloatText, parseWholeText, round } from '../python/numbers.js';
import { type Builtin, takes } from '../python/signature.js';
import { strip } from '../python/strings.js';
import {
  type Arguments,
  asIndex,
  asNumber,
  asString,
  defined,
  isTrue,
  Lazy,
  mapItems,
  NOTHING,
  numberOf,
  stringOf,
  Undefined,
  type Value,
  wrongType,
} from '../python/values.js';
import { attributeKey, iterateIfTrue, LIST_FILTERS } from './list-filters.js';
import { findBuiltin } from './lookup.js';
import { TEXT_FILTERS } from './text-filters.js';

export function applyFilter(name: string, value: Value, args: Arguments): Value {
  const result = findBuiltin('filter', FILTERS, name)(value, args);
  spendOnText(Math.max(stringOf(value)?.length ?? 0, stringOf(result)?.length ?? 0));
  return result;
}

function toFloat(value: Value): number | undefined {
  if (defined(value) === NOTHING) wrongType(value, 'a number');
  const text = stringOf(value);
  if (text !== undefined) return parseFloatText(strip(text));
  const number = numberOf(value);
  return number === undefined ? undefined : checked(Number(number));
}

function toWhole(value: Value, otherwise: Value = 0n, base: Value = 10n): Value {
  const text = stringOf(value);
  const exact = text === undefined ? numberOf(value) : parseWholeText(strip(text), asIndex(base));
  const number = exact ?? toFloat(value);
  if (number === undefined) return otherwise;
  return typeof number === 'bigint' ? number : BigInt(Math.trunc(number));
}

function rounded(value: Value, precision: Value = 0n, method: Value = 'common'): Value {
  const decimals = asIndex(precision);
  if (method === 'common') return round(asNumber(value), decimals);
  if (method !== 'ceil' && method !== 'floor') invalid('The method of "round" is "common", "ceil" or "floor".');
  if (Math.abs(decimals) > 22) unsupported('rounding to so many digits');
  const scale = calculate('**', 10n, BigInt(decimals));
  const scaled = calculate('*', asNumber(value), scale);
  return calculate('/', typeof scaled === 'bigint' ? scaled : BigInt(Math[method](scaled)), scale);
}

function fileSize(value: Value, binary: Value = false): string {
  const bytes = toFloat(value) ?? wrongType(value, 'a number');
  const base = isTrue(binary) ? 1024 : 1000;
  if (bytes < base) return bytes === 1 ? '1 Byte' : `${BigInt(Math.trunc(bytes))} Bytes`;
  const units = isTrue(binary) ? ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'] : ['kB', 'MB', 'GB', 'TB', 'PB'];
  const index = units.findIndex((_unit, at) => bytes < base ** (at + 2));
  if (index < 0) unsupported('so large a file size');
  return `${fixedDigits((base * bytes) / base ** (index + 2), 1)} ${units[index]}`;
}

const withDefault = takes('default_value? boolean?', (value, otherwise = '', ifFalse = false) =>
  value instanceof Undefined || (isTrue(ifFalse) && !isTrue(value)) ? otherwise : value,
);

const mapAttribute = takes('attribute default?', (value, attribute, otherwise) => {
  return new Lazy(mapItems(iterateIfTrue(value), attributeKey(attribute, otherwise)));
});

const FILTERS: Readonly<Record<string, Builtin>> = {
  ...TEXT_FILTERS,
  ...LIST_FILTERS,
  abs: takes('', (value) => {
    const number = asNumber(value);
    return typeof number === 'bigint' ? absolute(number) : Math.abs(number);
  }),
  d: withDefault,
  default: withDefault,
  filesizeformat: takes('binary?', fileSize),
  float: takes('default?', (value, otherwise = 0) => toFloat(value) ?? otherwise),
  int: takes('default? base?', toWhole),
  map: (value, args) => {
    const [name, ...positional] = args.positional;
    if (name === undefined) return mapAttribute(value, args);
    const step = (item: Value): Value => applyFilter(asString(name), item, { positional, named: args.named });
    return new Lazy(mapItems(iterateIfTrue(value), step));
  },
  round: takes('precision? method?', rounded),
};
