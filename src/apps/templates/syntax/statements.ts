import type { Location } from '../../../support/context.js';
import { quote } from '../../../support/wording.js';
import { own } from '../../../support/yaml/json.js';
import { syntaxError } from '../errors.js';
import {
  CONSTANTS,
  type Expression,
  type FilterCall,
  parseExpression,
  parseFilterCall,
  parseItems,
  parseOr,
  parseTuple,
} from './expressions.js';
import { Tokens } from './tokens.js';

/** What is assigned to: a name, several, or an attribute of a namespace. */
export type Target = string | Target[] | { readonly namespace: string; readonly name: string };

export interface Macro {
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly fallback: Expression | undefined }[];
  readonly body: Body;
  /** The variables that the body names. */
  readonly uses: ReadonlySet<string>;
}

type Tag =
  | { kind: 'text'; text: string }
  | { kind: 'print'; value: Expression }
  | { kind: 'if'; branches: { at: Location; test: Expression; body: Body }[]; otherwise: Body }
  | {
      kind: 'for';
      target: Target;
      items: Expression;
      test: Expression | undefined;
      recursive: boolean;
      usesLoop: boolean;
      body: Body;
      otherwise: Body;
    }
  | { kind: 'set'; target: Target; value: Expression }
  | { kind: 'capture'; target: Target; filters: FilterCall[]; body: Body }
  | { kind: 'filter'; filters: FilterCall[]; body: Body }
  | { kind: 'with'; bindings: [Target, Expression][]; body: Body }
  | { kind: 'macro'; macro: Macro }
  | { kind: 'call'; call: Expression & { kind: 'call' }; caller: Macro }
  | { kind: 'include'; file: Expression; optional: boolean; withContext: boolean; indent: number }
  | { kind: 'import'; file: Expression; names: string | [name: string, alias: string][]; withContext: boolean }
  | { kind: 'extends'; file: Expression }
  | { kind: 'block'; name: string; scoped: boolean; body: Body };

export type Statement<Kind = Tag['kind']> = Tag & { kind: Kind; at: Location };
export type Body = readonly Statement[];

export interface Template {
  readonly body: Body;
  readonly blocks: ReadonlyMap<string, Body>;
}

export function parseTemplateSource(source: string, file: string): Template {
  // Jinja drops the last line end.
  return new Parser(source.replace(/\r\n?/g, '\n').replace(/\n$/, ''), file).parse();
}

class Parser {
  readonly #source: string;
  readonly #tokens: Tokens;
  readonly #blocks = new Map<string, Body>();

  constructor(source: string, file: string) {
    this.#source = source;
    this.#tokens = new Tokens(source, file);
  }

  parse(): Template {
    return { body: this.#statements([]), blocks: this.#blocks };
  }

  /** Stops before the end of the file, or before a tag with one of these names. */
  #statements(ends: readonly string[]): Body {
    const tokens = this.#tokens;
    const body: Statement[] = [];
    while (tokens.peek().kind !== 'end' && !ends.some((end) => tokens.sees('{%', end))) {
      const { at } = tokens;
      const { kind, text, offset } = tokens.next();
      if (kind === 'text') {
        body.push({ kind, text, at });
      } else {
        const tag: Tag = text === '{{' ? { kind: 'print', value: parseTuple(tokens) } : this.#tag(offset, ends);
        tokens.expect(text === '{{' ? '}}' : '%}');
        body.push({ ...tag, at });
      }
    }
    return body;
  }

  /** Reads from the `%}` of one tag to the name of the tag that ends its body. */
  #body(...ends: string[]): Body {
    const tokens = this.#tokens;
    const { at } = tokens;
    tokens.skip(':');
    tokens.expect('%}');
    const body = tokens.nested(() => this.#statements(ends));
    if (!tokens.skip('{%')) throw syntaxError(`this tag has no {% ${ends.at(-1)} %}`, at);
    return body;
  }

