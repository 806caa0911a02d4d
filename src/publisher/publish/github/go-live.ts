import { isRefusal } from '../../../services/github/refusals.js';
import { draftsOf, listAssets, listReleases, releaseById } from '../../../services/github/releases.js';
import { isWhole, type Release } from '../../../services/github/replies.js';
import { quote } from '../../../support/wording.js';
import { isOwnDraft, markedBuild } from '../notes/draft-marker.js';
import { type FileStep, isSigning } from '../stored-file.js';
import type { CurrentState } from './current-state.js';
import { checkDraft, discardDraft, rereadDraft, tagging, target } from './draft.js';
import { becomesLatest, draftUpdate, wantedFields } from './fields.js';
import type { Job } from './job.js';
import { isOutdated, outdated } from './outdated.js';
import { tagExists, withTagMoved } from './tag.js';
import { together } from './together.js';
import { confirmAssets } from './transfer.js';
import { type Update, updateRelease } from './update-release.js';

/** Makes a confirmed draft public, in one request that carries all that GitHub decides at that moment. */
export async function publishDraft(job: Job, stored: CurrentState, draft: Release): Promise<Release> {
  const { api, tag, options } = job;
  // The uploads may have taken long, so this looks once more: for the tag, at the draft, and for newer versions.
  const makesTag = target(job, stored).target_commitish !== undefined;
  const [tagAppeared, listed] = await together([
    makesTag && tagExists(api, tag),
    listReleases(api, ({ id }) => id === draft.id),
  ]);
  if (tagAppeared) throw outdated(`The tag ${quote(tag)} was made meanwhile`);
  const seen = listed.find((one) => one.id === draft.id && markedBuild(one) === markedBuild(draft));
  const current = await confirmAssets(job, stored, seen?.draft ? seen : await rereadDraft(job, draft));
  const releases = [
    ...new Map([...(stored.releases ?? []), ...listed].map((release) => [release.id, release])).values(),
  ];

  const { fields } = await wantedFields(job, await withTagMoved(job, stored), current);
  const update: Update = {
    ...draftUpdate(job, current, fields),
    ...target(job, stored),
    draft: false,
    make_latest: becomesLatest(job, fields, releases) ? 'true' : 'false',
    discussion_category_name: options.discussionCategory,
  };
  const published = await api.http.retry(async (attempt) => {
    if (attempt > 1) {
      const now = await releaseById(api, draft.id);
      if (now?.draft === false) return confirmOrWithdraw(job, stored, now);
      await confirmAssets(job, stored, checkDraft(now, draft));
    }
    return confirmOrWithdraw(job, stored, await send(job, stored, draft, update));
  });
  for (const duplicate of draftsOf(releases, tag).filter(isOwnDraft)) {
    if (duplicate.id !== draft.id) await discardDraft(job, duplicate);
  }
  if (markedBuild(published) !== markedBuild(draft)) throw outdated('Another run rewrote the notes');
  return published;
}

async function send(job: Job, stored: CurrentState, draft: Release, update: Update): Promise<Release> {
  const needs = job.options.discussionCategory ? 'contents: write and discussions: write' : 'contents: write';
  try {
    return await updateRelease(job, draft, update, { ...tagging(job, stored), needs, to: `publish ${quote(job.tag)}` });
  } catch (error) {
    if (!isRefusal(error, 422, /already.exists/i)) throw error;
    throw outdated(`Another release of ${quote(job.tag)} was published`);
  }
}

/** GitHub has no lock. If a draft lost files in the instant before it went public, it becomes a draft again. */
async function confirmOrWithdraw(job: Job, stored: CurrentState, published: Release): Promise<Release> {
  try {
    return await confirmAssets(job, stored, published);
  } catch (error) {
    if (isOutdated(error) && !published.immutable && (await isBroken(job, stored, published))) {
      await job.api.http.retry(() => updateRelease(job, published, { draft: true }));
    }
    throw error;
  }
}

/** Whether it is neither our build, under anyone's signatures, nor the whole of another that won a race. */
async function isBroken({ api, store }: Job, { steps }: CurrentState, release: Release): Promise<boolean> {
  const assets = new Map((await listAssets(api, release)).filter(isWhole).map((asset) => [asset.name, asset]));
  const wrong: FileStep[] = [];
  for (const step of steps) {
    const asset = assets.get(step.name);
    if (asset === undefined || !(isSigning(step) || (await store.holds(asset, step)))) wrong.push(step);
  }
  // A run removes the checksums before the manifest and uploads them after it, so the two vouch for a whole build.
  const lists = steps.filter(({ role }) => role === 'manifest' || role === 'checksums');
  return wrong.length > 0 && !lists.every((step) => assets.has(step.name) && wrong.includes(step));
}
