import type { Location } from '../../../support/context.js';
import { LIMITS } from '../../../support/limits.js';
import { quote } from '../../../support/wording.js';
import { syntaxError, tooComplex } from '../errors.js';
import { strip } from '../python/strings.js';

export interface Token {
  /** A `sign` is an operator, a bracket, or one of `{{`, `}}`, `{%` and `%}`. */
  readonly kind: 'text' | 'name' | 'string' | 'float' | 'whole' | 'sign' | 'end';
  readonly text: string;
  readonly line: number;
  readonly offset: number;
}

const TAG_START = /\{[{%#][-+]?/g;
const RAW_START = /\s*raw\s*(-?)%\}/y;
const RAW_END = /\{%([-+]?)\s*endraw\s*([-+]?)%\}/g;
const COMMENT_END = /([-+]?)#\}/g;
const TAG_END = { '{{': /(-?)\}\}/y, '{%': /([-+]?)%\}/y };
const SPACES = /\s*/y;
const WORDS = [
  ['float', /(?<!\.)\d(?:_?\d)*(?:(?:\.\d(?:_?\d)*)?e[-+]?\d(?:_?\d)*|\.\d(?:_?\d)*)/iy],
  ['whole', /0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+|[1-9](?:_?\d)*|0(?:_?0)*/iy],
  ['name', /[\p{ID_Start}_]\p{ID_Continue}*/uy],
  ['string', /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/sy],
  ['sign', /\/\/|\*\*|[=!<>]=|[-+/*%~[\](){}<>=.:|,]/y],
] as const;

/** Splits a template into text and the words of its tags. Comments go, and so does the white space that `-` trims. */
export function tokenize(source: string, file: string): Token[] {
  const tokens: Token[] = [];
  let [offset, line] = [0, 1];
  const find = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(source);
  };
  const moveTo = (end: number): void => {
    for (; offset < end; offset++) if (source[offset] === '\n') line++;
  };
  const pass = (match: RegExpExecArray, trim?: string): void => {
    moveTo(match.index + match[0].length);
    if (trim === '-') pass(find(SPACES) as RegExpExecArray);
  };
  const add = (kind: Token['kind'], text: string): void => void tokens.push({ kind, text, line, offset });
  const addText = (end: number, trim?: string): void => {
    const text = source.slice(offset, end);
    if (text !== '') add('text', trim === '-' ? strip(text, null, 'right') : text);
    moveTo(end);
  };
  const unclosed = (what: string, start: number): never => {
    throw syntaxError(`${what} is never closed`, { file, line: start });
  };
  const readTag = (opening: keyof typeof TAG_END): void => {
    const start = line;
    for (let brackets = 0; ; ) {
      pass(find(SPACES) as RegExpExecArray);
      const end = brackets === 0 ? find(TAG_END[opening]) : null;
      if (end !== null) {
        add('sign', end[0].slice(-2));
        pass(end, end[1]);
        return;
      }
      if (offset === source.length) unclosed(`"${opening}", or a bracket in it,`, start);
      const [kind, pattern] = WORDS.find(([, one]) => find(one)) ?? [];
      if (kind === undefined) throw syntaxError(`${quote(source.charAt(offset))} is unexpected`, { file, line });
      const word = find(pattern) as RegExpExecArray;
      if (kind === 'sign') brackets += Number('([{'.includes(word[0])) - Number(')]}'.includes(word[0]));
      if (brackets < 0) throw syntaxError(`${quote(word[0])} is unexpected`, { file, line });
      add(kind, word[0]);
      pass(word);
    }
  };
  for (let tag = find(TAG_START); tag !== null; tag = find(TAG_START)) {
    addText(tag.index, tag[0][2]);
    const opening = tag[0].slice(0, 2) as '{{' | '{%' | '{#';
    const start = { kind: 'sign', text: opening, line, offset } as const;
    pass(tag);
    const raw = opening === '{%' ? find(RAW_START) : null;
    if (raw !== null) {
      pass(raw, raw[1]);
      const end = find(RAW_END) ?? unclosed('"raw"', start.line);
      addText(end.index, end[1]);
      pass(end, end[2]);
    } else if (opening === '{#') {
      const end = find(COMMENT_END) ?? unclosed('a comment', start.line);
      pass(end, end[1]);
    } else {
      tokens.push(start);
      readTag(opening);
    }
  }
  addText(source.length);
  add('end', '');
  return tokens;
}

/** A parser's place in the tokens. */
export class Tokens {
  /** The variables read so far, in order. Jinja gives a loop or macro some variables only if its body names them. */
  readonly variables: string[] = [];
  readonly #tokens: readonly Token[];
  readonly #file: string;
  #index = 0;
  #depth = 0;

  constructor(source: string, file: string) {
    this.#tokens = tokenize(source, file);
    this.#file = file;
  }

  get at(): Location {
    return { file: this.#file, line: this.peek().line };
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether these names or signs come next, in this order. */
  sees(...words: string[]): boolean {
    return words.every((word, ahead) => this.peek(ahead).text === word && this.peek(ahead).kind !== 'text');
  }

  skip(...words: string[]): boolean {
    const seen = this.sees(...words);
    if (seen) this.#index += words.length;
    return seen;
  }

  expect(word: string): void {
    if (!this.skip(word)) this.unexpected(quote(word));
  }

  name(): string {
    return this.peek().kind === 'name' ? this.next().text : this.unexpected('a name');
  }

  unexpected(expected: string): never {
    const { kind, text } = this.peek();
    const found = kind === 'name' || kind === 'sign' ? quote(text) : kind === 'end' ? 'the end of the file' : 'a value';
    return this.fail(`expected ${expected}, but found ${found}`);
  }

  fail(cause: string): never {
    throw syntaxError(cause, this.at);
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > LIMITS.nesting.max) {
      throw tooComplex(`The template is nested more than ${LIMITS.nesting.max} levels deep.`).at(this.at);
    }
    const result = parse();
    this.#depth--;
    return result;
  }
}
