import { stat } from 'node:fs/promises';
import type { Entry } from '../../../formats/tree/entry.js';
import type { Context } from '../../../support/context.js';
import { unlessMissing } from '../../../support/files.js';
import { resolvePath } from '../../../support/paths.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import { selectArtifact } from '../../artifact.js';
import { fail } from '../errors.js';
import { type Cube, declareCubes } from './declarations.js';
import { readModelFiles } from './files.js';
import { checkReferences, inherit } from './references.js';
import { Scope } from './scope.js';
import { includeMembers } from './views.js';

export interface Model {
  /** Absolute. */
  readonly folder: string;
  /** What goes into the zip. */
  readonly entries: readonly Entry[];
  readonly cubes: ReadonlyMap<string, Cube>;
  readonly unchecked: readonly string[];
}

export interface ModelRequest {
  /** As typed. */
  readonly path: string;
  readonly allowSecret?: readonly string[];
  readonly skip?: string[];
}

/** Reads the files that would be uploaded, and reports all that is wrong with the model in them. */
export async function loadModel({ path, ...rules }: ModelRequest, context: Context): Promise<Model> {
  const folder = resolvePath(context.cwd, path);
  if ((await unlessMissing(stat(folder)))?.isFile()) {
    throw fail('METRICS_EMPTY', `${quote(path)} is a file.`, 'Give the folder that holds the Cube YAML.');
  }
  const selected = await selectArtifact({ folder, ...rules }, context);
  const problems = new Problems();
  const { entries, files, unchecked, complete } = await readModelFiles(folder, selected, problems, context);
  const cubes = declareCubes(files, problems);
  const all = [...cubes.values()];
  const scope = new Scope(cubes, complete, problems, context.reporter);
  // Views include from finished cubes, and inherit from finished views.
  inherit(
    all.filter(({ isView }) => !isView),
    scope,
  );
  for (const view of all) if (view.isView) includeMembers(view, scope);
  inherit(
    all.filter(({ isView }) => isView),
    scope,
  );
  for (const cube of all) checkReferences(cube, scope);
  problems.throwIfAny();
  if (cubes.size > 0) return { folder, entries, cubes, unchecked };
  const hint = 'Give the folder whose .yml files start with "cubes:" or "views:".';
  throw fail('METRICS_EMPTY', `${quote(path)} holds no cube or view that can be checked.`, hint);
}
