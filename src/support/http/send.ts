import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../context.js';
import { quote } from '../wording.js';
import { basicCredentials, checkUrl, displayUrl, redirectTarget } from './address.js';
import type { Route } from './connections.js';
import { fail } from './errors.js';
import { describeRequest, exchange, type Outgoing } from './exchange.js';
import { mayBeTemporary, statusFault } from './faults.js';
import { type HttpRequest, readWhole, type StreamedReply } from './messages.js';
import type { HttpSettings } from './settings.js';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

// Any other header may be a credential.
const PUBLIC_HEADERS = new Set(['accept', 'accept-encoding', 'user-agent', 'range', 'cache-control']);

export interface ClientOptions {
  readonly allowHttp?: boolean;
  /** The service's rate limits last about a second, so one that names no wait is retried like any temporary failure. */
  readonly briefRateLimits?: boolean;
}

/** Makes the function that sends one attempt, follows its redirects and throws what another attempt might not meet. */
export function createSender(
  context: Context,
  settings: HttpSettings,
  { allowHttp = false, briefRateLimits = false }: ClientOptions,
): (request: HttpRequest) => Promise<StreamedReply> {
  let router: Promise<(url: URL) => Route> | undefined;
  let restUntil = 0;

  const sendOne = async (outgoing: Outgoing, { noRetryOn = [] }: HttpRequest): Promise<StreamedReply> => {
    router ??= import('./connections.js').then(({ createRouter }) => createRouter(context, settings.stallMs));
    const route = (await router)(outgoing.url);
    // A rate limit holds for all requests, and those sent in spite of it prolong it.
    while (restUntil > performance.now()) await sleep(restUntil - performance.now());
    const reply = await exchange(outgoing, route, settings.stallMs);
    if (!mayBeTemporary(reply.status) || noRetryOn.includes(reply.status)) return reply;
    const whole = await readWhole(reply);
    const fault = statusFault(whole, whole.text(), describeRequest(outgoing), settings, briefRateLimits);
    if (fault === undefined) return { ...reply, body: replay(whole.bytes) };
    if (fault.pauseMs !== undefined && fault.pauseMs <= settings.maxWaitMs) {
      restUntil = Math.max(restUntil, performance.now() + fault.pauseMs);
    }
    throw fault.error;
  };

  return async (request) => {
    let outgoing = prepare(request, checkUrl(request.url, allowHttp), context);
    for (let hops = 0; ; hops++) {
      const reply = await sendOne(outgoing, request);
      const { location } = reply.headers;
      if (!REDIRECTS.has(reply.status) || location === undefined || request.follow === false) return reply;
      reply.discard();
      outgoing = redirected(outgoing, reply.status, redirectTarget(outgoing.url, location, hops, allowHttp));
    }
  };
}

async function* replay(bytes: Buffer): AsyncGenerator<Buffer> {
  yield bytes;
}

function prepare(request: HttpRequest, url: URL, context: Context): Outgoing {
  const headers: Record<string, string> = { 'user-agent': 'waybill', accept: '*/*', 'accept-encoding': 'identity' };
  const given = { authorization: basicCredentials(url, context.reporter) };
  for (const [name, value] of [...Object.entries(given), ...Object.entries(request.headers ?? {})]) {
    if (value === undefined || name.toLowerCase() === 'content-length') continue;
    if (/[^\t\x20-\x7e]/.test(value)) {
      const message = `The value for the header ${quote(name)} holds a line break or a character outside ASCII.`;
      throw fail('HTTP_HEADER_INVALID', message, 'If it is a token, copy it again with nothing around it.');
    }
    headers[name.toLowerCase()] = value;
  }
  const { method = 'GET', body, onProgress } = request;
  return { url, method: method.toUpperCase(), headers, body, onProgress };
}

function redirected(outgoing: Outgoing, status: number, url: URL): Outgoing {
  // Only 303 turns a write into a read: a write that silently became a GET would seem to have worked.
  const next =
    status === 303 && outgoing.method !== 'HEAD'
      ? { url, method: 'GET', headers: outgoing.headers }
      : { ...outgoing, url };
  if (url.origin === outgoing.url.origin) return next;
  if (next.method !== 'GET' && next.method !== 'HEAD') {
    const message = `${describeRequest(outgoing)} is redirected to another host (${quote(displayUrl(url))}).`;
    throw fail('REDIRECT_REFUSED', message, 'If that host is the right one, give its address instead.');
  }
  const kept = Object.entries(next.headers).filter(([name]) => PUBLIC_HEADERS.has(name));
  return { ...next, headers: Object.fromEntries(kept) };
}
