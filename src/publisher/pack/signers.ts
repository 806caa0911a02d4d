import { loadSigner, type Signer } from '../../formats/pgp/signer.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { Problems } from '../../support/problems.js';
import { type Keyless, prepareKeyless } from './keyless/keyless.js';
import type { signingOptions } from './signing-options.js';

/** Who signs: an OpenPGP key, the run's own identity, both or neither. */
export interface Signers {
  readonly signer?: Signer | undefined;
  readonly keyless?: Keyless | undefined;
}

/** Checks that signing will work. Sigstore's signature satisfies `require-signature` as well as a key does. */
export async function prepareSigners(options: Options<typeof signingOptions>, context: Context): Promise<Signers> {
  const problems = new Problems();
  const requireSignature = options.requireSignature && !options.sigstore;
  const signer = await problems.attempt(() => loadSigner({ ...options, requireSignature }, context));
  const keyless = await problems.attempt(() => prepareKeyless(options, context));
  problems.throwIfAny();
  return { signer, keyless };
}
