import { enums, type PrivateKey, type SecretKeyPacket } from 'openpgp';
import { fail } from './errors.js';
import { expiryOf, fingerprintOf, isRevoked, type KeyPart, maySign, weakness } from './policy.js';

const MAKE_KEY = 'Make a new key with: gpg --quick-generate-key "NAME <EMAIL>" ed25519 sign 2y';

/** The algorithm numbers that came with version 6. The Ed25519 that gpg makes has an older one. */
const NEWER_ALGORITHMS = new Set([enums.publicKey.ed25519, enums.publicKey.ed448]);

/** The newest subkey that can sign now, else the primary key. If none can, throws the most telling reason. */
export async function chooseSigningPart(key: PrivateKey, now: Date): Promise<KeyPart> {
  const wholeKey = await faultOfKind(key, key);
  if (wholeKey !== undefined) throw wholeKey;
  const subkeys = key.getSubkeys().sort((a, b) => Number(b.getCreationTime()) - Number(a.getCreationTime()));
  const faults: Error[] = [];
  for (const part of [...subkeys, key]) {
    if (!isForSigning(part)) continue;
    const fault = (await faultOfKind(key, part)) ?? (await faultOfState(key, part, now));
    if (fault === undefined) return part;
    faults.push(fault);
  }
  throw faults[0] ?? cannotSign(key);
}

/** By the flags alone, which nothing here has verified yet: this only keeps encryption subkeys out of the messages. */
function isForSigning(part: KeyPart): boolean {
  const bindings = 'mainKey' in part ? part.bindingSignatures : part.users.flatMap((user) => user.selfCertifications);
  return bindings.some(({ keyFlags }) => (keyFlags?.[0] ?? enums.keyFlags.signData) & enums.keyFlags.signData);
}

async function faultOfKind(key: PrivateKey, part: KeyPart): Promise<Error | undefined> {
  const { version, algorithm } = part.keyPacket;
  if (version !== 4 || NEWER_ALGORITHMS.has(algorithm)) {
    const kind =
      version === 4 ? `uses the newer ${part.getAlgorithmInfo().algorithm} format` : `is of version ${version}`;
    const message = `${describe(part)} ${kind}, whose signatures GnuPG 2.2 cannot verify.`;
    return fail('SIGNING_KEY_INCOMPATIBLE', message, MAKE_KEY);
  }
  const weak = weakness(part.keyPacket);
  if (weak !== undefined) return fail('SIGNING_KEY_WEAK', `${describe(part)} is ${weak}, which is too weak.`, MAKE_KEY);
  if (!(await isRevoked(key, part))) return undefined;
  return fail('SIGNING_KEY_REVOKED', `${describe(part)} is revoked.`, `Sign with its successor. ${MAKE_KEY}`);
}

async function faultOfState(key: PrivateKey, part: KeyPart, now: Date): Promise<Error | undefined> {
  if (!(await maySign(key, part))) return cannotSign(key);
  const expiry = await expiryOf(key, part);
  if (expiry <= Number(now)) {
    const message = `${describe(part)} expired on ${new Date(expiry).toISOString().slice(0, 10)}.`;
    return fail('SIGNING_KEY_EXPIRED', message, renewalHint(key, part));
  }
  if (!(await maySign(key, part, now))) {
    const message = `${describe(part)} was made or renewed later than this machine's time, ${now.toISOString()}.`;
    return fail('SIGNING_KEY_NOT_YET_VALID', message, 'Check the clock here and where the key was made, or wait.');
  }
  if (hasSecret(part)) return undefined;
  const message = `${describe(part)} is a stub: its secret was left out of the export, or is on a smartcard.`;
  const hint = `Export with "gpg --armor --export-secret-keys". To keep the primary key offline: ${addSubkey(key)}`;
  return fail('SIGNING_KEY_STUB', message, hint);
}

function hasSecret({ keyPacket }: KeyPart): boolean {
  return 'isMissingSecretKeyMaterial' in keyPacket && !(keyPacket as SecretKeyPacket).isMissingSecretKeyMaterial();
}

export function renewalHint(key: PrivateKey, part: KeyPart): string {
  const renew = `gpg --quick-set-expire ${fingerprintOf(key)} 2y`;
  const commands = 'mainKey' in part ? `"${renew}" and "${renew} ${fingerprintOf(part)}"` : `"${renew}"`;
  return `Extend it with ${commands}, then export it again.`;
}

function cannotSign(key: PrivateKey): Error {
  const message = `${describe(key)} has no part that is certified for signing.`;
  return fail('SIGNING_KEY_CANNOT_SIGN', message, `To fix that: ${addSubkey(key)}`);
}

function addSubkey(key: PrivateKey): string {
  return `add a signing subkey with "gpg --quick-add-key ${fingerprintOf(key)} ed25519 sign 2y", then export again.`;
}

export function describe(part: KeyPart): string {
  return `The signing ${'mainKey' in part ? 'subkey' : 'key'} ${fingerprintOf(part)}`;
}
