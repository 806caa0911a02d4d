import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  SIGNING_KEY_MISSING: ['input', 'A signature is required, or a passphrase was given, but there is no signing key.'],
  SIGNING_KEY_UNREADABLE: ['input', 'The signing key is not an OpenPGP key, or is damaged.'],
  SIGNING_KEY_PUBLIC: ['input', 'A public key was given where the private key is needed.'],
  SIGNING_KEY_AMBIGUOUS: ['input', 'Several private keys were given as one signing key.'],
  SIGNING_KEY_EXPIRED: ['input', 'The signing key, or its signing subkey, has expired.'],
  SIGNING_KEY_REVOKED: ['input', 'The signing key, or its signing subkey, is revoked.'],
  SIGNING_KEY_NOT_YET_VALID: ['input', "The signing key is dated later than this machine's clock."],
  SIGNING_KEY_WEAK: ['input', 'The signing key is DSA, or RSA of under 2048 bits.'],
  SIGNING_KEY_INCOMPATIBLE: ['input', 'The signing key is of a kind whose signatures GnuPG 2.2 cannot verify.'],
  SIGNING_KEY_CANNOT_SIGN: ['input', 'No part of the signing key is meant for signing.'],
  SIGNING_KEY_STUB: ['input', 'The part of the key that signs was exported without its secret.'],
  PASSPHRASE_MISSING: ['input', 'The signing key is protected, and no passphrase was given.'],
  PASSPHRASE_WRONG: ['input', 'The passphrase does not unlock the signing key.'],
  KEY_UNREADABLE: ['input', 'A file or folder of public keys holds none, or a damaged one.'],
  SIGNATURE_UNREADABLE: ['integrity', 'A signature file holds no OpenPGP signature, or a damaged one.'],
  SIGNATURES_MIXED: ['input', 'Text-mode and binary-mode signatures cannot share a file: gpg would check only one.'],
});
