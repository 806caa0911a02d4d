import { quote } from '../../../support/wording.js';
import { isList } from '../../../support/yaml/json.js';
import { fail } from '../errors.js';
import { type Cube, listAt } from './declarations.js';
import type { LocatedValue } from './located-value.js';
import type { Scope } from './scope.js';

/** Gives a view the members that it includes from cubes. */
export function includeMembers(view: Cube, scope: Scope): void {
  for (const part of listAt(view.place, 'cubes', scope.problems)) {
    const cube = followJoinPath(part.get('join_path'), scope);
    if (cube === undefined || scope.open.has(cube)) scope.open.add(view);
    if (cube === undefined) continue;
    const prefix = part.get('prefix').value === true ? `${part.get('alias').text ?? cube.name}_` : '';
    const excluded = excludedNames(part, cube, scope);
    for (const { name, alias, place } of includedNames(part.get('includes'), cube, scope)) {
      if (name === cube.name && !cube.members.has(name) && !scope.open.has(cube)) {
        // The model in Peak's own guide has such a line, and Peak publishes it without that member.
        scope.reporter.warn(
          `${quote(name)} is the cube itself and no member of it, so this includes nothing.`,
          place.at,
        );
        continue;
      }
      const member = scope.member(cube, name, place);
      // Cube puts the members of a split part into a view of their own.
      if (member === undefined || excluded.has(name) || part.get('split').value === true) continue;
      const origin = `${cube.name}.${name}`;
      const taken = view.members.get(prefix + alias);
      if (taken === undefined) view.members.set(prefix + alias, { ...member, origin });
      else if (taken.origin !== origin) {
        const message = `${quote(view.name)} has a member ${quote(prefix + alias)} already, so it cannot take ${quote(origin)}.`;
        scope.problems.add(
          fail('METRICS_DUPLICATE', message, 'Give one an alias or a prefix, or exclude it.', place.at),
        );
      }
    }
  }
}

/** The last cube of the path. */
function followJoinPath(place: LocatedValue, scope: Scope): Cube | undefined {
  if (place.text === undefined) {
    const hint = 'Give a cube, or joined cubes with dots between them.';
    scope.problems.add(fail('METRICS_INVALID', 'A part of the view has no join_path.', hint, place.at));
    return undefined;
  }
  let last: Cube | undefined;
  for (const name of place.text.split('.')) {
    const next = scope.cube(name, place);
    if (last !== undefined && next !== undefined && !scope.isJoined(last, name)) {
      const hint = `Add the join to ${quote(last.name)}: a join leads only from the cube that declares it.`;
      scope.unresolved(`No join leads from ${quote(last.name)} to ${quote(name)}.`, hint, place);
    }
    last = next;
  }
  return last;
}

function includedNames(
  includes: LocatedValue,
  cube: Cube,
  scope: Scope,
): { name: string; alias: string; place: LocatedValue }[] {
  if (includes.value === '*') return [...cube.members.keys()].map((name) => ({ name, alias: name, place: includes }));
  if (!isList(includes.value)) {
    const message = `The view does not say what it includes from ${quote(cube.name)}.`;
    scope.problems.add(fail('METRICS_INVALID', message, 'Give "includes" a list of members, or "*".', includes.at));
  }
  return includes.items.map((place) => {
    const name = place.text ?? place.get('name').text ?? JSON.stringify(place.value ?? null);
    return { name, alias: place.get('alias').text ?? name, place };
  });
}

// Cube passes over an unknown name here, and so shows the member that was meant.
function excludedNames(part: LocatedValue, cube: Cube, scope: Scope): Set<string | undefined> {
  const items = listAt(part, 'excludes', scope.problems);
  for (const item of items) {
    if (cube.members.has(item.text ?? '') || scope.open.has(cube)) continue;
    scope.reporter.warn(`${quote(cube.name)} has no member ${quote(item.text ?? '')} to exclude.`, item.at);
  }
  return new Set(items.map(({ text }) => text));
}
