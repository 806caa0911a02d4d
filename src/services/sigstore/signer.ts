import { generateKeyPairSync, sign } from 'node:crypto';
import { dsse } from '@sigstore/core';
import type { Certificate } from '../../formats/sigstore/certificate.js';
import { bundleJson, type SignedContent } from '../../formats/sigstore/signature.js';
import type { SigningConfig } from '../../formats/sigstore/signing-config.js';
import { STATEMENT_PAYLOAD_TYPE } from '../../formats/sigstore/statement.js';
import type { Context } from '../../support/context.js';
import { sha256 } from '../../support/files.js';
import { createHttpClient } from '../../support/http/client.js';
import { transient } from '../../support/http/retry.js';
import { fail } from './errors.js';
import { requestCertificate } from './fulcio.js';
import { getIdentityToken } from './identity-token.js';
import { logSignature } from './rekor.js';
import { requestTimestamp } from './timestamp-authority.js';

/** Each method gives the text of a bundle, on one line. */
export interface KeylessSigner {
  signFile(bytes: Buffer): Promise<string>;
  signStatement(statement: Buffer): Promise<string>;
}

/** Signs with a key that never leaves memory. Nothing is sent before the first signature. */
export function createKeylessSigner(config: SigningConfig, context: Context): KeylessSigner {
  const http = createHttpClient(context);
  const keys = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  let certificate: Certificate | undefined;

  const signAndWitness = async (content: SignedContent, bytes: Buffer): Promise<string> => {
    if (certificate === undefined || certificate.notAfter <= new Date()) {
      certificate = await requestCertificate(http, config.fulcio, await getIdentityToken(http, context), keys);
    }
    const signed = { content, signature: sign('sha256', bytes, keys.privateKey), certificate };
    // The log comes last, since only its entries cannot be taken back.
    const stamps = await Promise.all(
      config.timestampAuthorities.map((url) => requestTimestamp(http, url, signed.signature)),
    );
    const entries = await Promise.all(config.logs.map((url) => logSignature(http, url, signed)));
    const times = [...stamps.map(({ time }) => Number(time)), ...entries.map((entry) => entry.integratedTime * 1000)];
    if (Math.max(...times) > Number(certificate.notAfter)) {
      certificate = undefined;
      const message = 'The certificate expired before the signature was witnessed.';
      throw transient(
        fail('SIGSTORE_REPLY_INVALID', message, "Run again. If it stays so, check the services' clocks."),
      );
    }
    return `${JSON.stringify(bundleJson(signed, { entries, timestamps: stamps.map(({ reply }) => reply) }))}\n`;
  };

  return {
    signFile: (bytes) => http.retry(() => signAndWitness({ sha256: sha256(bytes) }, bytes)),
    signStatement: (payload) => {
      const payloadType = STATEMENT_PAYLOAD_TYPE;
      return http.retry(() => signAndWitness({ payloadType, payload }, dsse.preAuthEncoding(payloadType, payload)));
    },
  };
}
