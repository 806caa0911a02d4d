import { isGone, isRefusal, type Purpose } from '../../../services/github/refusals.js';
import { defaultBranch } from '../../../services/github/releases.js';
import { type Release, releaseReply } from '../../../services/github/replies.js';
import { quote } from '../../../support/wording.js';
import type { Fields } from './fields.js';
import type { Job } from './job.js';
import { outdated } from './outdated.js';
import { tagExists } from './tag.js';

export interface Update extends Partial<Fields> {
  readonly draft?: boolean;
  readonly make_latest?: 'true' | 'false';
  readonly target_commitish?: string | undefined;
  readonly discussion_category_name?: string | undefined;
}

const COMMIT = /^[0-9a-f]{40,64}$/i;

/**
 * One attempt. GitHub judges an update by the release's target, and refuses a workflow's token if that commit's workflows
 * differ from the default branch's. Once the tag exists the target has no other effect, so the default branch can stand in.
 */
export async function updateRelease(
  job: Job,
  release: Release,
  update: Update,
  wanted?: Partial<Purpose>,
): Promise<Release> {
  const { api, tag } = job;
  const targetsCommit = COMMIT.test(update.target_commitish ?? release.target_commitish ?? '');
  const purpose = { to: `update the release ${quote(tag)}`, needs: 'contents: write', ...wanted, targetsCommit };
  try {
    return await send(job, release, update, purpose);
  } catch (error) {
    const mayBeWorkflows = targetsCommit && (isRefusal(error, 403) || isGone(error));
    if (!mayBeWorkflows || release.immutable || !(await tagExists(api, tag))) throw error;
    return send(job, release, { ...update, target_commitish: await defaultBranch(api) }, purpose);
  }
}

/** The tag is always sent, since a draft that is updated without it can lose it. */
async function send({ api, tag }: Job, { id }: Release, update: Update, purpose: Purpose): Promise<Release> {
  const updated = await api.call(purpose, releaseReply, (rest, repo) =>
    rest.repos.updateRelease({ ...repo, release_id: id, tag_name: tag, ...update }),
  );
  if (updated.tag_name !== tag) throw outdated(`GitHub gave the release the tag ${quote(updated.tag_name)}`);
  return updated;
}
