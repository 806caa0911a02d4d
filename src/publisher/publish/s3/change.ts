import * as z from 'zod/mini';
import { isSafeAssetName } from '../../../formats/release/asset-names.js';
import { versionNamedBy } from '../../../formats/release/tag.js';
import { parseJsonFile } from '../../../support/json-text.js';
import { readShape } from '../../../support/shape.js';
import { contentTypeOf } from '../content-type.js';
import type { FileStep } from '../stored-file.js';
import type { Job } from './job.js';

const fileName = z.string().check(z.refine(isSafeAssetName));

const changeSchema = z.object({
  formatVersion: z.literal(1),
  /** Deleted first, in this order. */
  remove: z.array(fileName),
  copy: z.array(
    z.object({
      name: fileName,
      size: z.number(),
      sha256: z.string().check(z.regex(/^[0-9a-f]{64}$/)),
      contentType: z.string(),
      cacheControl: z.string(),
      /** A file is copied only when all of the earlier batches are in place. */
      batch: z.number(),
    }),
  ),
  /** What decides whether `latest` comes to name the release, once its files are in place. */
  release: z.object({ name: z.string(), tag: z.string(), version: z.string(), manifestName: fileName }),
  latest: z.optional(z.boolean()),
  prerelease: z.optional(z.boolean()),
});

/** All that going live does to a tag's folder and to `latest`, written down so that any run can carry it out. */
export type Change = z.infer<typeof changeSchema>;
export type CopiedFile = Change['copy'][number];

export const NO_CACHE = 'no-cache, no-transform';
// A day and not for ever, since overwrite can replace an archive.
const CACHED = 'max-age=86400, no-transform';

/**
 * A reader starts at the installer or the manifest, and falls back on the checksums and sidecars. So those come
 * last, when all that they need is there.
 */
const BATCHES = ['asset', 'public-key', 'signature', 'installer', 'manifest', 'checksums', 'sidecar'];

export function parseChange(bytes: Buffer): Change | undefined {
  const read = readShape(changeSchema, parseJsonFile(bytes).value);
  return 'value' in read ? read.value : undefined;
}

/** Puts the files of `steps` in place, and takes `stale` away. `replacing` says that a manifest is there to replace. */
export function changeFor(
  { release: { manifest, manifestName }, options }: Job,
  steps: readonly FileStep[],
  stale: readonly string[],
  replacing: boolean,
): Change {
  const installers = new Set(manifest.assets.filter(({ kind }) => kind === 'installer').map(({ name }) => name));
  const rolling = versionNamedBy(manifest.tag, manifest.version) === undefined;
  const copy = steps.map(({ name, role, size, sha256 }): CopiedFile => {
    const kind = installers.has(name) ? 'installer' : BATCHES.includes(role) ? role : 'signature';
    const cacheControl = kind === 'asset' && !rolling ? CACHED : NO_CACHE;
    const contentType = contentTypeOf(name, kind !== 'asset');
    return { name, size, sha256, contentType, cacheControl, batch: BATCHES.indexOf(kind) };
  });
  // The old release is withdrawn first, so that no reader gets its hashes with the new files.
  const withdrawn = copy
    .filter(({ batch }) => replacing && batch >= BATCHES.indexOf('installer'))
    .sort((a, b) => b.batch - a.batch);
  return {
    formatVersion: 1,
    remove: [...withdrawn.map(({ name }) => name), ...stale],
    copy,
    release: { name: manifest.name, tag: manifest.tag, version: manifest.version, manifestName },
    latest: options.latest,
    prerelease: options.prerelease,
  };
}
