import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { hashFile, readBytesIfPresent, unlessMissing } from '../../support/files.js';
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

export function folderSource(folder: string, cwd: string, expected: Expectation | undefined): Source {
  const source: Source = {
    label: displayPath(cwd, folder),
    folder,
    expected,
    read: async (name, limit) => {
      const found = await findFile(folder, name);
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
  const found = await findFile(folder, name);
  if (found === undefined) return undefined;
  const { path, size } = found;
  if (transfer.saveAs === undefined)
    return hashFile(path, transfer.algorithm, (done) => transfer.onProgress?.(done, size));
  return receive(createReadStream(path, { highWaterMark: 1024 * 1024 }), transfer, size);
}

/** Accents may be encoded either way. Only regular files count, since reading a pipe or a device may never end. */
async function findFile(folder: string, name: string): Promise<{ path: string; size: number } | undefined> {
  for (const form of new Set([name, name.normalize('NFC'), name.normalize('NFD')])) {
    const path = join(folder, form);
    const stats = await unlessMissing(stat(path));
    if (stats?.isFile()) return { path, size: stats.size };
  }
  return undefined;
}
