import { joinText, spend } from '../budget.js';
import { invalid, unsupported } from '../errors.js';
import { braceFormat, pad } from './format.js';
import { type Builtin, takes } from './signature.js';
import { asIndex, asString, lengthOf, Tuple, toList, type Value } from './values.js';

/** Python's white space, for a character class. It differs from `\s` in six characters. */
export const SPACE = '\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';
const IS_SPACE = new RegExp(`[${SPACE}]`);
const WORD = new RegExp(`[^${SPACE}]+`, 'g');
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends lines at these too.
const LINE_END = /(\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029])/;

export function strip(text: string, characters: Value = null, sides: 'left' | 'right' | 'both' = 'both'): string {
  const all = [...text];
  const unwanted = characters === null ? undefined : new Set(asString(characters));
  const stays = (one: string): boolean => !(unwanted?.has(one) ?? IS_SPACE.test(one));
  if (!all.some(stays)) return '';
  const end = sides === 'left' ? all.length : all.findLastIndex(stays) + 1;
  return all.slice(sides === 'right' ? 0 : all.findIndex(stays), end).join('');
}

export function splitLines(text: string, keepEnds = false): string[] {
  const pieces = text.split(LINE_END);
  spend(pieces.length);
  if (pieces.at(-1) === '') pieces.pop();
  return pieces.flatMap((piece, index) => (index % 2 === 1 ? [] : piece + (keepEnds ? (pieces[index + 1] ?? '') : '')));
}

function limited(parts: string[], separator: string, most: number): string[] {
  spend(parts.length);
  return most < 0 || parts.length <= most ? parts : [...parts.slice(0, most), parts.slice(most).join(separator)];
}

function split(text: string, separator: Value, most: number): string[] {
  if (separator !== null) {
    const between = asString(separator) || invalid('The separator is empty.', 'For the letters, use "| list".');
    return limited(text.split(between), between, most);
  }
  const words: string[] = [];
  for (const word of text.matchAll(WORD)) {
    spend();
    if (words.length === most) return [...words, text.slice(word.index)];
    words.push(word[0]);
  }
  return words;
}

export function reversed(text: string): string {
  return [...text].reverse().join('');
}

function splitFromRight(text: string, separator: Value, most: number): string[] {
  const parts = split(reversed(text), separator === null ? null : reversed(asString(separator)), most);
  return parts.map(reversed).reverse();
}

export function replace(text: string, old: string, by: string, most: number): string {
  return joinText(limited(old === '' ? ['', ...text, ''] : text.split(old), old, most), by);
}

export function capitalize(text: string): string {
  const [first = ''] = text;
  const upper = first.toUpperCase();
  // Ligatures, digraphs and Georgian have a title case of their own, which JavaScript does not know.
  if (upper.length > first.length || /[Ǆ-ǌǱ-ǳა-ჿ]/.test(first)) unsupported('capitalizing this letter');
  return upper + text.toLowerCase().slice(first.toLowerCase().length);
}

export function center(text: string, width: number, fill = ' '): string {
  const room = width - lengthOf(text);
  return pad(pad(text, lengthOf(text) + Math.floor(room / 2) + (room & width & 1), '>', fill), width, '<', fill);
}

export function isLower(text: string): boolean {
  return /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text);
}

export function isUpper(text: string): boolean {
  return /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);
}

function isDigits(text: string): boolean {
  if (/(?![0-9])[\p{N}\p{Script=Han}]/u.test(text)) unsupported('digits other than 0 to 9');
  return /^\d+$/.test(text);
}

function filler(fill: Value): string {
  return lengthOf(asString(fill)) === 1 ? asString(fill) : invalid('The fill must be one character.');
}

function anyOf(choices: Value, matches: (choice: string) => boolean): boolean {
  return (choices instanceof Tuple ? toList(choices) : [choices]).some((choice) => matches(asString(choice)));
}

