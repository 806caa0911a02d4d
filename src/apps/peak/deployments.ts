import { mapInPool } from '../../support/pool.js';
import { quote } from '../../support/wording.js';
import { canonicalJson, isMap, type JsonMap, own } from '../../support/yaml/json.js';
import type { Phase, SpecKind, Values } from '../model/types.js';
import type { BlockValues, Deployment, DeploymentState, RevisionSummary } from '../platform.js';
import { looksLikeId } from '../release-finder.js';
import { route } from './address.js';
import type { PeakClient } from './client.js';
import { fail } from './errors.js';
import { readNotes } from './notes.js';
import * as Reply from './replies.js';
import { deploymentPath, getRevision, listRevisions, liveRevision } from './revisions.js';

const KINDS: readonly SpecKind[] = ['app', 'block'];
const AT_ONCE = 4;
// Each costs a request, so older ones show only their status.
const DETAILED_REVISIONS = 25;

export async function findDeployment(peak: PeakClient, idOrName: string): Promise<Deployment | undefined> {
  for (const kind of looksLikeId(idOrName) ? KINDS : []) {
    const deployment = await getDeployment(peak, kind, idOrName);
    if (deployment !== undefined) return deployment;
  }
  const named: { kind: SpecKind; id: string }[] = [];
  for (const kind of KINDS) {
    const path = route`/v1/${Reply.GROUPS[kind]}/deployments/`;
    for (const { id, metadata, parent } of await peak.list(path, ['deployments'], Reply.ListedDeployment, {
      name: idOrName,
    })) {
      // The blocks inside an app are listed as deployments too.
      if (metadata.name === idOrName && !parent) named.push({ kind, id });
    }
  }
  if (named.length <= 1) return named[0] && getDeployment(peak, named[0].kind, named[0].id);
  const message = `Several deployments on Peak are named ${quote(idOrName)}: ${named.map(({ id }) => quote(id)).join(', ')}.`;
  throw fail('PEAK_NAME_AMBIGUOUS', message, 'Give the id instead of the name, or rename all but one in Peak.');
}

async function getDeployment(peak: PeakClient, kind: SpecKind, id: string): Promise<Deployment | undefined> {
  const group = Reply.GROUPS[kind];
  const deployment = await peak.find(route`/v1/${group}/deployments/${id}`, Reply.Deployment);
  if (deployment === undefined) return undefined;
  const spec = await peak.get(route`/v1/${group}/specs/${deployment.spec.id}`, Reply.Spec);
  return { id, name: deployment.metadata.name, spec: { kind, id: spec.id, name: spec.metadata.name } };
}

export async function describe(peak: PeakClient, deployment: Deployment): Promise<DeploymentState> {
  const listed = await listRevisions(peak, deployment);
  const revisions = await mapInPool(listed, AT_ONCE, async (each, index): Promise<RevisionSummary> => {
    if (index < listed.length - DETAILED_REVISIONS) return each;
    const { revision, status, spec, notes } = await getRevision(peak, deployment, each.revision);
    const { text } = readNotes(notes);
    return { revision, status, version: spec.release.version, ...(text !== '' && { notes: text }) };
  });
  const number = liveRevision(revisions);
  if (number === undefined) return { revisions };
  const live = await getRevision(peak, deployment, number);
  const blocks = await runningBlocks(peak, deployment, live);
  return { revisions, live: { revision: number, version: live.spec.release.version, blocks } };
}

/** The run values are those that the blocks' code is given now, patches included. Peak masks hidden build values. */
export async function runningBlocks(
  peak: PeakClient,
  deployment: Deployment,
  live: Reply.Revision,
): Promise<BlockValues[]> {
  const { id, spec } = deployment;
  if (spec.kind === 'block') {
    const build = phaseOf(live.parameters, 'build');
    return [{ name: spec.name, version: live.spec.release.version, build, run: await runValues(peak, id) }];
  }
  const { latestRevision } = await peak.get(deploymentPath(deployment), Reply.Deployment);
  const blocks = await mapInPool(latestRevision?.blocks ?? [], AT_ONCE, async ({ name, deploymentId }) => {
    const block = await peak.find(route`/v1/blocks/deployments/${deploymentId}`, Reply.Deployment);
    if (block === undefined) return [];
    const build = phaseOf(own(live.parameters ?? {}, name), 'build');
    return [{ name, version: block.spec.release?.version, build, run: await runValues(peak, deploymentId) }];
  });
  return blocks.flat();
}

export function phaseOf(values: unknown, phase: Phase): Values {
  return isMap(values) && isMap(values[phase]) ? values[phase] : {};
}

export function runValues(peak: PeakClient, id: string): Promise<JsonMap> {
  return peak.get(route`/v1/deployments/${id}/parameters/run`, Reply.AnyMap);
}

/** A null is no value. */
export function sameValues(a: Values, b: Values): boolean {
  const text = (values: Values): string =>
    canonicalJson(Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null)));
  return text(a) === text(b);
}
