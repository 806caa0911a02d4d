export declare const catalogCommand: {
    readonly name: 'catalog';
    readonly summary: 'Record a folder, with the rules that select its files.';
    readonly positionals: readonly ["path"];
    readonly options: {
        readonly ignoreFile: {
            readonly kind: 'list';
            readonly value: 'file';
            readonly help: 'Ignore files to use in place of .artifactignore, looked for in the folder, then in the working directory. Later files override earlier ones.';
        };
        readonly exclude: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns to leave out, applied after all ignore files.';
        };
        readonly include: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Keep only what matches one of these patterns.';
        };
        readonly followSymlinks: {
            readonly kind: 'flag';
            readonly help: 'Take what links point to, instead of the links.';
        };
        readonly path: {
            readonly kind: 'text';
            readonly required: true;
            readonly help: 'The folder to record.';
        };
        readonly output: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'Where to write the catalog.';
            readonly otherwise: 'waybill-catalog.json in the folder';
        };
        readonly meta: {
            readonly kind: 'pairs';
            readonly help: 'Facts to record in the catalog.';
        };
        readonly stamp: {
            readonly kind: 'flag';
            readonly help: 'Record the branch, author, host, OS and real time.';
        };
        readonly overwrite: {
            readonly kind: 'flag';
            readonly help: 'Replace a file at output that is not a catalog.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly catalog: 'The path of the catalog.';
        readonly 'content-hash': 'The hash of the recorded tree.';
    };
};
export declare const checkCommand: {
    readonly name: 'check';
    readonly summary: 'Find changed, missing and extra files in a folder.';
    readonly positionals: readonly ["path"];
    readonly options: {
        readonly path: {
            readonly kind: 'text';
            readonly required: true;
            readonly help: 'The folder to check.';
        };
        readonly against: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'file';
            readonly help: "The record: a catalog, a checksum file, an archive, Cataloger's catalog.cat or binary-artifact's manifest.";
            readonly otherwise: 'waybill-catalog.json in the folder';
        };
        readonly failOn: {
            readonly kind: 'list';
            readonly commas: true;
            readonly choices: readonly ["changed", "missing", "extra", "none"];
            readonly default: readonly ["changed", "missing", "extra"];
            readonly help: 'The differences that fail the check. The others are only reported.';
        };
        readonly ignoreFile: {
            readonly kind: 'list';
            readonly value: 'file';
            readonly help: 'Ignore files whose matches are not reported as extra.';
        };
        readonly exclude: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns that are not reported as extra.';
        };
        readonly include: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Report as extra only what matches one of these patterns.';
        };
        readonly followSymlinks: {
            readonly kind: 'flag';
            readonly help: 'Take what links point to, instead of the links.';
        };
    };
    readonly outputs: {
        readonly changed: 'The paths that differ from the record, as a JSON list.';
        readonly missing: 'The recorded paths that are gone, as a JSON list.';
        readonly extra: 'The paths that the record lacks, as a JSON list.';
    };
};
