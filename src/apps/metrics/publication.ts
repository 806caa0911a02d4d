import * as z from 'zod/mini';
import type { Context } from '../../support/context.js';
import { messageOf, WaybillError } from '../../support/errors.js';
import { quote } from '../../support/wording.js';
import { canonicalJson, type JsonMap } from '../../support/yaml/json.js';
import { route } from '../peak/address.js';
import type { PeakClient } from '../peak/client.js';
import { form, json } from '../peak/form.js';
import type { Artifact } from '../platform.js';
import { formatMetadata, type LiveRecord, type Namespace, type PublicationRecord, readNamespace } from './namespace.js';
import { explainConflict, findSame, hasMoved, planPublication, type WantedPublication } from './plan.js';
import type { MetricsPublishResult } from './results.js';
import { API, findCollections, uploadCollection } from './service.js';

export interface PublicationRequest extends WantedPublication {
  readonly peak: PeakClient;
  readonly namespace: string;
  readonly description: string | undefined;
  /** Keys to set in the namespace's metadata. */
  readonly metadata?: JsonMap | undefined;
}

const Published = z.object({ publicationId: z.string(), collectionId: z.optional(z.string()) });

/** What `publishModel` would answer. It writes nothing. */
export async function previewPublication(request: PublicationRequest): Promise<MetricsPublishResult> {
  const { peak, namespace, wanted } = request;
  const { same, replaced } = planPublication(request, await readNamespace(peak, namespace));
  return resultOf(namespace, same ?? wanted, same !== undefined, replaced, true);
}

/** Publishes the zip, or without one the collection that `wanted` names, in place of its owner's earlier publication. */
export async function publishModel(
  request: PublicationRequest,
  zip: Artifact | undefined,
  context: Context,
): Promise<MetricsPublishResult> {
  const { peak, description } = request;
  const before = await readNamespace(peak, request.namespace);
  const { same, replaced } = planPublication(request, before);
  if (same !== undefined) {
    const described =
      (description === undefined || description === before.description) &&
      canonicalJson({ ...before.metadata, ...request.metadata }) === canonicalJson(before.metadata);
    if (hasMoved(same, request)) await keepRecord(request, { ...same, folder: request.wanted.folder });
    else if (same.beside !== undefined || !described) await keepRecord(request, same);
    return resultOf(before.name, same, true, [], false);
  }

  // Names must be free before they are published again. So the new files go up before the old ones go.
  let { wanted } = request;
  if (zip !== undefined && replaced.length > 0) {
    const fields = { name: `${wanted.name}-${zip.contentHash.slice(0, 16)}`, scope: 'PRIVATE' } as const;
    // The name holds the hash, so a collection that an earlier run left has these very files.
    const [left] = await findCollections(peak, fields);
    wanted = { ...wanted, collectionId: left ?? (await uploadCollection(peak, zip, fields)) };
  }
  const deleted: LiveRecord[] = [];
  let made: LiveRecord;
  try {
    for (const old of replaced) {
      await peak.delete(API + route`/metrics/publications/${old.publicationId}`);
      deleted.push(old);
    }
    made = await send({ ...request, wanted }, zip, before);
  } catch (error) {
    for (const old of deleted)
      await restore({ ...request, description: undefined, metadata: undefined, wanted: old }, before, context);
    if (error instanceof WaybillError && error.code === 'PEAK_CONFLICT') explainConflict(error, before, replaced);
    throw error;
  }
  await keepRecord(request, made);
  return resultOf(before.name, made, false, replaced, false);
}

/** The record travels with the request, so that no kill can leave a publication of ours that is not known as such. */
async function send(request: PublicationRequest, zip: Artifact | undefined, before: Namespace): Promise<LiveRecord> {
  const { peak, namespace } = request;
  const now = await readNamespace(peak, namespace);
  const record = { ...request.wanted, publicationId: undefined, beside: [...new Set(now.holders.values())] };
  // Peak deletes a namespace with its last publication, and what others have noted there goes with it.
  const fields = {
    namespace,
    namespaceDescription: request.description ?? before.description,
    namespaceMetadata: formatMetadata(
      { ...now, metadata: { ...before.metadata, ...now.metadata, ...request.metadata } },
      [...now.records, record],
    ),
  };
  const look = async (): Promise<LiveRecord | undefined> => findSame(record, await readNamespace(peak, namespace));
  const { collectionId } = record;
  const published =
    collectionId === undefined
      ? await peak.post(`${API}/metrics`, await form(zip, fields), Published, look)
      : await peak.post(API + route`/metrics/collections/${collectionId}/publish`, json(fields), Published, look);
  return { ...record, publicationId: published.publicationId, collectionId: published.collectionId ?? collectionId };
}

async function keepRecord(request: PublicationRequest, record: LiveRecord): Promise<void> {
  const { peak, namespace, description } = request;
  const now = await readNamespace(peak, namespace);
  const others = now.records.filter(({ publicationId }) => publicationId !== record.publicationId);
  const metadata = formatMetadata({ ...now, metadata: { ...now.metadata, ...request.metadata } }, [
    ...others,
    { ...record, beside: undefined },
  ]);
  await peak.patch(API + route`/namespaces/${namespace}`, { description, metadata });
}

async function restore(request: PublicationRequest, before: Namespace, { reporter }: Context): Promise<void> {
  const earlier = `The earlier publication ${quote(request.wanted.publicationId ?? '')}`;
  if (request.wanted.collectionId === undefined) {
    return reporter.warn(`${earlier} is deleted, and its collection is unknown. Publish again.`);
  }
  try {
    const record = await send(request, undefined, before);
    await keepRecord(request, record);
    reporter.notice(`${earlier} is back, as ${quote(record.publicationId)}.`);
  } catch (error) {
    reporter.warn(`${earlier} is deleted, and could not be brought back. ${messageOf(error)} Publish again.`);
  }
}

function resultOf(
  namespace: string,
  { publicationId, collectionId, contentHash }: PublicationRecord,
  unchanged: boolean,
  earlier: readonly LiveRecord[],
  dryRun: boolean,
): MetricsPublishResult {
  const status = unchanged ? 'unchanged' : earlier.length > 0 ? 'replaced' : 'published';
  const replaced = earlier.map((record) => record.publicationId);
  return { namespace, status, dryRun, publicationId, collectionId, contentHash, replaced };
}
