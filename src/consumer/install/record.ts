import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { RECORD_VERSION } from '../../formats/installers/conventions.js';
import { RECORD_NAME } from '../../formats/release/release-files.js';
import { systemCode } from '../../support/errors.js';
import { readBytesIfPresent, writeFileAtomic } from '../../support/files.js';
import { parseJsonFile } from '../../support/json-text.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

export const recordSchema = z.object({
  installVersion: z.literal(RECORD_VERSION),
  name: z.string(),
  version: z.optional(z.string()),
  tag: z.optional(z.string()),
  asset: z.string(),
  /** The archive's hash, in hex. */
  hash: z.string(),
  /** When the file was signed, where only its own signature vouched for it. */
  signedAt: z.optional(z.string()),
  /** Shows whether the files are still as installed. install.sh writes none. */
  treeHash: z.optional(z.string()),
  /** All that was installed, folders too. Anything else in the folder is the user's. */
  paths: z.array(z.string()),
  /** The absolute paths of the links to its programs. */
  links: z.optional(z.array(z.string())),
});

export type InstallRecord = z.infer<typeof recordSchema>;

/** The record of what `dir` holds, or undefined if it is absent or empty. Throws if it is not ours to replace. */
export async function readRecord(
  dir: string,
  hint = 'Name a new or empty folder with dir.',
): Promise<InstallRecord | undefined> {
  const path = join(dir, RECORD_NAME);
  // Twice, since another run may switch the folder between the listing and the reading.
  for (let look = 0; look < 2; look++) {
    if (await isVacant(dir)) return undefined;
    const bytes = await readBytesIfPresent(path, 'installRecord');
    if (bytes !== undefined) return parseRecord(bytes, path);
  }
  throw fail('INSTALL_DIR_FOREIGN', `${quote(dir)} holds files that Waybill did not install.`, hint);
}

async function isVacant(dir: string): Promise<boolean> {
  try {
    return (await readdir(dir)).length === 0;
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return true;
    if (systemCode(error) !== 'ENOTDIR') throw error;
    throw fail('INSTALL_DIR_FOREIGN', `${quote(dir)} is a file, or lies below one.`, 'Name a folder with dir.');
  }
}

export function parseRecord(bytes: Uint8Array, path: string): InstallRecord {
  const data = parseJsonFile(bytes).value as { installVersion?: unknown } | null | undefined;
  if (typeof data?.installVersion === 'number' && data.installVersion > RECORD_VERSION) {
    const message = `${quote(path)} has installVersion ${data.installVersion}; this Waybill knows ${RECORD_VERSION}.`;
    throw fail('INSTALL_RECORD_TOO_NEW', message, 'Upgrade Waybill.');
  }
  const parsed = recordSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  const hint = 'Save what is yours in that folder, remove it, and install again.';
  throw fail('INSTALL_RECORD_INVALID', `${quote(path)} is damaged, so Waybill cannot tell its files from yours.`, hint);
}

/** install.sh reads the record by lines, so this layout is part of the format. */
export async function writeRecord(dir: string, record: Omit<InstallRecord, 'installVersion'>): Promise<void> {
  const text = JSON.stringify({ installVersion: RECORD_VERSION, ...record }, null, 2);
  await writeFileAtomic(join(dir, RECORD_NAME), `${text}\n`);
}
