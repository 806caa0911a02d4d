import { type KeyPairKeyObjectResult, sign } from 'node:crypto';
import * as z from 'zod/mini';
import { type Certificate, readCertificate } from '../../formats/sigstore/certificate.js';
import type { HttpClient } from '../../support/http/client.js';
import type { IdentityToken } from './identity-token.js';
import { endpoint, invalidReply, postJson, readReply } from './request.js';

const issued = z.optional(z.object({ chain: z.object({ certificates: z.array(z.string()) }) }));
const replyShape = z.object({ signedCertificateEmbeddedSct: issued, signedCertificateDetachedSct: issued });

/** Trades an identity token for a certificate that ties the identity to a key for ten minutes. */
export async function requestCertificate(
  http: HttpClient,
  fulcio: string,
  { jwt, claims }: IdentityToken,
  { publicKey, privateKey }: KeyPairKeyObjectResult,
): Promise<Certificate> {
  const reply = await postJson(http, endpoint(fulcio, '/api/v2/signingCert'), {
    credentials: { oidcIdentityToken: jwt },
    publicKeyRequest: {
      publicKey: { algorithm: 'ECDSA', content: publicKey.export({ type: 'spki', format: 'pem' }) },
      proofOfPossession: sign('sha256', Buffer.from(claims.email ?? claims.sub), privateKey).toString('base64'),
    },
  });
  const body = readReply('Fulcio', replyShape, reply, jwt);
  const [leaf = ''] =
    (body.signedCertificateEmbeddedSct ?? body.signedCertificateDetachedSct)?.chain.certificates ?? [];
  try {
    const certificate = readCertificate(leaf);
    if (certificate.publicKey.equals(publicKey)) return certificate;
  } catch {
    // As useless as one for another key.
  }
  throw invalidReply('Fulcio', reply);
}
