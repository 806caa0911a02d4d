import type { Stats } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { digestFile, unlessMissing } from '../../../support/files.js';
import type { StoredFile } from '../stored-file.js';

const WORTH_REMEMBERING = 1024 * 1024;

/** Reads what a destination holds. A run looks several times, so a large file is hashed again only if it changed. */
export class StoredFiles {
  readonly #digests = new Map<string, string>();

  /** The files in a folder; none if it is absent. */
  async list(folder: string): Promise<StoredFile[]> {
    const names = (await unlessMissing(readdir(folder))) ?? [];
    const files = await Promise.all(names.sort().map((name) => this.find(folder, name)));
    return files.filter((file) => file !== undefined);
  }

  async find(folder: string, name: string): Promise<StoredFile | undefined> {
    const path = join(folder, name);
    const stats = await unlessMissing(stat(path));
    if (!stats?.isFile()) return undefined;
    return { name, size: stats.size, sha256: () => this.#digest(path, stats), read: () => readFile(path) };
  }

  async #digest(path: string, { ino, size, mtimeMs, ctimeMs }: Stats): Promise<string> {
    const state = [path, ino, size, mtimeMs, ctimeMs].join('\0');
    const sha256 = this.#digests.get(state) ?? (await digestFile(path)).sha256;
    if (size >= WORTH_REMEMBERING) this.#digests.set(state, sha256);
    return sha256;
  }
}