/** Counts characters, where JavaScript's offsets count UTF-16 units. */
function position(text: string, offset: number): bigint {
  return BigInt(offset < 0 ? -1 : lengthOf(text.slice(0, offset)));
}

function found(offset: number): number {
  return offset < 0 ? invalid('The text that "index" looks for is not there.', 'Test with "in" first.') : offset;
}

function partition([before = '', after]: readonly string[], separator: Value, whenMissing: string[]): Tuple {
  return new Tuple(after === undefined ? whenMissing : [before, asString(separator), after]);
}

export const STRING_METHODS: Readonly<Record<string, Builtin<string>>> = {
  capitalize: takes('', capitalize),
  center: takes('width fill? /', (text, width, fill = ' ') => center(text, asIndex(width), filler(fill))),
  count: takes('part /', (text, part) =>
    BigInt(part === '' ? lengthOf(text) + 1 : text.split(asString(part)).length - 1),
  ),
  endswith: takes('suffix /', (text, ends) => anyOf(ends, (end) => text.endsWith(end))),
  find: takes('part /', (text, part) => position(text, text.indexOf(asString(part)))),
  format: braceFormat,
  index: takes('part /', (text, part) => position(text, found(text.indexOf(asString(part))))),
  isalnum: takes('', (text) => /^[\p{L}\p{N}]+$/u.test(text)),
  isalpha: takes('', (text) => /^\p{L}+$/u.test(text)),
  isdecimal: takes('', isDigits),
  isdigit: takes('', isDigits),
  islower: takes('', isLower),
  isnumeric: takes('', isDigits),
  isspace: takes('', (text) => text !== '' && strip(text) === ''),
  isupper: takes('', isUpper),
  join: takes('items /', (text, items) => joinText(toList(items).map(asString), text)),
  ljust: takes('width fill? /', (text, width, fill = ' ') => pad(text, asIndex(width), '<', filler(fill))),
  lower: takes('', (text) => text.toLowerCase()),
  lstrip: takes('chars? /', (text, characters) => strip(text, characters, 'left')),
  partition: takes('sep /', (text, sep) => partition(split(text, asString(sep), 1), sep, [text, '', ''])),
  removeprefix: takes('prefix /', (text, start) =>
    text.startsWith(asString(start)) ? text.slice(asString(start).length) : text,
  ),
  removesuffix: takes('suffix /', (text, end) =>
    text.endsWith(asString(end)) ? text.slice(0, text.length - asString(end).length) : text,
  ),
  replace: takes('old new count? /', (text, old, by, most = -1n) =>
    replace(text, asString(old), asString(by), asIndex(most)),
  ),
  rfind: takes('part /', (text, part) => position(text, text.lastIndexOf(asString(part)))),
  rjust: takes('width fill? /', (text, width, fill = ' ') => pad(text, asIndex(width), '>', filler(fill))),
  rpartition: takes('sep /', (text, sep) => partition(splitFromRight(text, asString(sep), 1), sep, ['', '', text])),
  rsplit: takes('sep? maxsplit?', (text, sep = null, most = -1n) => splitFromRight(text, sep, asIndex(most))),
  rstrip: takes('chars? /', (text, characters) => strip(text, characters, 'right')),
  split: takes('sep? maxsplit?', (text, sep = null, most = -1n) => split(text, sep, asIndex(most))),
  splitlines: takes('keepends?', (text, keep = false) => splitLines(text, asIndex(keep) !== 0)),
  startswith: takes('prefix /', (text, starts) => anyOf(starts, (start) => text.startsWith(start))),
  strip: takes('chars? /', (text, characters) => strip(text, characters)),
  title: takes('', (text) => text.replace(/\p{Cased}+/gu, capitalize)),
  upper: takes('', (text) => text.toUpperCase()),
  zfill: takes('width /', (text, width) => pad(text, asIndex(width), '=', '0')),
};
