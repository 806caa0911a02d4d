import { isUtf8 } from 'node:buffer';
import { closeSync, type Dirent, openSync, readdirSync, readlinkSync, type Stats } from 'node:fs';
import { toPosix } from '../../support/paths.js';
import type { FileEntry } from './entry.js';

/** Windows has no execute bits. */
export const HAS_MODES = process.platform !== 'win32';

export interface Listing {
  readonly children: readonly Dirent[];
  /** The names, as Node decodes them, whose bytes are not UTF-8. */
  readonly garbled?: ReadonlySet<string>;
}

export function listFolder(folder: string): Listing {
  const children = readdirSync(folder, { withFileTypes: true });
  if (!children.some(({ name }) => name.includes('\uFFFD'))) return { children };
  const invalid = readdirSync(folder, 'buffer').filter((bytes) => !isUtf8(bytes));
  return { children, garbled: new Set(invalid.map(String)) };
}

/** A link's target with forward slashes, or undefined if it is not UTF-8. */
export function readTarget(link: string): string | undefined {
  const bytes = readlinkSync(link, 'buffer');
  return isUtf8(bytes) ? toPosix(bytes.toString()) : undefined;
}

export function fileEntry(path: string, source: string, stats: Stats): FileEntry {
  const executable = HAS_MODES && (stats.mode & 0o100) !== 0;
  return { kind: 'file', path, source, size: stats.size, executable, modifiedMs: stats.mtimeMs };
}

/** Throws unless the file can be read. One that everybody may read is not tried, which spares most the call. */
export function checkReadable(source: string, stats: Stats): void {
  if ((stats.mode & 0o444) !== 0o444) closeSync(openSync(source, 'r'));
}
