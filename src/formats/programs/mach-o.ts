import type { ProgramHeader, ReadAt } from './program.js';

const THIN = new Set(['cffaedfe', 'cefaedfe']);
/** The size of an entry in the table of a universal file, by its first bytes. */
const UNIVERSAL: Readonly<Record<string, number>> = { cafebabe: 20, cafebabf: 32 };
/** A Java class starts alike, but has its version, 45 or more, in the place of this count. */
const MOST_SLICES = 20;
const TYPE_EXECUTABLE = 2;
const CPUS: Readonly<Record<number, string>> = { 7: 'x86', 12: 'arm', 16777223: 'amd64', 16777228: 'arm64' };

export function readMachO(head: Buffer, read: ReadAt): ProgramHeader | undefined {
  const slices = slicesOf(head, read).filter((slice) => THIN.has(slice.toString('hex', 0, 4)));
  if (slices.length === 0) return undefined;
  return {
    format: 'mach-o',
    library: slices.every((slice) => slice.readUInt32LE(12) !== TYPE_EXECUTABLE),
    os: 'darwin',
    arches: [...new Set(slices.map((slice) => CPUS[slice.readUInt32LE(4)] ?? 'other'))],
  };
}

/** The header of each build in the file. */
function slicesOf(head: Buffer, read: ReadAt): Buffer[] {
  const entrySize = UNIVERSAL[head.toString('hex', 0, 4)];
  if (entrySize === undefined) return [head];
  const count = head.readUInt32BE(4);
  return Array.from({ length: count > MOST_SLICES ? 0 : count }, (_, index) => {
    const entry = read(8 + index * entrySize, entrySize);
    return read(entrySize === 20 ? entry.readUInt32BE(8) : Number(entry.readBigUInt64BE(8)), 16);
  });
}
