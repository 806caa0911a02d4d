import type { FolderEntry, LinkEntry } from '../tree/entry.js';
import type { TreeRules } from '../tree/selection.js';
import type { Catalog } from './catalog.js';

/** A file as some record knows it. What the record does not tell is not compared. */
export interface RecordedFile {
  readonly path: string;
  readonly kind: 'file';
  /** As `node:crypto` calls it. */
  readonly algorithm: string;
  readonly hex: string;
  readonly size?: number;
  readonly executable?: boolean;
}

export type Recorded = RecordedFile | LinkEntry | FolderEntry;

/** What a folder should hold, whichever kind of file said so. */
export interface TreeRecord {
  readonly entries: readonly Recorded[];
  /** Which other files of the folder are no extras. Without rules, all are. */
  readonly rules?: TreeRules;
  /** The record was made by a tool that reads through links. */
  readonly throughLinks?: boolean;
}

export const DEFAULT_RULES_ONLY: TreeRules = { ignoreFiles: [], exclude: [], include: [], followSymlinks: false };

export function recordOfCatalog({ entries, rules }: Catalog): TreeRecord {
  return {
    rules,
    entries: entries.map((entry) => {
      if (entry.kind !== 'file') return entry;
      const { path, size, executable, sha256 } = entry;
      return { path, kind: 'file', algorithm: 'sha256', hex: sha256, size, executable };
    }),
  };
}
