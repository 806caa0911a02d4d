import { posix } from 'node:path';
import { versionOfTag } from '../../../formats/release/tag.js';
import type { Bundle } from '../../../formats/sigstore/bundle.js';
import { artifactOf, subjectsFor } from '../../../formats/sigstore/verify.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { TrustedList } from '../hash-reader.js';
import { hasVersion, ofOtherPackage } from '../identity.js';
import type { Findings } from '../result.js';
import type { SignedFile } from './check-bundles.js';

type Release = Pick<Findings, 'tag' | 'version'>;

/**
 * Where only a file is signed, its list is not, and anyone could have listed an old file under a new name. This says
 * whether the run's tag or the signed name shows that the file is of this release, and throws if they show that it is not.
 */
export async function showsRelease(bundle: Bundle, file: SignedFile, { tag, version }: Release): Promise<boolean> {
  const signedTag = /^refs\/tags\/(.+)/.exec(bundle.certificate.signer.sourceRef ?? '')?.[1];
  if (signedTag !== undefined && signedTag === tag) return true;
  // The version in an unsigned manifest counts only where the tag has none.
  const wanted = versionOfTag(tag ?? '') ?? version;
  if (wanted === undefined) return false;
  const names = (await subjectsFor(bundle, file.artifact)).map(({ name = '' }) => posix.basename(name));
  const signedVersion = versionOfTag(signedTag ?? '');
  const isOfTag = signedVersion === wanted && !ofOtherPackage(tag ?? '', signedTag ?? '');
  if (isOfTag || names.some((name) => hasVersion(name, wanted))) return true;
  const isRenamed = !names.includes(posix.basename(file.name));
  const otherName = isRenamed ? names.find((name) => /\d\.\d+\.\d/.test(name)) : undefined;
  const other =
    otherName === undefined ? signedVersion && `for the tag ${quote(signedTag ?? '')}` : `as ${quote(otherName)}`;
  if (other === undefined) return false;
  const message = `${quote(file.name)} should be of ${quote(tag ?? wanted)}, but was signed ${other}.`;
  throw fail('WRONG_RELEASE', message, 'An old file may be standing in for a new one. Do not use it.');
}

/** A list to be proved. Unless it says itself which release it is of, the tag of the run that signed it has to agree. */
export function signedList({ document, list }: TrustedList, release: Release): SignedFile {
  const file = { name: document.name, artifact: artifactOf(document.bytes) };
  const { version } = release;
  if (version === undefined || (list.tag ?? list.version) !== undefined) return file;
  if (list.files.some(({ name }) => hasVersion(name, version))) return file;
  return { ...file, checkRelease: async (bundle) => void (await showsRelease(bundle, file, release)) };
}
