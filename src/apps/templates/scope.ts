import { quote } from '../../support/wording.js';
import { spend } from './budget.js';
import { invalid } from './errors.js';
import { defined, Namespace, toList, Undefined, type Value } from './python/values.js';
import type { Target } from './syntax/statements.js';

/** The variables of a file, or of one turn of a loop, a macro's call, or a `with`. What is set in it stays in it. */
export class Scope {
  readonly own: Map<string, Value>;
  readonly #outer: Scope | undefined;
  /** Whether the outer scope is that of a tag around this one, as opposed to what the file was given. */
  readonly #nested: boolean;
  /** Names that came from outside the file, and whether this scope itself read them or only one inside it. */
  readonly #given = new Map<string, boolean>();

  constructor(outer: Scope | undefined, values: Iterable<readonly [string, Value]> = [], nested = false) {
    this.#outer = outer;
    this.own = new Map(values);
    this.#nested = nested;
  }

  inner(): Scope {
    return new Scope(this, [], true);
  }

  get(name: string): Value | undefined {
    const passed: Scope[] = [];
    let inFile = true;
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.#outer) {
      if (scope.own.has(name)) {
        if (!inFile) for (const one of passed) one.#given.set(name, one === this || one.#given.get(name) === true);
        return scope.own.get(name);
      }
      if (inFile) passed.push(scope);
      inFile &&= scope.#nested;
    }
    return undefined;
  }

  all(): Map<string, Value> {
    spend(this.own.size);
    return new Map([...(this.#outer?.all() ?? []), ...this.own]);
  }

  assign(target: Target, value: Value): void {
    if (typeof target === 'string') {
      // Jinja hides a given variable from the loops and macros above its `set`, and renders it as empty there.
      if (this.#given.get(target) === false) {
        const message = `The variable ${quote(target)} is set here, after a loop or macro has used its given value.`;
        invalid(message, 'Use another name for the new value.');
      }
      this.own.set(target, value);
    } else if (Array.isArray(target)) {
      const items = toList(value);
      if (items.length !== target.length) {
        invalid(
          `The template unpacks ${items.length} values into ${target.length} names.`,
          'For a map, use ".items()".',
        );
      }
      for (const [index, one] of target.entries()) this.assign(one, items[index] as Value);
    } else {
      const holder = defined(this.get(target.namespace) ?? new Undefined(target.namespace));
      if (!(holder instanceof Namespace)) invalid('Only attributes of a namespace can be set.', 'Use namespace().');
      holder.values.set(target.name, value);
    }
  }
}
