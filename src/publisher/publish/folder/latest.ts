import { existsSync } from 'node:fs';
import { lstat, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { faultInTag, LATEST_FILE, placesOf } from '../../../formats/release/folder-layout.js';
import { readBytesIfPresent, unlessMissing } from '../../../support/files.js';
import { locateFolder } from '../../../support/replace-folder.js';
import { decodeText } from '../../../support/text.js';
import { quote } from '../../../support/wording.js';
import type { DestinationOptions } from '../destination.js';
import { type Candidate, LONGEST_LATEST, replacesLatest } from '../latest.js';
import { fail } from './errors.js';

/**
 * Whether `latest` must come to name this release. Throws if that file is someone else's.
 * `marked` says that the folder is Waybill's already.
 */
export async function movesLatest(
  root: string,
  marked: boolean,
  release: Candidate,
  options: DestinationOptions,
): Promise<boolean> {
  if (options.latest === false) return false;
  const path = join(root, LATEST_FILE);
  const stats = await unlessMissing(lstat(path));
  if (stats === undefined) return replacesLatest(release, undefined, options);

  const tag = stats.isFile() && stats.size <= LONGEST_LATEST ? decodeText(await readFile(path)).trim() : undefined;
  const named = tag === undefined ? undefined : await folderOfTag(root, tag);
  const ours = marked ? tag !== undefined : named !== undefined && existsSync(join(named, release.manifestName));
  if (!ours && (!options.overwrite || stats.isDirectory())) {
    const hint = 'Move it away, publish to another folder, or set "latest" to false.';
    throw fail('FOLDER_PATH_TAKEN', `${quote(path)} is there already, and Waybill did not write it.`, hint);
  }
  if (tag === undefined || named === undefined)
    return tag !== release.tag && replacesLatest(release, undefined, options);
  const readManifest = (): Promise<Buffer | undefined> =>
    readBytesIfPresent(join(named, release.manifestName), 'manifest');
  // A run that was killed before it replaced the file has left its staging folder.
  const { live, slot } = placesOf(root, release.tag);
  const isRepeat = existsSync(join(live, release.manifestName)) && !existsSync(slot);
  return replacesLatest(release, { tag, readManifest }, options, isRepeat);
}

async function folderOfTag(root: string, tag: string): Promise<string | undefined> {
  if (faultInTag(tag) !== undefined) return undefined;
  const { live, swap } = placesOf(root, tag);
  const folder = await locateFolder(live, swap);
  return existsSync(folder) ? folder : undefined;
}
