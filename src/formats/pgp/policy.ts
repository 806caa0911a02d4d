import { type AnyKeyPacket, type Config, config, enums, type Key, type Subkey } from 'openpgp';

/** openpgp's defaults, widened to keys that gpg accepts: secp256k1, version 5, and old ones without usage flags. */
export const POLICY: Config = {
  ...config,
  rejectCurves: new Set(),
  allowMissingKeyFlags: true,
  enableParsingV5Entities: true,
};

/** For asking only whether the mathematics holds. */
export const ANY_HASH: Config = { ...POLICY, rejectHashAlgorithms: new Set(), rejectMessageHashAlgorithms: new Set() };

/** A null date turns openpgp's time checks off, though most of its typings do not say so. */
export const ANY_TIME = null as unknown as Date;

/** The primary key or a subkey. */
export type KeyPart = Key | Subkey;

export function fingerprintOf(part: KeyPart): string {
  return part.getFingerprint().toUpperCase();
}

/** Why a key is too weak to rely on, if it is. */
export function weakness(packet: AnyKeyPacket): string | undefined {
  const { bits = 0, algorithm } = packet.getAlgorithmInfo();
  if (packet.algorithm === enums.publicKey.dsa) return 'DSA';
  return algorithm.startsWith('rsa') && bits < POLICY.minRSABits ? `RSA of ${bits} bits` : undefined;
}

/** Whatever the reason and the date: a revoked key never counts. */
export async function isRevoked(key: Key, part: KeyPart): Promise<boolean> {
  if (await key.isRevoked(undefined, undefined, ANY_TIME, ANY_HASH)) return true;
  if (!('mainKey' in part)) return false;
  return part.isRevoked(undefined as never, key.keyPacket, ANY_TIME, ANY_HASH);
}

/** When the part, or the key that it belongs to, expires by its newest self-signature: milliseconds, or Infinity. */
export async function expiryOf(key: Key, part: KeyPart): Promise<number> {
  const own = 'mainKey' in part ? await part.getExpirationTime(ANY_TIME, POLICY) : Infinity;
  return Math.min(Number(await key.getExpirationTime(undefined, POLICY)), Number(own));
}

/** Whether the part is bound to its key and meant for signing, at that date or at any. */
export function maySign(key: Key, part: KeyPart, date: Date = ANY_TIME): Promise<boolean> {
  return key.getSigningKey(part.getKeyID(), date, undefined, POLICY).then(
    (found) => found.getFingerprint() === part.getFingerprint(),
    () => false,
  );
}

export async function userIdOf(key: Key): Promise<string> {
  const primary = await key.getPrimaryUser(ANY_TIME, undefined, POLICY).catch(() => undefined);
  return primary?.user.userID?.userID ?? '';
}
