import { AwsV4Signer } from 'aws4fetch';
import type { WaybillError } from '../../support/errors.js';
import { sha256 } from '../../support/files.js';
import type { HttpClient } from '../../support/http/client.js';
import { type HttpRequest, readWhole, type StreamedBody, type StreamedReply } from '../../support/http/messages.js';
import { transient } from '../../support/http/retry.js';
import { LIMITS } from '../../support/limits.js';
import { encodeKey, objectUrl, type S3Address } from './address.js';
import type { S3Credentials } from './credentials.js';
import { fail } from './errors.js';
import { explain, isWrongRegion, type Purpose, type Refusal, readRefusal } from './refusals.js';
import { copyReply, listReply, readXml } from './replies.js';

export interface S3Object {
  /** Below the address's prefix, as are all keys here. */
  readonly key: string;
  readonly size: number;
  readonly etag: string | undefined;
}

export type S3Body = string | Uint8Array | (StreamedBody & { readonly sha256: string });

type Headers = Readonly<Record<string, string>>;

interface Call<T> extends Purpose, Pick<HttpRequest, 'onProgress'> {
  readonly method: string;
  /** Makes it a request to the bucket, not to the key. */
  readonly query?: Readonly<Record<string, string>>;
  readonly headers?: Headers;
  readonly body?: S3Body;
  readonly consume: (reply: StreamedReply) => Promise<T>;
  /** The refusals that are an answer and no failure. They give undefined. */
  readonly expected?: (refusal: Refusal) => boolean;
}

const DEFAULT_REGION = 'us-east-1';
/** A signature's date has four digits for the year. */
const LAST_YEAR = Date.UTC(9999, 0);

const isAbsent = ({ status, code }: Refusal): boolean => status === 404 && code !== 'NoSuchBucket';
const succeeded = async (reply: StreamedReply): Promise<boolean> => (await readWhole(reply, 's3Reply')).ok;

/** The objects below one prefix of a bucket. Without credentials, requests are anonymous. */
export class Bucket {
  readonly http: HttpClient;
  #address: S3Address;
  readonly #regionGiven: boolean;
  readonly #credentials: S3Credentials | undefined;
  readonly #signingKeys = new Map<string, ArrayBuffer>();
  #clockOffsetMs = 0;

  constructor(address: S3Address, credentials: S3Credentials | undefined, http: HttpClient) {
    this.http = http;
    this.#address = address;
    this.#regionGiven = address.region !== undefined;
    this.#credentials = credentials;
  }

  /** With the region that the store has named, if none was given. */
  get address(): S3Address {
    return this.#address;
  }

