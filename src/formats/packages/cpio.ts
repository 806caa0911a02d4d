import { permissions } from '../archive/entry-fields.js';
import type { Part } from '../archive/gzip-parts.js';
import type { Entry } from '../tree/entry.js';
import { sizeOf } from './linux-package.js';

/** With the bits that tell its type. */
export function fullMode(entry: Entry): number {
  if (entry.kind === 'link') return 0o120777;
  return (entry.kind === 'folder' ? 0o040000 : 0o100000) | permissions(entry);
}

/** An rpm's payload: a cpio in the "newc" format. Inodes count from 1, in the order of the entries. */
export function* cpio(entries: readonly Entry[], seconds: number): Generator<Part> {
  for (const [index, entry] of entries.entries()) {
    const size = sizeOf(entry);
    yield header(`./${entry.path}`, index + 1, fullMode(entry), seconds, size);
    if (entry.kind !== 'folder') yield entry.kind === 'file' ? entry : Buffer.from(entry.target);
    yield Buffer.alloc(padded(size) - size);
  }
  yield header('TRAILER!!!', 0, 0, 0, 0);
}

function header(name: string, inode: number, mode: number, seconds: number, size: number): Buffer {
  const [owner, group, links, devices, checksum] = [0, 0, 1, [0, 0, 0, 0], 0];
  const fields = [inode, mode, owner, group, links, seconds, size, ...devices, Buffer.byteLength(name) + 1, checksum];
  const bytes = Buffer.from(`070701${fields.map((value) => value.toString(16).padStart(8, '0')).join('')}${name}\0`);
  return Buffer.concat([bytes], padded(bytes.length));
}

function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}
