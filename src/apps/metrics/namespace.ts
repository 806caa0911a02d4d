import * as z from 'zod/mini';
import { quote } from '../../support/wording.js';
import { isMap, type JsonMap } from '../../support/yaml/json.js';
import type { PeakClient } from '../peak/client.js';
import { fail } from '../peak/errors.js';
import { AnyMap } from '../peak/replies.js';
import { API } from './service.js';

const RECORD_VERSION = 1;

const Publication = z.object({
  /** Whose it is. */
  name: z.string(),
  /** Tells apart the models of one owner. Absent for a collection. */
  folder: z.optional(z.string()),
  cubes: z.array(z.string()),
  contentHash: z.optional(z.string()),
  collectionId: z.optional(z.string()),
  publicationId: z.optional(z.string()),
  /** Stands in for the id, which is known only after the record is sent: the publications that were there before. */
  beside: z.optional(z.array(z.string())),
});

/** What Waybill keeps of a publication in its namespace's metadata. */
export type PublicationRecord = z.infer<typeof Publication>;
export type LiveRecord = PublicationRecord & { readonly publicationId: string };

const Held = z.object({ name: z.string(), publicationId: z.nullish(z.string()) });
const Listed = z.object({
  name: z.string(),
  description: z.nullish(z.string()),
  metadata: z.nullish(z.union([AnyMap, z.string()])),
  models: z.nullish(z.array(Held)),
});

export interface Namespace {
  readonly name: string;
  readonly description: string | undefined;
  /** All of it, other people's keys included. */
  readonly metadata: JsonMap;
  /** The publication that holds each cube and view. */
  readonly holders: ReadonlyMap<string, string>;
  /** Those whose publication still exists. */
  readonly records: readonly LiveRecord[];
}

export async function readNamespace(peak: PeakClient, name: string): Promise<Namespace> {
  const listed = (await peak.list(`${API}/namespaces`, ['namespaces'], Listed)).find((each) => each.name === name);
  const metadata = parseMetadata(listed?.metadata);
  const models = listed && (listed.models ?? (await peak.list(`${API}/metrics`, ['data'], Held, { namespace: name })));
  const holders = new Map(models?.map((model) => [model.name, model.publicationId ?? 'unknown']));
  const records = readRecords(name, metadata).flatMap((record) => {
    const publicationId = publicationOf(record, holders);
    return publicationId === undefined ? [] : [{ ...record, publicationId }];
  });
  return { name, description: listed?.description ?? undefined, metadata, holders, records };
}

/** The namespace's metadata with these records, as the JSON text that Peak takes. */
export function formatMetadata({ metadata }: Namespace, publications: readonly PublicationRecord[]): string {
  return JSON.stringify({ ...metadata, waybill: { version: RECORD_VERSION, publications } });
}

function parseMetadata(metadata: JsonMap | string | null | undefined): JsonMap {
  try {
    const value: unknown = typeof metadata === 'string' ? JSON.parse(metadata) : metadata;
    return isMap(value) ? value : {};
  } catch {
    return {};
  }
}

// A record that cannot be read proves nothing, so its publication counts as someone else's.
function readRecords(namespace: string, { waybill }: JsonMap): PublicationRecord[] {
  if (!isMap(waybill)) return [];
  if (typeof waybill.version === 'number' && waybill.version > RECORD_VERSION) {
    const message = `Waybill's record in the namespace ${quote(namespace)} has version ${waybill.version}, and this Waybill reads up to ${RECORD_VERSION}.`;
    throw fail('PEAK_RECORD_TOO_NEW', message, 'Upgrade Waybill.');
  }
  return z.array(Publication).safeParse(waybill.publications).data ?? [];
}

function publicationOf(record: PublicationRecord, holders: Namespace['holders']): string | undefined {
  const { publicationId, beside = [], cubes } = record;
  if (publicationId !== undefined) return [...holders.values()].find((id) => id === publicationId);
  const held = [...holders].filter(
    ([cube, id]) => !beside.includes(id) && (cubes.length === 0 || cubes.includes(cube)),
  );
  const ids = new Set(held.map(([, id]) => id));
  return ids.size === 1 ? [...ids][0] : undefined;
}
