import { createReadStream } from 'node:fs';
import { LIMITS, type LimitName } from '../limits.js';
import { decodeText } from '../text.js';
import { formatBytes, quote } from '../wording.js';
import { displayUrl } from './address.js';
import { fail } from './errors.js';
import { transient } from './retry.js';

/** A body that is read anew for each attempt, and never held whole. */
export interface StreamedBody {
  readonly size: number;
  open(): AsyncIterable<Uint8Array>;
}

export interface HttpRequest {
  readonly url: string | URL;
  /** GET unless given. */
  readonly method?: string;
  /** Those that are undefined are left out. */
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly body?: string | Uint8Array | StreamedBody;
  /** With false, a redirect is returned like any other reply. */
  readonly follow?: boolean;
  /** Server errors that are returned like any other reply, for a caller that has a better remedy than a retry. */
  readonly noRetryOn?: readonly number[];
  /** The bytes of the body that this attempt has sent. */
  readonly onProgress?: (sent: number) => void;
}

export interface ReplyHead {
  readonly status: number;
  /** The status is 2xx. */
  readonly ok: boolean;
  /** Under lower-case names. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** Where the reply came from, after redirects. Show it only through `displayUrl`. */
  readonly url: URL;
}

/** A reply whose body is still to come. Reading it throws a transient failure if it stalls or is cut short. */
export interface StreamedReply extends ReplyHead {
  readonly body: AsyncIterable<Buffer>;
  /** Lets go of the connection. Harmless once the body has been read. */
  discard(): void;
}

export interface WholeReply extends ReplyHead {
  readonly bytes: Buffer;
  text(): string;
  json(): unknown;
}

export function fileBody(path: string, size: number): StreamedBody {
  return { size, open: () => createReadStream(path, { highWaterMark: 256 * 1024 }) };
}

/** Reads a body into memory, within the limit for its kind. */
export async function readWhole(reply: StreamedReply, kind: LimitName = 'reply'): Promise<WholeReply> {
  const { status, ok, headers, url } = reply;
  const { max, of } = LIMITS[kind];
  const shown = quote(displayUrl(url));
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of reply.body) {
    size += chunk.length;
    if (size > max || Number(headers['content-length']) > max) {
      const hint = `${of} may have ${formatBytes(max)} at most. Check that this is the right address.`;
      throw fail('REPLY_TOO_LARGE', `${shown} is larger than ${formatBytes(max)}.`, hint);
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const json = (): unknown => {
    try {
      return JSON.parse(decodeText(bytes));
    } catch (cause) {
      const hint = 'Check that the address is that of the API, and that no proxy answers in its place.';
      throw transient(fail('REPLY_INVALID', `The reply from ${shown} is not JSON.`, hint, { cause }));
    }
  };
  return { status, ok, headers, url, bytes, text: () => decodeText(bytes), json };
}
