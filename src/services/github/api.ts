import type * as z from 'zod/mini';
import type { Context, Environment } from '../../support/context.js';
import { serverOf } from '../../support/git.js';
import { checkUrl } from '../../support/http/address.js';
import { createHttpClient, type HttpClient } from '../../support/http/client.js';
import type { WholeReply } from '../../support/http/messages.js';
import { transient, unwrapFailure } from '../../support/http/retry.js';
import { fail } from './errors.js';
import { GitHub } from './octokit.js';
import { explainRefusal, type Purpose } from './refusals.js';
import type { GitObject } from './replies.js';

type Rest = InstanceType<typeof GitHub>['rest'];
type Send = (rest: Rest, repo: { owner: string; repo: string }) => Promise<{ data: unknown }>;

/** One repository's REST API: Octokit for the routes, over the HTTP client and retry policy of all of Waybill. */
export class GitHubApi {
  readonly repository: string;
  readonly context: Context;
  readonly http: HttpClient;
  /** The repository's address in the API. */
  readonly url: string;
  /** For assets' bytes, which are streamed and so cannot go through Octokit. */
  readonly headers: Readonly<Record<string, string>>;
  /** By a list's path, the size of page that GitHub could last send, where that is less than the largest. */
  readonly pageSizes = new Map<string, number>();
  /** The object that each annotated tag points at, which never changes. */
  readonly tagObjects = new Map<string, GitObject>();
  readonly #rest: Rest;

  /** `repository` is `owner/name`. Without a token, only public releases can be read. */
  constructor(repository: string, token: string | undefined, context: Context) {
    const baseUrl = checkUrl(apiUrl(context.env)).href.replace(/\/+$/, '');
    this.repository = repository;
    this.context = context;
    this.http = createHttpClient(context);
    this.url = `${baseUrl}/repos/${repository}`;
    this.headers = {
      accept: 'application/vnd.github+json',
      'user-agent': 'waybill',
      'x-github-api-version': '2022-11-28',
      ...(token !== undefined && { authorization: `Bearer ${token}` }),
    };
    const warn = (message: string): void => context.reporter.warn(message);
    const octokit = new GitHub({ baseUrl, request: { fetch: this.http.fetch, log: { warn } } });
    octokit.hook.before('request', ({ headers }) => void Object.assign(headers, this.headers));
    this.#rest = octokit.rest;
  }

  /** One request. A write whose fate is unknown fails as transient: repeat it with `http.retry`, after looking. */
  async call<T>(purpose: Purpose, shape: z.ZodMiniType<T>, send: Send): Promise<T> {
    return this.#parse(purpose, shape, (await this.#send(purpose, send)).data);
  }

  /** A request that is safe to repeat. */
  repeat<T>(purpose: Purpose, shape: z.ZodMiniType<T>, send: Send): Promise<T> {
    return this.http.retry(() => this.call(purpose, shape, send));
  }

  /** Judges the reply to a request that went past Octokit. */
  read<T>(purpose: Purpose, shape: z.ZodMiniType<T>, reply: WholeReply): T {
    if (!reply.ok) throw this.refusal(purpose, reply);
    return this.#parse(purpose, shape, reply.json());
  }

  refusal(purpose: Purpose, reply: WholeReply): Error {
    let data: unknown;
    try {
      data = reply.json();
    } catch {
      // An error page explains nothing that its status does not.
    }
    return explainRefusal(reply.status, data, purpose, this.repository);
  }

  async #send(purpose: Purpose, send: Send): ReturnType<Send> {
    const [owner = '', repo = ''] = this.repository.split('/');
    try {
      return await send(this.#rest, { owner, repo });
    } catch (error) {
      const { response } = error as { response?: { status: number; data: unknown } };
      if (response === undefined) throw unwrapFailure(error);
      throw explainRefusal(response.status, response.data, purpose, this.repository);
    }
  }

  #parse<T>(purpose: Purpose, shape: z.ZodMiniType<T>, data: unknown): T {
    const parsed = shape.safeParse(data);
    if (parsed.success) return parsed.data;
    const message = `Asked to ${purpose.to} in ${this.repository}, the server sent something other than GitHub does.`;
    const hint = 'Check GITHUB_API_URL, and that no proxy answers in its place.';
    throw transient(fail('GITHUB_REPLY_INVALID', message, hint));
  }
}

function apiUrl(env: Environment): string {
  if (env.GITHUB_API_URL) return env.GITHUB_API_URL;
  const { origin, hostname } = checkUrl(serverOf(env));
  return hostname === 'github.com' || hostname.endsWith('.ghe.com') ? `https://api.${hostname}` : `${origin}/api/v3`;
}
