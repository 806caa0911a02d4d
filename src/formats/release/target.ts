import { endianness } from 'node:os';
import { readHead } from '../../support/files.js';

/** What a target or an asset's name says about the machines that it is for. */
export interface Platform {
  readonly os?: string;
  readonly arch?: string;
  readonly libc?: 'gnu' | 'musl';
}

/** The key in a manifest's `targets` of an archive that runs anywhere. */
export const ANY_TARGET = 'any';

// Android and iOS come first, since their triples also say "linux" and "apple".
export const OS_WORDS: Readonly<Record<string, readonly string[]>> = {
  android: ['android', 'androideabi'],
  ios: ['ios'],
  linux: ['linux', 'linux32', 'linux64', 'linuxmusl', 'alpine', 'ubuntu', 'debian', 'manylinux', 'musllinux'],
  darwin: ['darwin', 'macos', 'macosx', 'osx', 'mac', 'apple'],
  windows: ['windows', 'win', 'win32', 'win64', 'msvc', 'mingw', 'mingw32', 'mingw64'],
  freebsd: ['freebsd'],
  openbsd: ['openbsd'],
  netbsd: ['netbsd'],
  dragonfly: ['dragonfly', 'dragonflybsd'],
  illumos: ['illumos'],
  solaris: ['solaris', 'sunos'],
  aix: ['aix'],
  wasi: ['wasi', 'wasip1', 'wasip2'],
};

// The vaguer words come last: "arm-64bit" and "arm-v6" say more than either half.
export const ARCH_WORDS: Readonly<Record<string, readonly string[]>> = {
  universal: ['universal', 'universal2'],
  arm64: ['arm64', 'aarch64', 'armv8', 'arm64v8'],
  armv5: ['armv5', 'armv5te', 'armv5tel', 'armv5tejl', 'armel'],
  armv7: ['armv7', 'armv7l', 'armv7a', 'armv8l', 'armhf', 'arm32v7'],
  armv6: ['armv6', 'armv6l', 'armv6hf', 'arm', 'arm32'],
  riscv64: ['riscv64', 'riscv64gc'],
  riscv32: ['riscv32', 'riscv32gc'],
  ppc64le: ['ppc64le', 'ppc64el', 'powerpc64le'],
  ppc64: ['ppc64', 'powerpc64'],
  ppc: ['ppc', 'powerpc'],
  s390x: ['s390x'],
  s390: ['s390'],
  loong64: ['loong64', 'loongarch64'],
  mips64le: ['mips64le', 'mips64el'],
  mips64: ['mips64'],
  mipsle: ['mipsle', 'mipsel'],
  mips: ['mips'],
  sparc64: ['sparc64', 'sparcv9'],
  wasm: ['wasm', 'wasm32'],
  amd64: ['amd64', 'x64', 'win64', 'linux64', '64bit'],
  x86: ['386', 'i386', 'i486', 'i586', 'i686', 'x86', 'ia32', 'linux32', '32bit'],
};

export const LIBC_WORDS: Readonly<Record<string, readonly string[]>> = {
  musl: ['musl', 'musleabi', 'musleabihf', 'linuxmusl', 'musllinux', 'alpine'],
  gnu: ['gnu', 'glibc', 'gnueabi', 'gnueabihf', 'manylinux'],
};

/** Reads a Rust triple, a Go or Node spelling, or the platform words in an asset's name. Words match whole. */
export function parseTarget(text: string): Platform {
  const words = new Set(
    text
      .toLowerCase()
      .replace(/x86[-_]64/g, 'amd64')
      .replace(/(?<![a-z])arm[-_/](v[5-8]|64)(bit)?/g, 'arm$1')
      // The parts of a version are no platform words: 1.0.386.
      .replace(/(?<=\d\.)\d+(?![a-z\d])/g, '')
      .split(/[^a-z\d]+/),
  );
  const find = (table: typeof OS_WORDS): string | undefined =>
    Object.keys(table).find((name) => table[name]?.some((word) => words.has(word)));
  const libc = find(LIBC_WORDS) as Platform['libc'];
  const os = find(OS_WORDS) ?? (libc === 'musl' ? 'linux' : undefined);
  const arch = find(ARCH_WORDS);
  return { ...(os && { os }), ...(arch && { arch }), ...(os === 'linux' && libc && { libc }) };
}

