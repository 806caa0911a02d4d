import { DEFAULT_MANIFEST_NAME } from '../../formats/release/release-files.js';
import { githubToken } from '../../support/options/shared.js';
import type { CommandSpec, OptionTable } from '../../support/options/spec.js';
import { identityOptions } from './keyless/options.js';

/** Where a release is, and what it takes to believe it. `verify` and `install` share these. */
export const trustOptions = {
  source: {
    kind: 'text',
    required: true,
    help: 'The release: github:owner/repo[@tag], gitea:URL[@tag], s3://bucket/prefix, or the path or https URL of its folder or of a file in it.',
  },
  tag: {
    kind: 'text',
    neverBlank: true,
    help: 'The tag that the release must have. In a folder of releases, it also picks one.',
    otherwise: 'the one in the source, else the latest',
  },
  name: {
    kind: 'text',
    neverBlank: true,
    help: 'The product that the release must be. Give it where one key signs several products.',
  },
  key: {
    kind: 'list',
    neverBlank: true,
    value: 'path',
    help: 'Trust the public keys in this file or folder. Makes a signature required.',
  },
  trustedKey: {
    kind: 'list',
    neverBlank: true,
    value: 'fingerprint',
    commas: true,
    help: "A primary key's full fingerprint. Only these keys are trusted, wherever they come from. Makes a signature required.",
  },
  keyserver: {
    kind: 'text',
    neverBlank: true,
    value: 'url',
    help: 'Fetch the keys of trusted-key from this HKP server.',
  },
  minSignatures: {
    kind: 'integer',
    neverBlank: true,
    min: 1,
    help: 'How many distinct trusted keys must have signed. Makes a signature required.',
    otherwise: '1',
  },
  allowExpired: {
    kind: 'flag',
    help: 'Accept a signature by an expired key, if the key was still valid when it signed.',
  },
  at: { kind: 'text', value: 'date', help: 'Check keys and signatures as of this ISO date or time.', otherwise: 'now' },
  ...identityOptions,
  mirror: {
    kind: 'list',
    neverBlank: true,
    value: 'source',
    help: "Another copy of the release. Fail if its manifest or checksum files differ from the source's.",
  },
  requireAllMirrors: { kind: 'flag', help: 'Fail if a mirror cannot be reached or lacks a checksum file.' },
  manifestName: { kind: 'text', value: 'name', help: `A manifest to look for before ${DEFAULT_MANIFEST_NAME}.` },
  checksumsName: { kind: 'list', value: 'name', help: 'A checksum file to look for before the usual ones.' },
  asset: { kind: 'text', value: 'name', help: 'The file to take, or a glob such as tool-server-* to choose among.' },
  allowHttp: { kind: 'flag', help: 'Allow plain http to other machines than this one.' },
  token: { ...githubToken, help: 'The token for GitHub. Only private repositories and drafts need one.' },
} as const satisfies OptionTable;

export const verifyCommand = {
  name: 'verify',
  summary: "Check a release's signatures and checksums.",
  positionals: ['source', 'file'],
  options: {
    ...trustOptions,
    file: {
      kind: 'list',
      neverBlank: true,
      help: 'Check only these: names in the release, or paths of copies that you have.',
    },
    only: { kind: 'list', value: 'pattern', help: 'Check only the files that match this glob or target.' },
    ignoreMissing: { kind: 'flag', help: 'Skip files that are absent. At least one must still be checked.' },
    signaturesOnly: { kind: 'flag', help: 'Check the signatures, and no file.' },
    downloadDir: { kind: 'text', value: 'folder', help: 'Keep the files that passed in this folder.' },
    overwrite: { kind: 'flag', help: 'Replace files in download-dir that have different contents.' },
  },
  outputs: {
    version: "The release's version.",
    tag: "The release's tag.",
    fingerprint: 'The fingerprints of the trusted keys that signed, one per line.',
    identity: 'The Sigstore identities that signed, one per line.',
  },
} as const satisfies CommandSpec;
