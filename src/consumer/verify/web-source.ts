import type { WaybillError } from '../../support/errors.js';
import { displayUrl } from '../../support/http/address.js';
import type { HttpClient } from '../../support/http/client.js';
import { type HttpRequest, readWhole, type StreamedReply } from '../../support/http/messages.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { type Expectation, receive, releaseBelow, type Source } from './source.js';

const ABSENT = new Set([404, 410]);

/** The release in a folder on a web server. The folder's query, which may be its access token, goes with each file. */
export function webSource(folder: URL, http: HttpClient, expected: Expectation | undefined): Source {
  const source: Source = {
    label: displayUrl(folder),
    expected,
    // Releases often lie in a folder named after the product: /terraform/1.9.0.
    product: expected && folder.pathname.split('/').filter(Boolean).at(-2),
    ...downloads(http, (name) => ({ url: urlBelow(folder, name) })),
    elsewhere: async () => {
      const below = await releaseBelow(source);
      return below && webSource(urlBelow(folder, below.tag), http, below);
    },
  };
  return source;
}

export function urlBelow(folder: URL, name: string): URL {
  const url = new URL(folder);
  url.pathname = [folder.pathname.replace(/\/$/, ''), ...name.split('/').map(encodeURIComponent)].join('/');
  return url;
}

/** A server that wants a login sends every request on to a page, with status 200. */
export function isLoginPage({ url, headers }: Pick<StreamedReply, 'url' | 'headers'>, request: HttpRequest): boolean {
  const isElsewhere =
    url.origin !== new URL(request.url).origin ||
    /\/(login|signin|sign_in|sessions?|sso|saml)(\/|$)/.test(url.pathname);
  return isElsewhere && /^text\/html/i.test(String(headers['content-type']));
}

export function loginRequired(url: string | URL): WaybillError {
  const hint =
    'For GitHub, set GITHUB_TOKEN and give the source as github:owner/repo. Otherwise download the files, and give their folder.';
  return fail('SOURCE_REFUSED', `The server wants a login for ${quote(displayUrl(url))}.`, hint);
}

/** Reading and hashing over HTTP, given the request for each name; undefined where the file is known to be absent. */
export function downloads(
  http: HttpClient,
  requestFor: (name: string) => HttpRequest | undefined,
  sizeOf: (name: string) => number | undefined = () => undefined,
): Pick<Source, 'read' | 'hash'> {
  const get = async <T>(name: string, consume: (reply: StreamedReply) => Promise<T>): Promise<T | undefined> => {
    const request = requestFor(name);
    if (request === undefined) return undefined;
    return http.download(request, async (reply) => {
      if (reply.ok && !/\.html?$/i.test(name) && isLoginPage(reply, request)) throw loginRequired(request.url);
      if (reply.ok) return consume(reply);
      if (ABSENT.has(reply.status)) return undefined;
      const message = `The server answered ${reply.status} for ${quote(displayUrl(request.url))}.`;
      const hint = 'Check the address and your access to it. Some object stores answer 403 for a file that is absent.';
      throw fail('SOURCE_REFUSED', message, hint);
    });
  };
  return {
    read: (name, limit) => get(name, async (reply) => (await readWhole(reply, limit)).bytes),
    hash: (name, transfer) =>
      get(name, (reply) =>
        receive(
          reply.body,
          { ...transfer, size: transfer.size ?? sizeOf(name) },
          Number(reply.headers['content-length']) || undefined,
        ),
      ),
  };
}
