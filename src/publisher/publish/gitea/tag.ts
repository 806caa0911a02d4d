import { setTimeout as sleep } from 'node:timers/promises';
import { versionNamedBy } from '../../../formats/release/tag.js';
import type { GiteaApi } from '../../../services/gitea/api.js';
import type { GiteaRelease } from '../../../services/gitea/replies.js';
import type { Context, Environment } from '../../../support/context.js';
import { buildCommit, buildRepository } from '../../../support/git.js';
import { readSettings } from '../../../support/http/settings.js';
import { quote, shellWord } from '../../../support/wording.js';
import type { ReleaseOutline } from '../destination.js';
import { fail as failPublishing } from '../errors.js';
import { fail } from './errors.js';

const MOST_WAITS = 5;

export interface TagState {
  readonly exists: boolean;
  /** Where to make the tag. Unset where the commit being built is unknown, or is another repository's. */
  readonly commit: string | undefined;
  readonly defaultBranch: string;
}

/** Throws unless the tag is at the commit being built, or can be made there. Gitea itself would compare nothing. */
export async function checkTag(
  api: GiteaApi,
  outline: ReleaseOutline,
  askedCommit: string | undefined,
  context: Context,
): Promise<TagState> {
  const { server, path } = api.repository;
  const { empty, default_branch: defaultBranch } = await api.details();
  if (empty) throw fail('GITEA_COMMIT_UNKNOWN', `${server}/${path} has no commits.`, 'Push to it first.');
  const built = (askedCommit === undefined ? outline.commit : undefined) ?? buildCommit(askedCommit, context);
  const hashes = await api.tagHashes(outline.tag);
  const exists = hashes !== undefined;
  if (built === undefined || hashes?.includes(built)) return { exists, commit: hashes?.[0], defaultBranch };

  // A mirror has the commit under another name, and a repository for downloads only does not have it at all.
  const known = await api.hasCommit(built);
  const origin = (outline.repository ?? buildRepository(context)?.path)?.toLowerCase();
  const isOrigin = origin === undefined ? askedCommit !== undefined : `/${origin}`.endsWith(`/${path.toLowerCase()}`);
  if (!known && !isOrigin) return { exists, commit: undefined, defaultBranch };
  if (hashes !== undefined) {
    const message = `The tag ${quote(outline.tag)} in ${path} points at ${quote(hashes[0])}, but the commit being built is ${quote(built)}.`;
    const hint =
      versionNamedBy(outline.tag, outline.version) === undefined
        ? `Gitea's API cannot move a tag. Run "git push --force origin ${shellWord(`${built}:refs/tags/${outline.tag}`)}" first.`
        : 'Build the tagged commit, or release a new version.';
    throw failPublishing('TAG_CONFLICT', message, hint);
  }
  if (known) return { exists, commit: built, defaultBranch };
  throw fail('GITEA_COMMIT_UNKNOWN', `${server}/${path} does not have the commit ${quote(built)}.`, 'Push it first.');
}

/** The tag's release. Gitea ignores case here, and would hand over another tag's to be changed. */
export async function findRelease(api: GiteaApi, tag: string): Promise<GiteaRelease | undefined> {
  const release = await api.release(tag);
  if (release === undefined || release.tag_name === tag) return release;
  const message = `${api.repository.path} has a release ${quote(release.tag_name)}, which Gitea cannot tell from ${quote(tag)}.`;
  throw failPublishing('TAG_CONFLICT', message, 'Spell the tag as that release does, or release a new version.');
}

/** Gitea handles a push a second or two late, and then publishes any draft that it finds for the pushed tag. */
export async function waitForPush(api: GiteaApi, tag: string, env: Environment): Promise<void> {
  for (let waits = 0; waits < MOST_WAITS && !(await api.showsTag(tag)); waits++) {
    await sleep(readSettings(env).firstDelayMs);
  }
}
