import { unescape as decodeLeniently } from 'node:querystring';
import type { Context, Environment } from '../../support/context.js';
import { serverOf } from '../../support/git.js';
import { checkUrl, displayUrl } from '../../support/http/address.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** A repository on Gitea or Forgejo. */
export interface GiteaRepository {
  /** The server's web address, which may have a path. It has no last slash. */
  readonly server: string;
  /** `owner/name` */
  readonly path: string;
}

const SCHEME = /^(?:gitea|forgejo):/i;
const FORM = 'Write gitea:https://host/owner/repo, for Forgejo and Codeberg too.';

export function isGiteaAddress(typed: string): boolean {
  return SCHEME.test(typed);
}

/** Reads `gitea:https://host/owner/repo[@tag]`. The address of the repository's releases, or of one, will do too. */
export function parseGiteaAddress(typed: string): GiteaRepository & { readonly tag: string | undefined } {
  const rest = typed.replace(SCHEME, '').trim();
  const address = rest.includes('://') ? rest : `https://${rest.replace(/^\/\//, '')}`;
  if (/^\w+:\/\/[^/]*@/.test(address)) {
    const message = `${quote(`gitea:${displayUrl(address)}`)} holds a user or a password.`;
    throw fail('GITEA_ADDRESS_INVALID', message, 'Leave them out, and put a token in GITEA_TOKEN.');
  }
  const [, location = '', named] = /^([^@]*)(?:@(?:refs\/tags\/)?(\S+))?$/.exec(address) ?? [];
  const page = /^(\w+:\/\/[^/]+\/[^/]+\/.+?)\/releases(?:\/latest|\/(?:tag|download)\/([^?#]+?))?\/?$/.exec(location);
  const repository = (page?.[1] ?? location).replace(/(\.git)?\/*$/, '');
  const [, server, path] = /^(https?:\/\/[^?#]+)\/([\w.-]+\/[\w.-]+)$/i.exec(repository) ?? [];
  if (server === undefined || path === undefined || /(^|\/)\.\.?(\/|$)/.test(path)) {
    const message = `${quote(typed.replace(/[?#].*/s, ''))} does not name a server and a repository.`;
    throw fail('GITEA_ADDRESS_INVALID', message, FORM);
  }
  const tag = named ?? (page?.[2] && decodeLeniently(page[2]));
  return { server: checkUrl(server, true).href.replace(/\/+$/, ''), path, tag };
}

export function giteaLabel({ server, path }: GiteaRepository): string {
  return `gitea:${server}/${path}`;
}

/** The server that GitHub's variables name, if that is Gitea or Forgejo, as it is on their runners. */
export function runnerServer(env: Environment): string | undefined {
  const api = (env.GITHUB_API_URL ?? '').replace(/\/+$/, '');
  const onRunner = env.GITEA_ACTIONS === 'true' || env.FORGEJO_ACTIONS === 'true';
  // A job can point GITHUB_API_URL at GitHub, to publish there.
  if (!api.endsWith('/api/v1') && !(onRunner && api === '')) return undefined;
  const server = [api.replace(/\/api\/v1$/, ''), env.GITHUB_SERVER_URL ?? ''].find((url) => URL.canParse(url));
  return server && new URL(server).href.replace(/\/+$/, '');
}

/** On a runner of Gitea or Forgejo, the address that a source `github:owner/repo[@tag]` stands for. */
export function runnerAddress(typed: string, env: Environment): string | undefined {
  const server = runnerServer(env);
  const rest = /^github:([\w.-]+\/[\w.-]+(?:@.+)?)$/i.exec(typed)?.[1];
  // A job can point GITHUB_SERVER_URL at GitHub, to download from there.
  return server === serverOf(env) && rest !== undefined ? `gitea:${server}/${rest}` : undefined;
}

/** The variable that holds the token of one host, such as GITEA_TOKEN_CODEBERG_ORG. */
export function tokenVariable(server: string): string {
  return `GITEA_TOKEN_${new URL(server).host.toUpperCase().replace(/[^A-Z\d]/g, '_')}`;
}

/**
 * The token for a server. GITEA_TOKEN does not say which host it is for, so it goes only to the first among `named`,
 * the addresses that the user gave, where `github` is a runner's own server. `runnerToken` goes only to that server.
 */
export function giteaToken(
  server: string,
  named: readonly string[],
  runnerToken: string | undefined,
  { env, reporter }: Context,
): string | undefined {
  const own = runnerServer(env);
  const first = named.find((item) => isGiteaAddress(item) || (own !== undefined && /^github(:|$)/i.test(item)));
  const isFirst = first === undefined || (isGiteaAddress(first) ? parseGiteaAddress(first).server : own) === server;
  // Gitea's own name for a job's token is GITEA_TOKEN too.
  const isJobs = own !== undefined && own !== server && env.GITEA_TOKEN?.trim() === runnerToken;
  const candidates = [
    env[tokenVariable(server)],
    isFirst && !isJobs ? env.GITEA_TOKEN : undefined,
    server === own ? runnerToken : undefined,
  ];
  const token = candidates.find((candidate) => candidate?.trim())?.trim();
  if (token !== undefined) reporter.mask(token);
  return token;
}

/** Where a release's file is served. A tag with a slash works only as one encoded segment. */
export function downloadUrl({ server, path }: GiteaRepository, tag: string, name: string): string {
  return `${server}/${path}/releases/download/${encodeURIComponent(tag)}/${encodeURIComponent(name)}`;
}
