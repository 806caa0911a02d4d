import { isPrereleaseOf } from '../../../formats/release/latest.js';
import type { ReleaseFields } from '../../../services/gitea/api.js';
import type { GiteaRelease } from '../../../services/gitea/replies.js';
import { markedBuild, plainBody, withMark } from '../notes/draft-marker.js';
import { keepNotes, type Merged, mergeNotes } from '../notes/merge.js';
import type { Job } from './job.js';

/** In a new draft's notes until its files are complete. A public release that has it was published by accident. */
const UNFINISHED = '<!-- waybill:v1 unfinished -->\n';
const LONGEST_TITLE = 255;

export interface Fields {
  readonly name: string;
  /** Without Waybill's marks. */
  readonly body: string;
  readonly prerelease: boolean;
}

export function isUnfinished(release: GiteaRelease): boolean {
  return release.body.startsWith(UNFINISHED) && markedBuild(release) !== undefined;
}

export function isPublic(release: GiteaRelease | undefined): boolean {
  return release?.draft === false && !isUnfinished(release);
}

export function isOwnDraft(release: GiteaRelease): boolean {
  return !isPublic(release) && markedBuild(release) !== undefined;
}

/** The title, notes and kind that the release should have. What the options leave unsaid stays as it is. */
export function wantedFields(
  { options, notes, release, tag }: Job,
  current: GiteaRelease | undefined,
  changesFiles: boolean,
): Fields & Pick<Merged, 'loss'> {
  const old = notesOf(current);
  const settled = isPublic(current) && options.notesMode === 'keep' && !changesFiles && !options.overwrite;
  const { body, loss } = settled ? keepNotes(old, notes) : mergeNotes(old, notes, options.notesMode);
  const byVersion = !isPublic(current) && isPrereleaseOf(release.manifest);
  const name = options.title?.slice(0, LONGEST_TITLE) ?? (current?.name || (isPublic(current) ? '' : tag));
  return { name, body, loss, prerelease: options.prerelease ?? (byVersion || current?.prerelease === true) };
}

export function newDraftFields(job: Job): ReleaseFields {
  const { name, body, prerelease } = wantedFields(job, undefined, true);
  // A deleted release leaves a hidden record, whose target the next one would inherit.
  const target = job.tagState.commit ?? job.tagState.defaultBranch;
  return { name, prerelease, body: UNFINISHED + withMark(body, job), target_commitish: target };
}

/** What the release lacks, going live included. Undefined if nothing. */
export function updateFor(job: Job, current: GiteaRelease, changesFiles: boolean): ReleaseFields | undefined {
  const { name, body, prerelease } = wantedFields(job, current, changesFiles);
  const marked = markedBuild(current) !== undefined;
  const goesLive = !isPublic(current) && !job.options.draft;
  const same = current.name === name && notesOf(current) === body && current.prerelease === prerelease;
  const remarks = isUnfinished(current) || (marked && changesFiles && markedBuild(current) !== job.build);
  if (same && !goesLive && !remarks) return undefined;
  return {
    name,
    // Gitea ignores an empty text.
    body: marked ? withMark(body, job) : body || ' ',
    prerelease,
    ...(goesLive && { draft: false, target_commitish: job.tagState.commit }),
  };
}

function notesOf(release: GiteaRelease | undefined): string {
  return plainBody(release?.body.replace(UNFINISHED, ''));
}
