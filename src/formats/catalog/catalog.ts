import { compareUtf8 } from '../../support/text.js';
import type { Entry, FolderEntry, LinkEntry } from '../tree/entry.js';
import type { TreeRules } from '../tree/selection.js';
import { contentHash } from './content-hash.js';

export const CATALOG_VERSION = 1;

export interface CatalogFile {
  readonly path: string;
  readonly kind: 'file';
  readonly size: number;
  readonly sha256: string;
  readonly executable: boolean;
}

export type CatalogEntry = CatalogFile | LinkEntry | FolderEntry;

/** The record of a tree. It holds no time and no path of the machine, so one tree always gives the same bytes. */
export interface Catalog {
  readonly catalogVersion: number;
  readonly contentHash: string;
  readonly meta: Readonly<Record<string, string>>;
  /** What selected the entries from a larger folder. Without rules, the folder is to hold the entries and no more. */
  readonly rules?: TreeRules;
  readonly entries: readonly CatalogEntry[];
}

export interface CatalogParts {
  readonly entries: readonly Entry[];
  /** The SHA-256 of each file, by path. */
  readonly hashes: ReadonlyMap<string, string>;
  readonly meta?: Readonly<Record<string, string>>;
  /** Not for an archive's own catalog: what the rules left out is not in the archive. */
  readonly rules?: TreeRules;
}

export function buildCatalog({ entries, hashes, meta = {}, rules }: CatalogParts): Catalog {
  const record = (entry: Entry): CatalogEntry => {
    const { path } = entry;
    if (entry.kind === 'folder') return { path, kind: 'folder' };
    if (entry.kind === 'link') return { path, kind: 'link', target: entry.target };
    return { path, kind: 'file', size: entry.size, sha256: hashes.get(path) as string, executable: entry.executable };
  };
  return {
    catalogVersion: CATALOG_VERSION,
    contentHash: contentHash(entries, hashes),
    meta: Object.fromEntries(Object.entries(meta).sort(([a], [b]) => compareUtf8(a, b))),
    ...(rules !== undefined && { rules }),
    entries: entries.map(record),
  };
}

/** JSON with one entry per line, so that two catalogs can be compared with diff. */
export function formatCatalog({ entries, ...head }: Catalog): string {
  const lines = entries.map((entry) => `    ${JSON.stringify(entry)}`).join(',\n');
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "entries": [\n${lines}\n  ]\n}\n`;
}
