import * as z from 'zod/mini';
import { WaybillError } from '../../support/errors.js';
import type { GitHubApi } from './api.js';
import type { Purpose } from './refusals.js';

// Each divides the one before it, so that a list goes on from where it was when its pages shrink.
const PAGE_SIZES = [100, 20, 10, 5, 1] as const;
// GitHub ends a request after ten seconds with one of these. A page of releases holds all their assets, and can take longer.
const TIMED_OUT = [502, 504];
// GitHub answers 422 beyond these.
const MOST_ENTRIES = 10_000;

export interface List<T> {
  /** Under the repository's address. */
  readonly path: string;
  readonly purpose: Purpose;
  readonly item: z.ZodMiniType<T>;
}

/**
 * All of a list, or its pages up to one that holds a `wanted` item. Pages are asked for by number, so the token follows
 * no link to another host.
 */
export async function readList<T>(api: GitHubApi, list: List<T>, wanted?: (item: T) => boolean): Promise<T[]> {
  const all: T[] = [];
  let size = api.pageSizes.get(list.path) ?? PAGE_SIZES[0];
  for (let offset = 0; offset < MOST_ENTRIES; ) {
    const smaller = PAGE_SIZES.find((other) => other < size);
    const page = await readPage(api, list, `per_page=${size}&page=${offset / size + 1}`, smaller !== undefined);
    if (page === undefined) {
      api.context.reporter.info(`GitHub could not send a page of ${size} entries. Asking for ${smaller} at a time.`);
      size = smaller as number;
      api.pageSizes.set(list.path, size);
      continue;
    }
    all.push(...page.items);
    offset += size;
    if (!page.more || (wanted !== undefined && page.items.some(wanted))) break;
  }
  return all;
}

/** Undefined if the page is too large and `mayShrink`. */
function readPage<T>(
  api: GitHubApi,
  { path, purpose, item }: List<T>,
  query: string,
  mayShrink: boolean,
): Promise<{ items: T[]; more: boolean } | undefined> {
  const request = { url: `${api.url}${path}?${query}`, headers: api.headers, noRetryOn: mayShrink ? TIMED_OUT : [] };
  return api.http.retry(async () => {
    const reply = await api.http.request(request).catch((error) => {
      if (mayShrink && error instanceof WaybillError && error.code === 'REPLY_TOO_LARGE') return undefined;
      throw error;
    });
    if (reply === undefined || TIMED_OUT.includes(reply.status)) return undefined;
    return { items: api.read(purpose, z.array(item), reply), more: /rel="next"/.test(reply.headers.link ?? '') };
  });
}
