import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { systemCode, type WaybillError } from '../../support/errors.js';
import { quote } from '../../support/wording.js';
import type { FileEntry } from '../tree/entry.js';
import { fail } from './errors.js';

// Without O_NONBLOCK, a file that has been replaced by a pipe would hang the open.
const READ = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** Bytes that are read once, from start to end. */
export interface ByteSource {
  /** Fills `target` with the next bytes. */
  read(target: Uint8Array): void;
  close(): void;
}

/** Reads a selected file from start to end, and fails unless it is still what was selected. */
export class SourceFile implements ByteSource {
  readonly #entry: FileEntry;
  readonly #source: number | Uint8Array;
  #position = 0;

  constructor(entry: FileEntry) {
    this.#entry = entry;
    this.#source = typeof entry.source === 'string' ? open(entry.source) : entry.source;
  }

  /** Fills `target` with the next bytes. The read that reaches the end also checks that nothing changed. */
  read(target: Uint8Array): void {
    const source = this.#source;
    const start = this.#position;
    this.#position += target.length;
    if (typeof source !== 'number') {
      target.set(source.subarray(start, this.#position));
      return;
    }
    const filled = fill(source, target);
    if (filled && this.#position < this.#entry.size) return;
    const { size, mtimeMs } = fstatSync(source);
    if (!filled || size !== this.#entry.size || mtimeMs !== (this.#entry.modifiedMs ?? mtimeMs)) {
      throw changed(String(this.#entry.source), 'changed');
    }
  }

  close(): void {
    if (typeof this.#source === 'number') closeSync(this.#source);
  }
}

export function readWhole(entry: FileEntry, target: Uint8Array): void {
  const file = new SourceFile(entry);
  try {
    file.read(target);
  } finally {
    file.close();
  }
}

function open(path: string): number {
  try {
    return openSync(path, READ);
  } catch (cause) {
    const code = systemCode(cause);
    if (code === 'ENOENT' || code === 'ENOTDIR') throw changed(path, 'vanished');
    if (code !== 'EACCES' && code !== 'EPERM') throw cause;
    const hint = 'Give this user permission to read it, or exclude it.';
    throw fail('SOURCE_UNREADABLE', `${quote(path)} cannot be read: permission denied.`, hint, { cause });
  }
}

function fill(descriptor: number, target: Uint8Array): boolean {
  try {
    for (let at = 0; at < target.length; ) {
      const got = readSync(descriptor, target, at, target.length - at, null);
      if (got === 0) return false;
      at += got;
    }
    return true;
  } catch (error) {
    if (systemCode(error) === 'EISDIR' || systemCode(error) === 'EAGAIN') return false;
    throw error;
  }
}

function changed(path: string, how: 'changed' | 'vanished'): WaybillError {
  const hint = 'Let whatever writes to it finish, or exclude it, and run again.';
  return fail('SOURCE_CHANGED', `${quote(path)} ${how} while it was being packed.`, hint);
}
