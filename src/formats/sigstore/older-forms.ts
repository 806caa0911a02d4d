// What cosign wrote before there was one format of bundle.
import * as z from 'zod/mini';
import { decodeText } from '../../support/text.js';
import { type Certificate, readCertificate } from './certificate.js';
import { logEntryShape } from './log-entry.js';
import { bundleJson } from './signature.js';

const cosignBundleShape = z.object({
  base64Signature: z.string(),
  cert: z.string(),
  rekorBundle: z.object({
    SignedEntryTimestamp: z.string(),
    Payload: z.omit(logEntryShape, { verification: true }),
  }),
});

const loggedHashShape = z.object({ spec: z.object({ data: z.object({ hash: z.object({ value: z.string() }) }) }) });

/** The JSON of `cosign sign-blob --bundle` before version 3, recast as a bundle. Undefined for any other JSON. */
export function fromCosignBundle(json: unknown): object | undefined {
  const old = cosignBundleShape.safeParse(json).data;
  if (old === undefined) return undefined;
  const { Payload: entry, SignedEntryTimestamp: signedEntryTimestamp } = old.rekorBundle;
  const logged = loggedHashShape.safeParse(JSON.parse(Buffer.from(entry.body, 'base64').toString())).data;
  if (logged === undefined) throw new Error('its log entry is not about a file');
  const signature = {
    content: { sha256: logged.spec.data.hash.value },
    signature: Buffer.from(old.base64Signature, 'base64'),
    certificate: readPem(old.cert),
  };
  return bundleJson(signature, { entries: [{ ...entry, verification: { signedEntryTimestamp } }], timestamps: [] });
}

/** The signature in a `.sig` of cosign's. Undefined for those of OpenPGP and SSH, which have that ending too. */
export function readCosignSignature(bytes: Buffer): Buffer | undefined {
  const isDerSequence = (der: Buffer): boolean => der[0] === 0x30 && der.length > 8 && der.length < 256;
  if (isDerSequence(bytes)) return bytes;
  const text = decodeText(bytes).replace(/\s/g, '');
  const decoded = Buffer.from(/^[\w+/]+={0,2}$/.test(text) ? text : '', 'base64');
  return isDerSequence(decoded) ? decoded : undefined;
}

/** cosign wraps the PEM in base64 once more. */
export function readPem(text: string): Certificate {
  return readCertificate(text.includes('-----BEGIN') ? text : Buffer.from(text, 'base64'));
}
