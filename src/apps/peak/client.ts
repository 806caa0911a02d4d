import { createHmac, type Hmac } from 'node:crypto';
import * as z from 'zod/mini';
import type { Context } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { createHttpClient, type HttpClient } from '../../support/http/client.js';
import type { WholeReply } from '../../support/http/messages.js';
import { quote } from '../../support/wording.js';
import { isMap, own } from '../../support/yaml/json.js';
import { type PeakHost, type PeakOptions, peakAddress } from './address.js';
import { fail } from './errors.js';
import { json, type Payload } from './form.js';

/** A list becomes a repeated key. What is undefined is left out. */
export type Query = Readonly<Record<string, string | number | readonly string[] | undefined>>;

// The largest size that Peak's own examples show.
const PAGE_SIZE = 25;
const MOST_PAGES = 10_000;
const Page = z.looseObject({ pageCount: z.number() });

/** One of Peak's two APIs. Each reply is checked for what the caller needs of it; other keys pass. */
export class PeakClient {
  readonly #http: HttpClient;
  readonly #address: string;
  readonly #token: string;

  constructor(host: PeakHost, options: PeakOptions, context: Context) {
    if (options.peakToken === undefined) {
      const hint = 'Put a personal access token in the variable PEAK_AUTH_TOKEN, or in the input peak-token.';
      throw fail('PEAK_TOKEN_MISSING', 'There is no token for Peak.', hint);
    }
    this.#token = options.peakToken;
    this.#address = peakAddress(host, options, context.env);
    this.#http = createHttpClient(context);
  }

  async get<T>(path: string, shape: z.ZodMiniType<T>, query: Query = {}): Promise<T> {
    return this.#read(await this.#send('GET', path + queryString(query)), `GET ${path}`, shape);
  }

  /** Undefined where Peak says that there is no such thing. */
  async find<T>(path: string, shape: z.ZodMiniType<T>): Promise<T | undefined> {
    const reply = await this.#send('GET', path);
    return reply.status === 404 ? undefined : this.#read(reply, `GET ${path}`, shape);
  }

  /** The items of all pages, which stand under the first of `keys` that a page has. */
  async list<T>(path: string, keys: readonly string[], item: z.ZodMiniType<T>, query: Query = {}): Promise<T[]> {
    const items: T[] = [];
    for (let pageNumber = 1; pageNumber <= MOST_PAGES; pageNumber++) {
      const page = await this.get(path, Page, { ...query, pageSize: PAGE_SIZE, pageNumber });
      const listed = checked(keys.map((key) => own(page, key)).find(Boolean), z.array(item), `GET ${path}`);
      items.push(...listed);
      if (pageNumber >= page.pageCount || listed.length === 0) return items;
    }
    throw unexpected(`GET ${path}`, `its list has more than ${MOST_PAGES} pages`);
  }

  /** Peak has no idempotency keys. So after a lost reply, `look` says whether the request took effect after all. */
  post<T>(path: string, payload: Payload, shape: z.ZodMiniType<T>, look: () => Promise<T | undefined>): Promise<T> {
    return this.#http.retry(async (attempt) => {
      const done = attempt > 1 ? await look() : undefined;
      if (done !== undefined) return done;
      const reply = await this.#send('POST', path, payload);
      // The earlier request may have taken effect only after the look, and be the reason for this refusal.
      const late = attempt > 1 && !reply.ok ? await look() : undefined;
      return late ?? this.#read(reply, `POST ${path}`, shape);
    });
  }

  /** Peak's patches set values, so one that arrives twice does no harm. */
  async patch(path: string, body: object): Promise<void> {
    const reply = await this.#http.retry(() => this.#send('PATCH', path, json(body)));
    if (!reply.ok) throw this.#refusal(reply, `PATCH ${path}`);
  }

  /** False if there was nothing to delete, which is also what follows a lost reply. */
  async delete(path: string): Promise<boolean> {
    const reply = await this.#send('DELETE', path);
    if (!reply.ok && reply.status !== 404) throw this.#refusal(reply, `DELETE ${path}`);
    return reply.ok;
  }

  /** A hash that only holders of the token can work out. */
  keyedHash(): Hmac {
    return createHmac('sha256', this.#token);
  }

  #send(method: string, path: string, payload?: Payload): Promise<WholeReply> {
    const headers = { authorization: this.#token, accept: 'application/json', 'content-type': payload?.type };
    return this.#http.request({ url: this.#address + path, method, headers, body: payload?.bytes });
  }

  #read<T>(reply: WholeReply, request: string, shape: z.ZodMiniType<T>): T {
    if (!reply.ok) throw this.#refusal(reply, request);
    return checked(reply.json(), shape, request);
  }

  #refusal(reply: WholeReply, request: string): WaybillError {
    const said = explanation(reply.text());
    const message = `Peak answered ${request} with ${reply.status}${said && ` (${quote(said)})`}.`;
    switch (reply.status) {
      case 401:
        return fail('PEAK_DENIED', message, 'Check that the token is for this stage and has not expired.');
      case 403:
        return fail('PEAK_DENIED', message, "Check the token's rights, and that the name is not another tenant's.");
      case 404:
        return fail('PEAK_NOT_FOUND', message, 'Check the id, and that the token is for the right tenant and stage.');
      case 409:
        return fail('PEAK_CONFLICT', message, 'Choose a name that is free, or wait for what is under way to end.');
      default:
        return fail('PEAK_REFUSED', message, 'Fix what Peak names, and run again.');
    }
  }
}

function queryString(query: Query): string {
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    [value ?? []].flat().map((item): [string, string] => [key, String(item)]),
  );
  return pairs.length === 0 ? '' : `?${new URLSearchParams(pairs)}`;
}

function checked<T>(value: unknown, shape: z.ZodMiniType<T>, request: string): T {
  const { success, data, error } = shape.safeParse(value);
  if (success) return data;
  const path = error.issues[0]?.path.join('.');
  throw unexpected(request, path ? `${quote(path)} is missing or of another kind` : 'it has another shape');
}

function unexpected(request: string, reason: string): WaybillError {
  const hint = "Check the address. If it is right, Peak's API differs from what Waybill knows: please report this.";
  return fail('PEAK_REPLY_UNEXPECTED', `Peak's reply to ${request} cannot be used: ${reason}.`, hint);
}

// Peak documents no shape for its errors. A page of HTML says nothing that the status does not.
function explanation(text: string): string {
  try {
    const body: unknown = JSON.parse(text);
    const said = isMap(body) ? (body.detail ?? body.message ?? body) : body;
    return typeof said === 'string' ? said : JSON.stringify(said);
  } catch {
    return text.trimStart().startsWith('<') ? '' : text.trim();
  }
}
