/** Paths in a tree, each list sorted. An empty folder that is missing ends in a slash. */
export interface Differences {
  /** Other contents, another kind, another link target or another execute bit. */
  readonly changed: string[];
  readonly missing: string[];
  readonly extra: string[];
}

export type RecordFormat = 'catalog' | 'checksums' | 'archive' | 'cataloger' | 'binary-artifact';

export interface CheckResult extends Differences {
  /** The absolute path of the folder. */
  readonly path: string;
  /** The absolute path of the record. */
  readonly against: string;
  readonly format: RecordFormat;
  /** The number of files and links in the record. */
  readonly files: number;
  /** For each path in `changed`, how it differs, in words. */
  readonly reasons: Readonly<Record<string, string>>;
}

export interface CatalogResult {
  /** The absolute path of the folder. */
  readonly path: string;
  /** The absolute path of the catalog. */
  readonly catalog: string;
  readonly contentHash: string;
  /** The number of files and links. */
  readonly files: number;
  readonly dryRun: boolean;
}
