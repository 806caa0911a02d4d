import { createMessage, type PrivateKey, sign } from 'openpgp';
import { type KeyPart, POLICY } from './policy.js';

/**
 * A binary, detached signature with no salt and no clock in it, so that RSA and EdDSA give the same bytes every time.
 * It is dated `time`, or when the key was last certified if that is later, since no signature may be older than its key.
 */
export async function signReproducibly(key: PrivateKey, part: KeyPart, bytes: Uint8Array, time: Date): Promise<Uint8Array> {
  const certifications = [
    ...key.users.flatMap(({ selfCertifications }) => selfCertifications),
    ...('mainKey' in part ? part.bindingSignatures : []),
  ];
  const dates = [time, part.getCreationTime(), ...certifications.map(({ created }) => created)].map(Number);
  return sign({
    message: await createMessage({ binary: bytes }),
    signingKeys: key,
    signingKeyIDs: part.getKeyID(),
    date: new Date(Math.max(...dates.filter((date) => date <= Date.now()))),
    detached: true,
    format: 'binary',
    config: { ...POLICY, nonDeterministicSignaturesViaNotation: false },
  });
}
