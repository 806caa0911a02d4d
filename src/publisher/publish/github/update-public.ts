import { latestRelease, listReleases, releaseById } from '../../../services/github/releases.js';
import type { Release } from '../../../services/github/replies.js';
import type { CurrentState } from './current-state.js';
import { becomesLatest, hasFields, wantedFields } from './fields.js';
import type { Job } from './job.js';
import { outdated } from './outdated.js';
import { withTagMoved } from './tag.js';
import { confirmAssets, finishEarlierRun, removeAssets, swapIn, uploadFiles, type Waiting } from './transfer.js';
import { type Update, updateRelease } from './update-release.js';

/** What has to change in a public release apart from its assets, if anything. */
export async function pendingUpdate(job: Job, stored: CurrentState, release: Release): Promise<Update | undefined> {
  const { api, options } = job;
  if (options.draft) return undefined;
  const { fields } = await wantedFields(job, stored, release);
  const same = hasFields(release, fields);
  if (same && options.latest === undefined) return undefined;
  const isLatest = (await latestRelease(api))?.id === release.id;
  const promoted = release.prerelease && !fields.prerelease;
  const decide = promoted || fields.prerelease || options.latest !== undefined;
  const latest = decide ? becomesLatest(job, fields, promoted ? await listReleases(api) : []) : isLatest;
  if (same && (latest === isLatest || (isLatest && (await isOnlyStableRelease(job, release))))) return undefined;
  // Left unsaid, make_latest would count as true.
  return { ...fields, make_latest: latest ? 'true' : 'false' };
}

// GitHub may call that one the latest whatever it was told, and telling it again changes nothing.
async function isOnlyStableRelease({ api }: Job, { id }: Release): Promise<boolean> {
  const isRival = (other: Release): boolean => other.id !== id && !other.draft && !other.prerelease;
  return !(await listReleases(api, isRival)).some(isRival);
}

/** Brings a public release up to date. Everyone can see this, so none of it happens before going live. */
export async function updatePublic(job: Job, stored: CurrentState, release: Release): Promise<Release> {
  const waiting: Waiting = new Map();
  await finishEarlierRun(job, stored);
  try {
    // Where files are replaced, the old release stays whole until every new file has arrived under another name.
    const replacing = stored.steps.some(({ action }) => action === 'replace');
    await uploadFiles(job, release, stored, ({ action }) => replacing || action === 'join', waiting);
    // Before any file is deleted, since GitHub may refuse, and since a run that finds all files in place keeps the notes.
    await updateTagAndFields(job, stored, release);
  } catch (error) {
    await removeWaiting(job, waiting);
    throw error;
  }
  // Stale files go while the manifest that names them is there, and old signatures before what they sign.
  const unsigned = stored.steps.filter(({ role, action }) => role === 'signature' && action === 'replace');
  await removeAssets(job, stored, [...stored.stale, ...unsigned.map(({ name }) => name)]);
  await swapIn(job, release, stored, waiting);
  if (!stored.changesAssets) return { ...release, assets: [...stored.assets.values()] };
  const current = await releaseById(job.api, release.id);
  if (current === undefined) throw outdated('The release was deleted');
  return confirmAssets(job, stored, current);
}

async function updateTagAndFields(job: Job, stored: CurrentState, found: Release): Promise<void> {
  const { api, commit } = job;
  let release = found;
  if (stored.tagState === 'elsewhere') {
    // This renews the target, by which GitHub judges later updates, and shows a refusal while the tag is still in place.
    const isLatest = (await latestRelease(api))?.id === found.id && !found.prerelease;
    const retarget: Update = { target_commitish: commit, make_latest: isLatest ? 'true' : 'false' };
    release = await api.http.retry(() => updateRelease(job, found, retarget));
  }
  const update = await pendingUpdate(job, await withTagMoved(job, stored), release);
  if (update !== undefined) await api.http.retry(() => updateRelease(job, release, update));
}

async function removeWaiting({ store }: Job, waiting: Waiting): Promise<void> {
  try {
    for (const asset of waiting.values()) await store.remove(asset);
  } catch {
    // The first failure is the one to report, and the next run removes the rest.
  }
}
