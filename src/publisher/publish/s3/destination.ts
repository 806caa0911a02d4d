import type { PackedRelease } from '../../../formats/release/release-files.js';
import { type S3Address, s3Label } from '../../../services/s3/address.js';
import { Bucket } from '../../../services/s3/bucket.js';
import { credentialsMissing, readCredentials } from '../../../services/s3/credentials.js';
import type { Context } from '../../../support/context.js';
import { createHttpClient } from '../../../support/http/client.js';
import { someOf } from '../../../support/wording.js';
import { type Destination, type DestinationOptions, manifestNameOf } from '../destination.js';
import { clearFinished, finishOpenClaim, readClaims } from './claims.js';
import { type CurrentState, publicationOf, readState } from './current-state.js';
import { fail } from './errors.js';
import type { Job } from './job.js';
import { readLatest } from './latest.js';
import { foldersOf } from './layout.js';
import { S3Staging } from './staging.js';
import { StoredObjects } from './stored-objects.js';

/** What every store takes in one PUT and in one copy. */
const LARGEST_FILE = 5_000_000_000;

/** Releases as `<tag>/<asset>` in a bucket, laid out as in a folder. */
export function s3Destination(address: S3Address, options: DestinationOptions, context: Context): Destination {
  const label = s3Label(address);
  const credentials = readCredentials(context);
  if (credentials === undefined) throw credentialsMissing(`There are no credentials for ${label}.`, context.env);
  const bucket = new Bucket(address, credentials, createHttpClient(context, { briefRateLimits: true }));
  const objects = new StoredObjects(bucket);
  const jobFor = (release: PackedRelease): Job => {
    return { bucket, objects, folders: foldersOf(release.manifest.tag), release, options, context };
  };
  let planned: CurrentState | undefined;

  const plan = async (job: Job): Promise<CurrentState> => {
    const { number, open } = await readClaims(job);
    if (open.length > 0) context.reporter.notice(`Another run has begun to publish this tag to ${label}.`);
    return readState(job, number);
  };

  return {
    label,

    async check(outline) {
      // Listing comes first: without that permission, an absent object is refused like a forbidden one.
      await bucket.list(foldersOf(outline.tag).claims);
      await readLatest(bucket, { ...outline, manifestName: manifestNameOf(outline) }, options);
    },

    async recover(release) {
      const job = jobFor(release);
      if ((await readClaims(job)).open.length > 0) await clearFinished(job, await finishOpenClaim(job));
    },

    async plan(release) {
      checkSizes(release);
      const job = jobFor(release);
      planned = await plan(job);
      const candidate = { ...release.manifest, manifestName: release.manifestName };
      const { moves } = await readLatest(bucket, candidate, options, planned.change === undefined);
      return publicationOf(job, planned, { movesLatest: moves && !options.draft, done: false });
    },

    async stage(release) {
      const job = jobFor(release);
      return new S3Staging(job, planned ?? (await plan(job)));
    },
  };
}

function checkSizes({ files }: PackedRelease): void {
  const names = files.filter(({ size }) => size > LARGEST_FILE).map(({ name }) => name);
  if (names.length === 0) return;
  const message = `A file in a bucket may have 5 GB at most, which is too little for ${someOf(names)}.`;
  throw fail('S3_FILE_TOO_LARGE', message, 'Split it into smaller files.');
}
