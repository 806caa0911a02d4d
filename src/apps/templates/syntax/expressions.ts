import { LIMITS } from '../../../support/limits.js';
import { own } from '../../../support/yaml/json.js';
import { COMPARISONS, type Comparison } from '../python/compare.js';
import type { Operator } from '../python/operators.js';
import type { Tokens } from './tokens.js';

export type Expression =
  | { kind: 'constant'; value: string | bigint | number | boolean | null }
  | { kind: 'variable'; name: string }
  | { kind: 'list' | 'tuple'; items: Expression[] }
  | { kind: 'dict'; entries: [Expression, Expression][] }
  | { kind: 'attribute'; holder: Expression; name: string }
  | { kind: 'item'; holder: Expression; key: Expression }
  | { kind: 'slice'; holder: Expression; bounds: Expression[] }
  | { kind: 'call'; callee: Expression; args: Argument[] }
  | { kind: 'filter' | 'test'; value: Expression; name: string; args: Argument[] }
  | { kind: 'not' | 'negative' | 'positive'; value: Expression }
  | { kind: 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'operation'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'comparison'; first: Expression; rest: [Comparison, Expression][] }
  | { kind: 'conditional'; test: Expression; yes: Expression; no: Expression | undefined };

export interface Argument {
  /** `*` or `**` for a list or map that is spread, and undefined for an argument by position. */
  readonly name: string | undefined;
  readonly value: Expression;
}

export interface FilterCall {
  readonly name: string;
  readonly args: Argument[];
}

export const CONSTANTS = { true: true, True: true, false: false, False: false, none: null, None: null };
const NONE: Expression = { kind: 'constant', value: null };
/** From the loosest to the tightest. All group from the left, even `**`. */
const OPERATORS: readonly (readonly Operator[])[] = [['+', '-'], ['~'], ['*', '/', '//', '%'], ['**']];
const ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs;
const ESCAPED = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

export function parseExpression(tokens: Tokens): Expression {
  return tokens.nested(() => {
    let yes = parseOr(tokens);
    while (tokens.skip('if')) {
      const test = parseOr(tokens);
      yes = { kind: 'conditional', test, yes, no: tokens.skip('else') ? parseExpression(tokens) : undefined };
    }
    return yes;
  });
}

/** One expression, or a tuple of several without brackets. */
export function parseTuple(tokens: Tokens, parseItem = parseExpression): Expression {
  const first = parseItem(tokens);
  if (!tokens.sees(',')) return first;
  const items = [first];
  while (tokens.skip(',') && !['}}', '%}', ')'].some((end) => tokens.sees(end))) items.push(parseItem(tokens));
  return { kind: 'tuple', items };
}

/** An expression that leaves a following `if` to its caller. */
export function parseOr(tokens: Tokens): Expression {
  let left = parseAnd(tokens);
  while (tokens.skip('or')) left = { kind: 'or', left, right: parseAnd(tokens) };
  return left;
}

function parseAnd(tokens: Tokens): Expression {
  let left = parseNot(tokens);
  while (tokens.skip('and')) left = { kind: 'and', left, right: parseNot(tokens) };
  return left;
}

function parseNot(tokens: Tokens): Expression {
  if (tokens.skip('not')) return { kind: 'not', value: tokens.nested(() => parseNot(tokens)) };
  const first = parseOperation(tokens, 0);
  const rest: [Comparison, Expression][] = [];
  for (;;) {
    const operator = (Object.keys(COMPARISONS) as Comparison[]).find((one) => tokens.skip(...one.split(' ')));
    if (operator === undefined) return rest.length === 0 ? first : { kind: 'comparison', first, rest };
    rest.push([operator, parseOperation(tokens, 0)]);
  }
}

function parseOperation(tokens: Tokens, level: number): Expression {
  const operators = OPERATORS[level];
  if (operators === undefined) return parseFiltered(tokens);
  for (let left = parseOperation(tokens, level + 1); ; ) {
    const operator = operators.find((one) => tokens.skip(one));
    if (operator === undefined) return left;
    left = { kind: 'operation', operator, left, right: parseOperation(tokens, level + 1) };
  }
}

function parseFiltered(tokens: Tokens): Expression {
  for (let value = parseSigned(tokens); ; ) {
    if (tokens.skip('|')) value = { kind: 'filter', value, ...parseFilterCall(tokens) };
    else if (tokens.skip('is', 'not')) value = { kind: 'not', value: parseTest(tokens, value) };
    else if (tokens.skip('is')) value = parseTest(tokens, value);
    else if (tokens.sees('(')) value = { kind: 'call', callee: value, args: parseArguments(tokens) };
    else return value;
  }
}

export function parseFilterCall(tokens: Tokens): FilterCall {
  return { name: tokens.name(), args: tokens.sees('(') ? parseArguments(tokens) : [] };
}

