// A bucket cannot rename a folder, so a run first claims the right to change one. The claims of a tag are numbered,
// each holds a whole `Change`, and only one can get a number. Any run finishes an open claim before it makes its own.
//
//   00000001.claim              made with If-None-Match, so there is only one
//   00000001.<digest>.<random>  a bid, where the store has no conditional writes. It wins if all bids agree
//   00000001.done               the change has been carried out
import { randomBytes } from 'node:crypto';
import { s3Label } from '../../../services/s3/address.js';
import { sha256 } from '../../../support/files.js';
import { mapInPool } from '../../../support/pool.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import { pauseForOtherRun } from '../pause.js';
import { applyChange } from './apply-change.js';
import { type Change, parseChange } from './change.js';
import { type Job, OBJECTS_AT_ONCE } from './job.js';
import { moveLatest } from './latest.js';
import { numberName, numberOf, stagingFolder } from './layout.js';

const MOST_WAITS = 8;
const IF_ABSENT = { 'if-none-match': '*' };

export interface Claims {
  /** The number of the open claim, or else of the next. */
  readonly number: number;
  /** The keys of the open claim, or of the bids for it. */
  readonly open: readonly string[];
}

export async function readClaims({ bucket, folders }: Job): Promise<Claims> {
  const keys = (await bucket.list(folders.claims)).map(({ key }) => key);
  const after = (key: string): number => numberOf(key, folders.claims) + Number(key.endsWith('.done')) || 1;
  const number = Math.max(1, ...keys.map(after));
  return { number, open: keys.filter((key) => numberOf(key, folders.claims) === number) };
}

/** Whether the store obeys If-None-Match. Some refuse it, and some ignore it. */
export async function hasConditionalWrites({ bucket, folders }: Job, number: number): Promise<boolean> {
  const key = `${stagingFolder(folders, number)}probe-${randomBytes(8).toString('hex')}`;
  await bucket.put(key, '');
  const outcome = await bucket.putIf(key, '', IF_ABSENT);
  // This also shows a missing permission to delete before anything is public.
  await bucket.delete(key);
  return outcome === 'unmet';
}

/** Tries to make `change` the claim of that number, and carries it out if so. */
export async function claim(job: Job, number: number, change: Change, conditional: boolean): Promise<boolean> {
  const text = JSON.stringify(change);
  const won = conditional ? await putClaim(job, number, text) : await bid(job, number, text);
  if (won) await finish(job, number, change, conditional);
  return won;
}

/** Finishes the open claim, if there is one. Gives the number of the next. */
export async function finishOpenClaim(job: Job): Promise<number> {
  for (let attempt = 1; ; attempt++) {
    const { number, open } = await readClaims(job);
    const [key] = open;
    if (key === undefined) return number;
    const bytes = agree(job, open) ? await job.objects.read(key) : undefined;
    const change = bytes && parseChange(bytes);
    // A bid's owner may be about to withdraw it, so it takes a bid of our own to hold it.
    if (change !== undefined && (key.endsWith('.claim') || (await bid(job, number, String(bytes))))) {
      job.context.reporter.info('Another run began to publish this tag. Finishing its release first.');
      await finish(job, number, change, key.endsWith('.claim'));
    } else if (attempt < MOST_WAITS) await pauseForOtherRun(attempt, job.context.env);
    else if (job.options.overwrite) await markDone(job, number);
    else {
      const place = quote(s3Label(job.bucket.address, job.folders.claims));
      const message = `Other runs are publishing different contents under this tag, or were stopped while they did (${place}).`;
      throw fail('RELEASE_RACED', message, 'If no other run is under way, run again with overwrite.');
    }
  }
}

/** Deletes what belongs to claims before `number`, but for the last `.done`, which keeps the count. */
export async function clearFinished(job: Job, number: number): Promise<void> {
  // The next run clears them too, so leftovers do not fail a release.
  await deleteFinished(job, number).catch(() =>
    job.context.reporter.warn(`Could not clear up ${quote(s3Label(job.bucket.address, job.folders.staging))}.`),
  );
}

async function deleteFinished({ bucket, folders }: Job, number: number): Promise<void> {
  const lastDone = `${folders.claims}${numberName(number - 1)}.done`;
  for (const folder of [folders.staging, folders.claims]) {
    const objects = await bucket.list(folder, { recursive: true });
    const finished = objects.filter(({ key }) => numberOf(key, folder) < number && key !== lastDone);
    await mapInPool(finished, OBJECTS_AT_ONCE, ({ key }) => bucket.delete(key));
  }
}

async function putClaim(job: Job, number: number, text: string): Promise<boolean> {
  const key = `${job.folders.claims}${numberName(number)}.claim`;
  // The reply proves nothing: a retry can lose to its own first attempt, and a finished claim is deleted.
  await job.bucket.putIf(key, text, IF_ABSENT);
  return String(await job.objects.read(key)) === text && (await readClaims(job)).number === number;
}

async function bid(job: Job, number: number, text: string): Promise<boolean> {
  const name = [numberName(number), sha256(text).slice(0, 32), randomBytes(8).toString('hex')].join('.');
  const key = job.folders.claims + name;
  await job.bucket.put(key, text);
  const { open } = await readClaims(job);
  if (open.includes(key) && agree(job, open)) return true;
  await job.bucket.delete(key);
  return false;
}

function agree({ folders }: Job, keys: readonly string[]): boolean {
  return new Set(keys.map((key) => key.slice(folders.claims.length).split('.')[1])).size === 1;
}

async function finish(job: Job, number: number, change: Change, conditional: boolean): Promise<void> {
  const { release, latest, prerelease, copy } = change;
  const isWhole = await applyChange(job, change, stagingFolder(job.folders, number));
  // A run that is told to leave `latest` alone does so for another's release too.
  const options = { ...job.options, latest: job.options.latest === false ? false : latest, prerelease };
  const isRepeat = !copy.some(({ name }) => name === release.manifestName);
  if (isWhole && (await moveLatest({ ...job, options }, release, isRepeat)) && !conditional) {
    const risk = 'two runs for different tags at the same moment could leave "latest" at the lower version';
    job.context.reporter.warn(`The store has no conditional writes, so ${risk}. Release one tag at a time.`);
  }
  await markDone(job, number);
}

function markDone({ bucket, folders }: Job, number: number): Promise<void> {
  return bucket.put(`${folders.claims}${numberName(number)}.done`, '');
}
