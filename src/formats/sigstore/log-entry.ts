import * as z from 'zod/mini';

const hex = z.string().check(z.regex(/^[\da-f]+$/i));

/** An entry as version 1 of Rekor's API sends it. */
export const logEntryShape = z.object({
  body: z.string(),
  integratedTime: z.int(),
  logID: hex,
  logIndex: z.int(),
  verification: z.object({
    signedEntryTimestamp: z.string(),
    inclusionProof: z.optional(
      z.object({ logIndex: z.int(), treeSize: z.int(), rootHash: hex, hashes: z.array(hex), checkpoint: z.string() }),
    ),
  }),
});

export type LogEntry = z.infer<typeof logEntryShape>;

/** The same entry as a bundle holds it, where hex is base64 and numbers are strings. */
export function bundledLogEntry({ body, integratedTime, logID, logIndex, verification }: LogEntry): object {
  const base64 = (digits: string): string => Buffer.from(digits, 'hex').toString('base64');
  const { kind, apiVersion } = JSON.parse(Buffer.from(body, 'base64').toString());
  const { signedEntryTimestamp, inclusionProof: proof } = verification;
  return {
    logIndex: String(logIndex),
    logId: { keyId: base64(logID) },
    kindVersion: { kind, version: apiVersion },
    integratedTime: String(integratedTime),
    inclusionPromise: { signedEntryTimestamp },
    inclusionProof: proof && {
      logIndex: String(proof.logIndex),
      rootHash: base64(proof.rootHash),
      treeSize: String(proof.treeSize),
      hashes: proof.hashes.map(base64),
      checkpoint: { envelope: proof.checkpoint },
    },
    canonicalizedBody: body,
  };
}
