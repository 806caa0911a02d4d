// The smallest files that have the header of a program. None of them runs.

const ELF_MACHINES = { x86: 3, arm: 40, amd64: 62, arm64: 183, riscv64: 243 };
const MACH_O_CPUS = { amd64: 0x1000007, arm64: 0x100000c };
const PE_CPUS = { x86: 0x14c, amd64: 0x8664, arm64: 0xaa64 };

/** A 64-bit ELF program: static, or with a loader and the glibc that it needs. */
export function elfProgram(arch, { loader = '', glibc = '', library = false } = {}) {
  const bytes = Buffer.alloc(640);
  const word = (value, at) => bytes.writeBigUInt64LE(BigInt(value), at);
  bytes.write('\x7fELF\x02\x01\x01', 'latin1');
  bytes.writeUInt16LE(library ? 3 : 2, 16);
  bytes.writeUInt16LE(ELF_MACHINES[arch], 18);
  const segments = [[1, 0, 640], ...(loader ? [[3, 256, 64]] : []), ...(glibc ? [[2, 320, 48]] : [])];
  word(64, 32);
  bytes.writeUInt16LE(56, 54);
  bytes.writeUInt16LE(segments.length, 56);
  for (const [index, [type, offset, size]] of segments.entries()) {
    for (const [field, value] of [type, offset, offset, offset, size].entries())
      word(value, 64 + index * 56 + field * 8);
  }
  bytes.write(loader, 256);
  for (const [index, value] of [5, 512, 0x6ffffffe, 400].entries()) word(value, 320 + index * 8);
  bytes.writeUInt32LE(16, 408);
  bytes.write(`GLIBC_${glibc}`, 512);
  return bytes;
}

/** With several CPUs, a universal file. */
export function machOProgram(...arches) {
  const thin = (arch) => Buffer.from(new Uint32Array([0xfeedfacf, MACH_O_CPUS[arch], 0, 2, 0, 0, 0, 0]).buffer);
  if (arches.length === 1) return thin(arches[0]);
  const table = Buffer.alloc(128);
  table.writeUInt32BE(0xcafebabe);
  table.writeUInt32BE(arches.length, 4);
  for (const index of arches.keys()) table.writeUInt32BE(128 + index * 32, 16 + index * 20);
  return Buffer.concat([table, ...arches.map(thin)]);
}

export function peProgram(arch) {
  const bytes = Buffer.alloc(128);
  bytes.write('MZ');
  bytes.writeUInt32LE(64, 60);
  bytes.write('PE', 64);
  bytes.writeUInt16LE(PE_CPUS[arch], 68);
  return bytes;
}
