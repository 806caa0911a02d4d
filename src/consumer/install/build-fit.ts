import { type DownloadName, isNumberWord, productKey } from '../../formats/release/download-name.js';
import { ANYWHERE_WORDS, VARIANT_WORDS } from '../../formats/release/download-words.js';
import { ARCH_FALLBACKS, DISTRIBUTIONS } from '../../formats/release/platform-words.js';
import type { Platform } from '../../formats/release/target.js';

/**
 * How sure a name makes it that a build suits a machine, and so what its programs' headers must show.
 * `named`: the name says so. `likely`: it leaves something open, and no header may contradict it.
 * `possible`: it is only a guess, and a header must confirm it.
 */
const CERTAINTIES = ['named', 'likely', 'possible'] as const;

export type Certainty = (typeof CERTAINTIES)[number];

/** Lower ranks are better. */
export interface Fit {
  readonly certainty: Certainty;
  readonly systemRank: number;
  readonly cpuRank: number;
  readonly libcRank: number;
}

/** What all the names of a release say together, in any format. */
export interface Release {
  /** Systems that some file is for. */
  readonly systems: ReadonlySet<string>;
  /** Systems that the product has a build for, or that one of its packages spells out. Alpine is not all of Linux. */
  readonly covered: ReadonlySet<string>;
  /** Each CPU that is named, alone and as `os-cpu`. */
  readonly cpus: ReadonlySet<string>;
  /** Whether there is a tarball that names no platform. */
  readonly hasPlainTarball: boolean;
}

interface Rank {
  readonly rank: number;
  readonly certainty: Certainty;
}

/** Where a build that names no CPU ranks: after every CPU that the machine runs. */
const ANY_CPU = 9;

/** `products` are those that may be installed. */
export function describeRelease(files: readonly DownloadName[], products: ReadonlySet<string>): Release {
  // A package for every CPU suggests that the archive beside it runs anywhere too.
  const specific = files.filter(
    ({ format, words }) => format !== undefined || !words.some((word) => word === 'all' || word === 'noarch'),
  );
  const spelt = files
    .filter(({ product, words }) => products.has(productKey(product)) && !words.includes('alpine'))
    .filter(({ os, format, words }) => format !== undefined || words.includes(os ?? ''));
  return {
    systems: new Set(specific.flatMap(({ os }) => os ?? [])),
    covered: new Set(spelt.flatMap(({ os }) => os ?? [])),
    cpus: new Set(files.flatMap(({ os, arches }) => arches.flatMap((arch) => [arch, `${os}-${arch}`]))),
    hasPlainTarball: files.some((file) => file.format?.startsWith('tar') && !namesPlatform(file)),
  };
}

export function namesPlatform({ os, arches }: DownloadName): boolean {
  return os !== undefined || arches.length > 0;
}

export function isArchive({ format }: DownloadName): boolean {
  return format === 'zip' || format?.startsWith('tar') === true;
}

/** Words that may make a build another program, or one for another machine. */
export function unknownWords({ extras }: DownloadName): string[] {
  const isKnown = (word: string): boolean =>
    VARIANT_WORDS.includes(word) || ANYWHERE_WORDS.includes(word) || (isNumberWord(word) && !/^v[2-4]$/.test(word));
  return extras.filter((word) => !isKnown(word));
}

/** How well a build suits a machine, or why it does not. */
export function fitOf(build: DownloadName, machine: Platform, release: Release): Fit | string {
  const system = systemFit(build, machine, release);
  if (typeof system === 'string') return system;
  const cpu = cpuFit(build, machine, release);
  if (typeof cpu === 'string') return cpu;
  const libc = libcFit(build, machine);
  if (typeof libc === 'string') return libc;
  const parts = [system, cpu, libc];
  const certainty = CERTAINTIES.findLast((each) => parts.some((part) => part.certainty === each)) ?? 'named';
  return { certainty, systemRank: system.rank, cpuRank: cpu.rank, libcRank: libc.rank };
}

