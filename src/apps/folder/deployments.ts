import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { canonicalJson } from '../../support/yaml/json.js';
import { fail } from '../errors.js';
import type { Change, DeploymentState, SpecRef, WriteOptions } from '../platform.js';
import type { RevisionSummary } from '../results.js';
import { activate } from './activate.js';
import { readCurrent, switchTo } from './current.js';
import { DEPLOYMENT_RECORD, deploymentFolder, isFolderName, type Root, withFolderLock } from './layout.js';
import { type DeploymentRecord, deploymentRecord, type RevisionRecord, readRecord, writeJson } from './records.js';
import { isIntact, listRevisions, readRevision, writeRevision } from './revisions.js';

/** A deployment at one moment. */
export interface CurrentDeployment {
  readonly folder: string;
  readonly record: DeploymentRecord;
  readonly current: number | undefined;
  /** Whether `current` is the last good revision, and was activated. */
  readonly settled: boolean;
}

export async function readDeployment(root: Root, name: string): Promise<DeploymentRecord | undefined> {
  if (!isFolderName(name)) return undefined;
  return readRecord(join(deploymentFolder(root.path, name), DEPLOYMENT_RECORD), deploymentRecord);
}

export async function currentDeployment(root: Root, name: string, spec: SpecRef): Promise<CurrentDeployment> {
  const folder = deploymentFolder(root.path, name);
  const record = (await readDeployment(root, name)) ?? { name, spec, good: [], left: [], last: 0, switching: false };
  if (record.spec.id !== spec.id || record.spec.kind !== spec.kind) {
    const message = `Another run has just created the deployment ${quote(name)}, of ${quote(record.spec.name)}.`;
    throw fail('DEPLOYMENT_CONFLICT', message, 'Give this one another metadata.name.');
  }
  const link = await readCurrent(folder);
  const current = link !== undefined && (await listRevisions(folder)).includes(link) ? link : undefined;
  return { folder, record, current, settled: !record.switching && current === record.good.at(-1) };
}

/** Runs a change on the deployment as it stands once it is locked. A dry run takes no lock, since that is a write. */
export function changeDeployment(
  root: Root,
  { name, spec }: { readonly name: string; readonly spec: SpecRef },
  { dryRun }: WriteOptions,
  change: (state: CurrentDeployment) => Promise<Change>,
): Promise<Change> {
  const work = async (): Promise<Change> => change(await currentDeployment(root, name, spec));
  if (dryRun) return work();
  const folder = deploymentFolder(root.path, name);
  return withFolderLock(root, folder, () => clearUnfinished(folder).then(work));
}

/** Removes the records that killed runs were writing. */
async function clearUnfinished(folder: string): Promise<void> {
  for (const name of (await unlessMissing(readdir(folder))) ?? []) {
    if (name.startsWith(`.${DEPLOYMENT_RECORD}.`)) await rm(join(folder, name), { force: true });
  }
}

/** Makes `wanted` live: by nothing if it is already, by finishing its switch, or as a new revision. */
export async function makeLive(
  root: Root,
  state: CurrentDeployment,
  wanted: RevisionRecord,
  { dryRun }: WriteOptions,
): Promise<Change> {
  const { folder, record, current, settled } = state;
  const id = record.name;
  if (current !== undefined && essence(await readRevision(folder, current)) === essence(wanted)) {
    if (await isIntact(root, folder, current)) {
      if (!settled && !dryRun) await goLive(root, record, current);
      return { id, revision: current, changed: !settled };
    }
    root.context.reporter.notice(`Files of revision ${current} have changed or gone, so a new revision restores them.`);
  }
  const revision = Math.max(record.last, (await listRevisions(folder)).at(-1) ?? 0) + 1;
  if (!dryRun) {
    await mkdir(folder, { recursive: true });
    await saveDeployment(root, record);
    await writeRevision(root, folder, revision, wanted);
    await goLive(root, { ...record, last: revision }, revision);
  }
  return { id, revision, changed: true };
}

