import { joinKeys, joinSignatures } from '../../formats/pgp/add-signature.js';
import { type PgpFile, readKeys } from '../../formats/pgp/keys.js';
import { signersOf } from '../../formats/pgp/signature-status.js';
import { verifySignatures } from '../../formats/pgp/verify.js';
import { WaybillError } from '../../support/errors.js';
import { readBytes, sha256 } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import type { FileStep, StoredFile } from './stored-file.js';

interface Loaded extends PgpFile {
  readonly content: Buffer;
}

/**
 * Signatures differ from run to run, so one that differs is verified, not compared. A stored signature file that holds
 * for the release's bytes is kept, or gains the signers that it lacks; the key file likewise.
 */
export async function reconcileSignatures(
  steps: readonly FileStep[],
  stored: ReadonlyMap<string, StoredFile>,
  signers: readonly string[],
): Promise<FileStep[]> {
  const keyStep = steps.find(({ role }) => role === 'public-key');
  if (keyStep === undefined) return [...steps];
  const ourKeyFile = await packed(keyStep, 'key');
  const theirKeyFile = await load(stored.get(keyStep.name), 'key');
  const theirKeys = theirKeyFile && (await unlessUnreadable(readKeys([theirKeyFile])));
  const keys = await readKeys(theirKeyFile && theirKeys ? [ourKeyFile, theirKeyFile] : [ourKeyFile]);

  // After a rebuild no stored signature is left, not even that of an unchanged asset, and their keys go too.
  const rebuilt = steps.some(({ role, action }) => role === 'manifest' && action === 'replace');
  const revised = new Map<string, FileStep>();
  let theirKeysSuffice = true;
  for (const step of steps) {
    const signed = steps.find(({ name }) => name === step.signs);
    if (signed === undefined || (rebuilt && signed.role === 'asset')) continue;
    const data = { path: signed.path };
    let outcome = await packed(step, 'signature');
    const theirs = step.action === 'replace' ? await load(stored.get(step.name), 'signature') : undefined;
    const verdicts = theirs && (await unlessUnreadable(verifySignatures(data, theirs, keys)));
    // A stranger's signature cannot be checked: it stands as long as the file under it does.
    const holds = verdicts?.every(({ status }) =>
      status === 'unknown-key' ? signed.action === 'keep' : status !== 'bad',
    );
    if (theirs && verdicts && holds) {
      const complete = signers.every((signer) => verdicts.some(({ fingerprint }) => fingerprint === signer));
      const content = complete ? theirs.content : Buffer.from(await joinSignatures([theirs, outcome], keys));
      revised.set(step.name, withBytes(step, content, theirs));
      outcome = { name: step.name, content };
    }
    const known = signersOf(await verifySignatures(data, outcome, theirKeys ?? []));
    theirKeysSuffice &&= signers.every((signer) => known.includes(signer));
  }

  if (keyStep.action === 'replace' && theirKeyFile && theirKeys && !rebuilt) {
    const content = theirKeysSuffice ? theirKeyFile.content : Buffer.from(await joinKeys([theirKeyFile, ourKeyFile]));
    revised.set(keyStep.name, withBytes(keyStep, content, theirKeyFile));
  }
  return steps.map((step) => revised.get(step.name) ?? step);
}

function withBytes(step: FileStep, content: Buffer, stored: Loaded): FileStep {
  const digested = { ...step, size: content.length, sha256: sha256(content) };
  return content.equals(stored.content) ? { ...digested, action: 'keep' } : { ...digested, action: 'join', content };
}

async function packed({ name, path }: FileStep, kind: 'key' | 'signature'): Promise<Loaded> {
  return { name, content: await readBytes(path, kind) };
}

async function load(file: StoredFile | undefined, kind: 'key' | 'signature'): Promise<Loaded | undefined> {
  if (file === undefined || file.size > LIMITS[kind].max) return undefined;
  return { name: file.name, content: await file.read() };
}

async function unlessUnreadable<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof WaybillError) return undefined;
    throw error;
  }
}
