/** What `release` takes, beside `peakOptions` and `allowSecret`. */
export declare const metricsReleaseOptions: {
    readonly namespace: {
        readonly kind: 'text';
        readonly value: 'name';
        readonly otherwise: 'default';
        readonly help: 'The namespace of the metrics on Peak.';
    };
    readonly namespaceDescription: {
        readonly kind: 'text';
        readonly help: 'A description to give the namespace.';
    };
    readonly metrics: {
        readonly kind: 'text';
        readonly value: 'folder';
        readonly help: 'A folder of Cube YAML. Its zip joins the release, and goes to Peak once all else has succeeded.';
    };
};
export declare const metricsOutputs: {
    readonly 'publication-id': 'The id of the publication that holds the metrics.';
};
export declare const metricsCheckCommand: {
    readonly name: 'metrics check';
    readonly summary: 'Check a folder of Cube YAML offline, and print what its users will see.';
    readonly positionals: readonly ["path"];
    readonly options: {
        readonly path: {
            readonly kind: 'text';
            readonly help: 'The folder of Cube YAML.';
            readonly required: true;
        };
        readonly allowSecret: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files to pack though they look like credentials.';
        };
    };
};
export declare const metricsPublishCommand: {
    readonly name: 'metrics publish';
    readonly summary: 'Publish a folder of Cube YAML, or a collection, to a namespace on Peak.';
    readonly positionals: readonly ["path"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly values: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly short: 'v';
            readonly help: 'A YAML file of variables for the templates.';
        };
        readonly param: {
            readonly kind: 'pairs';
            readonly value: 'key=value';
            readonly short: 'p';
            readonly help: 'A variable for the templates, as text. It wins over the values file.';
        };
        readonly namespace: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly otherwise: 'default';
            readonly help: 'The namespace of the metrics on Peak.';
        };
        readonly namespaceDescription: {
            readonly kind: 'text';
            readonly help: 'A description to give the namespace.';
        };
        readonly artifactPath: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: "The folder of Cube YAML, as Peak's own tool takes it.";
        };
        readonly allowSecret: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files to pack though they look like credentials.';
        };
        readonly path: {
            readonly kind: 'text';
            readonly help: 'The folder of Cube YAML, or a file with body.namespace and artifact.path.';
        };
        readonly collectionId: {
            readonly kind: 'text';
            readonly value: 'id';
            readonly help: 'A collection to publish, in place of a folder.';
        };
        readonly name: {
            readonly kind: 'text';
            readonly otherwise: "the repository's name, else that of the folder around the model; for a collection, its id";
            readonly help: 'Whose metrics these are. Only a publication made under this name is replaced.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly 'publication-id': 'The id of the publication that holds the metrics.';
    };
};
export declare const metricsListCommand: {
    readonly name: 'metrics list';
    readonly summary: 'List the metrics that are published in a namespace.';
    readonly positionals: readonly [];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly namespace: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly otherwise: 'default';
            readonly help: 'The namespace of the metrics on Peak.';
        };
        readonly type: {
            readonly kind: 'text';
            readonly choices: readonly ["cube", "view", "measure", "dimension", "segment", "all"];
            readonly help: 'List only things of this type.';
        };
        readonly publicationId: {
            readonly kind: 'text';
            readonly value: 'id';
            readonly help: 'List only what this publication holds.';
        };
        readonly searchTerm: {
            readonly kind: 'text';
            readonly help: 'List only what Peak finds for this term.';
        };
    };
};
export declare const metricsQueryCommand: {
    readonly name: 'metrics query';
    readonly summary: 'Query published metrics, or drill down into a result.';
    readonly positionals: readonly ["file"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly values: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly short: 'v';
            readonly help: 'A YAML file of variables for the templates.';
        };
        readonly param: {
            readonly kind: 'pairs';
            readonly value: 'key=value';
            readonly short: 'p';
            readonly help: 'A variable for the templates, as text. It wins over the values file.';
        };
        readonly file: {
            readonly kind: 'text';
            readonly help: "A query in YAML or JSON. An option replaces the file's key of the same name.";
        };
        readonly namespace: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly otherwise: 'default';
            readonly help: 'The namespace of the metrics on Peak.';
        };
        readonly measures: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'member';
            readonly help: 'The measures to calculate.';
        };
        readonly dimensions: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'member';
            readonly help: 'The dimensions to group by.';
        };
        readonly segments: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'member';
            readonly help: 'The segments to filter by.';
        };
        readonly filters: {
            readonly kind: 'list';
            readonly value: 'json';
            readonly help: 'Filters, each as {dimension, operator, values} in JSON or YAML.';
        };
        readonly timeDimensions: {
            readonly kind: 'list';
            readonly value: 'json';
            readonly help: 'Time dimensions, each as {dimension, granularity, dateRange} in JSON or YAML.';
        };
        readonly order: {
            readonly kind: 'text';
            readonly value: 'json';
            readonly help: 'The order of the rows, as {member: asc or desc} in JSON or YAML.';
        };
        readonly limit: {
            readonly kind: 'integer';
            readonly min: 1;
            readonly help: 'The most rows to give.';
        };
        readonly offset: {
            readonly kind: 'integer';
            readonly help: 'How many rows to skip.';
        };
        readonly generateSql: {
            readonly kind: 'flag';
            readonly help: 'Ask for the SQL of the query.';
        };
        readonly drill: {
            readonly kind: 'pairs';
            readonly value: 'member=value';
            readonly help: "Ask for the rows behind the cell that has these values. measures=<member> picks the cell's measure.";
        };
        readonly model: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: 'The folder of Cube YAML that holds the drill members.';
        };
        readonly printQuery: {
            readonly kind: 'flag';
            readonly help: 'Show the JSON that Peak would get, in place of running the query.';
        };
    };
    readonly outputs: {
        readonly rows: "The query's rows, as JSON.";
    };
};
export declare const metricsDeleteCommand: {
    readonly name: 'metrics delete';
    readonly summary: 'Delete a publication with all its metrics.';
    readonly positionals: readonly [];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly publicationId: {
            readonly kind: 'text';
            readonly value: 'id';
            readonly required: true;
            readonly help: 'The publication, as "metrics list" shows it.';
        };
    };
};
export declare const collectionCreateCommand: {
    readonly name: 'metrics collection create';
    readonly summary: 'Upload a folder of Cube YAML as a collection, which can be published later.';
    readonly positionals: readonly ["path"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly path: {
            readonly kind: 'text';
            readonly help: 'The folder of Cube YAML.';
        };
        readonly artifactPath: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: "The folder of Cube YAML, as Peak's own tool takes it.";
        };
        readonly allowSecret: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files to pack though they look like credentials.';
        };
        readonly name: {
            readonly kind: 'text';
            readonly required: true;
            readonly help: "The collection's name.";
        };
        readonly scope: {
            readonly kind: 'text';
            readonly choices: readonly ["private", "public"];
            readonly default: 'private';
            readonly help: 'A public collection can be published by every tenant.';
        };
        readonly description: {
            readonly kind: 'text';
            readonly help: 'What the collection holds.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly 'collection-id': 'The id of the collection.';
    };
};
export declare const collectionDeleteCommand: {
    readonly name: 'metrics collection delete';
    readonly summary: 'Delete a collection.';
    readonly positionals: readonly ["collectionId"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly collectionId: {
            readonly kind: 'text';
            readonly required: true;
            readonly help: 'The id of the collection.';
        };
    };
};
