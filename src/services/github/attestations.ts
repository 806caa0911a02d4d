import { uncompress } from 'snappyjs';
import * as z from 'zod/mini';
import { parseJsonFile } from '../../support/json-text.js';
import { LIMITS } from '../../support/limits.js';
import type { GitHubApi } from './api.js';

const PER_PAGE = 100;
const LIST = { to: 'list attestations', needs: 'attestations: read' };
const STORE = { to: 'store the provenance', needs: 'attestations: write' };

const listReply = z.object({
  attestations: z.array(z.object({ bundle: z.optional(z.unknown()), bundle_url: z.nullish(z.string()) })),
});

/** The JSON of each Sigstore bundle that the repository holds about a file, fetched as it is needed. */
export async function* listAttestations(api: GitHubApi, sha256: string): AsyncGenerator<unknown> {
  const url = new URL(`${api.url}/attestations/sha256:${sha256}?per_page=${PER_PAGE}`);
  for (let seen = 0; seen < LIMITS.signatures.max; seen += PER_PAGE) {
    const reply = await api.http.request({ url, headers: api.headers });
    if (reply.status === 404) return;
    for (const { bundle, bundle_url } of api.read(LIST, listReply, reply).attestations) {
      if (bundle) yield bundle;
      else if (bundle_url) yield await download(api, bundle_url);
    }
    // Only the cursor is taken from the link, so that the token follows none to another host.
    const next = /<[^>?]*\?([^>]*)>;\s*rel="next"/.exec(reply.headers.link ?? '')?.[1];
    const after = new URLSearchParams(next).get('after');
    if (after === null) return;
    url.searchParams.set('after', after);
  }
}

/** One request, which fails as transient if its fate is unknown. */
export async function storeAttestation(api: GitHubApi, bundle: unknown): Promise<void> {
  const headers = { ...api.headers, 'content-type': 'application/json' };
  const body = JSON.stringify({ bundle });
  const reply = await api.http.request({ url: `${api.url}/attestations`, method: 'POST', headers, body });
  api.read(STORE, z.object({ id: z.number() }), reply);
}

/** The address is signed, and takes no token. What cannot be unpacked gives undefined, which is no bundle. */
async function download(api: GitHubApi, url: string): Promise<unknown> {
  const reply = await api.http.request({ url });
  if (!reply.ok) throw api.refusal(LIST, reply);
  try {
    return parseJsonFile(uncompress(reply.bytes, LIMITS.reply.max)).value;
  } catch {
    return undefined;
  }
}
