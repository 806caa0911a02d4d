import { createHash, randomBytes } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { mkdtemp, open, rename, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from './context.js';
import { fail, systemCode, type WaybillError } from './errors.js';
import { LIMITS, type LimitName } from './limits.js';
import { displayPath } from './paths.js';
import { decodeText, isUnicode } from './text.js';
import { formatBytes, quote } from './wording.js';

export interface Digest {
  readonly size: number;
  readonly sha256: string;
}

/** The result of a file operation, or undefined if there is no such file. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (systemCode(error) === 'ENOENT' || systemCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Whether there is a regular file at the path, or a link to one. */
export async function fileExists(path: string): Promise<boolean> {
  return (await unlessMissing(stat(path)))?.isFile() === true;
}

/** Reads a whole file of a kind that has a size limit, or undefined if it is absent. Pipes work too. */
export async function readBytesIfPresent(path: string, kind: LimitName): Promise<Buffer | undefined> {
  const file = await unlessMissing(open(path));
  if (file === undefined) return undefined;
  try {
    const stats = await file.stat();
    if (stats.isDirectory()) return undefined;
    const { max } = LIMITS[kind];
    const chunks: Buffer[] = [];
    for (let total = 0; stats.size <= max && total <= max; ) {
      const room = Math.max(stats.size - total, 16 * 1024);
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(room), 0, room, null);
      if (bytesRead === 0) return Buffer.concat(chunks);
      chunks.push(buffer.subarray(0, bytesRead));
      total += bytesRead;
    }
    throw tooLarge(path, kind);
  } finally {
    await file.close();
  }
}

export function tooLarge(path: string, kind: LimitName): WaybillError {
  const { max, of } = LIMITS[kind];
  const hint = `${of} may have ${formatBytes(max)} at most. Check that this is the right file.`;
  return fail('FILE_TOO_LARGE', `${quote(path)} is larger than ${formatBytes(max)}.`, hint);
}

export async function readBytes(path: string, kind: LimitName): Promise<Buffer> {
  const bytes = await readBytesIfPresent(path, kind);
  if (bytes !== undefined) return bytes;
  const hint = 'Check the path; a relative one starts at the working directory.';
  throw fail('FILE_NOT_FOUND', `There is no file ${quote(path)}.`, hint);
}

/** Reads a text file in any of the forms that `decodeText` knows. */
export async function readText(path: string, kind: LimitName, context?: Context): Promise<string> {
  return textOfFile(await readBytes(path, kind), path, context);
}

/** With a context, warns of a guessed code page: a wrong guess changes values, and makes patterns match nothing. */
export function textOfFile(bytes: Buffer, path: string, context: Context | undefined): string {
  const text = decodeText(bytes);
  if (text.includes('\0')) {
    const hint = 'Check the path, or save the file as UTF-8.';
    throw fail('FILE_NOT_TEXT', `${quote(path)} is not a text file, or mixes UTF-16 with another encoding.`, hint);
  }
  if (context !== undefined && !isUnicode(bytes)) {
    const message = 'This file is not UTF-8, so it is read as Windows-1252. If that is wrong, save it as UTF-8.';
    context.reporter.warn(message, { file: displayPath(context.cwd, path) });
  }
  return text;
}

export function sha256(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}

/** Hashes a file of any size, reading the next block while the last is hashed. */
export async function hashFile(
  path: string,
  algorithm: string,
  onProgress?: (bytesSoFar: number) => void,
): Promise<{ size: number; hex: string }> {
  const file = await open(path);
  try {
    const hash = createHash(algorithm);
    const room = Math.min(Math.max((await file.stat()).size, 4096), 1024 * 1024);
    let spare = Buffer.allocUnsafe(room);
    let block = await file.read(Buffer.allocUnsafe(room), 0, room, null);
    let size = 0;
    while (block.bytesRead > 0) {
      const next = file.read(spare, 0, room, null);
      hash.update(block.buffer.subarray(0, block.bytesRead));
      size += block.bytesRead;
      spare = block.buffer;
      block = await next;
      onProgress?.(size);
    }
    return { size, hex: hash.digest('hex') };
  } finally {
    await file.close();
  }
}

export async function digestFile(path: string, onProgress?: (bytesSoFar: number) => void): Promise<Digest> {
  const { size, hex } = await hashFile(path, 'sha256', onProgress);
  return { size, sha256: hex };
}

/** Writes under a temporary name and renames, so the file is never seen half-written. */
export async function writeFileAtomic(path: string, data: Uint8Array | string, mode = 0o644): Promise<void> {
  const temporary = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString('hex')}.tmp`);
  try {
    const file = await open(temporary, 'wx', mode);
    try {
      await file.writeFile(data);
      await file.sync();
    } finally {
      await file.close();
    }
    await move(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

/** Lends `work` a private folder, which goes afterwards. */
export async function withTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'waybill-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function readHead(path: string, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  const file = openSync(path, 'r');
  try {
    return bytes.subarray(0, readSync(file, bytes, 0, length, 0));
  } finally {
    closeSync(file);
  }
}

/** Renames, waiting out the virus scanners and indexers that briefly hold new files on Windows. */
export async function move(from: string, to: string): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const held = process.platform === 'win32' && ['EPERM', 'EBUSY', 'EACCES'].includes(systemCode(error) ?? '');
      if (!held || attempt === 7) throw error;
      await sleep(25 * 2 ** attempt);
    }
  }
}
