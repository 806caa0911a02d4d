import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { createHttpClient } from '../../support/http/client.js';
import type { PublishOptions } from './options.js';
import type { Publication } from './result.js';

type Request = Pick<PublishOptions, 'homebrew' | 'scoop' | 'downloadUrl'> & { destinationUrl: string | undefined };

/** Installers, Homebrew and Scoop download without credentials, and a new bucket lets nobody do that. */
export async function warnIfPrivate(
  { manifest, manifestName }: PackedRelease,
  publications: readonly Publication[],
  { homebrew, scoop, downloadUrl, destinationUrl }: Request,
  context: Context,
): Promise<void> {
  const forInstallers = manifest.assets.find((asset) => asset.downloadUrl !== undefined)?.downloadUrl;
  const base = forInstallers ?? ((homebrew ?? scoop) && (downloadUrl ?? destinationUrl));
  for (const { kind, destination, state, files } of publications) {
    const url = files.find(({ name }) => name === manifestName)?.url;
    if (!base || state !== 'live' || (kind !== 's3' && kind !== 'gitea') || !url?.startsWith(`${base}/`)) continue;
    // The release is live, so a failure to ask is no failure of the run.
    const reply = await createHttpClient(context)
      .request({ url, method: 'HEAD', follow: false })
      .catch(() => undefined);
    if (reply === undefined || ![401, 403, 404].includes(reply.status)) continue;
    const users = forInstallers === undefined ? 'Homebrew and Scoop' : 'The installers';
    const remedy = 'Make its files public, or set download-url to where they are.';
    context.reporter.warn(`${users} download from ${destination}, which refuses those without credentials. ${remedy}`);
  }
}
