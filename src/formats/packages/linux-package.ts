import { posix } from 'node:path';
import { compareUtf8 } from '../../support/text.js';
import { formatBytes, quote } from '../../support/wording.js';
import { compareVersions, isPlainVersion, versionNumbers } from '../release/version.js';
import type { Entry, FileEntry } from '../tree/entry.js';
import type { Dependency } from './depends.js';
import { fail } from './errors.js';
import type { Metadata } from './metadata.js';
import { markPrograms, type Program } from './programs.js';

export type LinuxFormat = 'deb' | 'rpm';

/** All that a deb or an rpm is made from. */
export interface LinuxPackage extends Metadata {
  readonly name: string;
  /** These two are in the package manager's spelling. */
  readonly version: string;
  readonly arch: string;
  readonly depends: readonly Dependency[];
  /** Paths start at the root of the system, without the slash. */
  readonly entries: readonly Entry[];
  readonly time: Date;
  readonly level: number | undefined;
}

/** Debian's revision and rpm's release. A change of packaging comes with a new version of the product. */
export const RELEASE = '1';

const ARCHITECTURES: Readonly<Record<string, Partial<Record<LinuxFormat, string>>>> = {
  any: { deb: 'all', rpm: 'noarch' },
  amd64: { deb: 'amd64', rpm: 'x86_64' },
  arm64: { deb: 'arm64', rpm: 'aarch64' },
  x86: { deb: 'i386', rpm: 'i386' },
  armv5: { deb: 'armel', rpm: 'armv5tel' },
  armv6: { deb: 'armhf', rpm: 'armv6hl' },
  armv7: { deb: 'armhf', rpm: 'armv7hl' },
  ppc: { deb: 'powerpc', rpm: 'ppc' },
  ppc64: { deb: 'ppc64', rpm: 'ppc64' },
  ppc64le: { deb: 'ppc64el', rpm: 'ppc64le' },
  riscv64: { deb: 'riscv64', rpm: 'riscv64' },
  s390: { deb: 's390', rpm: 's390' },
  s390x: { deb: 's390x', rpm: 's390x' },
  loong64: { deb: 'loong64', rpm: 'loongarch64' },
  mips: { deb: 'mips', rpm: 'mips' },
  mipsle: { deb: 'mipsel', rpm: 'mipsel' },
  mips64: { deb: 'mips64', rpm: 'mips64' },
  mips64le: { deb: 'mips64el', rpm: 'mips64el' },
  sparc64: { deb: 'sparc64', rpm: 'sparc64' },
};

const NAME_RULES = {
  deb: [/^[a-z0-9][a-z0-9+.-]+$/, 'two or more lower-case letters, digits and +.- that start with a letter or digit'],
  rpm: [/^\w[\w+.-]*$/, 'letters, digits and _+.- that start with a letter, a digit or _'],
} as const;

/** What the size fields of a tar header and of an rpm's header can hold. */
const LARGEST = { deb: 8 * 2 ** 30, rpm: 4 * 2 ** 30 } as const;
/** More than an entry's header, padding and share of the compression's overhead. */
const ROOM_FOR_ENTRY = 1024;

/** Undefined for a processor that the format has no name for. */
export function linuxArch(format: LinuxFormat, arch: string | undefined): string | undefined {
  return ARCHITECTURES[arch === undefined || arch === 'universal' ? 'any' : arch]?.[format];
}

export function checkLinuxName(format: LinuxFormat, name: string): void {
  const [rule, words] = NAME_RULES[format];
  if (rule.test(name)) return;
  const hint = `Set name to ${words}.`;
  throw fail('PACKAGE_NAME_INVALID', `${quote(name)} cannot be the name of a package in the ${format} format.`, hint);
}

/**
 * A spelling that dpkg and rpm sort as the version's author does. A tilde comes before the release, and a plus between
 * it and the next: `1.2.3-rc.1` gives `1.2.3~rc.1`, `1.0.post1` gives `1.0+post1`, and Python's `1!2.0` gives `1:2.0`.
 */
