import type { Problems } from '../../../support/problems.js';
import { quote, suggest } from '../../../support/wording.js';
import { isList, isMap } from '../../../support/yaml/json.js';
import type { YamlFile } from '../../../support/yaml/parse.js';
import { fail } from '../errors.js';
import { camelCase, LocatedValue } from './located-value.js';

const MEMBER_KINDS = ['measures', 'dimensions', 'segments', 'hierarchies'] as const;
export type MemberKind = (typeof MEMBER_KINDS)[number];

const VALUE_TYPES = ['number', 'string', 'boolean', 'time'];
const TYPES: Partial<Record<MemberKind, readonly string[]>> = {
  measures: [
    ...['count', 'count_distinct', 'count_distinct_approx', 'sum', 'avg', 'min', 'max', 'running_total'],
    ...['number_agg', 'rank', ...VALUE_TYPES],
  ],
  dimensions: [...VALUE_TYPES, 'geo', 'switch'],
};
const RELATIONSHIPS = ['one_to_one', 'one_to_many', 'many_to_one', 'has_one', 'has_many', 'belongs_to'];

export interface Member {
  readonly kind: MemberKind;
  readonly place: LocatedValue;
  /** In a view, the `cube.member` that it was included from. */
  readonly origin?: string;
}

/** A cube or a view. Resolving adds what it inherits and includes. */
export interface Cube {
  readonly name: string;
  readonly isView: boolean;
  readonly place: LocatedValue;
  readonly members: Map<string, Member>;
  readonly joins: Map<string, LocatedValue>;
}

/** The cubes and views of all files, by name. Keys that are not known here pass. */
export function declareCubes(files: readonly YamlFile[], problems: Problems): Map<string, Cube> {
  const cubes = new Map<string, Cube>();
  for (const root of files.map(LocatedValue.root)) {
    if (root.value !== undefined && !isMap(root.value)) {
      problems.add(fail('METRICS_INVALID', 'The file is not a map.', 'Start it with "cubes:" or "views:".', root.at));
    }
    for (const key of ['cubes', 'views']) {
      for (const [name, place] of namedItems(root, key, problems)) {
        const cube = { name, isView: key === 'views', place, ...declareParts(place, problems) };
        if (isFree(name, cubes.get(name)?.place, place, problems)) cubes.set(name, cube);
      }
    }
  }
  return cubes;
}

function declareParts(cube: LocatedValue, problems: Problems): Pick<Cube, 'members' | 'joins'> {
  const members = new Map<string, Member>();
  for (const kind of MEMBER_KINDS) {
    for (const [name, place] of namedItems(cube, kind, problems)) {
      const types = TYPES[kind];
      if (types !== undefined) checkWord(name, place, 'type', types, problems);
      if (isFree(name, members.get(name)?.place, place, problems)) members.set(name, { kind, place });
    }
  }
  const joins = new Map<string, LocatedValue>();
  for (const [name, place] of namedItems(cube, 'joins', problems)) {
    checkWord(name, place, 'relationship', RELATIONSHIPS, problems);
    if (isFree(name, joins.get(name), place, problems)) joins.set(name, place);
  }
  return { members, joins };
}

export function listAt(owner: LocatedValue, key: string, problems: Problems): LocatedValue[] {
  const list = owner.get(key);
  if (list.value !== undefined && !isList(list.value)) {
    problems.add(fail('METRICS_INVALID', `${quote(key)} is not a list.`, 'Start each item with "- ".', list.at));
  }
  return list.items;
}

function namedItems(owner: LocatedValue, key: string, problems: Problems): [string, LocatedValue][] {
  return listAt(owner, key, problems).flatMap((place): [string, LocatedValue][] => {
    const name = place.get('name').text;
    if (name === undefined || !/^[a-z_]\w*$/i.test(name)) {
      const message = name === undefined ? `An item of ${quote(key)} has no name.` : `${quote(name)} cannot be a name.`;
      problems.add(
        fail(
          'METRICS_INVALID',
          message,
          'Give a name of letters, digits and _, with no digit first.',
          place.get('name').at,
        ),
      );
    }
    return name === undefined ? [] : [[name, place]];
  });
}

function isFree(name: string, first: LocatedValue | undefined, second: LocatedValue, problems: Problems): boolean {
  if (first === undefined) return true;
  const message = `The name ${quote(name)} is taken already, at ${first.at.file}:${first.at.line}.`;
  problems.add(fail('METRICS_DUPLICATE', message, 'Rename one of the two.', second.at));
  return false;
}

function checkWord(name: string, owner: LocatedValue, key: string, known: readonly string[], problems: Problems): void {
  const place = owner.get(key);
  const word = place.text;
  if (known.some((each) => each === word || camelCase(each) === word)) return;
  const message =
    word === undefined ? `${quote(name)} has no ${key}.` : `${quote(name)} has the unknown ${key} ${quote(word)}.`;
  const all = `Give one of: ${known.join(', ')}.`;
  problems.add(fail('METRICS_INVALID', message, word === undefined ? all : suggest(word, known, all), place.at));
}
