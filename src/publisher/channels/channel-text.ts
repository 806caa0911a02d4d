import { join } from 'node:path';
import { tagInUrl } from '../../formats/installers/release-facts.js';
import { dependenciesFor } from '../../formats/packages/depends.js';
import type { Download, Product } from '../../formats/packages/download.js';
import { checkMetadata } from '../../formats/packages/metadata.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import { parseTarget } from '../../formats/release/target.js';
import { Problems } from '../../support/problems.js';
import { type Archive, archivesAmong, listContents } from './archives.js';
import { CHANNEL_KINDS } from './channel-kinds.js';
import type { ChosenChannel, Released } from './chosen.js';
import type { ChannelOptions } from './options.js';

type Channel = ChosenChannel['channel'];

/** What the channel will say about the product. Throws for all that it cannot take. */
export function describeProduct(
  channel: Channel,
  release: Released,
  options: ChannelOptions,
  downloadUrl: string,
): Product {
  const problems = new Problems();
  problems.check(() => CHANNEL_KINDS[channel].checkVersion?.(release.version));
  const { name, metadata, depends } = problems.settle({
    name: problems.check(() => CHANNEL_KINDS[channel].nameOf(release.name)),
    metadata: problems.check(() => checkMetadata(options)),
    depends: problems.check(() => dependenciesFor(channel, options.depends)),
  });
  // Both require a homepage.
  const homepage = metadata.homepage ?? downloadUrl.replace(/\/releases\/download$/, '');
  return { ...metadata, name, version: release.version, homepage, depends: depends.map(([only]) => only.name) };
}

/** The formula or manifest. It names what is in the archives themselves, so it cannot disagree with them. */
export function channelText(
  channel: Channel,
  product: Product,
  { manifest, folder }: PackedRelease,
  downloadUrl: string,
): Promise<string> {
  const downloads = new Map<string, Download>();
  const describe = async ({ name, target = '' }: Archive): Promise<Download> => {
    const asset = manifest.assets.find((one) => one.name === name) as ManifestAsset;
    const download = downloads.get(name) ?? {
      url: `${downloadUrl}/${tagInUrl(manifest.tag, downloadUrl)}/${encodeURIComponent(name)}`,
      sha256: asset.sha256,
      platform: parseTarget(target),
      ...(await listContents(join(folder, name), asset)),
    };
    downloads.set(name, download);
    return download;
  };
  const archives = archivesAmong(manifest.assets, manifest.name);
  return CHANNEL_KINDS[channel].textOf(product, archives, describe, manifest.checksums[0] as string);
}
