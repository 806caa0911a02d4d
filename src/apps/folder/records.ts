import * as z from 'zod/mini';
import { readBytesIfPresent, writeFileAtomic } from '../../support/files.js';
import { parseJsonFile } from '../../support/json-text.js';
import { quote } from '../../support/wording.js';
import { isMap, type JsonMap } from '../../support/yaml/json.js';
import { fail } from '../errors.js';

// Zod's own records would drop a parameter that is called __proto__.
const map = z.custom<JsonMap>(isMap);
const text = z.string();
const number = z.int().check(z.positive());
const pins = z.array(z.object({ id: text, version: text, autoRunOnDeploy: z.optional(z.boolean()) }));

export const releaseRecord = z.object({
  name: text,
  version: text,
  specHash: text,
  notes: z.optional(text),
  metadata: map,
  parameters: z.optional(map),
  config: map,
  blocks: pins,
  artifact: z.optional(z.object({ size: z.number(), sha256: text, contentHash: text })),
});

export const deploymentRecord = z.object({
  name: text,
  spec: z.object({ kind: z.enum(['app', 'block']), id: text, name: text }),
  /** The good revisions, oldest first. The last is live unless a switch is unfinished. */
  good: z.array(number),
  /** Good revisions that a rollback has left. */
  left: z.array(number),
  /** The highest number given out. */
  last: z.int(),
  /** Set from before a switch until `activate` has succeeded, for the new revision or for the one that came back. */
  switching: z.boolean(),
});

export const revisionRecord = z.object({
  version: text,
  notes: z.optional(text),
  includes: pins,
  excludes: pins,
  given: z.object({ appParameters: map, parameters: z.custom<Record<string, JsonMap>>(isMap) }),
  blocks: z.array(z.object({ name: text, version: text, build: map, run: map, config: map })),
  secrets: z.array(text),
});

export type ReleaseRecord = z.infer<typeof releaseRecord>;
export type DeploymentRecord = z.infer<typeof deploymentRecord>;
export type RevisionRecord = z.infer<typeof revisionRecord>;

export async function readRecord<T>(path: string, schema: z.ZodMiniType<T>): Promise<T | undefined> {
  const bytes = await readBytesIfPresent(path, 'catalog');
  if (bytes === undefined) return undefined;
  const parsed = schema.safeParse(parseJsonFile(bytes).value);
  if (parsed.success) return parsed.data;
  throw damaged(path, 'is not the record that Waybill wrote');
}

export function damaged(path: string, fault: string): Error {
  const hint = 'Restore it from a backup, or remove its folder and release or deploy again.';
  return fail('PLATFORM_DAMAGED', `${quote(path)} ${fault}.`, hint);
}

/** With `hidden`, the file is its owner's alone from the moment that it exists. */
export function writeJson(path: string, value: unknown, hidden: boolean): Promise<void> {
  return writeFileAtomic(path, `${JSON.stringify(value, null, 2)}\n`, hidden ? 0o600 : 0o644);
}
