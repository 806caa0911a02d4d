import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { readArchive } from '../../formats/archive/read.js';
import { dependenciesFor } from '../../formats/packages/depends.js';
import type { Download, Product } from '../../formats/packages/download.js';
import { checkMetadata } from '../../formats/packages/metadata.js';
import type { Listed } from '../../formats/packages/programs.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import { parseTarget } from '../../formats/release/target.js';
import { LIMITS } from '../../support/limits.js';
import { Problems } from '../../support/problems.js';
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
  release: PackedRelease,
  downloadUrl: string,
): Promise<string> {
  const listings = new Map<string, Listed[]>();
  const describe = async (archive: ManifestAsset): Promise<Download> => {
    const { name, sha256, topDir, target = '' } = archive;
    const entries = listings.get(name) ?? (await listArchive(join(release.folder, name), topDir));
    listings.set(name, entries);
    const path = [...release.manifest.tag.split('/'), name].map(encodeURIComponent).join('/');
    return { url: `${downloadUrl}/${path}`, sha256, topDir, platform: parseTarget(target), entries };
  };
  return CHANNEL_KINDS[channel].textOf(product, release.manifest, describe);
}

async function listArchive(file: string, topDir: string | undefined): Promise<Listed[]> {
  const entries: Listed[] = [];
  for await (const member of readArchive(file)) {
    const path = member.path.slice(topDir === undefined ? 0 : topDir.length + 1);
    if (member.kind === 'file') {
      const { size, executable, contents } = member;
      const source = path === 'package.json' && size <= LIMITS.projectFile.max ? await buffer(contents) : undefined;
      entries.push({ kind: 'file', path, size, executable, source });
    } else if (member.kind === 'link') entries.push({ kind: 'link', path, target: member.target });
    else if (member.kind === 'folder' && path !== '') entries.push({ kind: 'folder', path });
  }
  return entries;
}
