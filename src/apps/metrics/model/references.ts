import { quote } from '../../../support/wording.js';
import { type Cube, listAt } from './declarations.js';
import type { LocatedValue } from './located-value.js';
import type { Scope } from './scope.js';

/** The cube and the member that `member`, `CUBE.member`, `cube.member` or `cube.cube.member` stands for. */
export function readReference(text: string, within: string): { cube: string; member: string } {
  const parts = text.replace(/[{}]/g, '').trim().split('.');
  const cube = parts.at(-2) ?? 'CUBE';
  return { cube: cube === 'CUBE' ? within : cube, member: parts.at(-1) ?? '' };
}

/** Gives each cube and view the members and joins of those that it extends. */
export function inherit(cubes: readonly Cube[], scope: Scope): void {
  const done = new Set<Cube>();
  for (const start of cubes) {
    const line = new Map<Cube, Cube | undefined>();
    for (let cube: Cube | undefined = start; cube !== undefined && !done.has(cube); cube = line.get(cube)) {
      done.add(cube);
      line.set(cube, parentOf(cube, line, scope));
    }
    for (const [cube, parent] of [...line].reverse()) {
      if (parent === undefined) continue;
      for (const [name, member] of parent.members) if (!cube.members.has(name)) cube.members.set(name, member);
      for (const [name, join] of parent.joins) if (!cube.joins.has(name)) cube.joins.set(name, join);
      if (scope.open.has(parent)) scope.open.add(cube);
    }
  }
}

function parentOf(cube: Cube, descendants: ReadonlyMap<Cube, unknown>, scope: Scope): Cube | undefined {
  const place = cube.place.get('extends');
  if (place.value === undefined) return undefined;
  const parent = scope.cube(String(place.text ?? place.value), place);
  if (parent !== undefined && parent !== cube && !descendants.has(parent)) return parent;
  if (parent !== undefined) scope.unresolved(`${quote(cube.name)} extends itself.`, 'Break the circle.', place);
  scope.open.add(cube);
  return undefined;
}

/** Checks the joins and drill members that a cube declares itself. */
export function checkReferences(cube: Cube, scope: Scope): void {
  const resolve = (text: string, place: LocatedValue): void => {
    const reference = readReference(text, cube.name);
    const owner = scope.cube(reference.cube, place);
    if (owner !== undefined) scope.member(owner, reference.member, place);
  };
  for (const join of cube.place.get('joins').items) {
    const name = join.get('name');
    const other = name.text === undefined ? undefined : scope.cube(name.text, name);
    if (other?.isView) scope.unresolved(`${quote(other.name)} is a view.`, 'Join one of its cubes instead.', name);
    const sql = join.get('sql');
    for (const [, reference = ''] of sql.text?.matchAll(/\{(\w+\.\w+)\}/g) ?? []) {
      // An unknown cube that is the join's own has been reported above.
      if (other !== undefined || !reference.startsWith(`${name.text}.`)) resolve(reference, sql);
    }
  }
  for (const measure of cube.place.get('measures').items) {
    for (const item of listAt(measure, 'drill_members', scope.problems))
      resolve(item.text ?? JSON.stringify(item.value ?? null), item);
  }
}
