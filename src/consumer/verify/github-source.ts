import { unescape as decodeLeniently } from 'node:querystring';
import type { Context, Environment } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { serverOf } from '../../support/git.js';
import { checkUrl } from '../../support/http/address.js';
import type { HttpClient } from '../../support/http/client.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { type Access, type Source, staysInside } from './source.js';
import { downloads, urlBelow } from './web-source.js';

export interface GitHubRelease {
  readonly repository: string;
  /** Undefined for the latest. */
  readonly tag: string | undefined;
}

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

/** A public release is read from the web host, which needs no token and has no API's rate limit. */
export async function githubSource(
  { repository, tag: named }: GitHubRelease,
  access: Access,
  http: HttpClient,
  context: Context,
): Promise<Source> {
  const releases = urlBelow(checkUrl(serverOf(context.env), access.allowHttp), `${repository}/releases`);
  const asked = named ?? access.tag;
  const tag = asked ?? (await latestTag(releases, http));
  const { token } = access;
  if (tag === undefined && token === undefined) throw notFound({ repository, tag }, false);
  if (tag === undefined) return apiSource({ repository, tag }, token, context);
  return {
    label: `github:${repository}@${tag}`,
    expected: { tag, exact: true, asked: asked !== undefined },
    ...downloads(http, (name) =>
      name.includes('/') ? undefined : { url: urlBelow(releases, `download/${tag}/${name}`) },
    ),
    elsewhere: async () => (token === undefined ? undefined : apiSource({ repository, tag: asked }, token, context)),
  };
}

async function latestTag(releases: URL, http: HttpClient): Promise<string | undefined> {
  const { url } = await http.request({ url: urlBelow(releases, 'latest'), method: 'HEAD' });
  const tag = decodeLeniently(/\/releases\/tag\/(.+)$/.exec(url.pathname)?.[1] ?? '');
  return staysInside(tag) ? tag : undefined;
}

/** Private repositories and drafts are open only to the API. */
async function apiSource(wanted: GitHubRelease, token: string | undefined, context: Context): Promise<Source> {
  const { GitHubApi } = await import('../../services/github/api.js');
  const { findRelease, listAssets } = await import('../../services/github/releases.js');
  const api = new GitHubApi(wanted.repository, token, context);
  const release = await findRelease(api, wanted.tag);
  if (release === undefined) throw notFound(wanted, true);
  const assets = (await listAssets(api, release)).filter(({ state }) => state === 'uploaded');
  const urls = new Map(assets.map(({ name, id }) => [name, `${api.url}/releases/assets/${id}`]));
  const headers = { ...api.headers, accept: 'application/octet-stream' };
  const tag = wanted.tag ?? release.tag_name;
  if (release.draft) context.reporter.notice(`${quote(tag)} is a draft: its files can still change.`);
  return {
    label: `github:${wanted.repository}@${tag}`,
    expected: { tag, exact: true, asked: wanted.tag !== undefined },
    ...downloads(api.http, (name) => {
      const url = urls.get(name);
      return url === undefined ? undefined : { url, headers };
    }),
    list: async () => [...urls.keys()],
  };
}

function notFound({ repository, tag }: GitHubRelease, withToken: boolean): WaybillError {
  const what = tag === undefined ? 'latest release' : `release ${quote(tag)}`;
  const access = withToken
    ? 'The token must be able to read the repository, and to write to it to see drafts.'
    : 'A private repository needs a token in GITHUB_TOKEN.';
  const hint = `Check the name and the tag; without a tag, prereleases and drafts are not found. ${access}`;
  return fail('SOURCE_NOT_FOUND', `No ${what} of ${repository} was found.`, hint);
}
