import { createHash, hash } from 'node:crypto';
import { closeSync, linkSync, mkdirSync, openSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { systemCode } from '../../support/errors.js';
import { misleadsWindows } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { staysInside } from '../tree/links.js';
import { type FileMember, type Member, unsafe } from './member.js';
import { checkLimits } from './read.js';
import { holdsMacAttributes, type Kind } from './unpack-rules.js';

/**
 * A folder being filled from an archive. Links are made last and nothing is opened that exists, so no write can pass
 * through a link. Calls block, which for small files is several times as fast as the thread pool.
 */
export class UnpackedTree {
  readonly #archive: string;
  readonly #root: string;
  readonly #kinds = new Map<string, Kind>();
  readonly #links = new Map<string, string>();
  readonly #hashes: Map<string, string> | undefined;

  constructor(archive: string, root: string, hashes: boolean) {
    this.#hashes = hashes ? new Map() : undefined;
    this.#archive = archive;
    this.#root = root;
  }

  get isEmpty(): boolean {
    return this.#kinds.size === 0;
  }

  get files(): number {
    return [...this.#kinds.values()].filter((kind) => kind !== 'folder').length;
  }

  hashesBelow(topDir: string | undefined): Map<string, string> {
    const prefix = topDir === undefined ? '' : `${topDir}/`;
    const below = [...(this.#hashes ?? [])].filter(([path]) => path.startsWith(prefix));
    return new Map(below.map(([path, hex]) => [path.slice(prefix.length), hex]));
  }

  async add(member: Member): Promise<void> {
    const { path } = member;
    if (process.platform === 'win32' && misleadsWindows(path)) throw this.#refuse(path, 'has no valid name on Windows');
    this.#makeParents(path);
    const known = this.#kinds.get(path);
    if (known === 'folder' && member.kind === 'folder') return;
    if (known !== undefined) throw this.#refuse(path, 'appears twice');
    if (member.kind === 'file') await this.#writeFile(member);
    else if (member.kind === 'link') this.#noteLink(path, member.target);
    else if (member.kind === 'hardlink') this.#hardLink(path, member.target);
    else this.#makeFolder(path);
  }

  /** The one folder that holds everything, if any. What macOS put beside it is then removed. */
  isolateTopFolder(): string | undefined {
    const paths = [...this.#kinds.keys()];
    const [top, ...others] = paths.filter((path) => !path.includes('/') && !holdsMacAttributes(path));
    if (top === undefined || others.length > 0 || this.#kinds.get(top) !== 'folder') return undefined;
    for (const path of paths.filter(holdsMacAttributes)) {
      rmSync(join(this.#root, path), { recursive: true, force: true });
      this.#kinds.delete(path);
      this.#links.delete(path);
    }
    return top;
  }

  /** A path that neither lies in `folder` nor is a folder on the way to it. */
  findOutside(folder: string): string | undefined {
    const leadsThere = (path: string): boolean => this.#kinds.has(folder) && `${folder}/`.startsWith(`${path}/`);
    for (const [path, kind] of this.#kinds) {
      if (!path.startsWith(`${folder}/`) && !(kind === 'folder' && leadsThere(path))) return path;
    }
    return undefined;
  }

  /** Call once the contents of `topDir` have moved up. All links are judged before any is made. */
  makeLinks(topDir: string | undefined): void {
    const prefix = topDir === undefined ? '' : `${topDir}/`;
    const kindOf = (path: string): Kind | undefined => this.#kinds.get(prefix + path);
    for (const [path, target] of this.#links) {
      if (staysInside(path.slice(prefix.length), target, kindOf)) continue;
      throw this.#refuse(path, `is a link to ${quote(target)}, which may lead out of the folder`);
    }
    for (const [path, target] of this.#links) {
      const place = join(this.#root, path.slice(prefix.length));
      this.#create(path, () => symlinkSync(target, place));
    }
  }

  #makeParents(path: string): void {
    const missing: string[] = [];
    for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
      const parent = path.slice(0, end);
      const kind = this.#kinds.get(parent);
      if (kind === 'folder') break;
      if (kind !== undefined) throw this.#refuse(path, `leads through the ${kind} ${quote(parent)}`);
      missing.push(parent);
    }
    for (const parent of missing.reverse()) this.#makeFolder(parent);
  }

  #makeFolder(path: string): void {
    // Folders without an entry of their own count too. Recursive, so that names that differ only in case may share one.
    checkLimits(this.#archive, this.#kinds.size + 1, 0);
    this.#create(path, () => mkdirSync(join(this.#root, path), { recursive: true, mode: 0o755 }));
    this.#kinds.set(path, 'folder');
  }

  async #writeFile({ path, executable, contents, whole }: FileMember): Promise<void> {
    const descriptor = this.#create(path, () => openSync(this.#root + sep + path, 'wx', executable ? 0o755 : 0o644));
    try {
      if (whole !== undefined) {
        writeFileSync(descriptor, whole);
        this.#hashes?.set(path, hash('sha256', whole));
      } else {
        const digest = this.#hashes && createHash('sha256');
        for await (const block of contents) {
          writeFileSync(descriptor, block);
          digest?.update(block);
        }
        if (digest !== undefined) this.#hashes?.set(path, digest.digest('hex'));
      }
    } finally {
      closeSync(descriptor);
    }
    this.#kinds.set(path, 'file');
  }

  #noteLink(path: string, target: string): void {
    if (target === '' || target.includes('\0')) throw this.#refuse(path, 'is a link without a usable target');
    this.#kinds.set(path, 'link');
    this.#links.set(path, target);
  }

  #hardLink(path: string, original: string): void {
    const target = this.#links.get(original);
    if (target !== undefined) {
      this.#noteLink(path, target);
    } else if (this.#kinds.get(original) === 'file') {
      this.#create(path, () => linkSync(join(this.#root, original), join(this.#root, path)));
      this.#kinds.set(path, 'file');
    } else {
      throw this.#refuse(path, `is a hard link to ${quote(original)}, which is no earlier file of the archive`);
    }
  }

  #create<T>(path: string, make: () => T): T {
    try {
      return make();
    } catch (error) {
      if (systemCode(error) !== 'EEXIST') throw error;
      throw this.#refuse(path, 'has a name that this disk does not tell from that of another entry');
    }
  }

  #refuse(path: string, reason: string): Error {
    return unsafe(this.#archive, path, reason);
  }
}
