import { readlink, rm, symlink } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { systemCode } from '../../support/errors.js';
import { move, unlessMissing } from '../../support/files.js';
import { revisionFolder } from './layout.js';
import { damaged } from './records.js';

export function currentLink(deployment: string): string {
  return join(deployment, 'current');
}

/** The revision that `current` points to. */
export async function readCurrent(deployment: string): Promise<number | undefined> {
  const link = currentLink(deployment);
  const target = await unlessMissing(readlink(link)).catch((error: unknown) => {
    if (systemCode(error) === 'EINVAL') return '';
    throw error;
  });
  if (target === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(basename(target))) throw damaged(link, 'is not a link to a revision');
  return Number(basename(target));
}

/** Points `current` to a revision, or removes it. */
export async function switchTo(deployment: string, revision: number | undefined): Promise<void> {
  const link = currentLink(deployment);
  if (revision === undefined) return rm(link, { force: true });
  const next = join(deployment, '.next');
  await rm(next, { force: true });
  if (process.platform === 'win32') {
    // Only a junction needs no privilege, and none can be renamed over another. The next run mends a kill in between.
    await symlink(revisionFolder(deployment, revision), next, 'junction');
    await rm(link, { force: true });
  } else {
    await symlink(revisionFolder('.', revision), next);
  }
  await move(next, link);
}
