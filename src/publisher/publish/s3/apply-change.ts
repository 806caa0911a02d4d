import { s3Label } from '../../../services/s3/address.js';
import type { S3Object } from '../../../services/s3/bucket.js';
import { mapInPool } from '../../../support/pool.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { Change, CopiedFile } from './change.js';
import { type Job, OBJECTS_AT_ONCE } from './job.js';

const MOST_COPIES = 3;

/**
 * Carries out what is left of a change. It stops, and gives false, where a staged file has gone: then another run has
 * finished the change, or nobody can.
 */
export async function applyChange(job: Job, change: Change, staging: string): Promise<boolean> {
  const { bucket, objects, folders } = job;
  const live = await objects.list(folders.live);
  const left = await notIn(job, live, change.copy);
  const staged = await objects.list(staging);
  if (left.some(({ sha256 }) => !staged.has(sha256))) return false;

  const inPlace = new Set(change.copy.filter((file) => !left.includes(file)).map(({ name }) => name));
  for (const name of change.remove) if (live.has(name) && !inPlace.has(name)) await bucket.delete(folders.live + name);
  for (const number of [...new Set(left.map(({ batch }) => batch))].sort((a, b) => a - b)) {
    const files = left.filter(({ batch }) => batch === number);
    if (!(await copyBatch(job, files, staging))) return false;
  }
  return true;
}

async function copyBatch(job: Job, files: readonly CopiedFile[], staging: string, attempt = 1): Promise<boolean> {
  const { bucket, objects, folders } = job;
  const copied = await mapInPool(files, OBJECTS_AT_ONCE, ({ name, sha256, contentType, cacheControl }) =>
    bucket.copy(staging + sha256, folders.live + name, { 'content-type': contentType, 'cache-control': cacheControl }),
  );
  if (copied.includes(false)) return false;
  const wrong = await notIn(job, await objects.list(folders.live), files);
  const [first] = wrong;
  if (first === undefined) return true;
  if (attempt < MOST_COPIES) return copyBatch(job, wrong, staging, attempt + 1);
  // The staged file goes too, or every later run would copy it again.
  for (const { name, sha256 } of wrong)
    for (const key of [folders.live + name, staging + sha256]) await bucket.delete(key);
  const message = `${quote(s3Label(bucket.address, folders.live + first.name))} did not match its checksum, and was removed.`;
  throw fail('UPLOAD_CORRUPT', message, 'Check the store, and run again.');
}

async function notIn(
  { objects }: Job,
  live: ReadonlyMap<string, S3Object>,
  files: readonly CopiedFile[],
): Promise<CopiedFile[]> {
  const held = await mapInPool(files, OBJECTS_AT_ONCE, (file) => objects.holds(live.get(file.name), file));
  return files.filter((_, index) => !held[index]);
}
