import { type CommandSpec, dryRun } from '../../support/options/spec.js';

export const initCommand = {
  name: 'init',
  summary: 'Write waybill.yml and a workflow that builds and releases this project on a tag.',
  positionals: [],
  options: { dryRun },
} as const satisfies CommandSpec;

export const keygenCommand = {
  name: 'keygen',
  summary: 'Make an OpenPGP key to sign releases with.',
  positionals: ['folder'],
  options: {
    folder: { kind: 'text', required: true, help: 'The folder for private.asc and public.asc.' },
    userId: { kind: 'text', value: 'text', required: true, help: 'The name on the key, as "Name <mail>".' },
    passphrase: {
      kind: 'secret',
      env: ['WAYBILL_PASSPHRASE'],
      verbatim: true,
      help: 'A passphrase to protect the private key with.',
    },
  },
} as const satisfies CommandSpec;