function essence({ version, given, blocks }: RevisionRecord): string {
  return canonicalJson({ version, given, blocks });
}

export async function rollBack(root: Root, state: CurrentDeployment, { dryRun }: WriteOptions): Promise<Change> {
  const { folder, record, current } = state;
  const good = await goodRevisions(root, record);
  // Where `current` is not the last good revision, a run was killed. Its rollback is finished, its deployment undone.
  const revision = current === good.at(-1) ? good.at(-2) : (good.find((one) => one === current) ?? good.at(-1));
  if (revision === undefined) {
    const message = `${quote(record.name)} has no good revision before the live one.`;
    throw fail('ROLLBACK_IMPOSSIBLE', message, 'Deploy the version that you want instead.');
  }
  if (!(await isIntact(root, folder, revision))) {
    const message = `Files of revision ${revision} of ${quote(record.name)} have changed or gone since it was deployed.`;
    throw fail('DEPLOYMENT_DRIFTED', message, 'Deploy its version again, which unpacks it afresh.');
  }
  if (!dryRun) await goLive(root, record, revision);
  return { id: record.name, revision, changed: true };
}

export async function describe({ folder, record, current, settled }: CurrentDeployment): Promise<DeploymentState> {
  const wasGood = new Set([...record.good, ...record.left]);
  const revisions: RevisionSummary[] = [];
  let live: DeploymentState['live'];
  for (const revision of await listRevisions(folder)) {
    const { version, notes, blocks } = await readRevision(folder, revision);
    const past = wasGood.has(revision) ? 'superseded' : 'failed';
    const status = revision === current ? (settled ? 'deployed' : 'deploying') : past;
    revisions.push({ revision, status, version, ...(notes !== undefined && { notes }) });
    if (revision === current) live = { revision, version, blocks };
  }
  return { revisions, live };
}

export function saveDeployment(root: Root, record: DeploymentRecord): Promise<void> {
  return writeJson(join(deploymentFolder(root.path, record.name), DEPLOYMENT_RECORD), record, false);
}

/** The good revisions that nobody has cleared off the disk, oldest first. */
export async function goodRevisions(root: Root, { name, good }: DeploymentRecord): Promise<number[]> {
  const present = new Set(await listRevisions(deploymentFolder(root.path, name)));
  return good.filter((revision) => present.has(revision));
}

/**
 * Switches to a revision and activates it. Only then does it count as good, so a run that is killed on the way leaves
 * the record saying that the switch is unfinished, and what to go back to.
 */
export async function goLive(root: Root, record: DeploymentRecord, revision: number): Promise<void> {
  const deployment = deploymentFolder(root.path, record.name);
  const previous = (await goodRevisions(root, record)).filter((good) => good !== revision).at(-1);
  const secrets: string[] = [];
  for (const one of previous === undefined ? [revision] : [revision, previous]) {
    secrets.push(...(await readRevision(deployment, one)).secrets);
  }
  for (const secret of secrets) root.context.reporter.mask(secret);

  await saveDeployment(root, { ...record, switching: true });
  await switchTo(deployment, revision);
  const fault = await activate(root, { deployment, revision, secrets });
  if (fault === undefined) {
    const good = [...record.good.filter((one) => one < revision), revision];
    const left = [...record.left, ...record.good.filter((one) => one > revision)];
    return saveDeployment(root, { ...record, good, left, switching: false });
  }

  await switchTo(deployment, previous);
  const second = previous === undefined ? undefined : await activate(root, { deployment, revision: previous, secrets });
  const good = record.good.filter((one) => previous !== undefined && one <= previous);
  await saveDeployment(root, { ...record, good, switching: second !== undefined });
  const now = previous === undefined ? 'No revision is live' : `Revision ${previous} is live again`;
  const but = second === undefined ? '' : `, but for it too activate ${second}`;
  const message = `For revision ${revision} of ${quote(record.name)}, activate ${fault}. ${now}${but}.`;
  throw fail('DEPLOYMENT_FAILED', message, "Read the command's output above, fix the cause, and run again.");
}
