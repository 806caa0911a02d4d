import type { PackedRelease } from '../../../formats/release/release-files.js';
import { GitHubApi } from '../../../services/github/api.js';
import { listReleases } from '../../../services/github/releases.js';
import type { Context } from '../../../support/context.js';
import { buildCommit, buildRepository } from '../../../support/git.js';
import { Problems } from '../../../support/problems.js';
import type { Destination, ReleaseOutline } from '../destination.js';
import { checkNotes } from '../notes/compose.js';
import { NOTES_WARNINGS } from '../notes/merge.js';
import type { PublishOptions } from '../options.js';
import { AssetStore } from './assets.js';
import { type CurrentState, readState } from './current-state.js';
import { findDeployment } from './deployment.js';
import { fail } from './errors.js';
import { wantedFields } from './fields.js';
import type { Job } from './job.js';
import { checkCount, checkSizes } from './limits.js';
import { notesSource } from './notes.js';
import { publicationOf, wouldChange } from './publication.js';
import { GitHubStaging } from './staging.js';
import { checkTag } from './tag.js';
import { together } from './together.js';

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
      const problems = offlineProblems(outline, options);
      await problems.attempt(() => checkNotes(options, outline, context));
      problems.throwIfAny();
      // A repository that the token cannot see seems to lack the tag, but it has no list either.
      await together([
        checkTag(api, outline, commitFor(api, outline, options), options.overwrite),
        listReleases(api, () => true),
      ]);
    },
    async plan(release) {
      planned = await prepare(release);
      const { job, found } = planned;
      const { fields, loss } = await wantedFields(job, found, found.existing);
      if (loss !== undefined) context.reporter.warn(NOTES_WARNINGS[loss]);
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

function offlineProblems({ files }: ReleaseOutline, options: PublishOptions): Problems {
  const problems = new Problems();
  if (options.token === undefined) {
    const hint = 'Set GITHUB_TOKEN or GH_TOKEN, or the input token, to a token with the permission contents: write.';
    problems.add(fail('GITHUB_TOKEN_MISSING', 'There is no token for GitHub.', hint));
  }
  problems.check(() => checkCount(files.length));
  return problems;
}

async function createJob(api: GitHubApi, release: PackedRelease, options: PublishOptions): Promise<Job> {
  const { manifest, files } = release;
  const outline = { ...manifest, ...manifest.source, files };
  const commit = commitFor(api, outline, options);
  const problems = offlineProblems(outline, options);
  problems.check(() => checkSizes(files));
  const { notes } = problems.settle({
    notes: await problems.attempt(() => notesSource(api, release, options, commit)),
  });
  const { build } = notes.local;
  return { api, store: new AssetStore(api), release, options, tag: manifest.tag, commit, build, notes };
}

/** The commit being built, unless it belongs to another repository, where it would mean nothing. */
function commitFor(api: GitHubApi, outline: ReleaseOutline, options: PublishOptions): string | undefined {
  const built = outline.repository ?? buildRepository(api.context)?.path;
  const isOurs =
    built === undefined ? options.commit !== undefined : built.toLowerCase() === api.repository.toLowerCase();
  if (!isOurs) return undefined;
  return (options.commit === undefined ? outline.commit : undefined) ?? buildCommit(options.commit, api.context);
}
