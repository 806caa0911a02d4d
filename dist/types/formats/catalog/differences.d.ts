/** Paths in a tree, each list sorted. An empty folder that is missing ends in a slash. */
export interface Differences {
    /** Other contents, another kind, another link target or another execute bit. */
    readonly changed: string[];
    readonly missing: string[];
    readonly extra: string[];
}
