import { allowSecret } from '../../support/options/shared.js';
import { type CommandSpec, dryRun, type OptionTable } from '../../support/options/spec.js';
import { templateOptions } from '../options.js';
import { peakOptions } from '../peak/options.js';

const namespace = {
  kind: 'text',
  value: 'name',
  otherwise: 'default',
  help: 'The namespace of the metrics on Peak.',
} as const;

const namespaceOptions = {
  namespace,
  namespaceDescription: { kind: 'text', help: 'A description to give the namespace.' },
} as const satisfies OptionTable;

const folderOptions = {
  path: { kind: 'text', help: 'The folder of Cube YAML.' },
  artifactPath: { kind: 'text', value: 'folder', help: "The folder of Cube YAML, as Peak's own tool takes it." },
  allowSecret,
} as const satisfies OptionTable;

/** What `release` takes, beside `peakOptions` and `allowSecret`. */
export const metricsReleaseOptions = {
  metrics: {
    kind: 'text',
    value: 'folder',
    help: 'A folder of Cube YAML. Its zip joins the release, and goes to Peak once all else has succeeded.',
  },
  ...namespaceOptions,
} as const satisfies OptionTable;

export const metricsOutputs = { 'publication-id': 'The id of the publication that holds the metrics.' } as const;

export const metricsCheckCommand = {
  name: 'metrics check',
  summary: 'Check a folder of Cube YAML offline, and print what its users will see.',
  positionals: ['path'],
  options: { path: { ...folderOptions.path, required: true }, allowSecret: folderOptions.allowSecret },
} as const satisfies CommandSpec;

export const metricsPublishCommand = {
  name: 'metrics publish',
  summary: 'Publish a folder of Cube YAML, or a collection, to a namespace on Peak.',
  positionals: ['path'],
  options: {
    ...folderOptions,
    path: { kind: 'text', help: 'The folder of Cube YAML, or a file with body.namespace and artifact.path.' },
    collectionId: { kind: 'text', value: 'id', help: 'A collection to publish, in place of a folder.' },
    ...templateOptions,
    ...namespaceOptions,
    name: {
      kind: 'text',
      otherwise: "the repository's name, else that of the folder around the model; for a collection, its id",
      help: 'Whose metrics these are. Only a publication made under this name is replaced.',
    },
    ...peakOptions,
    dryRun,
  },
  outputs: metricsOutputs,
} as const satisfies CommandSpec;

export const metricsListCommand = {
  name: 'metrics list',
  summary: 'List the metrics that are published in a namespace.',
  positionals: [],
  options: {
    namespace,
    type: {
      kind: 'text',
      choices: ['cube', 'view', 'measure', 'dimension', 'segment', 'all'],
      help: 'List only things of this type.',
    },
    publicationId: { kind: 'text', value: 'id', help: 'List only what this publication holds.' },
    searchTerm: { kind: 'text', help: 'List only what Peak finds for this term.' },
    ...peakOptions,
  },
} as const satisfies CommandSpec;

export const metricsQueryCommand = {
  name: 'metrics query',
  summary: 'Query published metrics, or drill down into a result.',
  positionals: ['file'],
  options: {
    file: { kind: 'text', help: "A query in YAML or JSON. An option replaces the file's key of the same name." },
    namespace,
    measures: { kind: 'list', commas: true, value: 'member', help: 'The measures to calculate.' },
    dimensions: { kind: 'list', commas: true, value: 'member', help: 'The dimensions to group by.' },
    segments: { kind: 'list', commas: true, value: 'member', help: 'The segments to filter by.' },
    filters: { kind: 'list', value: 'json', help: 'Filters, each as {dimension, operator, values} in JSON or YAML.' },
    timeDimensions: {
      kind: 'list',
      value: 'json',
      help: 'Time dimensions, each as {dimension, granularity, dateRange} in JSON or YAML.',
    },
    order: { kind: 'text', value: 'json', help: 'The order of the rows, as {member: asc or desc} in JSON or YAML.' },
    limit: { kind: 'integer', min: 1, help: 'The most rows to give.' },
    offset: { kind: 'integer', help: 'How many rows to skip.' },
    generateSql: { kind: 'flag', help: 'Ask for the SQL of the query.' },
    drill: {
      kind: 'pairs',
      value: 'member=value',
      help: "Ask for the rows behind the cell that has these values. measures=<member> picks the cell's measure.",
    },
    model: { kind: 'text', value: 'folder', help: 'The folder of Cube YAML that holds the drill members.' },
    printQuery: { kind: 'flag', help: 'Show the JSON that Peak would get, in place of running the query.' },
    ...templateOptions,
    ...peakOptions,
  },
  outputs: { rows: "The query's rows, as JSON." },
} as const satisfies CommandSpec;

export const metricsDeleteCommand = {
  name: 'metrics delete',
  summary: 'Delete a publication with all its metrics.',
  positionals: [],
  options: {
    publicationId: { kind: 'text', value: 'id', required: true, help: 'The publication, as "metrics list" shows it.' },
    ...peakOptions,
  },
} as const satisfies CommandSpec;

export const collectionCreateCommand = {
  name: 'metrics collection create',
  summary: 'Upload a folder of Cube YAML as a collection, which can be published later.',
  positionals: ['path'],
  options: {
    ...folderOptions,
    name: { kind: 'text', required: true, help: "The collection's name." },
    scope: {
      kind: 'text',
      choices: ['private', 'public'],
      default: 'private',
      help: 'A public collection can be published by every tenant.',
    },
    description: { kind: 'text', help: 'What the collection holds.' },
    ...peakOptions,
    dryRun,
  },
  outputs: { 'collection-id': 'The id of the collection.' },
} as const satisfies CommandSpec;

export const collectionDeleteCommand = {
  name: 'metrics collection delete',
  summary: 'Delete a collection.',
  positionals: ['collectionId'],
  options: { collectionId: { kind: 'text', required: true, help: 'The id of the collection.' }, ...peakOptions },
} as const satisfies CommandSpec;
