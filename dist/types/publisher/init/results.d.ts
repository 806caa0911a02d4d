export interface InitResult {
    /** `node`, `go`, `rust`, `python` or `folder`. */
    readonly kind: string;
    readonly name: string;
    readonly dryRun: boolean;
    /** Absolute paths, each with the text that was written or, for a .gitignore, added. */
    readonly files: readonly {
        readonly path: string;
        readonly text: string;
    }[];
    /** Shell lines that build the project on this machine. */
    readonly build: readonly string[];
    /** A tag that would start the workflow: that of the project's version, if it states one. */
    readonly tag: string;
}
export interface KeygenResult {
    readonly fingerprint: string;
    /** These two are absolute. */
    readonly publicKeyFile: string;
    readonly privateKeyFile: string;
}
