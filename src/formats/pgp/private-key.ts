import { text } from 'node:stream/consumers';
import { createMessage, type Key, type PrivateKey, readKeys, type SecretKeyPacket, sign } from 'openpgp';
import type { Reporter } from '../../support/context.js';
import { packetBlocks } from './armor.js';
import { fail } from './errors.js';
import { expiryOf, fingerprintOf, type KeyPart, POLICY, userIdOf } from './policy.js';
import { type ReproducibleSigner, reproducibleSigner } from './reproducible-signature.js';
import { bytesOf, type SignedData } from './signed-data.js';
import { chooseSigningPart, describe, renewalHint } from './signing-part.js';
import { verifySignatures } from './verify.js';

export interface Signer extends ReproducibleSigner {
  /** The primary key's, in upper case. */
  readonly fingerprint: string;
  readonly userId: string;
  /** Armored. */
  readonly publicKey: string;
  /** A detached, armored signature over exactly these bytes. */
  sign(data: SignedData): Promise<string>;
}

const EXPORT_HINT = 'Give the whole output of "gpg --armor --export-secret-keys FINGERPRINT".';
const EXPIRY_WARNING = 30 * 24 * 60 * 60 * 1000;

/** Reads, checks, unlocks and tries a key. No error carries openpgp's own, which might quote the key. */
export async function openPrivateKey(
  material: Uint8Array | string,
  passphrases: readonly string[],
  reporter: Reporter,
): Promise<Signer> {
  const key = await readPrivateKey(material);
  const part = await chooseSigningPart(key, new Date());
  await unlock(part, passphrases);
  const signer: Signer = {
    fingerprint: fingerprintOf(key),
    userId: await userIdOf(key),
    publicKey: key.toPublic().armor(),
    ...reproducibleSigner(key, part),
    sign: async (data) => {
      const message = await createMessage({ binary: bytesOf(data) });
      const signing = { signingKeys: key, signingKeyIDs: part.getKeyID(), detached: true, config: POLICY } as const;
      // A stream is answered with a stream.
      const signature: string | ReadableStream<string> = await sign({ message, ...signing });
      return typeof signature === 'string' ? signature : text(signature);
    },
  };
  if (!(await signsWell(signer, key).catch(() => false))) {
    throw fail('SIGNING_KEY_UNREADABLE', `${describe(part)} is damaged: a trial signature failed.`, EXPORT_HINT);
  }
  const expiry = await expiryOf(key, part);
  if (expiry < Date.now() + EXPIRY_WARNING) {
    const day = new Date(expiry).toISOString().slice(0, 10);
    reporter.warn(`${describe(part)} expires on ${day}; its signatures then stop counting. ${renewalHint(key, part)}`);
  }
  return signer;
}

async function readPrivateKey(material: Uint8Array | string): Promise<PrivateKey> {
  const blocks = packetBlocks(material);
  const keys: Key[] = [];
  for (const block of blocks) keys.push(...(await readKeys({ binaryKeys: block, config: POLICY }).catch(() => [])));
  const secret = new Map(keys.filter((key) => key.isPrivate()).map((key) => [fingerprintOf(key), key]));
  const [key] = secret.values();
  if (secret.size > 1) {
    const message = `The signing key holds ${secret.size} private keys: ${[...secret.keys()].join(', ')}.`;
    throw fail('SIGNING_KEY_AMBIGUOUS', message, 'Export just one. "waybill sign" adds a second signature.');
  }
  if (key !== undefined) return key;
  if (keys[0] !== undefined) {
    throw fail('SIGNING_KEY_PUBLIC', `${describe(keys[0])} is a public key, which cannot sign.`, EXPORT_HINT);
  }
  const cause = blocks.length > 0 ? 'is damaged, cut short or of an unsupported kind' : whatItIsInstead(material);
  throw fail('SIGNING_KEY_UNREADABLE', `The signing key ${cause}.`, EXPORT_HINT);
}

function whatItIsInstead(material: Uint8Array | string): string {
  const text = Buffer.from(material).toString('latin1').trim();
  if (text === '') return 'is empty';
  if (/-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----/.test(text)) return 'is an SSH or PEM key, not an OpenPGP key';
  if (/^(0x)?[\dA-F ]{8,50}$/i.test(text)) return "is a key's ID or fingerprint, not the key";
  if (/^.{1,200}\.(asc|gpg|pgp|key)$/.test(text)) return 'is the name of a file, which belongs in signing-key-file';
  return 'is not an OpenPGP key';
}

/** Unlocks only the part that signs: each costs a slow key derivation, and the others may have another passphrase. */
async function unlock(part: KeyPart, passphrases: readonly string[]): Promise<void> {
  const packet = part.keyPacket as SecretKeyPacket;
  if (packet.isDecrypted()) return;
  const where = 'the input passphrase or the variable WAYBILL_PASSPHRASE';
  if (passphrases.length === 0) {
    throw fail('PASSPHRASE_MISSING', `${describe(part)} is protected by a passphrase.`, `Give it in ${where}.`);
  }
  for (const passphrase of passphrases) {
    await packet.decrypt(passphrase).catch(() => undefined);
    if (packet.isDecrypted()) return;
  }
  const message = `${describe(part)} is not unlocked by this passphrase.`;
  throw fail('PASSPHRASE_WRONG', message, `Check ${where}: it must be the one that the key had when it was exported.`);
}

async function signsWell(signer: Signer, key: PrivateKey): Promise<boolean> {
  const sample = Buffer.from('trial\n');
  const [verdict] = await verifySignatures(sample, { name: 'trial', content: await signer.sign(sample) }, [
    key.toPublic(),
  ]);
  return verdict?.status === 'good';
}
