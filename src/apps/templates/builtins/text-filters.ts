import { joinText, repeatText } from '../budget.js';
import { invalid, unsupported } from '../errors.js';
import { asPair } from '../python/collections.js';
import { percentFormat } from '../python/format.js';
import { escapeHtml, toJson, toText } from '../python/print.js';
import { type Builtin, takes } from '../python/signature.js';
import { capitalize, center, replace, SPACE, splitLines, strip } from '../python/strings.js';
import {
  asIndex,
  asString,
  Dict,
  isTrue,
  Markup,
  numberOf,
  stringOf,
  Tuple,
  toList,
  type Value,
} from '../python/values.js';
import { wordwrap } from './wordwrap.js';

const TITLE_WORD = new RegExp(`([^-${SPACE}({\\[<])([^-${SPACE}({\\[<]*)`, 'gu');

/** A filter whose result is still escaped text if its input was. */
function onText(signature: string, change: (text: string, ...args: Value[]) => string): Builtin {
  return takes(signature, (value, ...args) => {
    const text = change(toText(value), ...args);
    return value instanceof Markup ? new Markup(text) : text;
  });
}

function plain(value: Value): string {
  return value instanceof Markup ? unsupported('this filter on escaped text', 'Add ~ "" first.') : asString(value);
}

function indentation(width: Value): string {
  return stringOf(width) ?? repeatText(' ', asIndex(width));
}

export function indent(text: string, margin: string, blank = false): string {
  const lines = splitLines(`${text}\n`);
  return joinText(
    lines.map((line, index) => (index > 0 && (blank || line !== '') ? margin + line : line)),
    '\n',
  );
}

function truncate(
  value: Value,
  length: Value = 255n,
  cutWords: Value = false,
  end: Value = '...',
  leeway: Value = null,
): string {
  const letters = [...plain(value)];
  const room = asIndex(length) - [...plain(end)].length;
  const spare = asIndex(leeway ?? 5n);
  if (room < 0 || spare < 0) invalid('The length of "truncate" is shorter than its ending, or its leeway is negative.');
  if (letters.length <= asIndex(length) + spare) return plain(value);
  const kept = letters.slice(0, room).join('');
  return (isTrue(cutWords) || !kept.includes(' ') ? kept : kept.slice(0, kept.lastIndexOf(' '))) + plain(end);
}

function percentEncode(value: Value): string {
  const text = toText(value);
  if (/\p{Cs}/u.test(text)) invalid('The text is not valid Unicode.');
  return encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

function urlencode(value: Value): string {
  if (value === null || (stringOf(value) ?? numberOf(value)) !== undefined) {
    return percentEncode(value).replaceAll('%2F', '/');
  }
  const pairs = value instanceof Dict ? [...value.entries()] : toList(value).map(asPair);
  const fields = pairs.map((pair) => joinText(pair.map(percentEncode), '='));
  return joinText(fields, '&').replaceAll('%20', '+');
}

export const TEXT_FILTERS: Readonly<Record<string, Builtin>> = {
  capitalize: onText('', capitalize),
  center: onText('width?', (text, width = 80n) => center(text, asIndex(width))),
  e: takes('', escapeHtml),
  escape: takes('', escapeHtml),
  forceescape: takes('', (value) => escapeHtml(toText(value))),
  format: (value, { positional, named }) => {
    if (positional.length > 0 && named.size > 0) invalid('"format" takes values by position or by name, not both.');
    const text = value instanceof Markup ? plain(value) : toText(value);
    return percentFormat(text, named.size > 0 ? new Dict(named) : new Tuple(positional));
  },
  indent: takes('width? first? blank?', (value, width = 4n, first = false, blank = false) => {
    const margin = indentation(width);
    const text = (isTrue(first) ? margin : '') + indent(asString(value), margin, isTrue(blank));
    return value instanceof Markup ? new Markup(text) : text;
  }),
  lower: onText('', (text) => text.toLowerCase()),
  replace: takes('old new count?', (value, old, by, most = null) =>
    replace(toText(value), toText(old), toText(by), asIndex(most ?? -1n)),
  ),
  safe: takes('', (value) => new Markup(toText(value))),
  string: onText('', (text) => text),
  title: takes('', (value) =>
    toText(value).replace(TITLE_WORD, (_, first: string, rest: string) => first.toUpperCase() + rest.toLowerCase()),
  ),
  tojson: takes('indent?', (value, width = null) => {
    const margin = width === null ? undefined : indentation(width);
    if (margin !== undefined && /\S/.test(margin)) unsupported('indenting JSON with other than white space');
    return new Markup(toJson(value, margin));
  }),
  trim: onText('chars?', (text, characters) => strip(text, characters)),
  truncate: takes('length? killwords? end? leeway?', truncate),
  upper: onText('', (text) => text.toUpperCase()),
  urlencode: takes('', urlencode),
  wordcount: takes('', (value) => BigInt(toText(value).match(/[\p{L}\p{N}_]+/gu)?.length ?? 0)),
  wordwrap: takes(
    'width? break_long_words? wrapstring? break_on_hyphens?',
    (value, width = 79n, cutsWords = true, end = null, atHyphens = true) => {
      if (asIndex(width) < 1) invalid('The width of "wordwrap" is less than 1.');
      return wordwrap(plain(value), asIndex(width), isTrue(cutsWords), plain(end ?? '\n'), atHyphens === true);
    },
  ),
};
