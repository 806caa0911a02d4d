import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Context } from '../../support/context.js';
import { withLock } from '../../support/lock.js';
import { inspectFolder, markFolder } from '../../support/own-folder.js';
import { displayPath, MARKER_FILE, misleadsWindows } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { fail } from '../errors.js';
import type { SpecKind } from '../model/types.js';

//   specs/<apps|blocks>/<name>/<version>/    release.json, artifact.zip
//   deployments/<name>/                      deployment.json, current -> revisions/<n>
//   deployments/<name>/revisions/<n>/        .revision.json, .catalog.json, <block>/
// No name starts with a dot, so whatever does is Waybill's own.

/** The marker's version stands for the layout and for every record in it. */
export const PLATFORM_FORMAT = { kind: 'platform', formatVersion: 1 } as const;

export const RELEASE_RECORD = 'release.json';
export const ARTIFACT_ZIP = 'artifact.zip';
export const DEPLOYMENT_RECORD = 'deployment.json';
export const REVISION_RECORD = '.revision.json';
export const REVISION_CATALOG = '.catalog.json';

export function isPlatformFolder(root: string): boolean {
  return existsSync(join(root, MARKER_FILE));
}

export function specFolder(root: string, kind: SpecKind, name: string): string {
  return join(root, 'specs', `${kind}s`, name);
}

export function deploymentFolder(root: string, name: string): string {
  return join(root, 'deployments', name);
}

export function revisionFolder(deployment: string, revision: number): string {
  return join(deployment, 'revisions', String(revision));
}

/** Whether every system can have a folder of this name. */
export function isFolderName(name: string): boolean {
  return /^\w(?:[\w.+ -]{0,126}[\w+-])?$/.test(name) && !misleadsWindows(name);
}

export function checkFolderName(name: string): void {
  if (isFolderName(name)) return;
  const hint =
    'Use up to 128 letters, digits and ._+- that start with a letter or digit, and no name that Windows reserves.';
  throw fail('SPEC_INVALID', `${quote(name)} cannot be the name of a folder on the platform.`, hint);
}

export interface Activation {
  readonly activate: string | undefined;
  /** In seconds. */
  readonly timeout: number;
}

/** A platform folder, as one run uses it. */
export interface Root extends Activation {
  readonly path: string;
  readonly context: Context;
}

/** Marking a folder keeps it out of every pack, so one that is in other use is never taken over. */
export async function checkRoot({ path, context }: Root): Promise<void> {
  if ((await inspectFolder(path, PLATFORM_FORMAT)) !== 'foreign') return;
  const message = `${quote(displayPath(context.cwd, path))} holds other files, so it cannot be the platform.`;
  throw fail('PLATFORM_FOREIGN', message, 'Name a new or empty folder with the option platform.');
}

/** Runs `work` while no other run changes `folder`, which lies in the platform and need not exist. */
export async function withFolderLock<T>({ path, context }: Root, folder: string, work: () => Promise<T>): Promise<T> {
  if (!isPlatformFolder(path)) await withLock(path, context, () => markFolder(path, PLATFORM_FORMAT));
  return withLock(dirname(folder), context, work, { child: basename(folder) });
}