/** A test's one argument needs no brackets: `n is divisibleby 3`. */
function parseTest(tokens: Tokens, value: Expression): Expression {
  const name = tokens.name();
  if (tokens.sees('(')) return { kind: 'test', value, name, args: parseArguments(tokens) };
  const { kind, text } = tokens.peek();
  if (tokens.sees('is')) tokens.fail('one test cannot follow another');
  const hasArgument = kind === 'sign' ? text === '[' || text === '{' : !['else', 'or', 'and'].includes(text);
  return { kind: 'test', value, name, args: hasArgument ? [{ name: undefined, value: parsePostfix(tokens) }] : [] };
}

function parseSigned(tokens: Tokens): Expression {
  const kind = tokens.skip('-') ? 'negative' : tokens.skip('+') ? 'positive' : undefined;
  return kind === undefined ? parsePostfix(tokens) : { kind, value: tokens.nested(() => parseSigned(tokens)) };
}

function parsePostfix(tokens: Tokens): Expression {
  for (let holder = parsePrimary(tokens); ; ) {
    if (tokens.sees('(')) holder = { kind: 'call', callee: holder, args: parseArguments(tokens) };
    else if (tokens.skip('[')) holder = parseSubscript(tokens, holder);
    else if (!tokens.skip('.')) return holder;
    else if (tokens.peek().kind === 'whole') holder = { kind: 'item', holder, key: parsePrimary(tokens) };
    else holder = { kind: 'attribute', holder, name: tokens.name() };
  }
}

function parseSubscript(tokens: Tokens, holder: Expression): Expression {
  const key = tokens.sees(':') ? NONE : parseExpression(tokens);
  const bounds = [key];
  while (bounds.length < 3 && tokens.skip(':')) {
    bounds.push(tokens.sees(':') || tokens.sees(']') ? NONE : parseExpression(tokens));
  }
  tokens.expect(']');
  return bounds.length === 1 ? { kind: 'item', holder, key } : { kind: 'slice', holder, bounds };
}

/** Items with commas between them, up to a closing bracket. */
export function parseItems<T>(tokens: Tokens, close: string, parseItem: (tokens: Tokens) => T): T[] {
  const items: T[] = [];
  while (!tokens.sees(close)) {
    items.push(parseItem(tokens));
    if (!tokens.skip(',')) break;
  }
  tokens.expect(close);
  return items;
}

function parseArguments(tokens: Tokens): Argument[] {
  tokens.expect('(');
  let byPosition = true;
  return parseItems(tokens, ')', () => {
    let name = ['*', '**'].find((star) => tokens.skip(star));
    if (name === undefined && tokens.peek(1).text === '=') {
      name = tokens.name();
      tokens.expect('=');
    }
    if (name === undefined && !byPosition) tokens.fail('an argument without a name follows one with a name');
    byPosition &&= name === undefined;
    return { name, value: parseExpression(tokens) };
  });
}

function parsePrimary(tokens: Tokens): Expression {
  const { kind } = tokens.peek();
  if (kind === 'name') {
    const name = tokens.name();
    const value = own(CONSTANTS, name);
    if (value !== undefined) return { kind: 'constant', value };
    tokens.variables.push(name);
    return { kind: 'variable', name };
  }
  if (kind === 'string') {
    let value = '';
    while (tokens.peek().kind === 'string') value += parseString(tokens);
    return { kind: 'constant', value };
  }
  if (kind === 'whole' || kind === 'float') {
    const digits = tokens.next().text.replaceAll('_', '');
    const fits = kind === 'whole' ? digits.length <= LIMITS.templateDigits.max : Number.isFinite(Number(digits));
    if (!fits) tokens.fail('a number is too large');
    return { kind: 'constant', value: kind === 'whole' ? BigInt(digits) : Number(digits) };
  }
  if (tokens.skip('[')) return { kind: 'list', items: parseItems(tokens, ']', parseExpression) };
  if (tokens.skip('{')) return { kind: 'dict', entries: parseItems(tokens, '}', parseEntry) };
  if (tokens.skip('(', ')')) return { kind: 'tuple', items: [] };
  if (!tokens.skip('(')) tokens.unexpected('a value');
  const inner = parseTuple(tokens);
  tokens.expect(')');
  return inner;
}

function parseEntry(tokens: Tokens): [Expression, Expression] {
  const key = parseExpression(tokens);
  tokens.expect(':');
  return [key, parseExpression(tokens)];
}

function parseString(tokens: Tokens): string {
  return tokens
    .next()
    .text.slice(1, -1)
    .replace(ESCAPE, (all, code: string) => {
      if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
      if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
      if (/[xuUN]/.test(code) || code > '~') tokens.fail('a backslash in a text starts no known escape, so double it');
      return own(ESCAPED, code) ?? all;
    });
}
