import type { Location } from '../../support/context.js';
import { LIMITS } from '../../support/limits.js';
import { quote } from '../../support/wording.js';
import { joinText, repeatText, spend } from './budget.js';
import { applyFilter } from './builtins/filters.js';
import { callable, GLOBALS } from './builtins/globals.js';
import { loopOver } from './builtins/loop.js';
import { indent } from './builtins/text-filters.js';
import { invalid, TemplateError, tooComplex, unsupported } from './errors.js';
import { call, evaluate, evaluateArguments } from './evaluate.js';
import type { Loader } from './loader.js';
import { bindArguments } from './macros.js';
import { toText } from './python/print.js';
import { takes } from './python/signature.js';
import {
  type Arguments,
  asString,
  Instance,
  isTrue,
  iterate,
  sequenceOf,
  Undefined,
  type Value,
} from './python/values.js';
import { Scope } from './scope.js';
import type { FilterCall } from './syntax/expressions.js';
import type { Body, Macro, Statement, Template } from './syntax/statements.js';

/** One rendering of a file, together with the files that it extends. */
interface Page {
  /** Each block's bodies, from the file itself to the last that it extends. */
  readonly blocks: Map<string, Body[]>;
  /** Names that the file imported, and so does not pass on. */
  readonly imported: Set<string>;
  /** The variables at the top level of the file that is running. */
  top: Scope;
  parent: Template | undefined;
}

const STEPS_PER_SCOPE = 8;

/** Runs the statements of a template and of the files that it uses. */
export class Interpreter {
  /** The undefined variables that were used. Rendering goes on without their tags, to find the others. */
  readonly missing = new Map<string, { readonly variable: Undefined; readonly at: Location }>();
  readonly #loader: Loader;
  readonly #mark: (text: string, at: Location) => string;
  readonly #globals = new Scope(undefined, GLOBALS);
  readonly #modules = new Map<Template, Instance>();
  #depth = 0;

  /** `mark` may change the template's own text on its way out. */
  constructor(loader: Loader, mark: (text: string, at: Location) => string = (text) => text) {
    this.#loader = loader;
    this.#mark = mark;
  }

  render(variables: Iterable<readonly [string, Value]>): string {
    return this.#file(this.#loader.root, new Scope(this.#globals, variables)).text;
  }

  #file(first: Template, given: Scope): { text: string; page: Page } {
    const page: Page = { blocks: new Map(), imported: new Set(), top: given, parent: first };
    const parts: string[] = [];
    for (let template = page.parent; template !== undefined; template = page.parent) {
      if (parts.length > LIMITS.nesting.max) invalid('The template extends itself.', 'Break the circle.');
      for (const [name, body] of template.blocks) page.blocks.set(name, [...(page.blocks.get(name) ?? []), body]);
      page.parent = undefined;
      page.top = new Scope(page.top);
      parts.push(this.#run(template.body, page.top, page));
    }
    return { text: joinText(parts), page };
  }

  /** For all that can lead back to itself. */
  #deeper<T>(message: string, run: () => T): T {
    spend(STEPS_PER_SCOPE);
    try {
      if (++this.#depth > LIMITS.nesting.max)
        invalid(message, `End the recursion within ${LIMITS.nesting.max} levels.`);
      return run();
    } finally {
      this.#depth--;
    }
  }

  #run(body: Body, scope: Scope, page: Page): string {
    return joinText(body.map((one) => this.#located(one.at, () => this.#statement(one, scope, page)) ?? ''));
  }

  /** Gives a failure its file and line. Undefined if the step used an undefined variable. */
  #located<T>(at: Location, step: () => T): T | undefined {
    try {
      spend();
      return step();
    } catch (error) {
      if (error instanceof TemplateError) throw error.at(at);
      // The stack ran out, on a list that holds itself or an expression of thousands of terms.
      if (error instanceof RangeError) throw tooComplex('The template is nested too deeply.').at(at);
      if (!(error instanceof Undefined)) throw error;
      if (!this.missing.has(error.name)) this.missing.set(error.name, { variable: error, at: error.at ?? at });
      return undefined;
    }
  }

