import { generateKey, readKey, UserIDPacket } from 'openpgp';
import { fingerprintOf } from './policy.js';

// A runner's clock may be behind, and a signature that is older than its key is bad.
const CLOCK_MARGIN = 5 * 60 * 1000;

/** A version 4 Ed25519 key in the form that every gpg since 2.1 reads. Undefined if the user ID is not valid. */
export async function generateSigningKey(
  user: { readonly name: string; readonly email: string | undefined },
  passphrase: string | undefined,
): Promise<{ privateKey: string; publicKey: string; fingerprint: string } | undefined> {
  try {
    UserIDPacket.fromObject(user);
  } catch {
    return undefined;
  }
  const { privateKey, publicKey } = await generateKey({
    type: 'ecc',
    curve: 'ed25519Legacy',
    userIDs: [user],
    subkeys: [],
    date: new Date(Date.now() - CLOCK_MARGIN),
    passphrase,
    config: { v6Keys: false, aeadProtect: false },
  });
  return { privateKey, publicKey, fingerprint: fingerprintOf(await readKey({ armoredKey: publicKey })) };
}
