import { basename, dirname } from 'node:path';
import type { Context } from '../../support/context.js';
import { withLock } from '../../support/lock.js';
import { inspectFolder, markFolder } from '../../support/own-folder.js';
import { displayPath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { fail } from '../errors.js';
import { isPlatformFolder, PLATFORM_FORMAT } from './layout.js';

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
export async function exclusively<T>({ path, context }: Root, folder: string, work: () => Promise<T>): Promise<T> {
  if (!isPlatformFolder(path)) await withLock(path, context, () => markFolder(path, PLATFORM_FORMAT));
  return withLock(dirname(folder), context, work, { child: basename(folder) });
}
