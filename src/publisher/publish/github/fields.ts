import { shouldBeLatest } from '../../../formats/release/latest.js';
import { isPrerelease } from '../../../formats/release/version.js';
import type { Purpose } from '../../../services/github/refusals.js';
import { type Release, releaseReply } from '../../../services/github/replies.js';
import { quote } from '../../../support/wording.js';
import { isOwnDraft, markedBuild, plainBody, withMark } from '../notes/draft-marker.js';
import { type Merged, mergeNotes } from '../notes/merge.js';
import type { CurrentState } from './current-state.js';
import type { Job } from './job.js';
import { outdated } from './outdated.js';

export interface Fields {
  readonly name: string;
  /** Without the mark of a draft. */
  readonly body: string;
  readonly prerelease: boolean;
}

export interface Update extends Partial<Fields> {
  readonly draft?: boolean;
  readonly make_latest?: 'true' | 'false';
  readonly target_commitish?: string | undefined;
  readonly discussion_category_name?: string | undefined;
}

/** The title, notes and kind that the release should have. What the options leave unsaid stays as it is. */
export async function wantedFields(
  job: Job,
  stored: CurrentState,
  current: Release | undefined,
): Promise<{ fields: Fields; loss: Merged['loss'] }> {
  const { title, prerelease, notesMode, overwrite } = job.options;
  const isPublic = current?.draft === false;
  // Another build's mark over our files shows that a run which lost a race wrote the notes last.
  const misdescribed = isPublic && (markedBuild(current) ?? job.build) !== job.build;
  const settled = isPublic && notesMode === 'keep' && !stored.changesAssets && !overwrite && !misdescribed;
  const old = plainBody(current?.body);
  const { body, loss } = settled
    ? { body: old, loss: undefined }
    : mergeNotes(old, await job.notes(stored.tagState !== 'absent'), notesMode);
  const byVersion = !isPublic && isPrerelease(job.release.manifest.version);
  const name = title ?? (current?.name || (isPublic ? '' : job.tag));
  return { fields: { name, body, prerelease: prerelease ?? (byVersion || current?.prerelease === true) }, loss };
}

export function hasFields(release: Release, { name, body, prerelease }: Fields): boolean {
  return (release.name ?? '') === name && plainBody(release.body) === body && release.prerelease === prerelease;
}

/**
 * What a draft lacks of `fields`. GitHub has no conditional write, so an update may land on a release that another run
 * has taken over meanwhile. A title and notes that need no change are therefore not sent.
 */
export function draftUpdate(job: Job, draft: Release, { name, body, prerelease }: Fields): Update {
  return {
    ...(draft.name !== name && { name }),
    ...(plainBody(draft.body) !== body && { body: isOwnDraft(draft) ? withMark(body, job) : body }),
    prerelease,
  };
}

export function becomesLatest({ options, release }: Job, { prerelease }: Fields, all: readonly Release[]): boolean {
  if (prerelease) return false;
  const stable = all.filter((one) => !one.draft && !one.prerelease).map(({ tag_name }) => ({ tag: tag_name }));
  return options.latest ?? shouldBeLatest(release.manifest, stable);
}

/** One attempt. The tag is always sent, since a draft that is updated without it can lose it. */
export async function updateRelease(
  { api, tag }: Job,
  { id }: Release,
  update: Update,
  purpose?: Purpose,
): Promise<Release> {
  const updating = purpose ?? { to: `update the release ${quote(tag)}`, needs: 'contents: write' };
  const updated = await api.call(updating, releaseReply, (rest, repo) =>
    rest.repos.updateRelease({ ...repo, release_id: id, tag_name: tag, ...update }),
  );
  if (updated.tag_name !== tag) throw outdated(`GitHub gave the release the tag ${quote(updated.tag_name)}`);
  return updated;
}
