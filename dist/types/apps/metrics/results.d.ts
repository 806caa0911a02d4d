import type { JsonMap } from '../../support/yaml/json.js';
export interface VisibleMember {
    /** As queries name it: `view.member`. */
    readonly name: string;
    readonly type?: string;
    readonly title?: string;
}
export interface MetricsCheckResult {
    readonly cubes: readonly string[];
    readonly views: readonly string[];
    /** What users of the namespace will see. */
    readonly measures: readonly VisibleMember[];
    readonly dimensions: readonly VisibleMember[];
    readonly segments: readonly VisibleMember[];
    /** Files that only Cube itself can work out. */
    readonly unchecked: readonly string[];
}
export interface MetricsPublishResult {
    readonly namespace: string;
    /** After a dry run, what would be. */
    readonly status: 'published' | 'replaced' | 'unchanged';
    readonly dryRun: boolean;
    /** Absent after a dry run that would publish. */
    readonly publicationId?: string;
    readonly collectionId?: string;
    /** Absent where a collection was published. */
    readonly contentHash?: string;
    /** The earlier publications that this one takes the place of. */
    readonly replaced: readonly string[];
}
export interface MetricsListResult {
    readonly namespace: string;
    /** As Peak gives them. */
    readonly data: readonly JsonMap[];
}
export interface MetricsDeleteResult {
    readonly id: string;
    /** False if there was no such thing, or no longer. */
    readonly deleted: boolean;
}
export interface CollectionResult {
    readonly name: string;
    readonly scope: string;
    readonly contentHash: string;
    /** Absent after a dry run. */
    readonly collectionId?: string;
}
export type QueryFilter = {
    readonly and: readonly QueryFilter[];
} | {
    readonly or: readonly QueryFilter[];
} | {
    /** Cube says `member` and Peak says `dimension`. A filter has one of them. */
    readonly member?: string;
    readonly dimension?: string;
    readonly operator: string;
    readonly values?: readonly string[];
};
export interface TimeDimension {
    readonly dimension: string;
    readonly granularity?: string;
    /** A first and a last time, or words such as `last month`. */
    readonly dateRange?: string | readonly string[];
}
export interface CubeQuery {
    readonly measures?: readonly string[];
    readonly dimensions?: readonly string[];
    readonly segments?: readonly string[];
    readonly filters?: readonly QueryFilter[];
    readonly timeDimensions?: readonly TimeDimension[];
    readonly order?: Readonly<Record<string, 'asc' | 'desc'>>;
    readonly limit?: number;
    readonly offset?: number;
    readonly timezone?: string;
}
export interface MetricsQueryResult {
    readonly namespace: string;
    /** The query that was sent, or with `printQuery` would be. */
    readonly query: CubeQuery;
    /** Absent with `printQuery`. */
    readonly data?: readonly JsonMap[];
    readonly sql?: string;
}
