import { enums, type PublicKey, readSignature, SignaturePacket } from 'openpgp';
import { LIMITS } from '../../support/limits.js';
import { quote } from '../../support/wording.js';
import { packetBlocks } from './armor.js';
import { fail } from './errors.js';
import type { PgpFile } from './keys.js';
import {
  ANY_HASH,
  ANY_TIME,
  expiryOf,
  fingerprintOf,
  isRevoked,
  type KeyPart,
  maySign,
  POLICY,
  userIdOf,
  weakness,
} from './policy.js';
import { type CheckedSignature, MISMATCH } from './signature-status.js';
import { bytesOf, type SignedData } from './signed-data.js';

/** Clocks differ, and a date without a time stands for its whole day. */
const CLOCK_TOLERANCE = 24 * 60 * 60 * 1000;

type Finding = Pick<CheckedSignature, 'status' | 'reason' | 'expiredAt'>;

/** Every signature in a file, of any number of blocks. */
export async function readSignatures({ name, content }: PgpFile): Promise<SignaturePacket[]> {
  const blocks: SignaturePacket[][] = [];
  for (const block of packetBlocks(content)) {
    const read = await readSignature({ binarySignature: block, config: POLICY }).catch(() => undefined);
    blocks.push([...(read?.packets ?? [])]);
  }
  // Packets of a version or algorithm that openpgp lacks are skipped, as one signer among many may use them.
  const packets = blocks.flat().filter((packet) => packet instanceof SignaturePacket);
  if (packets.length > LIMITS.signatures.max) {
    const message = `${quote(name)} holds ${packets.length} signatures, and at most ${LIMITS.signatures.max} are read.`;
    throw fail('SIGNATURE_UNREADABLE', message, 'Check that this is the right file.');
  }
  if (packets.length > 0 && blocks.every((block) => block.length > 0)) return packets;
  const hint = 'Get the file again. If it stays the same, tell the publisher and do not use the release.';
  throw fail('SIGNATURE_UNREADABLE', `${quote(name)} holds no OpenPGP signature, or a damaged one.`, hint);
}

/**
 * Checks each detached signature over `data` as gpg does. openpgp's `verify()` wants the self-signature that was in force
 * at signing, which is lost whenever a key is renewed; so the signature and the key are checked apart.
 */
export async function verifySignatures(
  data: SignedData,
  signatures: PgpFile,
  keys: readonly PublicKey[],
  at: Date = new Date(),
): Promise<CheckedSignature[]> {
  // All that openpgp asks of a literal packet. Its own would keep a whole stream in memory, for the next signature.
  const literal = { text: null, getBytes: () => bytesOf(data) };
  const checked: CheckedSignature[] = [];
  for (const packet of await readSignatures(signatures)) checked.push(await checkSignature(packet, literal, keys, at));
  return checked;
}

async function checkSignature(
  packet: SignaturePacket,
  literal: object,
  keys: readonly PublicKey[],
  at: Date,
): Promise<CheckedSignature> {
  const keyId = packet.issuerKeyID.toHex().toUpperCase();
  const signedAt = new Date(Number(packet.created)).toISOString();
  let result: CheckedSignature = { keyId, fingerprint: null, status: 'unknown-key', signedAt };
  for (const key of keys) {
    const part = key.getKeys().find((each) => each.getKeyID().equals(packet.issuerKeyID));
    if (part === undefined) continue;
    const finding = await examine(packet, literal, key, part, at);
    result = { keyId, fingerprint: fingerprintOf(key), ...finding, userId: await userIdOf(key), signedAt };
    // Anyone can attach another's subkey to their own key, so a bad result is not the last word.
    if (finding.status !== 'bad') break;
  }
  return result;
}

async function examine(
  packet: SignaturePacket,
  literal: object,
  key: PublicKey,
  part: KeyPart,
  at: Date,
): Promise<Finding> {
  const type = packet.signatureType;
  if (type !== enums.signature.binary && type !== enums.signature.text) return bad('it is not a signature of a file');
  try {
    await packet.verify(part.keyPacket, type, literal, ANY_TIME, true, ANY_HASH);
  } catch {
    return bad(MISMATCH);
  }
  if (await isRevoked(key, part)) return { status: 'revoked-key' };
  const reason = weakSpot(packet, key, part) ?? dateFault(packet, part, at);
  if (reason !== undefined) return bad(reason);
  if (!(await maySign(key, part))) return bad('its key has no valid self-signature that allows signing');
  const expiry = await expiryOf(key, part);
  if (expiry > Math.max(Number(at), Number(packet.created))) return { status: 'good' };
  return { status: 'expired-key', expiredAt: new Date(expiry).toISOString() };
}

function weakSpot({ hashAlgorithm }: SignaturePacket, key: PublicKey, part: KeyPart): string | undefined {
  const weakHash = hashAlgorithm !== null && POLICY.rejectMessageHashAlgorithms.has(hashAlgorithm);
  if (weakHash) return `its hash, ${enums.read(enums.hash, hashAlgorithm).toUpperCase()}, is too weak`;
  const weakKey = weakness(part.keyPacket) ?? weakness(key.keyPacket);
  return weakKey === undefined ? undefined : `its key, ${weakKey}, is too weak`;
}

function dateFault(packet: SignaturePacket, part: KeyPart, at: Date): string | undefined {
  const created = Number(packet.created);
  if (created < Number(part.getCreationTime())) return 'it is older than its key';
  if (created > Number(at) + CLOCK_TOLERANCE) return `it was made after ${at.toISOString()}`;
  return Number(packet.getExpirationTime()) <= Number(at) ? 'it has expired' : undefined;
}

function bad(reason: string): Finding {
  return { status: 'bad', reason };
}
