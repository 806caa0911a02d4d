import { join } from 'node:path';
import { joinKeys, joinSignatures } from '../../formats/pgp/add-signature.js';
import { type PgpFile, readKeys } from '../../formats/pgp/keys.js';
import { signersOf } from '../../formats/pgp/signature-status.js';
import type { Signer } from '../../formats/pgp/signer.js';
import { verifySignatures } from '../../formats/pgp/verify.js';
import { fail } from '../../formats/release/errors.js';
import { optionalFilesIn, readUnsigned } from '../../formats/release/packed-release.js';
import { namesOf, type PackedRelease, PUBLIC_KEY_NAME } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { readBytesIfPresent, writeFileAtomic } from '../../support/files.js';
import type { LimitName } from '../../support/limits.js';
import { withLock } from '../../support/lock.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import type { signCommand } from './merge-options.js';
import type { SignResult } from './result.js';
import { prepareSigners } from './signers.js';

export async function sign(options: Options<typeof signCommand.options>, context: Context): Promise<SignResult> {
  const folder = resolvePath(context.cwd, options.folder);
  const problems = new Problems();
  const requireSignature = !options.attest;
  const { signers, release } = problems.settle({
    signers: await problems.attempt(() => prepareSigners({ ...options, requireSignature }, context)),
    release: await problems.attempt(() => readUnsigned(folder, options, context)),
  });
  const { signer, keyless } = signers;
  const { dryRun } = options;
  const work = async (): Promise<SignResult> => {
    const added = signer && (await addSigner(release, signer));
    const changed = Boolean(added?.writes.size) || (await keyless?.wouldChange(release)) === true;
    for (const [name, text] of dryRun ? [] : (added?.writes ?? [])) await writeFileAtomic(join(folder, name), text);
    const signed = dryRun ? undefined : await keyless?.sign(release);
    const { name, version, tag } = release.manifest;
    const byKey = { fingerprint: signer?.fingerprint ?? '', signers: added?.signers ?? [] };
    return { name, version, tag, dryRun, changed, ...byKey, ...(signed?.keyless && { keyless: signed.keyless }) };
  };
  return dryRun ? work() : withLock(folder, context, work);
}

/** The files to write, the key first: a run that is killed leaves no signature without its key. */
async function addSigner(
  release: PackedRelease,
  signer: Signer,
): Promise<{ writes: Map<string, string>; signers: string[] }> {
  const stored = async (name: string, kind: LimitName): Promise<PgpFile[]> => {
    const content = await readBytesIfPresent(join(release.folder, name), kind);
    return content === undefined ? [] : [{ name, content }];
  };
  const storedKeys = await stored(PUBLIC_KEY_NAME, 'key');
  const keyText = await joinKeys([...storedKeys, { name: 'the signing key', content: signer.publicKey }]);
  const keys = await readKeys([{ name: PUBLIC_KEY_NAME, content: keyText }]);
  const writes = new Map<string, string>();
  if (storedKeys.length === 0 || keyText !== (await joinKeys(storedKeys))) writes.set(PUBLIC_KEY_NAME, keyText);
  const signers = new Set<string>();
  const files = namesOf(release.manifest, release.manifestName, { ...optionalFilesIn(release), signed: true });
  for (const { name, signs } of files) {
    if (signs === undefined) continue;
    const data = { path: join(release.folder, signs) };
    const [earlier] = await stored(name, 'signature');
    const verdicts = earlier === undefined ? [] : await verifySignatures(data, earlier, keys);
    const bad = verdicts.find(({ status }) => status === 'bad');
    if (bad !== undefined) {
      const message = `The signature by ${bad.keyId} in ${quote(name)} is bad: ${bad.reason}.`;
      throw fail(
        'PACKED_SIGNATURE_INVALID',
        message,
        'Do not sign these files. Get the release again from who packed it.',
      );
    }
    const good = signersOf(verdicts);
    for (const fingerprint of good) signers.add(fingerprint);
    if (good.includes(signer.fingerprint)) continue;
    // Ours goes first, so that it takes the place of one by an expired subkey of the same key.
    const ours = { name, content: await signer.sign(data) };
    writes.set(name, await joinSignatures(earlier === undefined ? [ours] : [ours, earlier], keys));
  }
  return { writes, signers: [...signers.add(signer.fingerprint)].sort() };
}