  #statement(node: Statement, scope: Scope, page: Page): string {
    const { at } = node;
    // After `extends`, a file only defines things for the file that it extends.
    if (page.parent !== undefined && scope === page.top) {
      if (node.kind === 'text' || node.kind === 'print' || node.kind === 'block') return '';
      if (!['if', 'set', 'capture', 'macro', 'import'].includes(node.kind)) {
        unsupported(`"${node.kind}" after "extends"`, 'Move it into a block.');
      }
    }
    switch (node.kind) {
      case 'text':
        return this.#mark(node.text, at);
      case 'print':
        return toText(evaluate(node.value, scope, at));
      case 'if':
        return this.#if(node, scope, page);
      case 'for':
        return this.#for(node, evaluate(node.items, scope, at), 0, scope, page);
      case 'set':
        scope.assign(node.target, this.#valueToSet(node, scope));
        return '';
      case 'capture':
        scope.assign(node.target, this.#filtered(node, scope.inner(), page));
        return '';
      case 'filter':
        return asString(this.#filtered(node, scope.inner(), page));
      case 'with': {
        const inner = scope.inner();
        for (const [target, value] of node.bindings) inner.assign(target, evaluate(value, scope, at));
        return this.#run(node.body, inner, page);
      }
      case 'macro':
        scope.assign(node.macro.name, this.#macro(node.macro, at, scope, page));
        return '';
      case 'call': {
        const { positional, named } = evaluateArguments(node.call.args, scope, at);
        const withCaller = new Map(named).set('caller', this.#macro(node.caller, at, scope, page));
        return asString(call(evaluate(node.call.callee, scope, at), { positional, named: withCaller }));
      }
      case 'include':
        return this.#include(node, scope);
      case 'import':
        this.#import(node, scope, page);
        return '';
      case 'extends':
        if (scope !== page.top) invalid('"extends" stands inside another tag.', 'Move it to the top of the file.');
        page.parent = this.#load([evaluate(node.file, scope, at)]);
        return '';
      case 'block':
        return this.#block(page.blocks.get(node.name) ?? [], node.scoped ? scope : page.top, page);
    }
  }

  /** What is made from an undefined variable stands for that variable, so that it is not reported as a second one. */
  #valueToSet({ value, at }: Statement<'set'>, scope: Scope): Value {
    const result = this.#located(at, () => evaluate(value, scope, at));
    return result === undefined ? new Undefined([...this.missing.keys()][0] as string) : result;
  }

  #if({ branches, otherwise }: Statement<'if'>, scope: Scope, page: Page): string {
    for (const { at, test, body } of branches) {
      const holds = this.#located(at, () => isTrue(evaluate(test, scope, at)));
      if (holds !== false) return holds ? this.#run(body, scope, page) : '';
    }
    return this.#run(otherwise, scope, page);
  }

  #for(node: Statement<'for'>, items: Value, depth: number, scope: Scope, page: Page): string {
    const scopeWith = (item: Value): Scope => {
      spend(STEPS_PER_SCOPE);
      const inner = scope.inner();
      inner.assign(node.target, item);
      return inner;
    };
    function* selected(): Generator<Value> {
      for (const item of iterate(items)) {
        if (node.test === undefined || isTrue(evaluate(node.test, scopeWith(item), node.at))) yield item;
      }
    }
    const again = takes('iterable', (_, next) =>
      this.#deeper('The loop calls itself too deeply.', () => this.#for(node, next, depth + 1, scope, page)),
    );
    const parts: string[] = [];
    for (const [item, loop] of loopOver(selected(), depth, node.recursive ? (args) => again(null, args) : undefined)) {
      const inner = scopeWith(item);
      if (node.usesLoop) inner.assign('loop', loop);
      parts.push(this.#run(node.body, inner, page));
    }
    return parts.length > 0 ? joinText(parts) : this.#run(node.otherwise, scope.inner(), page);
  }

  #filtered({ body, filters, at }: Statement<'filter' | 'capture'>, scope: Scope, page: Page): Value {
    const apply = (value: Value, { name, args }: FilterCall): Value =>
      applyFilter(name, value, evaluateArguments(args, scope, at));
    return filters.reduce(apply, this.#run(body, scope, page));
  }

  #macro(macro: Macro, at: Location, scope: Scope, page: Page): Instance {
    const run = (args: Arguments): string => this.#run(macro.body, bindArguments(macro, args, scope, at), page);
    const message = `The macro ${quote(macro.name)} calls itself too deeply.`;
    return new Instance('macro', { call: (args) => this.#deeper(message, () => run(args)) });
  }

  #block([body = [], ...inherited]: readonly Body[], given: Scope, page: Page): string {
    const parent = callable(() => this.#block(inherited, given, page));
    const scope = new Scope(given, inherited.length > 0 ? [['super', parent]] : []);
    return this.#deeper('A block contains itself.', () => this.#run(body, scope, page));
  }

  #find(names: readonly Value[]): Template | undefined {
    return names.reduce<Template | undefined>((found, name) => found ?? this.#loader.find(asString(name)), undefined);
  }

  #load(names: readonly Value[]): Template {
    return (
      this.#find(names) ??
      invalid(
        `The file ${names.map(asString).map(quote).join(' or ')} does not exist.`,
        'Files are looked for in the working directory, then beside the files already read.',
      )
    );
  }

  #include(node: Statement<'include'>, scope: Scope): string {
    const file = evaluate(node.file, scope, node.at);
    const names = sequenceOf(file) ?? [file];
    const template = node.optional ? this.#find(names) : this.#load(names);
    if (template === undefined) return '';
    const given = node.withContext ? scope : this.#globals;
    const { text } = this.#deeper('The included file includes itself.', () => this.#file(template, given));
    return indent(text, repeatText(' ', node.indent));
  }

  #import({ file, names, withContext, at }: Statement<'import'>, scope: Scope, page: Page): void {
    const template = this.#load([evaluate(file, scope, at)]);
    const module = withContext
      ? this.#module(template, new Scope(undefined, scope.all()))
      : (this.#modules.get(template) ?? this.#module(template, this.#globals));
    if (!withContext) this.#modules.set(template, module);
    const bind = (alias: string, value: Value | undefined): void => {
      scope.assign(alias, value === undefined ? new Undefined(alias, at) : value);
      if (scope === page.top) page.imported.add(alias);
    };
    if (typeof names === 'string') bind(names, module);
    else for (const [name, alias] of names) bind(alias, module.attribute(name));
  }

  #module(template: Template, given: Scope): Instance {
    const { page } = this.#deeper('The imported file imports itself.', () => this.#file(template, given));
    const attribute = (name: string): Value | undefined =>
      name.startsWith('_') || page.imported.has(name) ? undefined : page.top.own.get(name);
    return new Instance('file of macros', { attribute });
  }
}
