import { readWhole, type StreamedReply } from '../../support/http/messages.js';
import { quote } from '../../support/wording.js';
import type { GitHubApi } from './api.js';
import { readList } from './pages.js';
import { type Purpose, unlessGone } from './refusals.js';
import { type Asset, assetReply, type Release, releaseReply, repositoryReply } from './replies.js';

export function reading(what: string): Purpose {
  return { to: `read ${what}`, needs: 'contents: read' };
}

/** The public release of a tag, else a draft of it if the token may see drafts. Without a tag, the latest release. */
export async function findRelease(api: GitHubApi, tag: string | undefined): Promise<Release | undefined> {
  if (tag === undefined) return latestRelease(api);
  const found = await publicRelease(api, tag);
  if (found !== undefined || api.headers.authorization === undefined) return found;
  return draftsOf((await unlessGone(listReleases(api))) ?? [], tag)[0];
}

export function publicRelease(api: GitHubApi, tag: string): Promise<Release | undefined> {
  const purpose = reading(`the release ${quote(tag)}`);
  return unlessGone(api.repeat(purpose, releaseReply, (rest, repo) => rest.repos.getReleaseByTag({ ...repo, tag })));
}

export function latestRelease(api: GitHubApi): Promise<Release | undefined> {
  const purpose = reading('the latest release');
  return unlessGone(api.repeat(purpose, releaseReply, (rest, repo) => rest.repos.getLatestRelease(repo)));
}

export function releaseById(api: GitHubApi, id: number): Promise<Release | undefined> {
  return unlessGone(
    api.repeat(reading('the release'), releaseReply, (rest, repo) =>
      rest.repos.getRelease({ ...repo, release_id: id }),
    ),
  );
}

/** All releases, or the pages up to one that holds a `wanted` release. Only this shows drafts, in no promised order. */
export function listReleases(api: GitHubApi, wanted?: (release: Release) => boolean): Promise<Release[]> {
  return readList(api, { path: '/releases', purpose: reading('the releases'), item: releaseReply }, wanted);
}

export async function defaultBranch(api: GitHubApi): Promise<string> {
  return (await api.repeat(reading('the repository'), repositoryReply, (rest, repo) => rest.repos.get(repo)))
    .default_branch;
}

/** Oldest first, so that every run picks the same one. */
export function draftsOf(releases: readonly Release[], tag: string): Release[] {
  return releases.filter((release) => release.draft && release.tag_name === tag).sort((a, b) => a.id - b.id);
}

/** Unlike a release's own `assets`, this holds the remains of failed uploads too: see `isWhole`. */
export function listAssets(api: GitHubApi, { id }: Release): Promise<Asset[]> {
  return readList(api, { path: `/releases/${id}/assets`, purpose: reading("the release's assets"), item: assetReply });
}

/** Streams an asset of any release that the token can see. After a transient failure, `consume` starts again. */
export function downloadAsset<T>(
  api: GitHubApi,
  asset: Asset,
  consume: (reply: StreamedReply) => Promise<T>,
): Promise<T> {
  const headers = { ...api.headers, accept: 'application/octet-stream' };
  return api.http.download({ url: `${api.url}/releases/assets/${asset.id}`, headers }, async (reply) => {
    if (!reply.ok) throw api.refusal(reading(quote(asset.name)), await readWhole(reply));
    return consume(reply);
  });
}
