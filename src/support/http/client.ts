import type { Context } from '../context.js';
import type { LimitName } from '../limits.js';
import { type HttpRequest, readWhole, type StreamedReply, type WholeReply } from './messages.js';
import { retry } from './retry.js';
import { type ClientOptions, createSender } from './send.js';
import { readSettings } from './settings.js';

/**
 * All of Waybill's HTTP. Broken connections, stalls, 5xx and rate limits are transient failures, which are thrown and
 * tried again. Every other status, 404 and 422 included, is returned for the caller to judge.
 */
export interface HttpClient {
  /**
   * Sends a request and reads the reply into memory. GET, HEAD, PUT and DELETE are tried again after any transient
   * failure. POST and PATCH are only where the server cannot have acted; otherwise the failure is thrown, still
   * transient, to the `retry` around the call.
   */
  request(request: HttpRequest, limit?: LimitName): Promise<WholeReply>;
  /** Hands the reply to `consume`, and starts both again after a transient failure in either. */
  download<T>(request: HttpRequest, consume: (reply: StreamedReply) => Promise<T>): Promise<T>;
  /** Repeats `work` after each transient failure. From attempt 2 on, a write should look before it sends again. */
  retry<T>(work: (attempt: number) => Promise<T>): Promise<T>;
  /** `request` in the shape that Octokit takes as `request.fetch`. It wraps our failures: see `unwrapFailure`. */
  fetch(url: string | URL, init?: RequestInit): Promise<Response>;
}

const REPEATABLE = new Set(['GET', 'HEAD', 'PUT', 'DELETE']);
const BODILESS = new Set([204, 205, 304]);

/** Cheap to make: nothing is loaded or opened before the first request, and nothing needs closing. */
export function createHttpClient(context: Context, options: ClientOptions = {}): HttpClient {
  const settings = readSettings(context.env);
  const send = createSender(context, settings, options);

  const download: HttpClient['download'] = (request, consume) => {
    const attempt = async (): ReturnType<typeof consume> => {
      const reply = await send(request);
      try {
        return await consume(reply);
      } finally {
        reply.discard();
      }
    };
    const repeatable = REPEATABLE.has(request.method?.toUpperCase() ?? 'GET');
    return retry(attempt, settings, context.reporter, repeatable ? 'any' : 'harmless');
  };
  const request: HttpClient['request'] = (wanted, limit) =>
    download(wanted, (reply) => readWhole(reply, reply.ok ? limit : 'reply'));

  return {
    request,
    download,
    retry: (work) => retry(work, settings, context.reporter),
    fetch: async (url, init = {}) => {
      const reply = await request({
        url,
        method: init.method,
        headers: Object.fromEntries(isRecord(init.headers) ? Object.entries(init.headers) : new Headers(init.headers)),
        body: init.body == null ? undefined : new Uint8Array(await new Response(init.body).arrayBuffer()),
        follow: init.redirect !== 'manual',
      });
      const response = new Response(BODILESS.has(reply.status) ? null : reply.bytes, {
        status: reply.status,
        headers: reply.headers as Record<string, string>,
      });
      return Object.defineProperty(response, 'url', { value: reply.url.href });
    },
  };
}

// `Headers` would repeat a malformed token in its error, so plain records go to our own check.
function isRecord(headers: RequestInit['headers']): headers is Record<string, string> {
  return headers !== undefined && !(Symbol.iterator in headers);
}
