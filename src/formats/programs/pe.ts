import type { ProgramHeader, ReadAt } from './program.js';

const FLAG_DLL = 0x2000;
const CPUS: Readonly<Record<number, string>> = { 332: 'x86', 452: 'arm', 34404: 'amd64', 43620: 'arm64' };
/** Cosmopolitan's programs are a Windows program and a shell script at once, and run on every system. */
const PORTABLE = "MZqFpD='";

export function readPe(head: Buffer, read: ReadAt): ProgramHeader | undefined {
  if (head.toString('latin1', 0, 2) !== 'MZ') return undefined;
  if (head.toString('latin1', 0, PORTABLE.length) === PORTABLE) return { format: 'script', library: false, arches: [] };
  const header = read(head.readUInt32LE(60), 24);
  if (header.toString('latin1', 0, 4) !== 'PE\0\0') return undefined;
  return {
    format: 'pe',
    library: (header.readUInt16LE(22) & FLAG_DLL) !== 0,
    os: 'windows',
    arches: [CPUS[header.readUInt16LE(4)] ?? 'other'],
  };
}
