import * as z from 'zod/mini';
import type { Context } from '../../support/context.js';
import { quote } from '../../support/wording.js';
import type { PeakOptions } from '../peak/address.js';
import { PeakClient } from '../peak/client.js';
import { fail } from '../peak/errors.js';
import { form } from '../peak/form.js';
import type { Artifact } from '../platform.js';

export const API = '/semantic-layer/api/v1';
export const DEFAULT_NAMESPACE = 'default';

export function connect(options: PeakOptions, context: Context): PeakClient {
  return new PeakClient('service', options, context);
}

const COLLECTIONS = `${API}/metrics/collections`;
const Uploaded = z.object({ collectionId: z.string() });
const Collection = z.object({ id: z.string(), name: z.nullish(z.string()) });

export interface CollectionFields {
  readonly name: string;
  readonly scope: 'PRIVATE' | 'PUBLIC';
  readonly description?: string | undefined;
}

/** The ids of the collections that have this name and scope. */
export async function findCollections(peak: PeakClient, { name, scope }: CollectionFields): Promise<string[]> {
  const all = await peak.list(COLLECTIONS, ['collections'], Collection, { scope });
  return all.filter((collection) => collection.name === name).map(({ id }) => id);
}

export async function requireCollection(peak: PeakClient, id: string): Promise<void> {
  const found = await peak.list(COLLECTIONS, ['collections'], Collection, { id });
  if (found.some((collection) => collection.id === id)) return;
  const hint = "Check the id. Another tenant's collection must be public.";
  throw fail('PEAK_NOT_FOUND', `There is no collection ${quote(id)} on Peak.`, hint);
}

/** Uploads a collection, and gives its id. */
export async function uploadCollection(peak: PeakClient, zip: Artifact, fields: CollectionFields): Promise<string> {
  // Nothing says that names are unique, so only one that is new can be the outcome of a lost request.
  const before = new Set(await findCollections(peak, fields));
  const look = async (): Promise<{ collectionId: string } | undefined> => {
    const collectionId = (await findCollections(peak, fields)).find((id) => !before.has(id));
    return collectionId === undefined ? undefined : { collectionId };
  };
  return (await peak.post(COLLECTIONS, await form(zip, { ...fields }), Uploaded, look)).collectionId;
}
