import { unescape as decodeLeniently } from 'node:querystring';
import type { GitHubApi } from '../../services/github/api.js';
import type { Asset } from '../../services/github/replies.js';
import type { Context, Environment } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { serverOf } from '../../support/git.js';
import { checkUrl } from '../../support/http/address.js';
import type { HttpClient } from '../../support/http/client.js';
import type { HttpRequest } from '../../support/http/messages.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { type Access, respeltTag, type Source, staysInside } from './source.js';
import { downloads, isLoginPage, loginRequired, urlBelow } from './web-source.js';

export interface GitHubRelease {
  readonly repository: string;
  /** Undefined for the latest. */
  readonly tag: string | undefined;
}

interface Listing {
  readonly api: GitHubApi;
  readonly tag: string;
  readonly assets: ReadonlyMap<string, Asset>;
}

const WHOLE_BELOW = 100;

/** Reads `github:owner/repo[@tag]`, or the address of a release's page. Undefined for any other source. */
export function parseGitHubSource(typed: string, env: Environment): GitHubRelease | undefined {
  const prefix = `${serverOf(env)}/`;
  const page = /^([\w.-]+\/[\w.-]+)\/releases\/(?:latest|tag\/([^?#]+?))\/?$/.exec(typed.slice(prefix.length));
  const short = /^github:([\w.-]+\/[\w.-]+?)(?:\.git)?\/?(?:@(?:refs\/tags\/)?(\S+))?$/i.exec(typed);
  const isPage = typed.startsWith(prefix) && page !== null;
  if (!isPage && !/^github:/i.test(typed)) return undefined;
  const [, repository = '', tag] = (isPage ? page : short) ?? [];
  const release = { repository, tag: isPage && tag !== undefined ? decodeLeniently(tag) : tag };
  if (staysInside(repository) && staysInside(release.tag ?? 'latest')) return release;
  const hint = 'Write github:owner/repo for its latest release, or github:owner/repo@v1.2.3.';
  throw fail('SOURCE_INVALID', `${quote(typed)} does not name a release on GitHub.`, hint);
}

/** Reads the address of the folder that a release's files are downloaded from. */
export function parseGitHubDownloads(folder: URL, env: Environment): GitHubRelease | undefined {
  const prefix = `${serverOf(env)}/`;
  const [, repository, tag] =
    /^([\w.-]+\/[\w.-]+)\/releases\/download\/([^?#]+?)\/?$/.exec(folder.href.slice(prefix.length)) ?? [];
  if (!folder.href.startsWith(prefix) || repository === undefined || tag === undefined) return undefined;
  return staysInside(decodeLeniently(tag)) ? { repository, tag: decodeLeniently(tag) } : undefined;
}

/** A public release is read from the web host, which needs no token and has no rate limit. The API only lists it. */
export async function githubSource(
  { repository, tag: named }: GitHubRelease,
  access: Access,
  http: HttpClient,
  context: Context,
): Promise<Source> {
  const releases = urlBelow(checkUrl(serverOf(context.env), access.allowHttp), `${repository}/releases`);
  const asked = named ?? access.tag;
  const tag = asked ?? (await latestTag(releases, http, access));
  const { token } = access;
  const wanted = { repository, tag };
  let lookup: Promise<Listing | undefined> | undefined;
  let known: Listing | undefined;
  const listing = async (): Promise<Listing | undefined> => {
    lookup ??= listRelease(wanted, asked !== undefined, token, context);
    known = await lookup;
    return known;
  };
  const sizeOf = (name: string): number | undefined => known?.assets.get(name)?.size;
  const common = (held: string) =>
    ({
      label: `github:${repository}@${held}`,
      product: repository.split('/')[1],
      expected: { tag: held, exact: true, asked: asked !== undefined, insteadOf: held === asked ? undefined : asked },
      list: async () => [...((await listing())?.assets.keys() ?? [])],
      digestOf: async (name) => digestOf(known?.assets.get(name)),
    }) satisfies Partial<Source>;
  const fromWeb = (held: string): Source => ({
    ...common(held),
    ...downloads(
      http,
      (name) => (name.includes('/') ? undefined : { url: urlBelow(releases, `download/${held}/${name}`) }),
      sizeOf,
    ),
  });
  // Private repositories and drafts are open only to the API.
  const fromApi = async (): Promise<Source> => {
    const found = await listing();
    if (found === undefined) throw notFound(wanted, true);
    const { api, assets } = found;
    const headers = { ...api.headers, accept: 'application/octet-stream' };
    const requestFor = (name: string): HttpRequest | undefined =>
      assets.has(name) ? { url: `${api.url}/releases/assets/${assets.get(name)?.id}`, headers } : undefined;
    return { ...common(found.tag), ...downloads(api.http, requestFor, sizeOf) };
  };
  const underOtherSpelling = async (): Promise<Source | undefined> => {
    // If the API is out of reach, that is reported where the listing is needed.
    const found = await listing().catch(() => undefined);
    return found === undefined || found.tag === tag ? undefined : fromWeb(found.tag);
  };

  if (tag !== undefined) return { ...fromWeb(tag), elsewhere: token === undefined ? underOtherSpelling : fromApi };
  if (token === undefined) throw notFound(wanted, false);
  return fromApi();
}

async function latestTag(releases: URL, http: HttpClient, { token }: Access): Promise<string | undefined> {
  const request = { url: urlBelow(releases, 'latest'), method: 'HEAD' } as const;
  const reply = await http.request(request);
  if (token === undefined && isLoginPage(reply, request)) throw loginRequired(request.url);
  const tag = decodeLeniently(/\/releases\/tag\/(.+)$/.exec(reply.url.pathname)?.[1] ?? '');
  return staysInside(tag) ? tag : undefined;
}

/** A tag that the user `typed` may lack its `v`, or have one too many. */
async function listRelease(
  { repository, tag }: GitHubRelease,
  typed: boolean,
  token: string | undefined,
  context: Context,
): Promise<Listing | undefined> {
  const { GitHubApi } = await import('../../services/github/api.js');
  const { findRelease, listAssets } = await import('../../services/github/releases.js');
  const api = new GitHubApi(repository, token, context);
  const respelt = typed ? respeltTag(tag ?? '') : undefined;
  for (const spelling of respelt === undefined ? [tag] : [tag, respelt]) {
    const release = await findRelease(api, spelling);
    if (release === undefined) continue;
    const held = spelling ?? release.tag_name;
    if (spelling !== tag)
      context.reporter.notice(`There is no release ${quote(tag ?? '')}, so ${quote(held)} is taken.`);
    if (release.draft) context.reporter.notice(`${quote(held)} is a draft: its files can still change.`);
    // Without a token, requests are scarce. A short list of assets in the release itself is the whole list.
    const all = release.assets.length < WHOLE_BELOW && !release.draft ? release.assets : await listAssets(api, release);
    const whole = all.filter(({ state, name }) => state === 'uploaded' && staysInside(name));
    return { api, tag: held, assets: new Map(whole.map((asset) => [asset.name, asset])) };
  }
  return undefined;
}

/** GitHub has none for files that were uploaded before June 2025. */
function digestOf(asset: Asset | undefined): { sha256: string; size: number } | undefined {
  const sha256 = /^sha256:([\da-f]{64})$/.exec(asset?.digest ?? '')?.[1];
  return asset === undefined || sha256 === undefined ? undefined : { sha256, size: asset.size };
}

function notFound({ repository, tag }: GitHubRelease, withToken: boolean): WaybillError {
  const what = tag === undefined ? 'latest release' : `release ${quote(tag)}`;
  const access = withToken
    ? 'The token must be able to read the repository, and to write to it to see drafts.'
    : 'A private repository needs a token in GITHUB_TOKEN.';
  const hint = `Check the name and the tag; without a tag, prereleases and drafts are not found. ${access}`;
  return fail('SOURCE_NOT_FOUND', `No ${what} of ${repository} was found.`, hint);
}
