import { messageOf, systemCode, WaybillError } from '../errors.js';
import { printable, quote } from '../wording.js';
import { fail } from './errors.js';
import type { ReplyHead } from './messages.js';
import { transient } from './retry.js';
import type { HttpSettings } from './settings.js';

const NEVER_CONNECTED = new Set(['ECONNREFUSED', 'EAI_AGAIN', 'UND_ERR_CONNECT_TIMEOUT']);

/** Gives a failure of the connection its code, and marks it transient unless it will certainly come again. */
export function networkFault(error: unknown, request: string): WaybillError {
  if (error instanceof WaybillError) return error;
  const code = systemCode(error) ?? '';
  const message = `${request} failed: ${printable(messageOf(error).trim() || code)}.`;
  const details = { cause: error };
  if (/CERT|UNABLE_TO_VERIFY|UND_ERR_PRX_TLS/.test(code)) {
    const hint = "Check the address. For a company's own authority, name its certificate in NODE_EXTRA_CA_CERTS.";
    return fail('TLS_UNTRUSTED', message, hint, details);
  }
  const hint = 'Check the address, the network and any proxy variables, then run again.';
  const failure = fail('NETWORK_FAILED', message, hint, details);
  if (code === 'ENOTFOUND' || code === 'ERR_SSL_WRONG_VERSION_NUMBER') return failure;
  return transient(failure, { harmless: NEVER_CONNECTED.has(code) });
}

export function proxyFault(proxy: URL, status: number): WaybillError {
  const hint =
    status === 407
      ? 'Put the user and password into the proxy variable: http://user:password@host:port.'
      : 'Ask for the host to be let through, or name it in NO_PROXY.';
  const failure = fail('PROXY_REFUSED', `The proxy ${proxy.host} answered ${status}.`, hint);
  return status >= 500 ? transient(failure, { harmless: true }) : failure;
}

/** Whether a status may mean "not now". A 403 does only where its headers or its text speak of a rate limit. */
export function mayBeTemporary(status: number): boolean {
  return status === 403 || status === 408 || status === 429 || (status >= 500 && status !== 501 && status !== 505);
}

export interface StatusFault {
  readonly error: WaybillError;
  /** For a rate limit, how long all requests should rest. */
  readonly pauseMs?: number;
}

/** The transient failure that a reply stands for, if any. Its status is one that `mayBeTemporary`. */
export function statusFault(
  { status, headers }: ReplyHead,
  text: string,
  request: string,
  settings: HttpSettings,
  briefRateLimits: boolean,
): StatusFault | undefined {
  const asked = askedWait(headers);
  const answer = `${request} was answered with ${status}${explanation(text)}`;
  if (status !== 403 && status !== 429) {
    const failure = fail('SERVER_FAILED', `${answer}.`, 'The problem is on the server. Run again later.');
    return { error: transient(failure, { waitMs: asked }) };
  }
  const spent = headers['x-ratelimit-remaining'] === '0';
  if (status === 403 && asked === undefined && !spent && !/rate limit|abuse detection/i.test(text)) return undefined;
  const named = asked ?? (spent ? untilReset(headers) : undefined);
  // GitHub asks for a minute where it names no time, which is 120 first delays by default.
  const waitMs = named ?? (briefRateLimits ? 0 : 120 * settings.firstDelayMs);
  const doubles = named === undefined || /secondary rate limit/i.test(text);
  const hint = doubles
    ? 'Run again later, which continues where this run stopped. To wait longer, raise WAYBILL_HTTP_ATTEMPTS and WAYBILL_HTTP_MAX_WAIT_MS.'
    : 'Run again later, use a token if there is none, or raise WAYBILL_HTTP_MAX_WAIT_MS to wait longer.';
  const failure = fail('RATE_LIMITED', `${answer}: a rate limit.`, hint);
  return { error: transient(failure, { waitMs, doubles, harmless: true }), pauseMs: waitMs };
}

function askedWait(headers: ReplyHead['headers']): number | undefined {
  const text = headers['retry-after'] ?? '';
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : until(Date.parse(text), headers);
}

function untilReset(headers: ReplyHead['headers']): number | undefined {
  return until(Number.parseInt(headers['x-ratelimit-reset'] ?? '', 10) * 1000, headers);
}

// Counted on the server's clock, since ours may be wrong.
function until(time: number, headers: ReplyHead['headers']): number | undefined {
  return Number.isNaN(time) ? undefined : Math.max(0, time - (Date.parse(headers.date ?? '') || Date.now()));
}

// Only an API's own message is shown. An error page is noise, and may repeat a signed URL.
function explanation(text: string): string {
  try {
    const { message, detail } = JSON.parse(text) as { message?: unknown; detail?: unknown };
    const said = message ?? detail;
    return typeof said === 'string' && said !== '' ? ` (${quote(said)})` : '';
  } catch {
    return '';
  }
}
