import type { OptionTable } from '../../support/options/spec.js';
import { keylessOptions } from './keyless/options.js';

export const signingOptions = {
  signingKey: {
    kind: 'secret',
    env: ['WAYBILL_SIGNING_KEY'],
    help: 'The private OpenPGP key to sign with, as "gpg --armor --export-secret-keys" prints it, or that in base64.',
  },
  signingKeyFile: {
    kind: 'text',
    value: 'file',
    neverBlank: true,
    help: 'A file that holds the private key. It takes precedence over signing-key.',
  },
  passphrase: {
    kind: 'secret',
    env: ['WAYBILL_PASSPHRASE'],
    verbatim: true,
    help: "The private key's passphrase.",
  },
  ...keylessOptions,
  requireSignature: {
    kind: 'flag',
    help: 'Fail unless there is a signing key or sigstore is set, so that a missing secret cannot lead to an unsigned release.',
  },
} as const satisfies OptionTable;
