import { type CommandSpec, dryRun } from '../../support/options/spec.js';
import { config } from '../config/options.js';
import { publishCommand } from '../publish/options.js';
import { packOutputs, releaseFileOptions } from './options.js';
import { signingOptions } from './signing-options.js';

const { manifestName, checksumsName } = releaseFileOptions;
const { requireSignature: _, ...keyOptions } = signingOptions;

export const mergeCommand = {
  name: 'merge',
  summary: 'Make one release, signed if there is a key, out of a pack for each target.',
  positionals: ['folders'],
  options: {
    folders: { kind: 'list', required: true, help: 'The folders that pack wrote, or folders that hold those.' },
    ...releaseFileOptions,
    manifestName: { kind: 'text', value: 'name', help: manifestName.help, otherwise: 'as in the packs' },
    checksumsName: { kind: 'list', value: 'name', help: checksumsName.help, otherwise: 'as in the packs' },
    sidecars: { kind: 'flag', help: releaseFileOptions.sidecars.help, otherwise: 'as in the packs' },
    signAssets: { ...releaseFileOptions.signAssets, otherwise: 'as in the packs' },
    installer: { ...releaseFileOptions.installer, otherwise: 'if a pack has one' },
    downloadUrl: { ...releaseFileOptions.downloadUrl, otherwise: 'as in the packs, else the GitHub release' },
  },
  outputs: packOutputs,
} as const satisfies CommandSpec;

export const signCommand = {
  name: 'sign',
  summary: 'Sign or co-sign what pack or merge wrote.',
  positionals: ['folder'],
  options: {
    folder: publishCommand.options.folder,
    manifestName: publishCommand.options.manifestName,
    ...keyOptions,
    config,
    dryRun,
  },
  outputs: { fingerprint: packOutputs.fingerprint, identity: packOutputs.identity },
} as const satisfies CommandSpec;
