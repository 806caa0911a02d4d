import { armor, enums, PacketList, type PublicKey, Signature, type SignaturePacket } from 'openpgp';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { type PgpFile, readKeys } from './keys.js';
import { readSignatures } from './verify.js';

/**
 * One armored block with one signature per signer: the first that is given. With `keys`, signatures by subkeys of one
 * key are one signer's. It judges nothing. One block, because some readers stop after the first.
 */
export async function joinSignatures(files: readonly PgpFile[], keys: readonly PublicKey[] = []): Promise<string> {
  const bySigner = new Map<string, SignaturePacket>();
  for (const file of files) {
    for (const packet of await readSignatures(file)) {
      const owner = keys.find((key) => key.getKeyIDs().some((id) => id.equals(packet.issuerKeyID)));
      const signer = (owner?.getKeyID() ?? packet.issuerKeyID).toHex();
      if (!bySigner.has(signer)) bySigner.set(signer, packet);
    }
  }
  const packets = new PacketList<SignaturePacket>();
  packets.push(...bySigner.values());
  if (new Set([...packets].map((packet) => packet.signatureType)).size === 1) return new Signature(packets).armor();
  const names = [...new Set(files.map(({ name }) => quote(name)))].join(' and ');
  const hint = 'Make every signature with "waybill sign", or with "gpg --detach-sign --no-textmode".';
  throw fail('SIGNATURES_MIXED', `${names} would mix text-mode and binary-mode signatures.`, hint);
}

/** One armored block with each public key once, its copies merged. */
export async function joinKeys(files: readonly PgpFile[]): Promise<string> {
  const packets = Buffer.concat((await readKeys(files)).map((key) => key.write()));
  // GnuPG 2.2 misreads some blocks that lack the checksum line.
  return armor(enums.armor.publicKey, packets, undefined, undefined, undefined, true);
}