  /** The objects in a folder, given with its last slash, and with `recursive` those in the folders below. */
  async list(folder: string, { recursive = false } = {}): Promise<S3Object[]> {
    const above = this.#fullKey('');
    const query = { 'list-type': '2', prefix: above + folder, ...(!recursive && { delimiter: '/' }) };
    const objects: S3Object[] = [];
    const tokens = new Set<string>();
    for (let page: Headers = query; ; ) {
      const listing = await this.#send({
        to: 'list',
        key: folder,
        method: 'GET',
        query: page,
        consume: async (reply) => readXml(await readWhole(reply, 's3Reply'), listReply)?.ListBucketResult,
      });
      if (listing === undefined) throw this.#invalid('a list of objects');
      for (const { Key, Size, ETag } of listing.Contents ?? []) {
        if (!Key.startsWith(query.prefix)) throw this.#invalid('the objects that were asked for');
        if (!Key.endsWith('/')) objects.push({ key: Key.slice(above.length), size: Number(Size), etag: ETag });
      }
      if (listing.IsTruncated !== 'true') return objects;
      const token = listing.NextContinuationToken;
      if (!token || tokens.has(token)) throw this.#invalid('the next page of a list');
      if (tokens.add(token).size >= LIMITS.s3Pages.max)
        throw this.#invalid(`a list of at most ${LIMITS.s3Pages.max} pages`);
      page = { ...query, 'continuation-token': token };
    }
  }

  /** Hands an object to `consume`. Undefined if it is absent. */
  get<T>(key: string, consume: (reply: StreamedReply) => Promise<T>): Promise<T | undefined> {
    return this.#send({ to: 'read', key, method: 'GET', consume, expected: isAbsent });
  }

  async put(key: string, body: S3Body, headers: Headers = {}, onProgress?: (sent: number) => void): Promise<void> {
    await this.#send({ to: 'write', key, method: 'PUT', body, headers, onProgress, consume: succeeded });
  }

  /** A PUT with If-Match or If-None-Match among its headers. Some stores ignore these, and say `stored`. */
  async putIf(key: string, body: S3Body, headers: Headers): Promise<'stored' | 'unmet' | 'unsupported'> {
    let outcome: 'stored' | 'unmet' | 'unsupported' = 'stored';
    const expected = (refusal: Refusal): boolean => {
      if (refusal.status === 501 || refusal.code === 'NotImplemented') outcome = 'unsupported';
      else if (refusal.status === 409 || refusal.status === 412 || isAbsent(refusal)) outcome = 'unmet';
      return outcome !== 'stored';
    };
    await this.#send({ to: 'write', key, method: 'PUT', body, headers, consume: succeeded, expected });
    return outcome;
  }

  /** Copies within the store, and gives the copy these headers. False if the source is absent. */
  async copy(from: string, key: string, headers: Headers): Promise<boolean> {
    const source = encodeKey(`/${this.#address.bucket}/${this.#fullKey(from)}`);
    const copied = await this.#send({
      to: 'write',
      key,
      method: 'PUT',
      body: '',
      headers: { ...headers, 'x-amz-copy-source': source, 'x-amz-metadata-directive': 'REPLACE' },
      // A copy that fails after it has started is answered with 200, and an error as the body.
      consume: async (streamed) => {
        const reply = await readWhole(streamed, 's3Reply');
        if (readXml(reply, copyReply) !== undefined) return true;
        const refusal = readRefusal(reply);
        if (refusal.code === 'NoSuchKey') return false;
        throw transient(explain(refusal, { to: 'write', key }, this.#address, this.#region));
      },
      expected: isAbsent,
    });
    return copied === true;
  }

  async delete(key: string): Promise<void> {
    await this.#send({ to: 'delete', key, method: 'DELETE', consume: succeeded, expected: isAbsent });
  }

  get #region(): string {
    return this.#address.region ?? DEFAULT_REGION;
  }

  #fullKey(key: string): string {
    return this.#address.prefix === '' ? key : `${this.#address.prefix}/${key}`;
  }

  /** Signs once more if the store names the region that nobody gave, or finds the signature's time too far off. */
  async #send<T>(call: Call<T>, corrected = new Set<'region' | 'clock'>()): Promise<T | undefined> {
    const signedFor = this.#region;
    const outcome = await this.http.download(await this.#sign(call), async (reply) => {
      if (reply.ok) return { value: await call.consume(reply) };
      const refusal = readRefusal(await readWhole(reply, 's3Reply'));
      if (call.expected?.(refusal)) return { value: undefined };
      const { region } = refusal;
      if (isWrongRegion(refusal) && region !== undefined && !this.#regionGiven && !corrected.has('region')) {
        this.#address = { ...this.#address, region };
        return 'region';
      }
      const serverTime = Date.parse(reply.headers.date ?? '');
      if (refusal.code === 'RequestTimeTooSkewed' && serverTime < LAST_YEAR && !corrected.has('clock')) {
        this.#clockOffsetMs = serverTime - Date.now();
        return 'clock';
      }
      throw explain(refusal, call, this.#address, signedFor);
    });
    return typeof outcome === 'string' ? this.#send(call, corrected.add(outcome)) : outcome.value;
  }

  async #sign({ method, key, query, headers, body, onProgress }: Call<unknown>): Promise<HttpRequest> {
    const url = query === undefined ? objectUrl(this.#address, key) : objectUrl({ ...this.#address, prefix: '' });
    url.search = Object.entries(query ?? {})
      .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
      .join('&');
    // A signature holds for one host, so a redirect is an answer.
    const request = { url, method, headers, body, onProgress, follow: false };
    if (this.#credentials === undefined) return request;
    const digest = typeof body === 'object' && 'sha256' in body ? body.sha256 : sha256(body ?? '');
    const signed = await new AwsV4Signer({
      ...this.#credentials,
      method,
      url: url.href,
      headers: { ...headers, 'x-amz-content-sha256': digest },
      service: 's3',
      region: this.#region,
      cache: this.#signingKeys,
      datetime: new Date(Date.now() + this.#clockOffsetMs).toISOString().replace(/[:-]|\.\d+/g, ''),
    }).sign();
    return { ...request, headers: Object.fromEntries(signed.headers) };
  }

  #invalid(what: string): WaybillError {
    const hint = 'Check that the endpoint is the address of the S3 API, not that of a console or a CDN.';
    return fail('S3_REPLY_INVALID', `${this.#address.endpoint?.host ?? 'AWS'} did not answer with ${what}.`, hint);
  }
}
