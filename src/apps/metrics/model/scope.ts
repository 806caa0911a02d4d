import type { Reporter } from '../../../support/context.js';
import type { Problems } from '../../../support/problems.js';
import { quote, suggest } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { Cube, Member } from './declarations.js';
import type { LocatedValue } from './located-value.js';

/** Looks up the names in a model, and reports those that stand for nothing. */
export class Scope {
  readonly cubes: ReadonlyMap<string, Cube>;
  readonly problems: Problems;
  readonly reporter: Reporter;
  /** Cubes and views that take members from a file that could not be read. */
  readonly open = new Set<Cube>();
  readonly #complete: boolean;

  constructor(cubes: ReadonlyMap<string, Cube>, complete: boolean, problems: Problems, reporter: Reporter) {
    this.cubes = cubes;
    this.problems = problems;
    this.reporter = reporter;
    this.#complete = complete;
  }

  cube(name: string, place: LocatedValue): Cube | undefined {
    const cube = this.cubes.get(name);
    if (cube === undefined && this.#complete) {
      const hint = suggest(name, this.cubes.keys(), 'Define it in this folder, and see that no ignore file drops it.');
      this.unresolved(`There is no cube ${quote(name)}.`, hint, place);
    }
    return cube;
  }

  member(cube: Cube, name: string, place: LocatedValue): Member | undefined {
    const member = cube.members.get(name);
    if (member === undefined && !this.open.has(cube)) {
      const hint = suggest(name, cube.members.keys(), 'Define it there, or take the reference out.');
      this.unresolved(`${quote(cube.name)} has no member ${quote(name)}.`, hint, place);
    }
    return member;
  }

  unresolved(message: string, hint: string, place: LocatedValue): void {
    this.problems.add(fail('METRICS_UNRESOLVED', message, hint, place.at));
  }

  /** Joins have a direction, and Cube finds a way through cubes that a path leaves out. */
  isJoined(from: Cube, to: string): boolean {
    const reached = new Set([from]);
    for (const cube of reached) {
      if (cube.joins.has(to) || this.open.has(cube)) return true;
      for (const name of cube.joins.keys()) {
        const next = this.cubes.get(name);
        if (next !== undefined) reached.add(next);
        else if (!this.#complete) return true;
      }
    }
    return false;
  }
}
