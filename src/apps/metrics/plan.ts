import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { Context } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { buildRepository, checkoutOf } from '../../support/git.js';
import { toPosix } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { Model } from './model/model.js';
import type { LiveRecord, Namespace, PublicationRecord } from './namespace.js';

export interface WantedPublication {
  readonly wanted: PublicationRecord;
  /** What the folders in the records are relative to. Absent for a collection. */
  readonly root?: string;
}

export interface PublicationPlan {
  /** The publication that holds just what is wanted, if there is one. */
  readonly same: LiveRecord | undefined;
  readonly replaced: readonly LiveRecord[];
}

/** Whose metrics these are, where the user does not say. */
export function ownerName({ folder }: Model, context: Context): string {
  return basename(buildRepository(context)?.path ?? dirname(folder));
}

/** A model is known by its place in the repository, which is the same wherever that is checked out. */
export function wantedPublication({ folder, cubes }: Model, name: string, contentHash: string): WantedPublication {
  const root = checkoutOf(folder) ?? dirname(folder);
  return { root, wanted: { name, folder: toPosix(relative(root, folder)), cubes: [...cubes.keys()], contentHash } };
}

export function findSame(wanted: PublicationRecord, { records }: Namespace): LiveRecord | undefined {
  const source = wanted.contentHash === undefined ? 'collectionId' : 'contentHash';
  return records.find((record) => record[source] === wanted[source]);
}

/** A sparse checkout lacks the folders of other models too, so the wanted one must also have all of the record's cubes. */
export function hasMoved({ name, folder, cubes }: PublicationRecord, { wanted, root }: WantedPublication): boolean {
  if (name !== wanted.name || folder === undefined || root === undefined) return false;
  return cubes.every((cube) => wanted.cubes.includes(cube)) && !existsSync(join(root, folder));
}

/** Decides what publishing would do. Throws for each publication of someone else's that is in its way. */
export function planPublication(request: WantedPublication, namespace: Namespace): PublicationPlan {
  const { wanted } = request;
  const same = findSame(wanted, namespace);
  if (same !== undefined) return { same, replaced: [] };
  // Two models of one repository may well share a cube's name, and neither may remove the other for that.
  const replaced = namespace.records.filter(
    (record) => (record.name === wanted.name && record.folder === wanted.folder) || hasMoved(record, request),
  );
  refuseTaken(wanted.cubes, namespace, replaced);
  return { same, replaced };
}

/** Only Peak knows the names in a collection, or in a file that is left to Cube. This says who holds those it refused. */
export function explainConflict(refusal: WaybillError, namespace: Namespace, replaced: readonly LiveRecord[]): void {
  // The slashes keep the parts of the request's path from passing for names.
  refuseTaken(refusal.message.split(/[^\w/]+/), namespace, replaced);
  const others = [...heldByOthers(namespace, replaced).keys()];
  if (others.length === 0) return;
  const message = `${refusal.message} The namespace ${quote(namespace.name)} has other publications: ${others.map(quote).join(', ')}.`;
  throw fail('METRICS_CONFLICT', message, `See their names with "metrics list". ${REMEDY}`);
}

const REMEDY = 'Rename yours, choose another namespace, or remove that publication with "metrics delete".';

function refuseTaken(cubes: readonly string[], namespace: Namespace, replaced: readonly LiveRecord[]): void {
  const wanted = new Set(cubes);
  const problems = new Problems();
  for (const [id, held] of heldByOthers(namespace, replaced)) {
    const names = held.filter((cube) => wanted.has(cube));
    if (names.length === 0) continue;
    const owner = namespace.records.find(({ publicationId }) => publicationId === id);
    const message = `In the namespace ${quote(namespace.name)}, the publication ${quote(id)} has taken ${names.map(quote).join(', ')}.`;
    problems.add(fail('METRICS_CONFLICT', message, owner ? `${describeOwner(owner)} ${REMEDY}` : REMEDY));
  }
  problems.throwIfAny();
}

/** The cubes and views of each publication that stays. */
function heldByOthers({ holders }: Namespace, replaced: readonly LiveRecord[]): Map<string, string[]> {
  const held = new Map<string, string[]>();
  for (const [cube, id] of holders) held.set(id, [...(held.get(id) ?? []), cube]);
  for (const { publicationId } of replaced) held.delete(publicationId);
  return held;
}

function describeOwner({ name, folder }: PublicationRecord): string {
  const source = folder === undefined ? 'a collection' : `the folder ${quote(folder)}`;
  return `Waybill published it from ${source}, under the name ${quote(name)}.`;
}
