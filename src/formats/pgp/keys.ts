import { enums, type PublicKey, readKeys as readKeyPackets, readSignature, type SignaturePacket } from 'openpgp';
import { quote } from '../../support/wording.js';
import { packetBlocks } from './armor.js';
import { fail } from './errors.js';
import { ANY_TIME, POLICY } from './policy.js';

/** A file of keys or signatures, in any form that `packetBlocks` reads. `name` is for messages. */
export interface PgpFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/**
 * The public keys in these files, one per fingerprint. Copies of a key are merged and revocation certificates applied,
 * so that a stale copy cannot hide a revocation or a renewal.
 */
export async function readKeys(files: readonly PgpFile[]): Promise<PublicKey[]> {
  const keys = new Map<string, PublicKey>();
  const revocations: SignaturePacket[] = [];
  for (const file of files) {
    const blocks = packetBlocks(file.content);
    if (blocks.length === 0) throw unreadable(file);
    for (const block of blocks) {
      const copies = await readKeyPackets({ binaryKeys: block, config: POLICY }).catch(() => []);
      if (copies.length === 0) revocations.push(...(await readRevocations(block, file)));
      for (const copy of copies.map((key) => key.toPublic())) {
        const known = keys.get(copy.getFingerprint());
        keys.set(copy.getFingerprint(), (await known?.update(copy, ANY_TIME, POLICY)) ?? copy);
        // `update` drops these when the key has one already, valid or not.
        revocations.push(...copy.revocationSignatures);
      }
    }
  }
  for (const key of keys.values()) {
    const own = revocations.filter((packet) => packet.issuerKeyID.equals(key.getKeyID()));
    const distinct = new Map([...key.revocationSignatures, ...own].map((packet) => [packet.write().join(), packet]));
    key.revocationSignatures = [...distinct.values()];
  }
  return [...keys.values()];
}

async function readRevocations(block: Uint8Array, file: PgpFile): Promise<SignaturePacket[]> {
  const certificate = await readSignature({ binarySignature: block, config: POLICY }).catch(() => undefined);
  const packets = [...(certificate?.packets ?? [])];
  if (packets.length > 0 && packets.every((packet) => packet.signatureType === enums.signature.keyRevocation)) {
    return packets;
  }
  throw unreadable(file);
}

function unreadable({ name }: PgpFile): Error {
  const hint = 'Give a file as "gpg --armor --export FINGERPRINT" writes it.';
  return fail('KEY_UNREADABLE', `${quote(name)} holds no OpenPGP public key, or a damaged one.`, hint);
}
