import type { PackedRelease } from '../../../formats/release/release-files.js';
import { GitHubApi } from '../../../services/github/api.js';
import { listReleases } from '../../../services/github/releases.js';
import type { Context } from '../../../support/context.js';
import { buildCommit, buildRepository } from '../../../support/git.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import type { Destination, ReleaseOutline } from '../destination.js';
import type { Notes } from '../notes/merge.js';
import type { PublishOptions } from '../options.js';
import { AssetStore } from './assets.js';
import { type CurrentState, readState } from './current-state.js';
import { findDeployment } from './deployment.js';
import { fail } from './errors.js';
import { wantedFields } from './fields.js';
import type { Job } from './job.js';
import { checkCount, checkSizes } from './limits.js';
import { checksumNotes, generatedNotes, writtenNotes } from './notes.js';
import { publicationOf, wouldChange } from './publication.js';
import { GitHubStaging } from './staging.js';
import { checkTag } from './tag.js';

const NOTES_LOST = {
  cut: "The notes are cut to fit GitHub's limit of 125,000 characters.",
  kept: 'The release has notes that a person wrote, so the new ones are left out. See notes-mode.',
};

/** `repository` is `owner/name`. */
export function githubDestination(repository: string, options: PublishOptions, context: Context): Destination {
  const api = new GitHubApi(repository, options.token, context);
  let planned: { job: Job; found: CurrentState } | undefined;
  const prepare = async (release: PackedRelease): Promise<{ job: Job; found: CurrentState }> => {
    const job = await createJob(api, release, options);
    return { job, found: await readState(job) };
  };
  return {
    label: `github:${repository}`,
    async check(outline) {
      await checkOffline(outline, options, context, new Problems());
      const state = await checkTag(api, outline, commitFor(api, outline, options), options.overwrite);
      // A repository that the token cannot see seems to lack the tag.
      if (state === 'absent') await listReleases(api, () => true);
    },
    async plan(release) {
      planned = await prepare(release);
      const { job, found } = planned;
      const { fields, loss } = await wantedFields(job, found, found.existing);
      if (loss !== undefined) context.reporter.warn(NOTES_LOST[loss]);
      if (fields.prerelease && options.latest) context.reporter.notice('A prerelease cannot be the latest release.');
      // A missing permission should show before the release is public.
      if (options.environment !== undefined && !options.draft) await findDeployment(job, options.environment);
      return publicationOf(job, found, await wouldChange(job, found));
    },
    async stage(release) {
      const { job, found } = planned ?? (await prepare(release));
      const staging = new GitHubStaging(job, found);
      await staging.open();
      return staging;
    },
  };
}

/** Adds to `problems` and throws them all, or gives the notes that the options hold. */
async function checkOffline(
  { version, files }: ReleaseOutline,
  options: PublishOptions,
  context: Context,
  problems: Problems,
): Promise<string[]> {
  if (options.token === undefined) {
    const hint = 'Set GITHUB_TOKEN or GH_TOKEN, or the input token, to a token with the permission contents: write.';
    problems.add(fail('GITHUB_TOKEN_MISSING', 'There is no token for GitHub.', hint));
  }
  problems.check(() => checkCount(files.length));
  const notes = await problems.attempt(() => writtenNotes(options, version, context));
  problems.throwIfAny();
  return notes ?? [];
}

async function createJob(api: GitHubApi, release: PackedRelease, options: PublishOptions): Promise<Job> {
  const { manifest, files } = release;
  const { name, version, tag, source } = manifest;
  const outline = { name, version, tag, commit: source.commit, repository: source.repository, files };
  const problems = new Problems();
  problems.check(() => checkSizes(files));
  const written = await checkOffline(outline, options, api.context, problems);
  if (options.notesFile !== undefined && written.length === 0) {
    api.context.reporter.warn(`The notes file ${quote(options.notesFile)} is empty.`);
  }
  const commit = commitFor(api, outline, options);
  const build = files.find(({ role }) => role === 'manifest')?.sha256.slice(0, 16) ?? '';

  const compose = async (tagExists: boolean): Promise<Notes> => {
    const range = {
      tag_name: tag,
      target_commitish: tagExists ? undefined : commit,
      previous_tag_name: options.previousTag?.replace(/^refs\/tags\//, ''),
    };
    const generated = options.generateNotes ? [await generatedNotes(api, range)] : [];
    const checksums = options.notesChecksums ? await checksumNotes(release) : '';
    return { text: [...written, ...generated].join('\n\n'), checksums, build };
  };
  let composed: Promise<Notes> | undefined;
  const notes = (tagExists: boolean): Promise<Notes> => {
    composed ??= compose(tagExists);
    return composed;
  };
  return { api, store: new AssetStore(api), release, options, tag, commit, build, notes };
}

/** The commit being built, unless it belongs to another repository, where it would mean nothing. */
function commitFor(api: GitHubApi, outline: ReleaseOutline, options: PublishOptions): string | undefined {
  const built = outline.repository ?? buildRepository(api.context)?.path;
  const isOurs =
    built === undefined ? options.commit !== undefined : built.toLowerCase() === api.repository.toLowerCase();
  if (!isOurs) return undefined;
  return (options.commit === undefined ? outline.commit : undefined) ?? buildCommit(options.commit, api.context);
}
