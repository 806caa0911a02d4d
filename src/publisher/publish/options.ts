import { DEFAULT_MANIFEST_NAME } from '../../formats/release/release-files.js';
import { githubToken } from '../../support/options/shared.js';
import { type CommandSpec, dryRun, type Options, type OptionTable } from '../../support/options/spec.js';
import { channelOptions } from '../channels/options.js';
import { config } from '../config/options.js';
import { notesOptions } from './notes/options.js';

export const publishOptions = {
  to: {
    kind: 'list',
    value: 'destination',
    help: 'Where to publish: github (this repository), github:owner/repo, gitea:https://host/owner/repo, s3://bucket/prefix, or a folder.',
    otherwise: 'github in the Action, else the folder releases',
  },
  token: githubToken,
  commit: {
    kind: 'text',
    value: 'sha',
    help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.',
    otherwise: "the one recorded at packing: the workspace's HEAD, else GITHUB_SHA",
  },
  title: { kind: 'text', value: 'text', help: 'The title of the release on GitHub or Gitea.', otherwise: 'the tag' },
  ...notesOptions,
  draft: { kind: 'flag', help: 'Upload and confirm everything, but do not make the release public.' },
  prerelease: { kind: 'flag', help: 'Mark the release as a prerelease.', otherwise: 'what the version says' },
  latest: {
    kind: 'flag',
    help: 'Make this the latest release.',
    otherwise: 'only if it is the highest stable version',
  },
  discussionCategory: { kind: 'text', value: 'name', help: 'Start a GitHub discussion in this category.' },
  overwrite: {
    kind: 'flag',
    help: 'Replace the files that differ in an existing release, and move a tag that is not a version, such as nightly.',
  },
  environment: {
    kind: 'text',
    value: 'name',
    help: 'Record a GitHub Deployment to this environment, with its status.',
  },
  sigstoreRoot: {
    kind: 'text',
    value: 'file',
    neverBlank: true,
    help: "The trusted root of a private Sigstore instance, to check the release's bundles against.",
  },
  ...channelOptions,
} as const satisfies OptionTable;

export type PublishOptions = Options<typeof publishOptions>;

export const publishOutputs = {
  published: 'true if the release is live at every destination, else false.',
  url: "The release's page on GitHub or Gitea, else the URL of its folder.",
  id: "The release's number on GitHub or Gitea.",
  'upload-url': "GitHub's URL for uploading more assets to the release.",
  assets: 'The published files, as a JSON array of {name, size, sha256, url}.',
} as const;

export const publishCommand = {
  name: 'publish',
  summary: 'Upload what pack or merge wrote, if it is intact, and make it public.',
  positionals: ['folder'],
  options: {
    folder: { kind: 'text', required: true, value: 'folder', help: 'The folder that pack or merge wrote.' },
    ...publishOptions,
    manifestName: { kind: 'text', value: 'name', help: "The manifest's name.", otherwise: DEFAULT_MANIFEST_NAME },
    requireSignature: { kind: 'flag', help: 'Fail unless the release is signed.' },
    config,
    dryRun,
  },
  outputs: { version: "The release's version.", tag: "The release's tag.", ...publishOutputs },
} as const satisfies CommandSpec;
