import { type CommandSpec, dryRun } from '../../support/options/spec.js';
import { trustOptions, verifyCommand } from '../verify/options.js';

export const installCommand = {
  name: 'install',
  summary: 'Install or upgrade a release on this machine, once it has passed verify.',
  positionals: ['source'],
  options: {
    ...trustOptions,
    dir: {
      kind: 'text',
      value: 'folder',
      help: 'The folder to install into: a new or empty one, or an earlier installation.',
      otherwise: '~/.local/opt/NAME',
    },
    binDir: {
      kind: 'text',
      value: 'folder',
      help: 'Where to link the programs. The Action puts it on the PATH.',
      otherwise: '~/.local/bin, or nowhere if dir is given',
    },
    target: {
      kind: 'text',
      help: 'The system and CPU to install for, such as linux-amd64.',
      otherwise: 'this machine',
    },
    downloadDir: { kind: 'text', value: 'folder', help: 'Keep the verified archive and its proof in this folder.' },
    overwrite: verifyCommand.options.overwrite,
    dryRun,
  },
  outputs: {
    ...verifyCommand.outputs,
    dir: 'The folder that holds the installed files.',
    'bin-dir': 'The folder that was put on the PATH.',
  },
} as const satisfies CommandSpec;

export const uninstallCommand = {
  name: 'uninstall',
  summary: 'Remove the files and links that install made, and nothing else.',
  positionals: ['name'],
  options: {
    name: { kind: 'text', neverBlank: true, help: 'The product to remove.' },
    dir: {
      kind: 'text',
      neverBlank: true,
      value: 'folder',
      help: 'The folder that it was installed into.',
      otherwise: '~/.local/opt/NAME',
    },
    binDir: {
      kind: 'text',
      value: 'folder',
      help: 'Where to look for its links, if its record lists none.',
      otherwise: '~/.local/bin, or nowhere if dir is given',
    },
    dryRun,
  },
  outputs: { version: 'The version that was removed.', dir: installCommand.outputs.dir },
} as const satisfies CommandSpec;
