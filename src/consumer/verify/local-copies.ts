import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { hashLocalFile } from './folder-source.js';
import type { Source } from './source.js';

/** Files that had to be downloaded to check their own signatures, kept so that they are downloaded only once. */
export class LocalCopies {
  readonly #copies = new Map<string, { path: string; sha256: string }>();
  #folder: string | undefined;

  /** Where the file can be read on this machine, and its hash. Undefined if the source lacks it. */
  async fetch(source: Source, name: string): Promise<{ path: string; sha256: string } | undefined> {
    if (this.#copies.has(name)) return this.#copies.get(name);
    const saveAs = source.folder === undefined ? await this.#newPath() : undefined;
    const sha256 = (await source.hash(name, { algorithm: 'sha256', saveAs }))?.hex;
    if (sha256 === undefined) return undefined;
    if (saveAs !== undefined) this.#copies.set(name, { path: saveAs, sha256 });
    return { path: saveAs ?? join(source.folder ?? '', name), sha256 };
  }

  /** The same source, but reading the copies where there are any. */
  before(source: Source): Source {
    const hash: Source['hash'] = (name, transfer) => {
      const path = this.#copies.get(name)?.path;
      return path === undefined ? source.hash(name, transfer) : hashLocalFile(dirname(path), basename(path), transfer);
    };
    return { ...source, hash };
  }

  async remove(): Promise<void> {
    if (this.#folder !== undefined) await rm(this.#folder, { recursive: true, force: true });
  }

  async #newPath(): Promise<string> {
    this.#folder ??= await mkdtemp(join(tmpdir(), 'waybill-'));
    return join(await mkdtemp(join(this.#folder, 'file-')), 'copy');
  }
}
