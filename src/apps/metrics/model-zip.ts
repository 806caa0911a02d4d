import { join } from 'node:path';
import type { Context } from '../../support/context.js';
import { withTemporaryFolder } from '../../support/files.js';
import { fail } from '../../support/options/errors.js';
import { writeArtifact } from '../artifact.js';
import { checkArtifactSize } from '../peak/limits.js';
import type { Artifact } from '../platform.js';
import type { Model } from './model/model.js';

/** Lends `work` the model's zip, which is of a size that Peak takes. */
export function withModelZip<T>({ entries }: Model, context: Context, work: (zip: Artifact) => Promise<T>): Promise<T> {
  return withTemporaryFolder(async (folder) => {
    const zip = await writeArtifact(entries, join(folder, 'artifact.zip'), context);
    checkArtifactSize('the metrics', zip.size, entries);
    return work(zip);
  });
}

/** The one that is given, of the options that each say where the model is. */
export function onlySource(sources: Readonly<Record<string, string | undefined>>): string {
  const [only, ...more] = Object.values(sources).filter((value) => value !== undefined);
  if (only !== undefined && more.length === 0) return only;
  const hint = `Give exactly one of: ${Object.keys(sources).join(', ')}.`;
  throw only === undefined
    ? fail('OPTION_MISSING', 'Nothing says where the metrics are.', hint)
    : fail('OPTION_INVALID', 'More than one option says where the metrics are.', hint);
}
