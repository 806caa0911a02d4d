import { hash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { systemCode } from '../../support/errors.js';
import { hashFile, readBytesIfPresent, readHead, unlessMissing } from '../../support/files.js';
import { displayPath } from '../../support/paths.js';
import {
  type Expectation,
  type Received,
  receive,
  releaseBelow,
  type Source,
  staysInside,
  type Transfer,
} from './source.js';

const BLOCK_SIZE = 1024 * 1024;

export function folderSource(folder: string, cwd: string, expected: Expectation | undefined): Source {
  const source: Source = {
    label: displayPath(cwd, folder),
    folder,
    expected,
    read: async (name, limit) => {
      const found = findFile(folder, name);
      return found && readBytesIfPresent(found.path, limit);
    },
    hash: (name, transfer) => hashLocalFile(folder, name, transfer),
    list: () => namesIn(folder, false),
    folders: () => namesIn(folder, true),
    elsewhere: async () => {
      const below = await releaseBelow(source);
      return below && folderSource(join(folder, below.tag), cwd, below);
    },
  };
  return source;
}

async function namesIn(folder: string, ofFolders: boolean): Promise<string[]> {
  const entries = (await unlessMissing(readdir(folder, { withFileTypes: true }))) ?? [];
  const names = entries.filter((entry) => entry.isDirectory() === ofFolders).map(({ name }) => name);
  return names.filter(staysInside).sort();
}

export async function hashLocalFile(folder: string, name: string, transfer: Transfer): Promise<Received | undefined> {
  const found = findFile(folder, name);
  if (found === undefined) return undefined;
  const { path, size } = found;
  const { algorithm, saveAs, onProgress } = transfer;
  if (saveAs !== undefined) return receive(createReadStream(path, { highWaterMark: BLOCK_SIZE }), transfer, size);
  // For a small file, blocking calls cost a fraction of the trips through the thread pool. One more byte shows its end.
  const bytes = size < BLOCK_SIZE ? readHead(path, size + 1) : undefined;
  if (bytes?.length === size) return { hex: hash(algorithm, bytes) };
  return hashFile(path, algorithm, (done) => onProgress?.(done, size));
}

/** Accents may be encoded either way. Only regular files count, since reading a pipe or a device may never end. */
function findFile(folder: string, name: string): { path: string; size: number } | undefined {
  for (const form of [undefined, 'NFC', 'NFD']) {
    const path = join(folder, form === undefined ? name : name.normalize(form));
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) return { path, size: stats.size };
    } catch (error) {
      if (systemCode(error) !== 'ENOTDIR') throw error;
    }
  }
  return undefined;
}
