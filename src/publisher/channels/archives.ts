import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { formatOfName } from '../../formats/archive/formats.js';
import { readArchive } from '../../formats/archive/read.js';
import { MAC_ATTRIBUTES } from '../../formats/archive/unpack-rules.js';
import { BUILD_SCRIPTS, MEANINGFUL_FOLDER } from '../../formats/installers/conventions.js';
import type { Download } from '../../formats/packages/download.js';
import type { Listed } from '../../formats/packages/programs.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import { targetsOfReadyAssets } from '../../formats/release/ready-targets.js';
import { LIMITS } from '../../support/limits.js';

export interface Archive {
  readonly name: string;
  readonly target: string | undefined;
  readonly format: string | undefined;
}

/** What a channel may point to: the archives that Waybill packs or, if it packs none, those of another tool. */
export function archivesAmong(
  assets: readonly Pick<ManifestAsset, 'name' | 'kind' | 'target'>[],
  product: string,
): Archive[] {
  const archive = (name: string, target: string | undefined): Archive => ({ name, target, format: formatOfName(name) });
  const packed = assets.filter(({ kind }) => kind === 'archive');
  if (packed.length > 0) return packed.map(({ name, target }) => archive(name, target));
  const ready = assets.filter(({ kind, name }) => kind === 'file' && formatOfName(name)).map(({ name }) => name);
  return [...targetsOfReadyAssets(ready, product)].map(([name, target]) => archive(name, target));
}

/** What an archive holds below its top folder. Only for Waybill's own archives does the manifest name that folder. */
export async function listContents(file: string, asset: ManifestAsset): Promise<Pick<Download, 'topDir' | 'entries'>> {
  const isOwn = asset.kind === 'archive';
  const listed = await listArchive(file);
  const all = isOwn ? listed : listed.map(unmarkBuildScript);
  const topDir = isOwn ? asset.topDir : wrapperOf(all);
  const prefix = topDir === undefined ? '' : `${topDir}/`;
  const below = all.filter(({ path }) => path.startsWith(prefix));
  return { topDir, entries: below.map((entry) => ({ ...entry, path: entry.path.slice(prefix.length) })) };
}

function unmarkBuildScript(entry: Listed): Listed {
  const isScript = entry.kind === 'file' && BUILD_SCRIPTS.test(posix.basename(entry.path));
  return isScript ? { ...entry, executable: false } : entry;
}

function wrapperOf(entries: readonly Listed[]): string | undefined {
  const [only, other] = entries.filter(({ path }) => !path.includes('/'));
  return only?.kind === 'folder' && other === undefined && !MEANINGFUL_FOLDER.test(only.path) ? only.path : undefined;
}

async function listArchive(file: string): Promise<Listed[]> {
  const entries = new Map<string, Listed>();
  const add = (entry: Listed): void => {
    // Other tools' archives may have no entries for folders.
    const folder = posix.dirname(entry.path);
    if (folder !== '.' && !entries.has(folder)) add({ kind: 'folder', path: folder });
    entries.set(entry.path, entry);
  };
  for await (const member of readArchive(file)) {
    const { path } = member;
    // brew drops these, and Scoop has no use for them.
    if (MAC_ATTRIBUTES.test(path.replace(/\/.*/s, ''))) continue;
    if (member.kind === 'file') {
      const { size, executable, contents } = member;
      const isRead = /^([^/]+\/)?package\.json$/.test(path) && size <= LIMITS.projectFile.max;
      add({ kind: 'file', path, size, executable, source: isRead ? await buffer(contents) : undefined });
    } else if (member.kind === 'hardlink') {
      const original = entries.get(member.target);
      if (original !== undefined) add({ ...original, path });
    } else if (member.kind === 'link') add({ kind: 'link', path, target: member.target });
    else if (member.kind === 'folder') add({ kind: 'folder', path });
  }
  return [...entries.values()];
}
