import { ARCH_FALLBACKS } from '../release/platform-words.js';
import { formatTarget, type Platform } from '../release/target.js';
import type { ProgramHeader } from './program.js';

/** The systems whose programs are not ELF files. */
const FORMATS: Readonly<Record<string, ProgramHeader['format']>> = { darwin: 'mach-o', windows: 'pe' };

/** Whether a program can run on a platform, natively or emulated by its system. What either leaves open fits. */
export function fitsPlatform(header: ProgramHeader, { os, arch, libc }: Platform): boolean {
  if (header.format === 'script') return true;
  if (os !== undefined && header.format !== (FORMATS[os] ?? 'elf')) return false;
  // illumos marks its programs as Solaris does.
  if (os !== undefined && (header.os ?? os) !== os && os !== 'illumos') return false;
  if (libc === 'musl' && header.libc === 'gnu') return false;
  if (arch === undefined || arch === 'universal') return true;
  const runs = [arch, ...(ARCH_FALLBACKS[`${os}-${arch}`] ?? [])].map((each) => each.replace(/^armv\d$/, 'arm'));
  return header.arches.some((each) => runs.includes(each));
}

/** For messages: `linux-arm64`, `darwin-amd64+arm64`. A static ELF program is taken to be for Linux. */
export function describeProgram({ os = 'linux', arches, libc }: ProgramHeader, wanted: Platform): string {
  return formatTarget({ os, arch: arches.join('+'), ...(wanted.libc === 'musl' && libc && { libc }) });
}
