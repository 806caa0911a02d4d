import { existsSync } from 'node:fs';
import { lstat, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { faultInTag, LATEST_FILE, placesOf } from '../../../formats/release/folder-layout.js';
import { parseManifest } from '../../../formats/release/read-manifest.js';
import { compareVersions, isPrerelease, versionNamedBy, versionOfTag } from '../../../formats/release/version.js';
import { WaybillError } from '../../../support/errors.js';
import { readBytes, unlessMissing } from '../../../support/files.js';
import { locateFolder } from '../../../support/replace-folder.js';
import { compareUtf8, decodeText } from '../../../support/text.js';
import { quote } from '../../../support/wording.js';
import type { DestinationOptions } from '../destination.js';
import { fail } from './errors.js';

const LONGEST_FILE = 1024;

export interface Candidate {
  readonly tag: string;
  readonly version: string;
  readonly manifestName: string;
}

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
  const version = versionNamedBy(release.tag, release.version);
  const full = !(options.prerelease ?? isPrerelease(release.version));
  // A rolling tag such as nightly becomes the latest only on request.
  const eligible = full && (options.latest ?? version !== undefined);
  const path = join(root, LATEST_FILE);
  const stats = await unlessMissing(lstat(path));
  if (stats === undefined) return eligible;

  const tag = stats.isFile() && stats.size <= LONGEST_FILE ? decodeText(await readFile(path)).trim() : undefined;
  const named = tag === undefined ? undefined : await folderOfTag(root, tag);
  const ours = marked ? tag !== undefined : named !== undefined && existsSync(join(named, release.manifestName));
  if (!ours && (!options.overwrite || stats.isDirectory())) {
    const hint = 'Move it away, publish to another folder, or set "latest" to false.';
    throw fail('FOLDER_PATH_TAKEN', `${quote(path)} is there already, and Waybill did not write it.`, hint);
  }
  if (!eligible || tag === release.tag) return false;
  if (options.latest || version === undefined || tag === undefined || named === undefined) return true;
  const current = versionNamedBy(tag, versionOfTag(tag) ?? (await storedVersion(join(named, release.manifestName))));
  // Between equal versions the tags decide, so that running two releases again never flips the file.
  return current === undefined || (compareVersions(version, current) || compareUtf8(release.tag, tag)) > 0;
}

async function storedVersion(manifest: string): Promise<string | undefined> {
  try {
    return parseManifest(await readBytes(manifest, 'manifest'), manifest).version;
  } catch (error) {
    // A release that was laid out by hand has no manifest of ours.
    if (error instanceof WaybillError) return undefined;
    throw error;
  }
}

async function folderOfTag(root: string, tag: string): Promise<string | undefined> {
  if (faultInTag(tag) !== undefined) return undefined;
  const { live, swap } = placesOf(root, tag);
  const folder = await locateFolder(live, swap);
  return existsSync(folder) ? folder : undefined;
}
