import { latestRelease, listReleases, releaseById } from '../../../services/github/releases.js';
import type { Release } from '../../../services/github/replies.js';
import type { CurrentState } from './current-state.js';
import { becomesLatest, hasFields, type Update, updateRelease, wantedFields } from './fields.js';
import type { Job } from './job.js';
import { outdated } from './outdated.js';
import { moveTag } from './tag.js';
import { confirmAssets, removeAssets, swapIn, tidy, uploadFiles, type Waiting } from './transfer.js';

/** What has to change in a public release apart from its assets, if anything. */
export async function amendment(job: Job, stored: CurrentState, release: Release): Promise<Update | undefined> {
  const { api, options } = job;
  if (options.draft) return undefined;
  const { fields } = await wantedFields(job, stored, release);
  const same = hasFields(release, fields);
  if (same && options.latest === undefined) return undefined;
  const isLatest = (await latestRelease(api))?.id === release.id;
  const promoted = release.prerelease && !fields.prerelease;
  const decide = promoted || fields.prerelease || options.latest !== undefined;
  const latest = decide ? becomesLatest(job, fields, promoted ? await listReleases(api) : []) : isLatest;
  if (same && (latest === isLatest || (isLatest && (await isOnlyFullRelease(job, release))))) return undefined;
  // Left unsaid, make_latest would count as true.
  return { ...fields, make_latest: latest ? 'true' : 'false' };
}

// GitHub may call that one the latest whatever it was told, and telling it again changes nothing.
async function isOnlyFullRelease({ api }: Job, { id }: Release): Promise<boolean> {
  const isRival = (other: Release): boolean => other.id !== id && !other.draft && !other.prerelease;
  return !(await listReleases(api, isRival)).some(isRival);
}

/** Brings a public release up to date. All of this is in sight, so none of it happens before going live. */
export async function amend(job: Job, stored: CurrentState, release: Release): Promise<Release> {
  const waiting = await uploadAside(job, stored, release);
  // Stale files go while the manifest that names them is there, and old signatures before what they sign.
  const unsigned = stored.steps.filter(({ role, action }) => role === 'signature' && action === 'replace');
  await removeAssets(job, stored, [...stored.stale, ...unsigned.map(({ name }) => name)]);
  const update = await amendment(job, stored, release);
  // Before the last files, since a run that finds them all in place leaves the notes alone.
  if (update !== undefined) await job.api.http.retry(() => updateRelease(job, release, update));
  await swapIn(job, release, stored, waiting);
  if (!stored.changesAssets) return { ...release, assets: [...stored.assets.values()] };
  const current = await releaseById(job.api, release.id);
  if (current === undefined) throw outdated('The release was deleted');
  return confirmAssets(job, stored, current);
}

/** Where files are replaced, the old release stays whole until every new file has arrived under another name. */
async function uploadAside(job: Job, stored: CurrentState, release: Release): Promise<Waiting> {
  const replacing = stored.steps.some(({ action }) => action === 'replace');
  const waiting: Waiting = new Map();
  await tidy(job, stored);
  try {
    await uploadFiles(job, release, stored, ({ action }) => replacing || action === 'join', waiting);
    if (stored.tagState === 'elsewhere' && job.commit !== undefined) await moveTag(job.api, job.tag, job.commit);
  } catch (error) {
    try {
      for (const asset of waiting.values()) await job.store.remove(asset);
    } catch {
      // The first failure is the one to report, and the next run removes the rest.
    }
    throw error;
  }
  return waiting;
}