/** One spelling, with the C library last: `linux-amd64-musl`. */
export function formatTarget({ os, arch, libc }: Platform): string {
  return [os, arch, libc].filter((part) => part !== undefined).join('-');
}

/** Whether `platform` is all that `wanted` says: `linux` is a word for every Linux build, `x64` for every amd64 one. */
export function hasPlatform(platform: Platform, wanted: Platform): boolean {
  const parts = (['os', 'arch', 'libc'] as const).filter((part) => wanted[part] !== undefined);
  return parts.length > 0 && parts.every((part) => platform[part] === wanted[part]);
}

/** What else a CPU runs, best first. Macs and Windows on ARM emulate amd64. */
export const ARCH_FALLBACKS: Readonly<Record<string, readonly string[]>> = {
  'darwin-arm64': ['universal', 'amd64'],
  'darwin-amd64': ['universal'],
  'windows-arm64': ['amd64', 'x86'],
  'windows-amd64': ['x86'],
  'linux-armv7': ['armv6', 'armv5'],
  'linux-armv6': ['armv5'],
};

/** How well a build suits a machine: lower is better, and undefined is not at all. What a build leaves open fits. */
export function targetFit(build: Platform, machine: Platform): number | undefined {
  if (build.os !== undefined && build.os !== machine.os) return undefined;
  const built = build.arch === 'universal' && build.os !== 'darwin' ? undefined : build.arch;
  const arches = [machine.arch, ...(ARCH_FALLBACKS[`${machine.os}-${machine.arch}`] ?? []), undefined];
  // A musl build is static as a rule and runs anywhere. A glibc build needs glibc.
  const libcs = machine.libc === 'musl' ? ['musl', undefined] : ['gnu', undefined, 'musl'];
  const [arch, libc] = [arches.indexOf(built), libcs.indexOf(build.libc)];
  if (arch < 0 || libc < 0) return undefined;
  return (build.os === undefined ? 100 : 0) + arch * 10 + libc;
}

/** This machine, as `target: auto` names it: `linux-amd64`, `linux-arm64-musl`, `darwin-arm64`, `windows-amd64`. */
export function hostTarget(): string {
  const { arm_version: armVersion = 7 } = process.config.variables as { arm_version?: string };
  const spellings: Record<string, string> = {
    arm: `armv${armVersion}`,
    ppc64: endianness() === 'LE' ? 'ppc64le' : 'ppc64',
  };
  const cpu = spellings[process.arch] ?? process.arch;
  const { os = process.platform, arch = cpu } = parseTarget(`${process.platform}-${cpu}`);
  return formatTarget({ os, arch, libc: os === 'linux' && usesMusl() ? 'musl' : undefined });
}

// A program names its loader near its start. That musl is installed says nothing: Debian has a package of it.
function usesMusl(): boolean {
  for (const program of ['/bin/sh', process.execPath]) {
    const loader = /\/ld-(musl|linux)|\/ld(64)?\.so/.exec(headOf(program));
    if (loader !== null) return loader[1] === 'musl';
  }
  return false;
}

/** The first bytes of a file, as Latin-1. Empty if it cannot be read. */
export function headOf(path: string): string {
  try {
    return readHead(path, 4096).toString('latin1');
  } catch {
    return '';
  }
}

/** The archive formats, by how surely a platform can unpack them. */
export function formatsFor({ os }: Platform): readonly string[] {
  return [...(os === 'windows' ? ['zip'] : []), 'tar.gz', 'tgz', 'tar', 'zip', 'tar.zst'];
}
