import { LIMITS } from '../../../support/limits.js';
import { spend } from '../budget.js';
import { invalid, tooComplex, unsupported } from '../errors.js';

export type Arithmetic = '+' | '-' | '*' | '/' | '//' | '%' | '**';

const TOO_LARGE = 10n ** BigInt(LIMITS.templateDigits.max);
const LARGE = 2n ** 64n;
const MOST_DECIMALS = 40;

export function absolute(whole: bigint): bigint {
  return whole < 0n ? -whole : whole;
}

function tooManyDigits(): Error {
  return tooComplex(`The template makes a number of more than ${LIMITS.templateDigits.max} digits.`);
}

export function checked<T extends bigint | number>(number: T): T {
  if (typeof number === 'number') return Number.isFinite(number) ? number : unsupported('infinite numbers');
  if (absolute(number) >= TOO_LARGE) throw tooManyDigits();
  if (absolute(number) > LARGE) spend(number.toString(16).length);
  return number;
}

export function calculate(operator: Arithmetic, left: bigint | number, right: bigint | number): bigint | number {
  if (['/', '//', '%'].includes(operator) && Number(right) === 0) invalid('The template divides by zero.');
  if (operator === '**') return checked(power(left, right));
  if (typeof left === 'bigint' && typeof right === 'bigint') return checked(WHOLE[operator](left, right));
  return checked(FLOAT[operator](checked(Number(left)), checked(Number(right))));
}

type Operations<T> = Record<Exclude<Arithmetic, '**'>, (a: T, b: T) => T | number>;

// In Python a remainder has the sign of the divisor, and `//` rounds down.
const WHOLE: Operations<bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': divide,
  '//': (a, b) => (a - (((a % b) + b) % b)) / b,
  '%': (a, b) => ((a % b) + b) % b,
};

const FLOAT: Operations<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '//': (a, b) => Math.round((a - (a % b)) / b) - Number(a % b !== 0 && a < 0 !== b < 0) || 0 * (a / b),
  '%': (a, b) => (a % b === 0 ? 0 * b : (a % b) + (a < 0 === b < 0 ? 0 : b)),
};

/** Rounds once, where converting both numbers first could round three times. */
function divide(a: bigint, b: bigint): number {
  if (a === 0n || [a, b].every((whole) => Number.isSafeInteger(Number(whole)))) return Number(a) / Number(b);
  spend(100);
  return Number(`${(a * 10n ** 400n) / b}e-400`);
}

/** Exact, because the last digit of `Math.pow` is not always that of C's `pow`. */
function power(base: bigint | number, exponent: bigint | number): bigint | number {
  // Jinja reads `-2 ** 2` as 4, and `-2 ** n` as -4.
  if (base < 0 || Object.is(base, -0)) unsupported('powers of negative numbers');
  if (exponent === 0.5) return Math.sqrt(Number(base));
  if (!Number.isInteger(Number(exponent))) unsupported('powers with fractions');
  if (Number(base) === 0 && exponent < 0) invalid('The template divides by zero.');
  let [scaled, scale] = [base, 1n];
  for (; typeof scaled === 'number' && !Number.isInteger(scaled); scaled *= 2) scale *= 2n;
  const times = absolute(BigInt(exponent));
  const raise = (whole: bigint): bigint => {
    if ((String(whole).length - 0.7) * Number(times) > LIMITS.templateDigits.max) throw tooManyDigits();
    return whole ** times;
  };
  const [top, bottom] = [raise(BigInt(scaled)), raise(scale)];
  if (exponent < 0) return divide(bottom, top);
  return typeof base === 'bigint' && typeof exponent === 'bigint' ? top : divide(top, bottom);
}

export function isNegative(number: bigint | number): boolean {
  return number < 0 || Object.is(number, -0);
}

export function floatText(number: number): string {
  const size = Math.abs(number);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return number.toExponential().replace(/(?<=e[-+])\d$/, '0$&');
  return `${isNegative(number) ? '-' : ''}${size}${Number.isInteger(size) ? '.0' : ''}`;
}

/** The digits, without a sign. An exact half goes to the even digit, where `toFixed` rounds it up. */
export function fixedDigits(number: number, decimals: number): string {
  const size = Math.abs(checked(number));
  if (size >= 1e21 || decimals > MOST_DECIMALS) unsupported('rounding to so many digits');
  const exact = size.toFixed(100);
  const end = exact.indexOf('.') + 1 + decimals;
  const kept = exact.slice(0, end).replace(/\.$/, '');
  return /^50*$/.test(exact.slice(end)) && /[02468]$/.test(kept) ? kept : size.toFixed(decimals);
}

export function round(number: bigint | number, decimals: number): bigint | number {
  if (decimals < 0) {
    if (-decimals > MOST_DECIMALS) unsupported('rounding to so many digits');
    const unit = 10n ** BigInt(-decimals);
    const whole = absolute(typeof number === 'bigint' ? number : BigInt(Math.trunc(number)));
    const isTie = (whole % unit) * 2n === unit && Number.isInteger(Number(number));
    const up = isTie ? (whole / unit) % 2n === 1n : (whole % unit) * 2n >= unit;
    const size = (whole / unit + BigInt(up)) * unit;
    if (typeof number === 'bigint') return number < 0 ? -size : size;
    return Number(size) * (isNegative(number) ? -1 : 1);
  }
  return typeof number === 'bigint' ? number : Number(fixedDigits(number, decimals)) * (isNegative(number) ? -1 : 1);
}

function checkAscii(text: string): void {
  if (/(?![0-9])\p{Nd}/u.test(text)) unsupported('digits other than 0 to 9');
}

/** Python's `float(text)`, of text without white space around it. */
export function parseFloatText(text: string): number | undefined {
  checkAscii(text);
  if (/^[-+]?(?:inf|infinity|nan)$/i.test(text)) unsupported('infinite numbers');
  const plain = text.replace(/(?<=\d)_(?=\d)/g, '');
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(plain) ? checked(Number(plain)) : undefined;
}

const PREFIXES: Readonly<Record<number, string>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

/** Python's `int(text, base)`, likewise. */
export function parseWholeText(text: string, base: number): bigint | undefined {
  checkAscii(text);
  const prefix = PREFIXES[base] ?? unsupported('bases other than 2, 8, 10 and 16');
  if (text.length > LIMITS.templateDigits.max) throw tooManyDigits();
  const digit = `[${'0123456789abcdef'.slice(0, base)}]`;
  const match = new RegExp(`^([-+]?)${prefix && `(?:${prefix}_?)?`}(${digit}(?:_?${digit})*)$`, 'i').exec(text);
  return match ? BigInt(prefix + match[2]?.replaceAll('_', '')) * (match[1] === '-' ? -1n : 1n) : undefined;
}
