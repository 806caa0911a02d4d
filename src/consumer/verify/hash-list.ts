import { posix } from 'node:path';
import { fail as failChecksums } from '../../formats/checksums/errors.js';
import { type Checksum, type HashAlgorithm, parseChecksums } from '../../formats/checksums/read.js';
import type { Manifest } from '../../formats/release/manifest.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { stemOf, subjectOf } from './hash-names.js';
import { staysInside } from './source.js';

export interface ListedFile {
  /** A relative path that stays inside the release's folder. */
  readonly name: string;
  readonly algorithm: HashAlgorithm;
  readonly hex: string;
  readonly size?: number | undefined;
  readonly target?: string | undefined;
  /** Where to look if it is absent: `dist/a.zip` is often published as `a.zip`. No other file shares this name. */
  readonly otherName?: string;
  /** What gave the hash does not hold the name, so no signature covers the name either. */
  readonly unnamed?: boolean;
}

/** What a manifest or a checksum file says. */
export interface HashList {
  readonly files: readonly ListedFile[];
  /** The archives that a manifest offers, by target. Another project's may offer several for one. */
  readonly targets?: readonly { readonly target: string; readonly name: string }[];
  /** Only if it is one of Waybill's own. */
  readonly manifest?: Manifest | undefined;
  readonly tag?: string | undefined;
  readonly version?: string | undefined;
}

/** A checksum file's list. A hash without a name is for the file that a sidecar is named after, else for `asset`. */
export function readChecksumList(bytes: Uint8Array, file: string, asset: string | undefined): HashList {
  const namedAfter = /^(.+)\.sha\d+(?:sum)?(?:\.txt)?$/i.exec(file)?.[1];
  const subject = asset !== undefined && stemOf(asset) === subjectOf(file) ? asset : namedAfter;
  const checksums = parseChecksums(bytes, file);
  // A sidecar often holds the path that its file had on the build machine.
  const isOwn = ({ name }: Checksum): boolean =>
    subject !== undefined && checksums.length === 1 && posix.basename(name ?? subject) === posix.basename(subject);
  const files = checksums.map((checksum) => {
    if (checksums.length > 1 && checksum.name !== undefined) return checksum as ListedFile;
    const name = isOwn(checksum) ? subject : (checksum.name ?? asset);
    if (name !== undefined) return { ...checksum, name, ...(checksum.name === undefined && { unnamed: true }) };
    const message = `${quote(file)} has a hash, but does not say of which file.`;
    throw failChecksums('CHECKSUMS_INVALID', message, 'Name that file with the option asset.');
  });
  return { files: distinctFiles(files, file) };
}

/** Each name once, with all that its entries say. Refuses contradictions, and names that leave the folder. */
export function distinctFiles(entries: readonly ListedFile[], file: string): ListedFile[] {
  const byName = new Map<string, ListedFile>();
  for (const entry of entries) {
    if (!staysInside(entry.name)) {
      const message = `${quote(file)} names ${quote(entry.name)}, which is not a path inside the release's folder.`;
      throw fail('CHECKSUMS_NAME_UNSAFE', message, 'Do not use this release, and tell its publisher.');
    }
    const known = byName.get(entry.name) ?? entry;
    if (known.hex !== entry.hex) {
      const message = `${quote(file)} has two different hashes for ${quote(entry.name)}.`;
      throw failChecksums('CHECKSUMS_CONFLICT', message, 'Ask the publisher which is right.');
    }
    const { size = entry.size, target = entry.target } = known;
    byName.set(entry.name, known === entry ? entry : { ...known, size, target });
  }
  if (!entries.some(({ name }) => name.includes('/'))) return [...byName.values()];
  const uses = new Map<string, number>();
  for (const name of byName.keys()) uses.set(posix.basename(name), (uses.get(posix.basename(name)) ?? 0) + 1);
  return [...byName.values()].map((entry) => {
    const otherName = posix.basename(entry.name);
    return otherName !== entry.name && uses.get(otherName) === 1 ? { ...entry, otherName } : entry;
  });
}

/** The files of several lists. Where two state the same hash for a file, it is listed once. */
export function joinLists(lists: readonly (readonly ListedFile[])[]): readonly ListedFile[] {
  if (lists.length < 2) return lists[0] ?? [];
  return [...new Map(lists.flat().map((file) => [`${file.hex} ${file.name}`, file])).values()];
}

/** Looks files up by their whole name, however its accents are encoded. */
export function indexFiles(files: readonly ListedFile[]): (name: string) => ListedFile | undefined {
  const index = new Map<string, ListedFile>();
  for (const file of files) {
    for (const name of [file.name, file.otherName ?? file.name]) index.set(name.normalize('NFC'), file);
  }
  return (name) => index.get(name.normalize('NFC'));
}
