import { quote } from '../../support/wording.js';
import { fail } from '../errors.js';
import type { Change, Deployment, DeployRequest, WriteOptions } from '../platform.js';
import { route } from './address.js';
import { blockChoice, revisionBody, stampOf, valueFields } from './content.js';
import { findDeployment, runningBlocks, sameValues } from './deployments.js';
import { json } from './form.js';
import { isSameStamp, readNotes, type Stamp, stampNotes } from './notes.js';
import { Created, GROUPS, type ListedRevision } from './replies.js';
import { addRevision, awaitLive, getRevision, listRevisions, type Session, settledRevisions } from './revisions.js';

export async function deploy(session: Session, request: DeployRequest, { dryRun }: WriteOptions): Promise<Change> {
  const { peak } = session;
  const deployment = await findDeployment(peak, request.name);
  if (deployment !== undefined && deployment.spec.id !== request.spec.id) {
    const message = `The deployment ${quote(request.name)} on Peak is one of ${quote(deployment.spec.name)}.`;
    throw fail('DEPLOYMENT_CONFLICT', message, 'Give this deployment another name.');
  }
  if (deployment === undefined && dryRun) return { id: request.name, revision: 1, changed: true };
  const stamp = await stampOf(peak, request);
  const notes = stampNotes(request.notes, stamp);
  if (deployment === undefined) return create(session, request, notes);

  const { id } = deployment;
  const revisions = dryRun ? await listRevisions(peak, deployment) : await settledRevisions(session, deployment);
  const same = await findSame(session, deployment, revisions, request, stamp);
  if (same !== undefined) return { id, revision: same, changed: false };
  const last = revisions.at(-1)?.revision ?? 0;
  if (dryRun) return { id, revision: last + 1, changed: true };
  const revision = await addRevision(peak, deployment, last, revisionBody(request, notes));
  await awaitLive(session, deployment, revision);
  return { id, revision, changed: true };
}

async function create(session: Session, request: DeployRequest, notes: string): Promise<Change> {
  const { name, spec, version } = request;
  const body = {
    // Peak's client calls a summary required, and its help calls it optional.
    metadata: { summary: name, ...request.metadata, name },
    spec: { id: spec.id, release: { version }, ...blockChoice(request) },
    revision: { notes },
    ...valueFields(request),
  };
  const path = route`/v1/${GROUPS[spec.kind]}/deployments/`;
  const look = async (): Promise<Deployment | undefined> => {
    const made = await findDeployment(session.peak, name);
    if (made === undefined || isSameStamp((await getRevision(session.peak, made, 1)).notes, notes)) return made;
    const message = `Someone else has just created a deployment named ${quote(name)} on Peak.`;
    throw fail('DEPLOYMENT_CONFLICT', message, 'Run again to deploy over it, or choose another name.');
  };
  const { id } = await session.peak.post(path, json(body), Created, look);
  await awaitLive(session, { id, name, spec }, 1);
  return { id, revision: 1, changed: true };
}

/** The live revision, if it was made from this very request and no patch has changed it since. */
async function findSame(
  { peak }: Session,
  deployment: Deployment,
  revisions: readonly ListedRevision[],
  request: DeployRequest,
  stamp: Stamp,
): Promise<number | undefined> {
  // After any other failure, Peak may have left parts of the failed revision in place.
  const last = revisions.findLast(({ status }) => status !== 'rollback_complete');
  if (last?.status !== 'deployed') return undefined;
  const live = await getRevision(peak, deployment, last.revision);
  if (readNotes(live.notes).stamp?.request !== stamp.request) return undefined;
  const running = new Map((await runningBlocks(peak, deployment, live)).map(({ name, run }) => [name, run]));
  return request.blocks.every(({ name, run }) => sameValues(run, running.get(name) ?? {})) ? last.revision : undefined;
}
