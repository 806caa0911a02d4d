import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod/mini';
import { type Purpose, unlessGone } from '../../../services/github/refusals.js';
import { draftsOf, listReleases, releaseById } from '../../../services/github/releases.js';
import { type Release, releaseReply } from '../../../services/github/replies.js';
import { messageOf } from '../../../support/errors.js';
import { readSettings } from '../../../support/http/settings.js';
import { quote } from '../../../support/wording.js';
import { isOwnDraft, markedBuild, withMark } from '../notes/draft-marker.js';
import type { CurrentState } from './current-state.js';
import { draftUpdate, hasFields, wantedFields } from './fields.js';
import type { Job } from './job.js';
import { outdated } from './outdated.js';
import { confirmAssets, finishEarlierRun, removeAssets, swapIn, uploadFiles, type Waiting } from './transfer.js';
import { type Update, updateRelease } from './update-release.js';

const GRACE_IN_DELAYS = 6;
const LIST_LAG_MS = 30_000;

/** The draft to fill: a new one, an earlier run's, or one that a person prepared. */
export async function openDraft(job: Job, stored: CurrentState): Promise<Release> {
  const { existing } = stored;
  if (existing === undefined) return createDraft(job, stored);
  job.api.context.reporter.info(`Continuing with the draft ${existing.html_url}`);
  return isOwnDraft(existing) && markedBuild(existing) !== job.build ? claimDraft(job, stored, existing) : existing;
}

/** The run that made the draft may be alive. Our build in the mark tells it not to publish what we are changing. */
async function claimDraft(job: Job, stored: CurrentState, draft: Release): Promise<Release> {
  const before = await rereadDraft(job, draft);
  const { fields } = await wantedFields(job, stored, before);
  const update = (changes: Update): Promise<Release> =>
    job.api.http.retry(() => updateRelease(job, before, changes, tagging(job, stored)));
  const claimed = await update({ body: withMark(fields.body, job), ...target(job, stored) });
  if (!claimed.draft) {
    await update({ body: before.body ?? '' });
    throw outdated('Another run published the draft');
  }
  // If the draft is full, that run's request to publish it may be on its way. It must land before any file goes.
  const checksums = job.release.manifest.checksums;
  if (claimed.assets.some(({ name }) => checksums.includes(name))) {
    await sleep(GRACE_IN_DELAYS * readSettings(job.api.context.env).firstDelayMs);
  }
  return rereadDraft(job, claimed);
}

async function createDraft(job: Job, stored: CurrentState): Promise<Release> {
  const { api, tag, build } = job;
  const { fields } = await wantedFields(job, stored, undefined);
  const request = { ...fields, body: withMark(fields.body, job), ...target(job, stored), tag_name: tag, draft: true };
  const draft = await api.http.retry(async (attempt) => {
    const made = attempt > 1 ? (await ownDrafts(job)).find((one) => markedBuild(one) === build) : undefined;
    const purpose = { ...tagging(job, stored), to: `create a draft of ${quote(tag)}` };
    return made ?? api.call(purpose, releaseReply, (rest, repo) => rest.repos.createRelease({ ...repo, ...request }));
  });
  // Going live settles a race, since only one draft of a tag can. Drafts that stay have to settle it here.
  if (job.options.draft && (await draftsOnceListed(job, draft)).some(({ id }) => id < draft.id)) {
    await discardDraft(job, draft);
    throw outdated('Another run made a draft first');
  }
  api.context.reporter.info(`Made the draft ${draft.html_url}`);
  return draft;
}

async function ownDrafts({ api, tag }: Job): Promise<Release[]> {
  return draftsOf(await listReleases(api), tag).filter(isOwnDraft);
}

/** Only the list shows a draft to the next run, and it lags by some seconds. So this waits until the new one is in it. */
async function draftsOnceListed(job: Job, draft: Release): Promise<Release[]> {
  const { env, reporter } = job.api.context;
  const longest = Math.min(LIST_LAG_MS, readSettings(env).maxWaitMs);
  for (let waited = 0; ; ) {
    const drafts = await ownDrafts(job);
    if (drafts.some(({ id }) => id === draft.id)) return drafts;
    if (waited >= longest) {
      reporter.warn(
        `GitHub does not list the draft ${draft.html_url} yet. Publish it only once it is on the releases page.`,
      );
      return drafts;
    }
    const delay = Math.min(100 + waited / 2, longest - waited);
    await sleep(delay);
    waited += delay;
  }
}

export async function fillDraft(job: Job, stored: CurrentState, draft: Release): Promise<void> {
  await finishEarlierRun(job, stored);
  // Signatures go first, so that none outlives what it signs.
  const replaced = stored.steps.filter(({ action }) => action === 'replace').map(({ name }) => name);
  await removeAssets(job, stored, [...stored.stale, ...replaced.reverse()]);
  const waiting: Waiting = new Map();
  await uploadFiles(job, draft, stored, ({ action }) => action === 'join', waiting);
  await swapIn(job, draft, stored, waiting);
}

export async function confirmDraft(job: Job, stored: CurrentState, draft: Release): Promise<Release> {
  return confirmAssets(job, stored, await rereadDraft(job, draft));
}

/** Gives a draft that stays one its title and notes. */
export async function describeDraft(job: Job, stored: CurrentState, draft: Release): Promise<Release> {
  const { fields } = await wantedFields(job, stored, draft);
  if (hasFields(draft, fields) && !stored.changesAssets) return draft;
  const updated = await job.api.http.retry(() =>
    updateRelease(job, draft, { ...draftUpdate(job, draft, fields), ...target(job, stored) }, tagging(job, stored)),
  );
  return { ...checkDraft(updated, draft), assets: draft.assets };
}

/** Deletes a draft of Waybill's that has lost to another release of its tag. Failing to is no reason to fail the run. */
export async function discardDraft({ api, tag }: Job, { id, html_url }: Release): Promise<void> {
  try {
    const current = await releaseById(api, id);
    if (current?.tag_name !== tag || !isOwnDraft(current)) return;
    const purpose = { to: 'delete a duplicate draft', needs: 'contents: write' };
    await unlessGone(
      api.call(purpose, z.unknown(), (rest, repo) => rest.repos.deleteRelease({ ...repo, release_id: id })),
    );
  } catch (error) {
    api.context.reporter.warn(`The duplicate draft ${html_url} is left: ${messageOf(error)}`);
  }
}

export async function rereadDraft(job: Job, draft: Release): Promise<Release> {
  return checkDraft(await releaseById(job.api, draft.id), draft);
}

/** Throws unless the draft is still one, and no other run has taken it over. */
export function checkDraft(current: Release | undefined, draft: Release): Release {
  if (current === undefined) throw outdated('The draft was deleted');
  if (!current.draft) throw outdated('The draft was published meanwhile');
  if (markedBuild(current) !== markedBuild(draft)) throw outdated('Another run took over the draft');
  return current;
}

// For a tag that exists the commit is left out: it would be ignored, and naming it can take a further permission.
export function target({ commit }: Job, { tagState }: CurrentState): { target_commitish?: string } {
  return tagState === 'absent' && commit !== undefined ? { target_commitish: commit } : {};
}

export function tagging(job: Job, stored: CurrentState): Omit<Purpose, 'to'> {
  return { needs: 'contents: write', tagsCommit: target(job, stored).target_commitish !== undefined };
}
