import { join } from 'node:path';
import type { Context } from '../../support/context.js';
import { readBytes } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { readKeys } from '../pgp/keys.js';
import { signersOf } from '../pgp/signature-status.js';
import { verifySignatures } from '../pgp/verify.js';
import { fail } from './errors.js';
import { type NamedFile, PUBLIC_KEY_NAME } from './release-files.js';

/**
 * Those who have signed every signed file, judged by the keys in the folder. That shows that the folder is in order,
 * not that its signers are to be trusted.
 */
export async function checkPackedSignatures(
  folder: string,
  files: readonly NamedFile[],
  context: Context,
): Promise<string[]> {
  const keys = await readKeys([
    { name: PUBLIC_KEY_NAME, content: await readBytes(join(folder, PUBLIC_KEY_NAME), 'key') },
  ]);
  const hint = 'Pack the release again, or remove its .asc files and sign it again.';
  let signers: string[] | undefined;
  for (const { name, signs } of files) {
    if (signs === undefined) continue;
    const signature = { name, content: await readBytes(join(folder, name), 'signature') };
    const verdicts = await verifySignatures({ path: join(folder, signs) }, signature, keys);
    for (const { keyId, status, reason } of verdicts) {
      const finding = `The signature by ${keyId} in ${quote(name)} is not good: ${reason ?? status}.`;
      if (status === 'bad' || status === 'revoked-key') throw fail('PACKED_SIGNATURE_INVALID', finding, hint);
      if (status !== 'good') context.reporter.warn(finding);
    }
    const good = signersOf(verdicts);
    signers = (signers ?? good).filter((signer) => good.includes(signer));
  }
  if (signers?.length) return signers;
  throw fail(
    'PACKED_SIGNATURE_INVALID',
    `No key in ${PUBLIC_KEY_NAME} has a good signature on every signed file.`,
    hint,
  );
}
