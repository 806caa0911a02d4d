import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import type { Cube, MemberKind } from './model/declarations.js';
import type { LocatedValue } from './model/located-value.js';
import { loadModel } from './model/model.js';
import type { metricsCheckCommand } from './options.js';
import type { MetricsCheckResult, VisibleMember } from './results.js';

export async function metricsCheck(
  { path, allowSecret }: Options<typeof metricsCheckCommand.options>,
  context: Context,
): Promise<MetricsCheckResult> {
  const { cubes, unchecked } = await loadModel({ path, allowSecret }, context);
  const all = [...cubes.values()];
  const visible = (kind: MemberKind): VisibleMember[] => all.flatMap((cube) => visibleMembers(cube, kind));
  return {
    cubes: all.filter(({ isView }) => !isView).map(({ name }) => name),
    views: all.filter(({ isView }) => isView).map(({ name }) => name),
    measures: visible('measures'),
    dimensions: visible('dimensions'),
    segments: visible('segments'),
    unchecked,
  };
}

function visibleMembers(cube: Cube, wanted: MemberKind): VisibleMember[] {
  if (!isPublic(cube.place, true)) return [];
  return [...cube.members].flatMap(([name, { kind, place, origin }]) => {
    // A view shows all that it includes. A cube hides its primary key unless told otherwise.
    const shown = origin !== undefined || isPublic(place, place.get('primary_key').value !== true);
    const [type, title] = [place.get('type').text, place.get('title').text];
    return kind === wanted && shown
      ? [{ name: `${cube.name}.${name}`, ...(type && { type }), ...(title && { title }) }]
      : [];
  });
}

function isPublic(place: LocatedValue, otherwise: boolean): boolean {
  return (place.get('public').value ?? place.get('shown').value ?? otherwise) !== false;
}
