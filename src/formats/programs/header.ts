import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { readElf } from './elf.js';
import { readMachO } from './mach-o.js';
import { readPe } from './pe.js';
import type { ProgramHeader, ReadAt } from './program.js';

/** No table that is read here is larger in a real program. */
const LARGEST_READ = 1024 * 1024;

/** What a file's header says it runs on. Undefined for any other file, a damaged program included. */
export function readProgramHeader(path: string): ProgramHeader | undefined {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    return parseProgramHeader((offset, length) => {
      const bytes = Buffer.alloc(Math.max(0, Math.min(length, LARGEST_READ, size - offset)));
      return bytes.length === 0 ? bytes : bytes.subarray(0, readSync(file, bytes, 0, bytes.length, offset));
    });
  } finally {
    closeSync(file);
  }
}

export function parseProgramHeader(read: ReadAt): ProgramHeader | undefined {
  const head = read(0, 256);
  try {
    return readScript(head) ?? readElf(head, read) ?? readMachO(head, read) ?? readPe(head, read);
  } catch (error) {
    // Buffer throws this for a field that lies past the end of a file that is cut short.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The path is required, since a Rust source file may start with `#![attribute]`. */
function readScript(head: Buffer): ProgramHeader | undefined {
  const loader = /^#![ \t]*(\/\S+)/.exec(head.toString('latin1'))?.[1];
  return loader === undefined ? undefined : { format: 'script', library: false, arches: [], loader };
}
