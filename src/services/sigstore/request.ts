import type * as z from 'zod/mini';
import type { WaybillError } from '../../support/errors.js';
import { displayUrl } from '../../support/http/address.js';
import type { HttpClient } from '../../support/http/client.js';
import type { WholeReply } from '../../support/http/messages.js';
import { transient } from '../../support/http/retry.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** No redirect is followed: the body may hold the identity token, or what a private repository must not publish. */
export function postJson(
  http: HttpClient,
  url: string,
  body: object,
  accept = 'application/json',
): Promise<WholeReply> {
  const headers = { 'content-type': 'application/json', accept };
  return http.request({ url, method: 'POST', headers, body: JSON.stringify(body), follow: false });
}

export function endpoint(base: string, path: string): string {
  return base.replace(/\/+$/, '') + path;
}

/** The reply's JSON in the shape that is expected, or the failure that explains why not. */
export function readReply<T>(service: string, shape: z.ZodMiniType<T>, reply: WholeReply, secret?: string): T {
  if (!reply.ok) throw refusal(service, reply, secret);
  const parsed = shape.safeParse(reply.json());
  if (parsed.success) return parsed.data;
  throw invalidReply(service, reply);
}

/** `secret` is what the request held, and the service may have repeated. */
export function refusal(service: string, reply: WholeReply, secret?: string): WaybillError {
  const text = secret === undefined ? reply.text() : reply.text().replaceAll(secret, '***');
  const said = text.replace(/\s+/g, ' ').trim();
  const message = `${service} at ${displayUrl(reply.url)} refused the request (${reply.status}${said && `, ${quote(said)}`}).`;
  return fail(
    'SIGSTORE_REFUSED',
    message,
    "Run again. If it stays so, check the service's address, and that it accepts this identity.",
  );
}

export function invalidReply(service: string, reply: WholeReply): WaybillError {
  const message = `${service} at ${displayUrl(reply.url)} sent a reply that Waybill cannot use.`;
  return transient(
    fail('SIGSTORE_REPLY_INVALID', message, 'Check the address, and that no proxy answers in its place.'),
  );
}