export function linuxVersion(version: string): string {
  const [, epoch, own = '', build = ''] = /^(?:(\d+)!)?([^+]*)(.*)$/s.exec(version) ?? [];
  const numbers = versionNumbers(own) ?? own;
  const qualifiers = own
    .slice(numbers.length)
    .toLowerCase()
    // Maven's other names, which would sort before a milestone.
    .replace(/^[-._]?cr(?![a-z])/, '-rc')
    .replace('build-snapshot', 'snapshot')
    // Maven's last -SNAPSHOT and Python's .dev come before whatever they are added to.
    .replace(/(?<=\d)-(?=snapshot$)/, '~')
    .replace(/[._]?dev/, isPlainVersion(version) ? '$&' : '~dev');
  const mark = compareVersions(own, numbers) < 0 ? '~' : '+';
  const spelled = (numbers + qualifiers.replace(/^[-._]?(?=.)/, mark) + build).replace(/[-_]/g, '.');
  if (/^\d[A-Za-z0-9.+~]*$/.test(spelled)) return Number(epoch) > 0 ? `${epoch}:${spelled}` : spelled;
  const hint = 'Use a version that starts with a digit, and has only letters, digits and .+- after it.';
  throw fail('PACKAGE_VERSION_INVALID', `${quote(version)} cannot be the version of a deb or an rpm.`, hint);
}

/** The tree in /usr/lib/NAME, a link in /usr/bin for each program, the system files, and all their parent folders. */
export function layOutSystem(
  name: string,
  tree: readonly Entry[],
  programs: readonly Program[],
  systemFiles: readonly FileEntry[],
): Entry[] {
  const home = `usr/lib/${name}`;
  const system = new Map<string, Entry>();
  const put = (entry: Entry): void => {
    const present = system.get(entry.path);
    if (present?.kind === 'folder' && entry.kind === 'folder') return;
    if (present !== undefined) {
      const message = `A system-file is in the way: the package would have ${quote(`/${entry.path}`)} twice.`;
      throw fail('SYSTEM_FILE_INVALID', message, 'Give the file another path.');
    }
    if (entry.path.includes('/')) put({ kind: 'folder', path: posix.dirname(entry.path) });
    system.set(entry.path, entry);
  };
  for (const entry of markPrograms(tree, programs)) put({ ...entry, path: `${home}/${entry.path}` });
  for (const program of programs) {
    put({ kind: 'link', path: `usr/bin/${program.name}`, target: `../lib/${name}/${program.path}` });
  }
  for (const file of systemFiles) put(file);
  return [...system.values()].sort((a, b) => compareUtf8(a.path, b.path));
}

export function checkLinuxTree(format: LinuxFormat, entries: readonly Entry[]): void {
  // dpkg's lists of files have one path on each line.
  const unlisted = entries.find(({ path }) => /\p{Cc}/u.test(path));
  if (unlisted !== undefined) {
    const message = `The ${format} format cannot hold ${quote(`/${unlisted.path}`)}, which has a control character.`;
    throw fail('PACKAGE_TREE_UNSUPPORTED', message, 'Rename the file, or exclude it.');
  }
  const size = installedSize(entries);
  if (size * 1.001 + entries.length * ROOM_FOR_ENTRY < LARGEST[format]) return;
  const message = `The tree has ${formatBytes(size)}, and the ${format} format holds under ${formatBytes(LARGEST[format])}.`;
  throw fail('PACKAGE_TREE_UNSUPPORTED', message, `Exclude some files, or leave ${format} out of formats.`);
}

export function installedSize(entries: readonly Entry[]): number {
  return entries.reduce((sum, entry) => sum + sizeOf(entry), 0);
}

export function sizeOf(entry: Entry): number {
  if (entry.kind === 'folder') return 0;
  return entry.kind === 'file' ? entry.size : Buffer.byteLength(entry.target);
}

/** An upgrade keeps what the administrator has changed in such a file. */
export function isConfiguration({ kind, path }: Entry): boolean {
  return kind === 'file' && path.startsWith('etc/');
}
