import { createCipheriv, createHash } from 'node:crypto';
import { lstatSync, readdirSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ARCHIVE_FORMATS, isFormatAvailable } from '../../../src/formats/archive/formats.js';
import { unpackArchive } from '../../../src/formats/archive/unpack.js';
import { writeArchives } from '../../../src/formats/archive/write.js';
import { toPosix } from '../../../src/support/paths.js';
import { compareUtf8 } from '../../../src/support/text.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

export const FORMATS = ARCHIVE_FORMATS.filter(isFormatAvailable);
export const TIME = new Date('2024-05-06T07:08:10Z');
export const KiB = 1024;
export const MiB = 1024 * KiB;

/** Random bytes that are the same in every run. */
export function noise(size, seed = '') {
  const key = createHash('sha256').update(seed).digest();
  return createCipheriv('aes-256-ctr', key, Buffer.alloc(16)).update(Buffer.alloc(size));
}

/** Text that shrinks about as source code does. */
export function prose(size, seed = '') {
  const words = ['release', 'archive', 'the', 'of', 'checksum', 'sign', 'folder', 'a', '\n', 'upload', 'byte'];
  const text = Array.from(noise(Math.ceil(size / 4) + 8, seed), (byte) => words[byte % words.length]).join(' ');
  return Buffer.alloc(size, text);
}

export function entriesOf(folder, prefix = '') {
  const entries = readdirSync(join(folder, prefix)).flatMap((name) => {
    const path = toPosix(join(prefix, name));
    const source = join(folder, path);
    const stats = lstatSync(source);
    if (stats.isDirectory()) return [{ kind: 'folder', path }, ...entriesOf(folder, path)];
    if (stats.isSymbolicLink()) return { kind: 'link', path, target: readlinkSync(source) };
    const executable = (stats.mode & 0o100) !== 0;
    return { kind: 'file', path, source, size: stats.size, executable, modifiedMs: stats.mtimeMs };
  });
  return entries.sort((a, b) => compareUtf8(a.path, b.path));
}

/** A file entry whose bytes are in memory. */
export function made(path, bytes, executable = false) {
  const source = Buffer.from(bytes);
  return { kind: 'file', path, source, size: source.length, executable };
}

/** Writes archives into a new folder. `paths` and `digests` are keyed by format. */
export async function write(entries, formats, { context, ...request } = {}) {
  const out = scratch();
  const archives = formats.map((format) => ({ format, path: join(out, `demo.${format}`) }));
  const written = await writeArchives({ entries, archives, time: TIME, ...request }, context ?? testContext(out));
  return {
    hashes: written.hashes,
    paths: Object.fromEntries(archives.map(({ format, path }) => [format, path])),
    digests: Object.fromEntries(formats.map((format, index) => [format, written.archives[index]])),
  };
}

/** Unpacks into a new folder, and returns it. */
export async function unpack(file, options = {}) {
  const folder = join(scratch(), 'unpacked');
  await unpackArchive(file, folder, options, testContext(folder));
  return folder;
}

export function fileHolding(name, bytes) {
  return join(scratch({ [name]: bytes }), name);
}