function systemFit(build: DownloadName, { os }: Platform, release: Release): Rank | string {
  if (build.os !== undefined) return build.os === os ? { rank: 0, certainty: 'named' } : `it is for ${build.os}`;
  if (build.extras.some((word) => ANYWHERE_WORDS.includes(word))) return { rank: 2, certainty: 'likely' };
  if (os === 'windows' && !isArchive(build)) return 'it is no Windows program';
  const covered = release.covered.has(os ?? '');
  const guess: Rank = { rank: 3, certainty: 'possible' };
  const refusal = 'it names no system, and other files do';
  if (build.arches.length > 0) {
    const isPlain = unknownWords(build).length === 0 && !build.arches.includes('universal');
    if (os === 'linux' && !covered && isPlain) return { rank: 1, certainty: 'likely' };
    return os === 'linux' || (!covered && (os !== 'windows' || build.format === 'zip')) ? guess : refusal;
  }
  if (!isArchive(build)) return covered ? refusal : guess;
  if (release.systems.size === 0 && release.cpus.size === 0) return { rank: 2, certainty: 'likely' };
  // A lone zip is often the build for Windows or macOS. Beside a tarball of the same name, both hold the sources.
  const isLoneZip = build.format === 'zip' && !release.hasPlainTarball;
  return isLoneZip && !covered && (os === 'windows' || os === 'darwin') ? guess : refusal;
}

function cpuFit(build: DownloadName, machine: Platform, release: Release): Rank | string {
  const { os, arch } = machine;
  const { arches, words } = build;
  if (arches.length === 0) return unnamedCpuFit(build, machine, release);
  if (arches.includes('universal') && os !== 'darwin') return { rank: ANY_CPU, certainty: 'likely' };
  const runs = [arch, ...(ARCH_FALLBACKS[`${os}-${arch}`] ?? [])];
  const rank = runs.findIndex((each) => arches.includes(each ?? ''));
  if (rank >= 0) return arches.length === 1 ? { rank, certainty: 'named' } : { rank: rank + 0.5, certainty: 'likely' };
  // Some projects write x86 and arm for the 64-bit CPUs.
  const family = { amd64: 'x86', arm64: 'arm' }[arch ?? ''];
  const isLoose = family !== undefined && words.includes(family) && !words.some((word) => /eabi|32/.test(word));
  if (isLoose && !release.cpus.has(`${build.os}-${arch}`)) return { rank: ANY_CPU, certainty: 'possible' };
  return `it is for ${arches.join(' and ')}`;
}

/** A build that names its system and no CPU is for that system's usual CPU, as a rule. */
function unnamedCpuFit(build: DownloadName, { os, arch }: Platform, { cpus }: Release): Rank | string {
  const certainty = build.os !== undefined && unknownWords(build).length > 0 ? 'possible' : 'likely';
  // Beside a build for Intel Macs it is universal or for Apple's CPUs, and beside a 32-bit one it has 64 bits.
  if (os === 'darwin' && arch === 'arm64' && cpus.has('darwin-amd64')) return { rank: 1.5, certainty };
  if (os === 'windows' && arch !== 'x86' && !cpus.has('windows-amd64')) return { rank: 0.75, certainty };
  const isUsual = arch === 'amd64' || arch === undefined || os === 'darwin' || os === 'windows';
  const runsAnywhere = build.extras.some((word) => ANYWHERE_WORDS.includes(word));
  if (isUsual || runsAnywhere) return { rank: ANY_CPU, certainty };
  if (cpus.size > 0) return 'it names no CPU, so it is probably for amd64';
  return { rank: ANY_CPU, certainty: build.os === undefined ? certainty : 'possible' };
}

/** A musl build is static as a rule and runs anywhere. A glibc build needs glibc. */
function libcFit({ libc, os, words }: DownloadName, machine: Platform): Rank | string {
  if (os === 'windows') return { rank: words.some((word) => /^(gnu|mingw)/.test(word)) ? 1 : 0, certainty: 'named' };
  const distribution = words.some((word) => DISTRIBUTIONS.includes(word));
  if (machine.libc !== 'musl') {
    // A build for Alpine is seldom static.
    if (words.includes('alpine')) return { rank: 4, certainty: 'likely' };
    return { rank: distribution ? 3 : ['gnu', undefined, 'musl'].indexOf(libc), certainty: 'named' };
  }
  if (libc === 'musl') return { rank: 0, certainty: 'named' };
  if (words.some((word) => word.endsWith('static'))) return { rank: 1, certainty: 'named' };
  return libc === 'gnu' || distribution ? 'it needs glibc' : { rank: 2, certainty: 'likely' };
}
