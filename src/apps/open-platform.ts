import type { Context } from '../support/context.js';
import { fail } from '../support/options/errors.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import type { platformOptions, switchOptions } from './options.js';
import type { Platform } from './platform.js';

export type PlatformChoice = Options<typeof platformOptions> & Partial<Options<typeof switchOptions>>;

/** The platform's folder, which is never packed; undefined for Peak. */
export function platformFolder({ platform }: { readonly platform: string }, context: Context): string | undefined {
  return platform.toLowerCase() === 'peak' ? undefined : resolvePath(context.cwd, platform);
}

/** Neither platform is written to before a release or a deployment is. */
export async function openPlatform(options: PlatformChoice, context: Context): Promise<Platform> {
  const folder = platformFolder(options, context);
  // Only commands that switch revisions have a timeout, and only they wait.
  const { activate, timeout = 0 } = options;
  if (folder !== undefined) {
    return (await import('./folder/platform.js')).openFolderPlatform(folder, { activate, timeout }, context);
  }
  if (activate !== undefined) {
    const hint = 'Leave it out: Peak starts what it deploys.';
    throw fail('OPTION_INVALID', 'The option activate is only for a platform that is a folder.', hint);
  }
  return (await import('./peak/platform.js')).openPeakPlatform({ ...options, timeout }, context);
}
