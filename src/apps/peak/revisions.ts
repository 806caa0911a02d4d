import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { readSettings } from '../../support/http/settings.js';
import { printable, quote } from '../../support/wording.js';
import { fail as appFailure } from '../errors.js';
import type { Deployment } from '../platform.js';
import { route } from './address.js';
import type { PeakClient } from './client.js';
import { fail } from './errors.js';
import { json } from './form.js';
import { isSameStamp } from './notes.js';
import * as Reply from './replies.js';

/** A tenant, and how long to wait for its revisions. */
export interface Session {
  readonly peak: PeakClient;
  readonly timeoutSeconds: number;
  readonly context: Context;
}

// Peak does not say which statuses are final. A word that we do not know is waited on.
const SETTLED = new Set([
  'deployed',
  'superseded',
  'warning',
  'failed',
  'platform_resource_error',
  'rollback_complete',
  'rollback_failed',
  'delete_failed',
]);

export function isSettled({ status }: Reply.ListedRevision): boolean {
  return SETTLED.has(status);
}

export function deploymentPath({ id, spec }: Deployment): string {
  return route`/v1/${Reply.GROUPS[spec.kind]}/deployments/${id}`;
}

/** Oldest first. Peak's help and its client disagree on the key that holds them. */
export async function listRevisions(peak: PeakClient, deployment: Deployment): Promise<Reply.ListedRevision[]> {
  const path = `${deploymentPath(deployment)}/revisions`;
  const revisions = await peak.list(path, ['revisions', 'deployments'], Reply.ListedRevision);
  return revisions.sort((a, b) => a.revision - b.revision);
}

/** The revisions once the last has an outcome. It may be that of a run that was killed, or someone else's. */
export async function settledRevisions(session: Session, deployment: Deployment): Promise<Reply.ListedRevision[]> {
  const revisions = await listRevisions(session.peak, deployment);
  const last = revisions.at(-1);
  if (last === undefined || isSettled(last)) return revisions;
  await settle(session, deployment, last.revision);
  return listRevisions(session.peak, deployment);
}

export function liveRevision(revisions: readonly Reply.ListedRevision[]): number | undefined {
  return revisions.findLast(({ status }) => status === 'deployed')?.revision;
}

export function getRevision(peak: PeakClient, deployment: Deployment, number: number): Promise<Reply.Revision> {
  return peak.get(`${deploymentPath(deployment)}/revisions/${number}`, Reply.Revision);
}

/** Adds the revision that follows number `last`, and gives its number. */
export async function addRevision(
  peak: PeakClient,
  deployment: Deployment,
  last: number,
  body: { readonly revision: { readonly notes: string } },
): Promise<number> {
  const look = async (): Promise<Reply.Revision | undefined> => {
    for (const { revision } of await listRevisions(peak, deployment)) {
      const added = revision > last ? await getRevision(peak, deployment, revision) : undefined;
      if (isSameStamp(added?.notes, body.revision.notes)) return added;
    }
    return undefined;
  };
  return (await peak.post(`${deploymentPath(deployment)}/revisions`, json(body), Reply.Numbered, look)).revision;
}

/** Waits until a revision has an outcome, whichever it is. */
async function settle(session: Session, deployment: Deployment, number: number): Promise<string> {
  const { peak, timeoutSeconds, context } = session;
  const deadline = performance.now() + timeoutSeconds * 1000;
  const { firstDelayMs } = readSettings(context.env);
  const subject = `Revision ${number} of ${quote(deployment.name)}`;
  let shown: string | undefined;
  for (let polls = 0; ; polls++) {
    const revision = await peak.get(`${deploymentPath(deployment)}/revisions/${number}`, Reply.ListedRevision);
    if (isSettled(revision)) return revision.status;
    if (revision.status !== shown) context.reporter.info(`${subject}: ${printable(revision.status)}.`);
    shown = revision.status;
    const left = deadline - performance.now();
    if (left <= 0) {
      const hint = 'Peak goes on with it. Run the same command again to wait further, or raise timeout.';
      throw fail('PEAK_TIMEOUT', `${subject} is still ${quote(shown)} after ${timeoutSeconds} s.`, hint);
    }
    await sleep(Math.min(firstDelayMs * Math.min(2 ** polls, 20), left));
  }
}

/** Waits until a revision is live, and fails if it ends in any other way. */
export async function awaitLive(session: Session, deployment: Deployment, number: number): Promise<void> {
  const status = await settle(session, deployment, number);
  if (status === 'deployed') return reportWarning(session, deployment);
  const hint =
    status === 'rollback_complete'
      ? 'Peak has brought back the revision before it. Read the logs in Peak, fix the cause and deploy again.'
      : 'Read the logs in Peak. Then fix the cause and deploy again, or deploy the earlier release.';
  throw appFailure(
    'DEPLOYMENT_FAILED',
    `Revision ${number} of ${quote(deployment.name)} ended as ${quote(status)}.`,
    hint,
  );
}

/** A deployment can have the status `warning`, which its revision does not show. */
async function reportWarning({ peak, context }: Session, deployment: Deployment): Promise<void> {
  const subject = `The deployment ${quote(deployment.name)} is live`;
  try {
    const { metadata } = await peak.get(deploymentPath(deployment), Reply.Deployment);
    if (metadata.status !== 'warning') return;
    context.reporter.warn(`${subject}, but Peak gives it the status "warning". Read its logs in Peak.`);
  } catch (error) {
    if (!(error instanceof WaybillError)) throw error;
    context.reporter.warn(`${subject}, but its status could not be read. ${error.message}`);
  }
}
