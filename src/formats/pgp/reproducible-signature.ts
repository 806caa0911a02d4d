import { createMessage, type PrivateKey, sign } from 'openpgp';
import { type KeyPart, POLICY } from './policy.js';

/** For a signature inside an asset: if it differed in a second run, so would the release. */
export interface ReproducibleSigner {
  /** In openpgp's words, such as `rsaEncryptSign` or `eddsaLegacy`. */
  readonly algorithm: string;
  /** A binary, detached signature with no salt and no clock in it. RSA and EdDSA give the same bytes every time. */
  signReproducibly(bytes: Uint8Array, time: Date): Promise<Uint8Array>;
}

export function reproducibleSigner(key: PrivateKey, part: KeyPart): ReproducibleSigner {
  return {
    algorithm: part.getAlgorithmInfo().algorithm,
    signReproducibly: async (bytes, time) =>
      sign({
        message: await createMessage({ binary: bytes }),
        signingKeys: key,
        signingKeyIDs: part.getKeyID(),
        date: earliestValidDate(key, part, time),
        detached: true,
        format: 'binary',
        config: { ...POLICY, nonDeterministicSignaturesViaNotation: false },
      }),
  };
}

/** A signature is refused if it is older than its key's certification, or dated in the future. */
function earliestValidDate(key: PrivateKey, part: KeyPart, wanted: Date): Date {
  const certifications = [
    ...key.users.flatMap(({ selfCertifications }) => selfCertifications),
    ...('mainKey' in part ? part.bindingSignatures : []),
  ];
  const dates = [wanted, part.getCreationTime(), ...certifications.map(({ created }) => created)].map(Number);
  return new Date(Math.max(...dates.filter((date) => date <= Date.now())));
}
