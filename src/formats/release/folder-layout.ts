import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '../../support/files.js';
import type { FolderFormat } from '../../support/own-folder.js';
import { misleadsWindows } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

export const FORMAT: FolderFormat = { kind: 'destination', formatVersion: 1 };
export const LATEST_FILE = 'latest';
const STAGING_FOLDER = '.waybill-staging';

const LONGEST_NAME = 255;

/** Where one tag's files lie in a destination. */
export interface Places {
  readonly root: string;
  /** What the public sees. */
  readonly live: string;
  /** Holds the three below, on the same file system as `live`. */
  readonly slot: string;
  /** Whole files that are not live yet. */
  readonly draft: string;
  /** Files that are being written. */
  readonly incoming: string;
  /** The work folder for replacing `live`. */
  readonly swap: string;
}

export function placesOf(root: string, tag: string): Places {
  const fault = faultInTag(tag);
  if (fault !== undefined) {
    const message = `The tag ${quote(tag)} cannot name a folder in ${quote(root)}: ${fault}.`;
    throw fail('FOLDER_TAG_INVALID', message, 'Give another "tag".');
  }
  const slot = join(root, STAGING_FOLDER, encodeURIComponent(tag));
  const within = (name: string): string => join(slot, name);
  return {
    root,
    live: join(root, tag),
    slot,
    draft: within('draft'),
    incoming: within('incoming'),
    swap: within('swap'),
  };
}

export function faultInTag(tag: string): string | undefined {
  const parts = tag.split('/');
  if (/[\\:*?\p{Cc}\p{Cs}]/u.test(tag)) return 'it holds a character that neither git nor every file system takes';
  if (parts.some((part) => /^$|^\.|[. ]$/.test(part))) return 'a part of it is empty, or starts or ends with a dot';
  if (misleadsWindows(tag)) return 'Windows cannot have a folder of that name';
  if (parts[0]?.toLowerCase() === LATEST_FILE) return `"${LATEST_FILE}" is the file that names the newest release`;
  return encodeURIComponent(tag).length > LONGEST_NAME ? 'it is too long' : undefined;
}

/** The places of every tag that has something staged. */
export async function stagedPlaces(root: string): Promise<Places[]> {
  const slots = (await unlessMissing(readdir(join(root, STAGING_FOLDER)))) ?? [];
  return slots.flatMap((slot) => {
    try {
      return [placesOf(root, decodeURIComponent(slot))];
    } catch {
      // Not a slot, but something like .DS_Store.
      return [];
    }
  });
}
