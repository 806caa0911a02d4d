import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import * as z from 'zod/mini';
import type { Context } from '../../support/context.js';
import { unlessMissing } from '../../support/files.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { isMap, type JsonMap } from '../../support/yaml/json.js';
import { checkShape, withoutNulls } from '../files/shape.js';
import type { templateOptions } from '../options.js';
import { startReading } from '../reading.js';
import { fail } from './errors.js';

const schema = z.strictObject({
  body: z.optional(
    z.strictObject({
      namespace: z.optional(z.string()),
      namespaceDescription: z.optional(z.string()),
      namespaceMetadata: z.optional(z.record(z.string(), z.unknown())),
    }),
  ),
  artifact: z.optional(z.strictObject({ path: z.string() })),
  collectionId: z.optional(z.string()),
});

export interface PublishFile {
  readonly namespace?: string | undefined;
  readonly namespaceDescription?: string | undefined;
  readonly namespaceMetadata?: JsonMap | undefined;
  readonly artifactPath?: string | undefined;
  readonly collectionId?: string | undefined;
}

/** Reads the file that `peak metrics publish` takes. Undefined if the path is not that of a file. */
export async function readPublishFile(
  typed: string,
  options: Options<typeof templateOptions>,
  context: Context,
): Promise<PublishFile | undefined> {
  const path = resolvePath(context.cwd, typed);
  if (!(await unlessMissing(stat(path)))?.isFile()) return undefined;
  const reading = await startReading(options, context);
  const read = await reading.read(path, ({ value, locate }, faults) => {
    if (!isMap(value) || !Object.keys(schema.shape).some((key) => key in value)) {
      const hint = 'Give the folder that holds the Cube YAML, or a file with body.namespace and artifact.path.';
      throw fail('METRICS_EMPTY', `${quote(typed)} is a file that names no metrics.`, hint);
    }
    const document = withoutNulls(value, true);
    checkShape(schema, document, (...steps) => locate(steps), faults);
    return document as z.infer<typeof schema>;
  });
  const { body, artifact, collectionId } = reading.problems.settle({ read }).read;
  return {
    namespace: body?.namespace,
    namespaceDescription: body?.namespaceDescription,
    namespaceMetadata: body?.namespaceMetadata as JsonMap | undefined,
    artifactPath: artifact && (await findFolder(artifact.path, path, context)),
    collectionId,
  };
}

/** As for a block: relative to the working directory, or else to the file. */
async function findFolder(typed: string, file: string, { cwd }: Context): Promise<string> {
  const exists = async (base: string): Promise<boolean> => Boolean(await unlessMissing(stat(resolvePath(base, typed))));
  const besideFile = !(await exists(cwd)) && (await exists(dirname(file)));
  return besideFile ? displayPath(cwd, resolvePath(dirname(file), typed)) : typed;
}
