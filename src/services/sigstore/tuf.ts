import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Fetcher, Updater } from 'tuf-js';
import { DownloadHTTPError } from 'tuf-js/dist/error.js';
import { messageOf, WaybillError } from '../../support/errors.js';
import { withTemporaryFolder } from '../../support/files.js';
import { displayUrl } from '../../support/http/address.js';
import type { HttpClient } from '../../support/http/client.js';
import { printable } from '../../support/wording.js';
import { fail } from './errors.js';
import { endpoint } from './request.js';

/** Fetches a file from a TUF repository, by a chain of signatures that starts at `root`. Nothing is cached. */
export function fetchTufTarget(http: HttpClient, mirror: string, root: Uint8Array, target: string): Promise<Buffer> {
  return withTemporaryFolder(async (folder) => {
    await writeFile(join(folder, 'root.json'), root);
    try {
      const updater = new Updater({
        metadataDir: folder,
        metadataBaseUrl: mirror,
        targetBaseUrl: endpoint(mirror, '/targets'),
        fetcher: fetcherOver(http, folder),
      });
      const info = await updater.getTargetInfo(target);
      if (info === undefined) throw new Error(`it has no ${target}`);
      return await readFile(await updater.downloadTarget(info, join(folder, 'target')));
    } catch (cause) {
      throw tufFailure(mirror, cause);
    }
  });
}

export function tufFailure(mirror: string, cause: unknown): WaybillError {
  const reason = printable(messageOf(cause).replace(/\.$/, ''));
  const message = `The Sigstore trusted root could not be fetched from ${displayUrl(mirror)}: ${reason}.`;
  const hint = 'Run again, or save the output of "gh attestation trusted-root" and give that file as sigstore-root.';
  return fail('SIGSTORE_TUF_FAILED', message, hint, { cause });
}

/** Whether an update failed for want of a connection, rather than for what the repository sent. */
export function isUnreachable({ cause }: WaybillError): boolean {
  return cause instanceof WaybillError || cause instanceof DownloadHTTPError;
}

function fetcherOver(http: HttpClient, folder: string): Fetcher {
  const downloadBytes: Fetcher['downloadBytes'] = async (url, maxLength) => {
    const { ok, status, bytes } = await http.request({ url }, 'key');
    // By this class, tuf-js tells that there is no newer root.
    if (!ok) throw new DownloadHTTPError(`the server answered ${status}`, status);
    if (bytes.length > maxLength) throw new Error(`${displayUrl(url)} is longer than it should be`);
    return bytes;
  };
  return {
    downloadBytes,
    downloadFile: async (url, maxLength, handler) => {
      const file = join(folder, 'download');
      await writeFile(file, await downloadBytes(url, maxLength));
      return handler(file);
    },
  };
}
