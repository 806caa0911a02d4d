import * as z from 'zod/mini';
import { type LogEntry, logEntryShape } from '../../formats/sigstore/log-entry.js';
import { proposedEntry, type Signature } from '../../formats/sigstore/signature.js';
import type { HttpClient } from '../../support/http/client.js';
import { endpoint, invalidReply, postJson, readReply } from './request.js';

const ENTRIES = '/api/v1/log/entries';
const entriesById = z.record(z.string(), logEntryShape);

/** Records a signature in a transparency log, for good. */
export async function logSignature(http: HttpClient, rekor: string, signature: Signature): Promise<LogEntry> {
  let reply = await postJson(http, endpoint(rekor, ENTRIES), proposedEntry(signature));
  const earlier = reply.status === 409 ? /\/([\da-f]+)$/i.exec(reply.headers.location ?? '')?.[1] : undefined;
  if (earlier !== undefined) reply = await http.request({ url: endpoint(rekor, `${ENTRIES}/${earlier}`) });
  const [entry] = Object.values(readReply('Rekor', entriesById, reply));
  if (entry?.verification.inclusionProof === undefined) throw invalidReply('Rekor', reply);
  return entry;
}

/** The log's entries for a signature that came without one, the earliest first. */
export function findLogEntries(http: HttpClient, rekor: string, signature: Signature): Promise<LogEntry[]> {
  return http.retry(async () => {
    const reply = await postJson(http, endpoint(rekor, `${ENTRIES}/retrieve`), { entries: [proposedEntry(signature)] });
    // Rekor checks the signature before it looks, and calls a wrong one a bad request.
    if (reply.status === 400 || reply.status === 404) return [];
    const entries = readReply('Rekor', z.array(entriesById), reply).flatMap((found) => Object.values(found));
    return entries.sort((a, b) => a.integratedTime - b.integratedTime);
  });
}