  #bodyUntil(end: string): Body {
    const body = this.#body(end);
    this.#tokens.expect(end);
    return body;
  }

  #otherwise(end: string): Body {
    return this.#tokens.name() === 'else' ? this.#bodyUntil(end) : [];
  }

  #tag(offset: number, ends: readonly string[]): Tag {
    const tokens = this.#tokens;
    const name = tokens.name();
    const parse = own<() => Tag>(
      {
        block: () => this.#block(),
        call: () => this.#call(),
        extends: () => ({ kind: 'extends', file: parseExpression(tokens) }),
        filter: () => ({
          kind: 'filter',
          filters: [parseFilterCall(tokens), ...this.#filters()],
          body: this.#bodyUntil('endfilter'),
        }),
        for: () => this.#for(),
        from: () => this.#from(),
        if: () => this.#if(),
        import: () => this.#import(),
        include: () => this.#include(offset),
        macro: () => ({ kind: 'macro', macro: this.#macro(this.#newName(), this.#parameters(), 'endmacro') }),
        print: () => ({ kind: 'print', value: parseExpression(tokens) }),
        set: () => this.#set(),
        with: () => this.#with(),
      },
      name,
    );
    const open = ends.length > 0 ? `, where the open tag ends with {% ${ends.at(-1)} %}` : '';
    return parse?.() ?? tokens.fail(`the tag ${quote(name)} is unknown here${open}`);
  }

  #newName(): string {
    const name = this.#tokens.name();
    return Object.hasOwn(CONSTANTS, name) ? this.#tokens.fail(`${quote(name)} cannot be assigned to`) : name;
  }

  #target(): Target {
    const tokens = this.#tokens;
    const one = (): Target => {
      if (!tokens.skip('(')) return this.#newName();
      const inner = tokens.nested(() => this.#target());
      tokens.expect(')');
      return inner;
    };
    const first = one();
    if (!tokens.sees(',')) return first;
    const targets = [first];
    while (tokens.skip(',') && !tokens.sees(')')) targets.push(one());
    return targets;
  }

  #filters(): FilterCall[] {
    const filters: FilterCall[] = [];
    while (this.#tokens.skip('|')) filters.push(parseFilterCall(this.#tokens));
    return filters;
  }

  #if(): Tag {
    const tokens = this.#tokens;
    const branches = [];
    do {
      branches.push({ at: tokens.at, test: parseTuple(tokens, parseOr), body: this.#body('elif', 'else', 'endif') });
    } while (tokens.skip('elif'));
    return { kind: 'if', branches, otherwise: this.#otherwise('endif') };
  }

  #for(): Tag {
    const tokens = this.#tokens;
    const target = this.#target();
    tokens.expect('in');
    const items = parseTuple(tokens, parseOr);
    const test = tokens.skip('if') ? parseExpression(tokens) : undefined;
    const recursive = tokens.skip('recursive');
    const before = tokens.variables.length;
    const body = this.#body('else', 'endfor');
    const usesLoop = recursive || tokens.variables.includes('loop', before);
    return { kind: 'for', target, items, test, recursive, usesLoop, body, otherwise: this.#otherwise('endfor') };
  }

  #set(): Tag {
    const tokens = this.#tokens;
    let target = this.#target();
    if (typeof target === 'string' && tokens.skip('.')) target = { namespace: target, name: tokens.name() };
    if (tokens.skip('=')) return { kind: 'set', target, value: parseTuple(tokens) };
    return { kind: 'capture', target, filters: this.#filters(), body: this.#bodyUntil('endset') };
  }

  #with(): Tag {
    const tokens = this.#tokens;
    const bindings: [Target, Expression][] = [];
    while (!tokens.sees('%}')) {
      if (bindings.length > 0) tokens.expect(',');
      const target = this.#target();
      tokens.expect('=');
      bindings.push([target, parseExpression(tokens)]);
    }
    return { kind: 'with', bindings, body: this.#bodyUntil('endwith') };
  }

  #parameters(): Macro['parameters'] {
    const tokens = this.#tokens;
    tokens.expect('(');
    let optional = false;
    return parseItems(tokens, ')', () => {
      const name = this.#newName();
      const fallback = tokens.skip('=') ? parseExpression(tokens) : undefined;
      if (optional && fallback === undefined) tokens.fail('a parameter without a default follows one with a default');
      optional = fallback !== undefined;
      return { name, fallback };
    });
  }

  #macro(name: string, parameters: Macro['parameters'], end: string): Macro {
    const before = this.#tokens.variables.length;
    const body = this.#bodyUntil(end);
    return { name, parameters, body, uses: new Set(this.#tokens.variables.slice(before)) };
  }

  #call(): Tag {
    const parameters = this.#tokens.sees('(') ? this.#parameters() : [];
    const call = parseExpression(this.#tokens);
    if (call.kind !== 'call') return this.#tokens.fail('"call" needs the call of a macro');
    return { kind: 'call', call, caller: this.#macro('caller', parameters, 'endcall') };
  }

  #block(): Tag {
    const tokens = this.#tokens;
    const { at } = tokens;
    const name = tokens.name();
    const scoped = tokens.skip('scoped');
    // A block from another file may read `loop`.
    if (scoped) tokens.variables.push('loop');
    const body = this.#bodyUntil('endblock');
    tokens.skip(name);
    if (this.#blocks.has(name)) throw syntaxError(`the block ${quote(name)} is defined twice`, at);
    this.#blocks.set(name, body);
    return { kind: 'block', name, scoped, body };
  }

  #withContext(byDefault: boolean): boolean {
    return this.#tokens.skip('with', 'context') || (!this.#tokens.skip('without', 'context') && byDefault);
  }

  #include(offset: number): Tag {
    const tokens = this.#tokens;
    const file = parseExpression(tokens);
    // Peak allows these two words, which change nothing.
    tokens.skip('indent', 'content');
    const optional = tokens.skip('ignore', 'missing');
    const withContext = this.#withContext(true);
    tokens.skip('indent', 'content');
    // Peak indents by all that stands before the tag. It cannot read a line with a further tag, such as `endif`;
    // there only the line's own indentation makes sense.
    const before = this.#source.slice(this.#source.lastIndexOf('\n', offset) + 1, offset);
    const sharesLine = /^[^\n]*?\{%/.test(this.#source.slice(tokens.peek().offset));
    const margin = sharesLine ? (/^[ \t]*(?:- +)*/.exec(before)?.[0] ?? '') : before;
    return { kind: 'include', file, optional, withContext, indent: margin.length };
  }

  #import(): Tag {
    const file = parseExpression(this.#tokens);
    this.#tokens.expect('as');
    return { kind: 'import', file, names: this.#newName(), withContext: this.#withContext(false) };
  }

  #from(): Tag {
    const tokens = this.#tokens;
    const file = parseExpression(tokens);
    tokens.expect('import');
    const names: [string, string][] = [];
    do {
      const name = this.#newName();
      if (name.startsWith('_')) tokens.fail('a name that starts with "_" cannot be imported');
      names.push([name, tokens.skip('as') ? this.#newName() : name]);
    } while (tokens.skip(','));
    return { kind: 'import', file, names, withContext: this.#withContext(false) };
  }
}
