import { type KeyObject, X509Certificate } from 'node:crypto';
import { X509Certificate as FulcioCertificate } from '@sigstore/core';
import { GITHUB_COM, type Instance, type SigstoreIdentity } from './identity.js';

/** What a certificate claims. None of it is proved until its bundle has been verified. */
export interface Certificate {
  readonly der: Buffer;
  readonly pem: string;
  readonly publicKey: KeyObject;
  readonly notBefore: Date;
  readonly notAfter: Date;
  readonly instance: Instance;
  readonly signer: SigstoreIdentity;
}

const FULCIO_OID = '1.3.6.1.4.1.57264.1';

/** Reads a certificate in DER or PEM. Throws a plain Error for anything else. */
export function readCertificate(encoded: Buffer | string): Certificate {
  const x509 = new X509Certificate(encoded);
  const parsed = FulcioCertificate.parse(Buffer.from(x509.raw));
  const organization = /^O=(.*)$/m.exec(x509.issuer ?? '')?.[1]?.replaceAll('\\', '');
  return {
    der: x509.raw,
    pem: x509.toString(),
    publicKey: x509.publicKey,
    notBefore: parsed.notBefore,
    notAfter: parsed.notAfter,
    instance: organization === 'sigstore.dev' ? 'public' : organization === 'GitHub, Inc.' ? 'github' : 'other',
    signer: signerOf(parsed),
  };
}

function signerOf(certificate: FulcioCertificate): SigstoreIdentity {
  // The first six extensions are bare text, and certificates from before 2023 have no others.
  const old = (number: number): string | undefined =>
    certificate.extension(`${FULCIO_OID}.${number}`)?.value.toString();
  const text = (number: number): string | undefined =>
    certificate.extension(`${FULCIO_OID}.${number}`)?.valueObj.subs[0]?.value.toString();
  const run = {
    sourceRepository: text(12) ?? (old(5) && `${GITHUB_COM.server}/${old(5)}`),
    sourceRef: text(14) ?? old(6),
    sourceCommit: text(13) ?? old(3),
    signerCommit: text(10),
  };
  return {
    identity: certificate.subjectAltName ?? '',
    issuer: text(8) ?? old(1) ?? '',
    ...Object.fromEntries(Object.entries(run).filter(([, value]) => value)),
  };
}
