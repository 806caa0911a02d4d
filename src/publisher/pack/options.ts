import { DEFAULT_CHECKSUMS_NAME, DEFAULT_MANIFEST_NAME, DEFAULT_OUT } from '../../formats/release/release-files.js';
import { allowSecret, ruleOptions } from '../../support/options/shared.js';
import { type CommandSpec, dryRun, type OptionTable } from '../../support/options/spec.js';
import { config } from '../config/options.js';
import { publishOptions } from '../publish/options.js';
import { packageOptions } from './package-options.js';
import { signingOptions } from './signing-options.js';

export const identityOptions = {
  name: {
    kind: 'text',
    help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".',
    otherwise: "the repository's name, else the folder's",
  },
  version: { kind: 'text', help: 'The version, such as 1.2.3, 2026.01.05 or 1.0rc1.', otherwise: 'from the tag' },
  versionFile: {
    kind: 'text',
    value: 'file',
    help: 'A package.json, Cargo.toml, pyproject.toml or one-line file that gives the version. A tag must agree with it.',
  },
  tag: {
    kind: 'text',
    help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.',
    otherwise: 'the tag being built, else v{version}',
  },
  target: {
    kind: 'text',
    help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.',
  },
  targets: {
    kind: 'list',
    commas: true,
    value: 'target',
    help: 'Several targets to pack in one run. {target}, {os} and {arch} in path, add and assets stand for each.',
    otherwise: 'those that a path with placeholders finds on disk',
  },
  commit: { ...publishOptions.commit, otherwise: "the workspace's HEAD, else GITHUB_SHA" },
  buildId: { kind: 'text', help: 'The value of {build} in templates.', otherwise: 'the short commit' },
} as const satisfies OptionTable;

const selectOptions = {
  ...ruleOptions,
  add: {
    kind: 'list',
    value: 'source[=place]',
    help: 'Files or folders from elsewhere to pack too, such as LICENSE or docs/man=man.',
  },
  executable: { kind: 'list', value: 'pattern', help: 'Patterns of files that get mode 755, whatever their mode is.' },
  allowSecret,
} as const satisfies OptionTable;

const namingOptions = {
  formats: {
    kind: 'list',
    commas: true,
    value: 'format',
    default: ['tar.gz', 'zip'],
    help: 'What to write: tar.gz, tgz, tar, tar.xz, tar.zst, zip, deb, rpm or npm. auto is zip for Windows and tar.gz for the rest. With none, only assets are released.',
  },
  nameTemplate: {
    kind: 'text',
    value: 'template',
    help: "The archives' name, without the extension. It may hold {name}, {version}, {target}, {os}, {arch}, {build}, {date} and {hash}.",
    otherwise: '{name}-{version}, plus -{target} if there is one',
  },
} as const satisfies OptionTable;

const out = {
  kind: 'text',
  value: 'folder',
  default: DEFAULT_OUT,
  help: 'The folder for the files of the release. It is never packed.',
} as const;

/** What `pack` and `merge` share: all that happens once the archives exist. */
export const releaseFileOptions = {
  out,
  assets: {
    kind: 'list',
    value: 'glob',
    help: 'Existing files to release as they are. !glob leaves earlier matches out, and path=name renames one file.',
  },
  allowSecret,
  meta: { kind: 'pairs', help: 'Facts to record in the manifest and the catalog.' },
  manifestName: { kind: 'text', value: 'name', default: DEFAULT_MANIFEST_NAME, help: "The manifest's name." },
  checksumsName: {
    kind: 'list',
    value: 'name',
    default: [DEFAULT_CHECKSUMS_NAME],
    help: 'The name of the checksum file, with the placeholders of name-template. Each further name gets a copy.',
  },
  sidecars: { kind: 'flag', default: true, help: 'Write a .sha256 file for each asset and for the manifest.' },
  installer: {
    kind: 'flag',
    help: 'Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the right archive.',
  },
  downloadUrl: {
    kind: 'text',
    value: 'url',
    help: 'Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>.',
    otherwise: 'the destination, else the GitHub release',
  },
  ...signingOptions,
  signAssets: { kind: 'flag', help: 'Also write a detached OpenPGP signature, <asset>.asc, for every asset.' },
  overwrite: { kind: 'flag', help: 'Replace files in out that Waybill did not write.' },
  config,
  dryRun,
} as const satisfies OptionTable;

export const packOptions = {
  path: { kind: 'text', help: 'The folder or file to pack. Without it, only assets are released.' },
  ...identityOptions,
  ...namingOptions,
  level: {
    kind: 'integer',
    max: 9,
    help: 'Compression, from 0 (none) to 9 (smallest).',
    otherwise: 'about the size of gzip -6',
  },
  topDir: {
    kind: 'text',
    value: 'template',
    help: 'Wrap the contents in a folder of this name. It takes the placeholders of name-template, and {stem} for the archive name.',
  },
  ...selectOptions,
  embedCatalog: {
    kind: 'flag',
    help: 'Put a waybill-catalog.json in the archives, so that check works on the unpacked files.',
  },
  stamp: {
    kind: 'flag',
    help: 'Record the branch, author, host, OS and real time. The release is then not reproducible.',
  },
  sbom: { kind: 'flag', help: 'Add a CycloneDX list of the packages in each packed tree, as <archive name>.cdx.json.' },
  snapshot: {
    kind: 'flag',
    help: 'Try it out: pack as version 0.0.0-g<commit>, with no tag needed, and sign and publish nothing.',
  },
  ...packageOptions,
  ...releaseFileOptions,
} as const satisfies OptionTable;

export const packOutputs = {
  version: "The release's version.",
  tag: "The release's tag.",
  out: 'The folder that holds the files of the release.',
  archives: 'The paths of the archives, one per line.',
  manifest: 'The path of the manifest.',
  checksums: 'The path of the checksum file.',
  'content-hash': 'The hash of the packed tree, whatever archive holds it.',
  fingerprint: "The signing key's fingerprint; empty without a key.",
  identity:
    "The Sigstore identity that signed, which is the workflow's URL with its ref; empty without sigstore or attest.",
} as const;

export const packCommand = {
  name: 'pack',
  summary: 'Build the files of a release, without publishing them.',
  positionals: ['path'],
  options: packOptions,
  outputs: packOutputs,
} as const satisfies CommandSpec;

export const lsCommand = {
  name: 'ls',
  summary: 'List what pack would take from a folder.',
  positionals: ['path'],
  options: {
    path: { kind: 'text', required: true, help: 'The folder or file that would be packed.' },
    explain: { kind: 'flag', help: 'Name the rule behind each path, and list those left out too.' },
    print: {
      kind: 'text',
      choices: ['name', 'hash'],
      help: 'In place of the list, show what the archives would be called, or their content hash.',
    },
    ...selectOptions,
    ...identityOptions,
    ...namingOptions,
    out,
    config,
  },
  outputs: { 'content-hash': packOutputs['content-hash'] },
} as const satisfies CommandSpec;
