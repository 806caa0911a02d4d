import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fail as failOnFile, systemCode } from './errors.js';
import { readBytesIfPresent, writeFileAtomic } from './files.js';
import { fail } from './folder-errors.js';
import { parseJsonFile } from './json-text.js';
import { isLockFile } from './lock.js';
import { MARKER_FILE } from './paths.js';
import { quote } from './wording.js';

/** What Waybill uses a folder for (`destination`, `platform`), and the version of its layout. */
export interface FolderFormat {
  readonly kind: string;
  readonly formatVersion: number;
}

/** `foreign` holds files but no marker. Whether to move in there is for the caller to decide. */
export type FolderState = 'missing' | 'empty' | 'foreign' | 'own';

/** Says whose folder this is, without a write. Throws if it is Waybill's for another use, or in a newer format. */
export async function inspectFolder(folder: string, format: FolderFormat): Promise<FolderState> {
  if ((await readMarker(folder, format)) !== undefined) return 'own';
  try {
    const names = await readdir(folder);
    // Another run may have marked it just now.
    if (names.includes(MARKER_FILE) && (await readMarker(folder, format)) !== undefined) return 'own';
    return names.every((name) => isLockFile(name) || isUnfinishedMarker(name)) ? 'empty' : 'foreign';
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return 'missing';
    if (systemCode(error) !== 'ENOTDIR') throw error;
    throw failOnFile('PATH_UNUSABLE', `${quote(folder)} is a file, or lies below one.`, 'Name a folder.');
  }
}

/** The marker with all its details, or undefined if there is none. Throws as `inspectFolder` does. */
export async function readMarker(folder: string, format: FolderFormat): Promise<Record<string, unknown> | undefined> {
  const path = join(folder, MARKER_FILE);
  const bytes = await readBytesIfPresent(path, 'manifest');
  if (bytes === undefined) return undefined;
  const marker: Record<string, unknown> = { ...(parseJsonFile(bytes).value as object) };
  const { kind, formatVersion } = marker;
  if (typeof kind !== 'string' || !Number.isInteger(formatVersion) || Number(formatVersion) < 1) {
    const hint = `Restore it from a backup. It held ${JSON.stringify(format)} if this is Waybill's ${format.kind} folder.`;
    throw fail('FOLDER_MARKER_INVALID', `${quote(path)} does not say what the folder is for.`, hint);
  }
  if (kind !== format.kind) {
    const message = `Waybill uses ${quote(folder)} as its ${quote(kind)} folder, so it cannot be the ${format.kind} too.`;
    throw fail('FOLDER_OTHER_USE', message, 'Name another folder.');
  }
  if (Number(formatVersion) > format.formatVersion) {
    const message = `${quote(folder)} has formatVersion ${formatVersion}; this Waybill knows ${format.formatVersion}.`;
    throw fail('FOLDER_TOO_NEW', message, 'Upgrade Waybill.');
  }
  return marker;
}

/** Makes the folder Waybill's, unless it is already. Call it with the folder locked, or still in staging. */
export async function markFolder(folder: string, format: FolderFormat): Promise<void> {
  if ((await readMarker(folder, format)) !== undefined) return;
  await mkdir(folder, { recursive: true });
  for (const name of (await readdir(folder)).filter(isUnfinishedMarker)) await rm(join(folder, name), { force: true });
  await writeFileAtomic(join(folder, MARKER_FILE), `${JSON.stringify(format, null, 2)}\n`);
}

function isUnfinishedMarker(name: string): boolean {
  return name.startsWith(`.${MARKER_FILE}.`) && name.endsWith('.tmp');
}
