import { quote } from '../../support/wording.js';
import type { Change, Deployment, WriteOptions } from '../platform.js';
import { readPins, revisionBody } from './content.js';
import { cannotRollBack, readContent } from './earlier-revision.js';
import { readNotes, stampNotes } from './notes.js';
import {
  addRevision,
  awaitLive,
  getRevision,
  isSettled,
  listRevisions,
  type Session,
  settledRevisions,
} from './revisions.js';

const GOOD = new Set(['deployed', 'superseded']);

/** Peak has no route for this. So an earlier revision is read back, and deployed again as the next one. */
export async function rollback(session: Session, deployment: Deployment, { dryRun }: WriteOptions): Promise<Change> {
  const { peak } = session;
  const { id } = deployment;
  const restored = async (number: number): Promise<number | undefined> =>
    Number(readNotes((await getRevision(peak, deployment, number)).notes).stamp?.restores) || undefined;

  let revisions = await listRevisions(peak, deployment);
  const pending = revisions.slice(-1).find((revision) => !isSettled(revision))?.revision;
  if (pending !== undefined && (await restored(pending)) !== undefined) {
    // A rollback that is run again after a kill or a timeout must not go back a second step.
    if (!dryRun) await awaitLive(session, deployment, pending);
    return { id, revision: pending, changed: true };
  }
  if (pending !== undefined && !dryRun) revisions = await settledRevisions(session, deployment);

  // A failed revision that Peak has not undone is what there is to leave.
  const current = revisions.findLast(({ status }) => status !== 'rollback_complete');
  const from = current && ((GOOD.has(current.status) && (await restored(current.revision))) || current.revision);
  const target = revisions.findLast(({ revision, status }) => revision < (from ?? 0) && GOOD.has(status));
  if (target === undefined) throw cannotRollBack(`${quote(deployment.name)} has no good revision before the live one.`);

  const earlier = await getRevision(peak, deployment, target.revision);
  const { stamp } = readNotes(earlier.notes);
  if (stamp === undefined)
    throw cannotRollBack(`Waybill did not make revision ${earlier.revision}, so its blocks are unknown.`);
  const choice = { includes: readPins(stamp.includes), excludes: readPins(stamp.excludes) };
  const content = await readContent(session, deployment, earlier, choice);
  const last = revisions.at(-1)?.revision ?? 0;
  if (dryRun) return { id, revision: last + 1, changed: true };
  const notes = stampNotes(`Back to revision ${earlier.revision}.`, {
    ...stamp,
    restores: stamp.restores ?? String(earlier.revision),
  });
  const revision = await addRevision(peak, deployment, last, revisionBody(content, notes));
  await awaitLive(session, deployment, revision);
  return { id, revision, changed: true };
}
