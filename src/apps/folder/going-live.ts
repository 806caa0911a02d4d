import { join } from 'node:path';
import { quote } from '../../support/wording.js';
import { fail } from '../errors.js';
import { activate } from './activate.js';
import { switchTo } from './current.js';
import { DEPLOYMENT_RECORD, deploymentFolder } from './layout.js';
import { type DeploymentRecord, writeJson } from './records.js';
import { listRevisions, readRevision } from './revisions.js';
import type { Root } from './root.js';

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
  throw fail('DEPLOYMENT_FAILED', message, "Read the command's output above, mend the cause, and run again.");
}
