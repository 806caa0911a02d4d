// Gitea has no conditional writes, but it numbers assets in the order of their arrival. So a run uploads its files
// under waiting names, and then a claim: an asset that lists which to rename and which to delete. The oldest claim
// wins, and any run that finds it carries it out before it makes its own.
import * as z from 'zod/mini';
import type { ReleaseFields } from '../../../services/gitea/api.js';
import { copiesOf, type GiteaRelease } from '../../../services/gitea/replies.js';
import { WaybillError } from '../../../support/errors.js';
import { sha256 } from '../../../support/files.js';
import { parseJsonFile } from '../../../support/json-text.js';
import { readShape } from '../../../support/shape.js';
import { quote } from '../../../support/wording.js';
import { pauseForOtherRun } from '../pause.js';
import { fail } from './errors.js';
import { isUnfinished } from './fields.js';
import type { Job } from './job.js';
import { findRelease } from './tag.js';

export const CLAIM_NAME = '.waybill-claim.json';
const MOST_WAITS = 5;

const named = z.array(z.object({ id: z.number(), name: z.string() }));
const text = z.optional(z.string());
const flag = z.optional(z.boolean());

const claimSchema = z.object({
  formatVersion: z.literal(1),
  /** A claim that was made for a draft is void once the release is public. */
  forDraft: z.boolean(),
  /** The release's files, each with the name that it must get. */
  keep: named,
  /** Each with the name that it had when the claim was made. */
  remove: named,
  update: z.optional(z.object({ name: text, body: text, draft: flag, prerelease: flag, target_commitish: text })),
});

export type Claim = z.infer<typeof claimSchema>;

/** Uploads a claim. Whether it has won shows in `settle`. One that arrives twice or damaged does no harm. */
export async function submitClaim({ api, assets }: Job, { id }: GiteaRelease, claim: Claim): Promise<void> {
  const json = JSON.stringify(claim);
  const body = Buffer.from(`{"sha256":"${sha256(json)}","claim":${json}}`);
  assets.noteSent(await api.http.retry(() => api.upload(id, CLAIM_NAME, { body })), sha256(body), body);
}

/** Gives the release once it has no claims left, and is not public by accident. */
export async function settle(job: Job): Promise<GiteaRelease | undefined> {
  for (let waits = 0; ; ) {
    const release = await readRelease(job);
    const [oldest] = release ? copiesOf(release, CLAIM_NAME) : [];
    if (release === undefined || oldest === undefined) return release;
    const bytes = await job.assets.read(release, oldest);
    // A claim that cannot be downloaded is left to its owner for a while.
    if (bytes === undefined && job.assets.refused && ++waits < MOST_WAITS) {
      await pauseForOtherRun(waits, job.context.env);
      continue;
    }
    const claim = bytes && parseClaim(bytes);
    // Read again, since a reply's state can be older than its list of assets.
    const current = claim && (await readRelease(job));
    try {
      if (claim && current?.assets.some(({ id }) => id === oldest.id)) await carryOut(job, current, claim);
    } catch (error) {
      // A claim that the server refuses would stop every later run.
      if (isRefusal(error)) await job.api.deleteAsset(release.id, oldest.id);
      throw error;
    }
    await job.api.deleteAsset(release.id, oldest.id);
  }
}

/** Pushing a tag publishes its draft, however empty. This hides an unfinished one again. */
export async function readRelease({ api, tag, context }: Job): Promise<GiteaRelease | undefined> {
  const release = await findRelease(api, tag);
  if (release === undefined || release.draft || !isUnfinished(release)) return release;
  context.reporter.warn(
    `The unfinished draft was made public, as a push of the tag ${quote(tag)} does. Hiding it again.`,
  );
  const set = (draft: boolean): Promise<GiteaRelease | undefined> =>
    api.http.retry(() => api.updateRelease(release.id, { draft }));
  const hidden = await set(true);
  // Another run may have finished and published it since it was read.
  return hidden === undefined || isUnfinished(hidden) ? hidden : set(false);
}

function parseClaim(bytes: Buffer): Claim | undefined {
  const file = readShape(z.object({ sha256: z.string(), claim: z.unknown() }), parseJsonFile(bytes).value);
  if (!('value' in file) || sha256(JSON.stringify(file.value.claim) ?? '') !== file.value.sha256) return undefined;
  const read = readShape(claimSchema, file.value.claim);
  return 'value' in read ? read.value : undefined;
}

async function carryOut(job: Job, release: GiteaRelease, claim: Claim): Promise<void> {
  if (!holds(claim, release)) return;
  const { api } = job;
  const names = new Map(release.assets.map(({ id, name }) => [id, name]));
  // The oldest asset of a name is served, so a replaced file changes only when the old one is deleted.
  for (const { id, name } of claim.keep) {
    if (names.get(id) !== name && !(await api.renameAsset(release.id, id, name))) return;
  }
  for (const { id, name } of claim.remove) if (names.get(id) === name) await api.deleteAsset(release.id, id);
  if (claim.update !== undefined) await update(job, release, claim.update);
}

/** Whether the release is still the one that the claim was made for. */
function holds({ forDraft, keep, remove }: Claim, release: GiteaRelease): boolean {
  const planned = (list: Claim['keep'], { id, name }: { id: number; name: string }): boolean =>
    list.some((entry) => entry.id === id && entry.name === name);
  return (
    forDraft === release.draft &&
    keep.every(
      (kept) =>
        release.assets.some(({ id }) => id === kept.id) &&
        copiesOf(release, kept.name).every((copy) => copy.id === kept.id || planned(remove, copy)),
    )
  );
}

async function update({ api, tag }: Job, { id }: GiteaRelease, fields: ReleaseFields): Promise<void> {
  const publishes = fields.draft === false;
  try {
    await api.http.retry(async (attempt) => {
      // Of two runs that publish at once, one is answered with 500.
      if (attempt > 1 && publishes && (await api.release(tag))?.draft === false) return;
      await api.updateRelease(id, fields);
    });
  } catch (cause) {
    if (!publishes || !(cause instanceof WaybillError) || cause.code !== 'SERVER_FAILED') throw cause;
    const hint = "The draft is complete. Check that the token's user may create the tag, or push it yourself.";
    const message = `${api.repository.server} failed to publish ${quote(tag)}, as it does for a protected tag. ${cause.message}`;
    throw fail('GITEA_PUBLISH_FAILED', message, hint, { cause });
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof WaybillError && ['GITEA_PUBLISH_FAILED', 'GITEA_REFUSED'].includes(error.code);
}
