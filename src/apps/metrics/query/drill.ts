import { Problems } from '../../../support/problems.js';
import { quote, suggest } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { Cube } from '../model/declarations.js';
import { readReference } from '../model/references.js';
import type { CubeQuery, QueryFilter, TimeDimension } from '../results.js';
import { bucketRanges } from './buckets.js';

type Cubes = ReadonlyMap<string, Cube>;

/** The query for the rows behind one cell of `query`'s result. `cell` has a value for each member that it groups by. */
export function drillDown(query: CubeQuery, cell: Readonly<Record<string, string>>, cubes: Cubes): CubeQuery {
  const { measures = [], segments = [], timezone } = query;
  const { dimensions, times } = groupings(query);
  const problems = new Problems();
  const unused = new Set(Object.keys(cell));
  const known: string[] = [];
  const take = (...names: string[]): string | undefined => {
    known.push(...names);
    for (const name of names) unused.delete(name);
    return names.map((name) => (Object.hasOwn(cell, name) ? cell[name] : undefined)).find((each) => each !== undefined);
  };
  const need = (name: string, ...aliases: string[]): string | null | undefined => {
    const value = take(name, ...aliases);
    if (value !== undefined) return value === 'null' ? null : value === '"null"' ? 'null' : value;
    const hint = `Add ${quote(`${name}=<value>`)} to drill. The value null stands for none.`;
    problems.add(fail('DRILL_INVALID', `The query groups by ${quote(name)}, and drill has no value for it.`, hint));
    return undefined;
  };

  const named = new Set([take('measures') ?? [], measures.filter((name) => take(name) !== undefined)].flat());
  const measure = problems.check(() => chooseMeasure([...named], measures));
  const members = measure === undefined ? undefined : problems.check(() => drillMembers(measure, cubes));
  const filters: QueryFilter[] = [{ member: measure, operator: 'measureFilter' }, ...(query.filters ?? [])];
  const timeDimensions: TimeDimension[] = [];
  for (const time of times) {
    const { dimension, granularity } = time;
    if (granularity === undefined) {
      timeDimensions.push(time);
      continue;
    }
    const value = need(`${dimension}.${granularity}`, dimension);
    if (value === null) filters.push({ member: dimension, operator: 'notSet' });
    else if (value !== undefined) timeDimensions.push(...(problems.check(() => bucketRanges(time, value)) ?? []));
  }
  for (const member of dimensions) {
    const value = need(member);
    filters.push(value == null ? { member, operator: 'notSet' } : { member, operator: 'equals', values: [value] });
  }
  for (const name of unused) {
    const hint = suggest(name, known, 'Name only members that the query groups by. Add a filter to narrow it further.');
    problems.add(fail('DRILL_INVALID', `The query's result has no column ${quote(name)}.`, hint));
  }
  problems.throwIfAny();
  return { ...members, filters, timeDimensions, segments, ...(timezone && { timezone }) };
}

/** Cube reads the dimension `cube.member.month` as a time dimension by month. */
function groupings(query: CubeQuery): { dimensions: string[]; times: TimeDimension[] } {
  const dimensions: string[] = [];
  const times = [...(query.timeDimensions ?? [])];
  for (const name of query.dimensions ?? []) {
    const [, dimension, granularity] = /^(\w+\.\w+)\.(\w+)$/.exec(name) ?? [];
    if (dimension === undefined) dimensions.push(name);
    else times.push({ dimension, granularity });
  }
  return { dimensions, times };
}

/** As in Cube, the first unless one is named. */
function chooseMeasure(named: readonly string[], measures: readonly string[]): string {
  const measure = named[0] ?? measures[0];
  if (measure !== undefined && named.length <= 1 && measures.includes(measure)) return measure;
  if (measures.length === 0) throw fail('DRILL_INVALID', 'The query has no measure to drill into.', 'Give it one.');
  const hint = `Add measures=<member> to drill, with one of: ${measures.map(quote).join(', ')}.`;
  throw fail(
    'DRILL_INVALID',
    `A cell is one measure of the query, and drill names ${named.map(quote).join(', ')}.`,
    hint,
  );
}

function drillMembers(name: string, cubes: Cubes): Pick<CubeQuery, 'measures' | 'dimensions'> {
  const reference = readReference(name, '');
  const owner = cubes.get(reference.cube);
  const measure = owner?.members.get(reference.member);
  if (owner === undefined || measure?.kind !== 'measures') {
    const all = [...cubes.values()].flatMap((cube) => [...cube.members.keys()].map((each) => `${cube.name}.${each}`));
    const hint = suggest(
      name,
      all.filter((each) => each !== name),
      'Check that model is the folder that was published.',
    );
    throw fail('DRILL_INVALID', `The model has no measure ${quote(name)}.`, hint);
  }
  const home = readReference(measure.origin ?? name, '').cube;
  const found = measure.place.get('drill_members').items.flatMap(({ text = '' }) => {
    const { cube, member } = readReference(text, home);
    const kind = cubes.get(cube)?.members.get(member)?.kind ?? 'dimensions';
    if (measure.origin === undefined) return [{ kind, name: `${cube}.${member}` }];
    // Through a view, only what the view includes can be asked for, under the name that it has there.
    const included = [...owner.members].find(([, { origin }]) => origin === `${cube}.${member}`);
    return included === undefined ? [] : [{ kind, name: `${owner.name}.${included[0]}` }];
  });
  const ofKind = (wanted: string): string[] => found.filter(({ kind }) => kind === wanted).map((each) => each.name);
  if (found.length > 0) return { measures: ofKind('measures'), dimensions: ofKind('dimensions') };
  const hint = 'List dimensions under "drill_members" of the measure. A view must include them too.';
  throw fail('DRILL_INVALID', `${quote(name)} has no drill members.`, hint, measure.place.at);
}
