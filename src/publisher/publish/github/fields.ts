import { isPrereleaseOf, shouldBeLatest } from '../../../formats/release/latest.js';
import type { Release } from '../../../services/github/replies.js';
import { isOwnDraft, markedBuild, plainBody, withMark } from '../notes/draft-marker.js';
import { keepNotes, type Merged, mergeNotes } from '../notes/merge.js';
import type { CurrentState } from './current-state.js';
import type { Job } from './job.js';

export interface Fields {
  readonly name: string;
  /** Without the mark of a draft. */
  readonly body: string;
  readonly prerelease: boolean;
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
  const describesOtherBuild = isPublic && (markedBuild(current) ?? job.build) !== job.build;
  const settled = isPublic && notesMode === 'keep' && !stored.changesAssets && !overwrite && !describesOtherBuild;
  const old = plainBody(current?.body);
  const { body, loss } = settled
    ? keepNotes(old, job.notes.local)
    : mergeNotes(old, await job.notes.complete(stored), notesMode);
  const byVersion = !isPublic && isPrereleaseOf(job.release.manifest);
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
export function draftUpdate(job: Job, draft: Release, { name, body, prerelease }: Fields): Partial<Fields> {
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
