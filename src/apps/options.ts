import { allowSecret, failOn } from '../support/options/shared.js';
import { type CommandSpec, dryRun, type OptionTable } from '../support/options/spec.js';
import { peakOptions } from './peak/options.js';

export const templateOptions = {
  values: { kind: 'text', value: 'file', short: 'v', help: 'A YAML file of variables for the templates.' },
  param: {
    kind: 'pairs',
    value: 'key=value',
    short: 'p',
    help: 'A variable for the templates, as text. It wins over the values file.',
  },
} as const satisfies OptionTable;

export const platformOptions = {
  platform: {
    kind: 'text',
    value: 'peak|folder',
    default: 'platform',
    help: 'Where apps are released and deployed: peak, or a folder on this machine.',
  },
  ...peakOptions,
} as const satisfies OptionTable;

export const switchOptions = {
  activate: {
    kind: 'text',
    value: 'command',
    help: 'On a folder, a shell command that starts the new revision. Its failure undoes the switch.',
  },
  timeout: {
    kind: 'integer',
    value: 'seconds',
    min: 1,
    max: 86_400,
    default: 1800,
    help: 'How many seconds to wait for a revision on Peak, or for activate.',
  },
} as const satisfies OptionTable;

/** What `release` takes to release and deploy an app. */
export const appReleaseOptions = {
  app: { kind: 'text', value: 'file', help: 'The spec of an app or block, to release once the release is live.' },
  deployment: { kind: 'text', value: 'file', help: 'A deployment of that app, to deploy last.' },
  ...templateOptions,
  ...platformOptions,
  ...switchOptions,
} as const satisfies OptionTable;

const spec = { kind: 'text', value: 'file', required: true, help: 'The spec of an app or of a block.' } as const;
const name = {
  kind: 'text',
  help: 'The name or id of the spec, for a file that has only release and config.',
  otherwise: 'metadata.name in the file',
} as const;
const deployment = { kind: 'text', value: 'name', required: true, help: "The deployment's name or id." } as const;

export const changeOutputs = {
  deployment: "The deployment's name.",
  revision: 'The number of the live revision.',
} as const;

export const appPlanCommand = {
  name: 'app plan',
  summary: "Check an app offline, and show each block's final values.",
  positionals: ['spec'],
  options: {
    spec,
    name,
    deployment: { kind: 'text', value: 'file', help: 'A deployment or revision whose values to apply.' },
    block: { kind: 'list', value: 'file', help: 'The spec of a block that the app or the deployment names by id.' },
    ...templateOptions,
    platform: { ...platformOptions.platform, help: 'A platform folder to look in for the other blocks.' },
    allowSecret,
  },
} as const satisfies CommandSpec;

export const appReleaseCommand = {
  name: 'app release',
  summary: 'Release a block, or an app with its blocks, on a platform.',
  positionals: ['spec'],
  options: { spec, name, ...templateOptions, ...platformOptions, allowSecret, dryRun },
  outputs: { version: 'The version of the app or block.', id: 'The id of its spec.' },
} as const satisfies CommandSpec;

export const appDeployCommand = {
  name: 'app deploy',
  summary: 'Deploy a released app as a new revision, and wait until it is live.',
  positionals: ['deployment'],
  options: {
    deployment: { kind: 'text', value: 'file', required: true, help: 'The file of a deployment or of a revision.' },
    name: { kind: 'text', help: "The deployment's name or id.", otherwise: 'metadata.name in the file' },
    ...templateOptions,
    ...platformOptions,
    ...switchOptions,
    dryRun,
  },
  outputs: changeOutputs,
} as const satisfies CommandSpec;

export const appSetCommand = {
  name: 'app set',
  summary: "Change a deployment's run parameters.",
  positionals: ['deployment', 'patch'],
  options: {
    deployment,
    patch: { kind: 'text', value: 'file', required: true, help: 'The file with the new values.' },
    ...templateOptions,
    ...platformOptions,
    ...switchOptions,
    dryRun,
  },
  outputs: changeOutputs,
} as const satisfies CommandSpec;

export const appStatusCommand = {
  name: 'app status',
  summary: "Show a deployment's revisions, values and drift.",
  positionals: ['deployment'],
  options: {
    deployment,
    ...platformOptions,
    failOn: { ...failOn, help: 'The kinds of drift that fail. The others are only reported.' },
  },
  outputs: changeOutputs,
} as const satisfies CommandSpec;

export const appRollbackCommand = {
  name: 'app rollback',
  summary: 'Return a deployment to the good revision before the live one.',
  positionals: ['deployment'],
  options: { deployment, ...platformOptions, ...switchOptions, dryRun },
  outputs: changeOutputs,
} as const satisfies CommandSpec;
