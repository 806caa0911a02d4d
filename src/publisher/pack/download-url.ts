import type { Context } from '../../support/context.js';
import { buildRepository, serverOf } from '../../support/git.js';
import { fail } from './errors.js';

interface InstallerOptions {
  readonly installer: boolean;
  readonly downloadUrl: string | undefined;
  /** The destinations, where they are known: the release may go to another repository than the one being built. */
  readonly to?: readonly string[];
}

/** Where install.sh will look for `<tag>/<asset>`, or undefined if none is wanted. */
export async function resolveDownloadUrl(options: InstallerOptions, context: Context): Promise<string | undefined> {
  if (!options.installer) {
    if (options.downloadUrl !== undefined) context.reporter.notice('download-url has no effect without installer.');
    return undefined;
  }
  const { checkDownloadUrl } = await import('../../formats/installers/install-sh.js');
  return checkDownloadUrl(options.downloadUrl ?? gitHubDownloads(options.to ?? [], context));
}

function gitHubDownloads(to: readonly string[], context: Context): string {
  const server = serverOf(context.env);
  const built = buildRepository(context);
  const named = to.flatMap((destination) => /^github:(.+)/i.exec(destination)?.[1] ?? [])[0];
  const path = named ?? (built?.server === server ? built.path : undefined);
  if (path !== undefined) return `${server}/${path}/releases/download`;
  const hint = 'Give download-url: the URL under which <tag>/<asset> will be served.';
  throw fail('DOWNLOAD_URL_MISSING', 'install.sh needs an address, and no GitHub repository is being built.', hint);
}
