import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import { parseTarget } from '../../formats/release/target.js';
import { buildManifest, type ManifestHead } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import { sha256 } from '../../support/files.js';
import { buildRepositoryOnGitHub, serverOf } from '../../support/git.js';
import { quote } from '../../support/wording.js';
import { hasChannels } from '../channels/options.js';
import { fail } from './errors.js';

interface DownloadRequest {
  readonly installer: boolean;
  readonly downloadUrl: string | undefined;
  readonly snapshot?: boolean;
  readonly homebrew?: string | undefined;
  readonly scoop?: string | undefined;
  /** The destinations, where they are known: the release may go to another repository than the one being built. */
  readonly to?: readonly string[] | undefined;
}

/** Where the installers will look for `<tag>/<asset>`, or undefined if none are wanted. */
export async function resolveDownloadUrl(request: DownloadRequest, context: Context): Promise<string | undefined> {
  if (!request.installer) {
    const isUnused = request.downloadUrl !== undefined && !hasChannels(request);
    if (isUnused) context.reporter.notice('download-url has no effect without installer.');
    return undefined;
  }
  const { checkDownloadUrl } = await import('../../formats/installers/installers.js');
  const { downloadUrlOf } = await import('../publish/addresses.js');
  const { downloadUrl, to } = request;
  return checkDownloadUrl(downloadUrl ?? downloadUrlOf(to ?? [], context) ?? ownRepositoryUrl(request, context));
}

function ownRepositoryUrl({ to, snapshot }: DownloadRequest, context: Context): string {
  const built = buildRepositoryOnGitHub(context);
  const hint = 'Give download-url: the URL under which <tag>/<asset> will be served.';
  if (built === undefined) {
    if (snapshot) {
      context.reporter.notice(`The installers have no address to download from, and a release will need one. ${hint}`);
      return 'https://example.invalid';
    }
    throw fail(
      'DOWNLOAD_URL_MISSING',
      'The installers need an address, and no GitHub repository is being built.',
      hint,
    );
  }
  const url = `${serverOf(context.env)}/${built}/releases/download`;
  if (to !== undefined && !snapshot) {
    context.reporter.warn(`The installers download from ${quote(url)}, but the release does not go there. ${hint}`);
  }
  return url;
}

/**
 * Given a `downloadUrl`, adds install.sh, and install.ps1 if there is a build for Windows. Where Waybill packs no
 * archive itself, they install the ready-made assets, which then get their targets in the manifest.
 */
export async function withInstallers(
  sources: readonly PlannedAssets[],
  release: { readonly head: ManifestHead; readonly manifestName: string; readonly downloadUrl: string | undefined },
  { reporter }: Context,
): Promise<readonly PlannedAssets[]> {
  const { head, manifestName, downloadUrl } = release;
  if (downloadUrl === undefined) return sources;
  const { installerNames, installerScripts } = await import('../../formats/installers/installers.js');
  const packed = sources.flatMap(({ kind, names, targets }) =>
    kind === 'archive' ? names.map((name, index) => ({ name, target: targets?.[index] })) : [],
  );
  const ready = packed.length > 0 ? new Map<string, string>() : await readyTargets(sources, head.name);
  const archives = [...packed, ...[...ready].map(([name, target]) => ({ name, target }))];
  if (archives.length === 0) {
    const hint = 'Pack a format, or give assets whose names hold their platform, or leave out installer.';
    throw fail('NOTHING_TO_PACK', 'The installers would have no archive to install.', hint);
  }
  const withTargets = (source: PlannedAssets): PlannedAssets => ({
    ...source,
    write: async (folder, earlier) =>
      (await source.write(folder, earlier)).map((asset) =>
        asset.kind === 'file' ? { ...asset, target: ready.get(asset.name) } : asset,
      ),
  });
  const write = async (folder: string, assets: readonly ManifestAsset[] = []): Promise<ManifestAsset[]> =>
    installerScripts({ ...buildManifest(head, assets), manifestName, downloadUrl }).map(({ name, text, mode }) => {
      writeFileSync(join(folder, name), text, { mode });
      return { name, kind: 'installer', downloadUrl, size: Buffer.byteLength(text), sha256: sha256(text) };
    });
  const names = installerNames(archives);
  if (!names.includes('install.ps1') && archives.some(({ target = '' }) => parseTarget(target).os === 'windows')) {
    reporter.warn('There is no install.ps1, since PowerShell cannot unpack the Windows archives. Add the format zip.');
  }
  return [...sources.map(withTargets), { kind: 'installer', names, write }];
}

async function readyTargets(sources: readonly PlannedAssets[], product: string): Promise<Map<string, string>> {
  const { targetsOfReadyAssets } = await import('../../formats/release/ready-targets.js');
  return targetsOfReadyAssets(
    sources.flatMap(({ kind, names }) => (kind === 'file' ? names : [])),
    product,
  );
}
