import type { Differences } from '../../formats/catalog/differences.js';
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
