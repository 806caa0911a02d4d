import * as z from 'zod/mini';
import { WaybillError } from '../../support/errors.js';
import { readWhole, type StreamedReply } from '../../support/http/messages.js';
import { quote } from '../../support/wording.js';
import type { GitHubApi } from './api.js';
import { type Purpose, unlessGone } from './refusals.js';
import { type Asset, assetReply, type Release, releaseReply } from './replies.js';

const PAGE_SIZE = 100;
// A page holds every asset of its releases. This many fit into a reply even with 1,000 assets each.
const SMALL_PAGE_SIZE = 20;
// GitHub answers 422 beyond these.
const MOST_ENTRIES = 10_000;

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
export async function listReleases(api: GitHubApi, wanted?: (release: Release) => boolean): Promise<Release[]> {
  try {
    return await releasesInPages(api, PAGE_SIZE, wanted);
  } catch (error) {
    if (!(error instanceof WaybillError && error.code === 'REPLY_TOO_LARGE')) throw error;
    return releasesInPages(api, SMALL_PAGE_SIZE, wanted);
  }
}

async function releasesInPages(
  api: GitHubApi,
  size: number,
  wanted?: (release: Release) => boolean,
): Promise<Release[]> {
  const releases: Release[] = [];
  for (let page = 1; page * size <= MOST_ENTRIES; page++) {
    const { items, more } = await api.page(reading('the releases'), z.array(releaseReply), (rest, repo) =>
      rest.repos.listReleases({ ...repo, per_page: size, page }),
    );
    releases.push(...items);
    if (!more || (wanted !== undefined && items.some(wanted))) break;
  }
  return releases;
}

/** Oldest first, so that every run picks the same one. */
export function draftsOf(releases: readonly Release[], tag: string): Release[] {
  return releases.filter((release) => release.draft && release.tag_name === tag).sort((a, b) => a.id - b.id);
}

/** Unlike a release's own `assets`, this holds the remains of failed uploads too: see `isWhole`. */
export async function listAssets(api: GitHubApi, release: Release): Promise<Asset[]> {
  const assets: Asset[] = [];
  for (let page = 1; page * PAGE_SIZE <= MOST_ENTRIES; page++) {
    const { items, more } = await api.page(reading("the release's assets"), z.array(assetReply), (rest, repo) =>
      rest.repos.listReleaseAssets({ ...repo, release_id: release.id, per_page: PAGE_SIZE, page }),
    );
    assets.push(...items);
    if (!more) break;
  }
  return assets;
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
