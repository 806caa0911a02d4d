import { endianness } from 'node:os';
import { readHead } from '../../support/files.js';
import { ARCH_FALLBACKS } from './platform-words.js';
import { readPlatform, textsOf } from './read-platform.js';

/** What a target or an asset's name says about the machines that it is for. */
export interface Platform {
  readonly os?: string;
  readonly arch?: string;
  readonly libc?: 'gnu' | 'musl';
}

/** The key in a manifest's `targets` of an archive that runs anywhere. */
export const ANY_TARGET = 'any';

/** Reads a Rust triple, a Go or Node spelling, or the platform words in an asset's name. Words match whole. */
export function parseTarget(text: string): Platform {
  const { os, arches, libc } = readPlatform(textsOf(text));
  const arch = arches[0];
  return { ...(os && { os }), ...(arch && { arch }), ...(libc && { libc }) };
}

/** One spelling, with the C library last: `linux-amd64-musl`. */
export function formatTarget({ os, arch, libc }: Platform): string {
  // For macOS, x86 has come to mean amd64.
  const cpu = os === 'darwin' && arch === 'x86' ? '386' : arch;
  return [os, cpu, libc].filter((part) => part !== undefined).join('-');
}

/** Whether `platform` is all that `wanted` says: `linux` is a word for every Linux build, `x64` for every amd64 one. */
export function hasPlatform(platform: Platform, wanted: Platform): boolean {
  const parts = (['os', 'arch', 'libc'] as const).filter((part) => wanted[part] !== undefined);
  return parts.length > 0 && parts.every((part) => platform[part] === wanted[part]);
}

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
function headOf(path: string): string {
  try {
    return readHead(path, 4096).toString('latin1');
  } catch {
    return '';
  }
}

/** The archive formats, by how surely a platform can unpack them. */
export function formatsFor({ os }: Platform): readonly string[] {
  return [...(os === 'windows' ? ['zip'] : []), 'tar.gz', 'tgz', 'tar', 'zip', 'tar.xz', 'tar.zst'];
}

/** A format's place among `formatsFor`. Any other comes last. */
export function formatRank(format: string | undefined, platform: Platform): number {
  const formats = formatsFor(platform);
  const index = formats.indexOf(format ?? '');
  return index < 0 ? formats.length : index;
}
