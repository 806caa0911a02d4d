import { versionNamedBy } from '../../../formats/release/tag.js';
import type { GitHubApi } from '../../../services/github/api.js';
import { unlessGone } from '../../../services/github/refusals.js';
import { reading } from '../../../services/github/releases.js';
import { type GitObject, gitReply } from '../../../services/github/replies.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';

/** `elsewhere` is a rolling tag that may be moved. */
export type TagState = 'absent' | 'in-place' | 'elsewhere';

const MOST_NESTED_TAGS = 10;

/** Throws if the tag points at another commit than `commit`, and may not be moved. */
export async function checkTag(
  api: GitHubApi,
  { tag, version }: { readonly tag: string; readonly version: string },
  commit: string | undefined,
  overwrite: boolean,
): Promise<TagState> {
  let object = await tagRef(api, tag);
  if (object === undefined) return 'absent';
  if (commit === undefined) return 'in-place';
  // On the push of an annotated tag, the runner may name the tag's own object as the commit.
  for (let depth = 0; object.type === 'tag' && object.sha !== commit && depth < MOST_NESTED_TAGS; depth++) {
    object = await taggedObject(api, tag, object.sha);
  }
  if (object.sha === commit) return 'in-place';
  const rolling = versionNamedBy(tag, version) === undefined;
  if (rolling && overwrite) return 'elsewhere';
  const message = `The tag ${quote(tag)} in ${api.repository} points at ${quote(object.sha)}, but the commit being built is ${quote(commit)}.`;
  const hint = rolling ? 'Set overwrite to move the tag.' : 'Build the tagged commit, or release a new version.';
  throw fail('TAG_CONFLICT', message, hint);
}

export async function tagExists(api: GitHubApi, tag: string): Promise<boolean> {
  return (await tagRef(api, tag)) !== undefined;
}

async function tagRef(api: GitHubApi, tag: string): Promise<GitObject | undefined> {
  const asked = api.repeat(reading(`the tag ${quote(tag)}`), gitReply, (rest, repo) =>
    rest.git.getRef({ ...repo, ...refOf(tag, 'ref') }),
  );
  return (await unlessGone(asked))?.object;
}

async function taggedObject(api: GitHubApi, tag: string, sha: string): Promise<GitObject> {
  const known = api.tagObjects.get(sha);
  if (known !== undefined) return known;
  const { object } = await api.repeat(reading(`the tag ${quote(tag)}`), gitReply, (rest, repo) =>
    rest.git.getTag({ ...repo, tag_sha: sha }),
  );
  api.tagObjects.set(sha, object);
  return object;
}

/** Moves a rolling tag that points elsewhere, and gives the state that follows. */
export async function withTagMoved<State extends { readonly tagState: TagState }>(
  { api, tag, commit }: { readonly api: GitHubApi; readonly tag: string; readonly commit: string | undefined },
  state: State,
): Promise<State> {
  if (state.tagState !== 'elsewhere' || commit === undefined) return state;
  const purpose = { to: `move the tag ${quote(tag)}`, needs: 'contents: write', tagsCommit: true };
  await api.repeat(purpose, gitReply, (rest, repo) =>
    rest.git.updateRef({ ...repo, ...refOf(tag, 'refs'), sha: commit, force: true }),
  );
  api.context.reporter.notice(`Moved the tag ${quote(tag)} to ${commit}.`);
  return { ...state, tagState: 'in-place' };
}

// Octokit would encode the slashes. A gateway that answers %2F with 404 would make the tag seem absent, and unchecked.
function refOf(tag: string, route: 'ref' | 'refs'): { url: string; ref: string } {
  const ref = ['tags', ...tag.split('/')].map(encodeURIComponent).join('/');
  return { url: `/repos/{owner}/{repo}/git/${route}/{+ref}`, ref };
}
