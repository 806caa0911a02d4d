import { faultInTag, LATEST_FILE } from '../../../formats/release/folder-layout.js';
import { s3Label } from '../../../services/s3/address.js';
import type { Bucket } from '../../../services/s3/bucket.js';
import { readWhole } from '../../../support/http/messages.js';
import { quote } from '../../../support/wording.js';
import { contentTypeOf } from '../content-type.js';
import type { DestinationOptions } from '../destination.js';
import { fail as failPublishing } from '../errors.js';
import { type Candidate, LONGEST_LATEST, replacesLatest } from '../latest.js';
import { pauseForOtherRun } from '../pause.js';
import { NO_CACHE } from './change.js';
import { fail } from './errors.js';
import type { Job } from './job.js';
import { foldersOf } from './layout.js';

const MOST_ATTEMPTS = 10;

interface LatestState {
  readonly moves: boolean;
  /** Unset where there is no `latest` yet. */
  readonly etag: string | undefined;
}

/** Says whether `latest` must come to name this release. Throws if that object is someone else's. */
export async function readLatest(
  bucket: Bucket,
  release: Candidate,
  options: DestinationOptions,
  isRepeat = false,
): Promise<LatestState> {
  if (options.latest === false) return { moves: false, etag: undefined };
  const stored = await bucket.get(LATEST_FILE, async (reply) => {
    const fits = Number(reply.headers['content-length'] ?? 0) <= LONGEST_LATEST;
    return { etag: reply.headers.etag, tag: fits ? (await readWhole(reply)).text().trim() : '' };
  });
  if (stored === undefined) return { moves: await replacesLatest(release, undefined, options), etag: undefined };

  const { tag, etag } = stored;
  const folders = faultInTag(tag) === undefined ? foldersOf(tag) : undefined;
  const manifest = `${folders?.live}${release.manifestName}`;
  const files = folders ? await bucket.list(folders.live) : [];
  const ours = files.some(({ key }) => key === manifest) || (folders && (await bucket.list(folders.claims)).length > 0);
  if (!ours && !options.overwrite) {
    const message = `${quote(s3Label(bucket.address, LATEST_FILE))} is there already, and Waybill did not write it.`;
    throw fail('S3_LATEST_TAKEN', message, 'Move it away, publish under another prefix, or set "latest" to false.');
  }
  const readManifest = (): Promise<Buffer | undefined> =>
    bucket.get(manifest, async (reply) => (await readWhole(reply, 'manifest')).bytes);
  const current = files.length > 0 ? { tag, readManifest } : undefined;
  return { moves: tag !== release.tag && (await replacesLatest(release, current, options, isRepeat)), etag };
}

/** Writes `latest` on the condition that it is still as it was read, so that it never goes back. True if it moved. */
export async function moveLatest(
  { bucket, options, context }: Job,
  release: Candidate,
  isRepeat: boolean,
): Promise<boolean> {
  const headers = { 'content-type': contentTypeOf(LATEST_FILE, true), 'cache-control': NO_CACHE };
  const text = `${release.tag}\n`;
  let refused: string | undefined;
  for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
    const { moves, etag } = await readLatest(bucket, release, options, isRepeat);
    if (!moves) return false;
    // Ceph takes an ETag only without its quotes.
    const match = etag === refused ? etag?.replaceAll('"', '') : etag;
    const condition: Record<string, string> = match ? { 'if-match': match } : { 'if-none-match': '*' };
    const outcome = await bucket.putIf(LATEST_FILE, text, { ...headers, ...condition });
    if (outcome === 'unsupported') await bucket.put(LATEST_FILE, text, headers);
    if (outcome !== 'unmet') return true;
    refused = etag;
    await pauseForOtherRun(1, context.env);
  }
  const message = `The release is live, but ${quote(s3Label(bucket.address, LATEST_FILE))} kept changing.`;
  throw failPublishing('RELEASE_UNSETTLED', message, 'Run again.');
}
