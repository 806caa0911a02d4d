import { posix } from 'node:path';
import { versionOfTag } from '../../../formats/release/version.js';
import type { Bundle } from '../../../formats/sigstore/bundle.js';
import { subjectsFor } from '../../../formats/sigstore/verify.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { Findings } from '../result.js';
import type { SignedFile } from './check-bundles.js';

/**
 * Where only a file is signed, its list is not, and anyone could have listed an old file under a new name. This says
 * whether the run's tag or the signed name shows that the file is of this release, and throws if they show that it is not.
 */
export async function showsRelease(
  bundle: Bundle,
  file: SignedFile,
  { tag, version }: Pick<Findings, 'tag' | 'version'>,
): Promise<boolean> {
  const signedTag = /^refs\/tags\/(.+)/.exec(bundle.certificate.signer.sourceRef ?? '')?.[1];
  if (signedTag !== undefined && signedTag === tag) return true;
  // The version in an unsigned manifest counts only where the tag has none.
  const wanted = versionOfTag(tag ?? '') ?? version;
  if (wanted === undefined) return false;
  const names = (await subjectsFor(bundle, file.artifact)).map(({ name = '' }) => posix.basename(name));
  const escaped = wanted.replace(/\W/g, '\\$&');
  const hasVersion = new RegExp(String.raw`(?<!\d\.?)${escaped}(?!\.?\d|[-._]?(rc|alpha|beta|pre|dev))`, 'i');
  const signedVersion = versionOfTag(signedTag ?? '');
  if (signedVersion === wanted || names.some((name) => hasVersion.test(name))) return true;
  const isRenamed = !names.includes(posix.basename(file.name));
  const otherName = isRenamed ? names.find((name) => /\d\.\d+\.\d/.test(name)) : undefined;
  const other =
    otherName === undefined ? signedVersion && `for the tag ${quote(signedTag ?? '')}` : `as ${quote(otherName)}`;
  if (other === undefined) return false;
  const message = `${quote(file.name)} should be of ${quote(tag ?? wanted)}, but was signed ${other}.`;
  throw fail('WRONG_RELEASE', message, 'An old file may be standing in for a new one. Do not use it.');
}
