// Where only files are signed, their list is not, and whoever serves them could give one the name of another.
import { posix } from 'node:path';
import { productKey, readDownloadName } from '../../../formats/release/download-name.js';
import type { Bundle } from '../../../formats/sigstore/bundle.js';
import { subjectsFor } from '../../../formats/sigstore/verify.js';
import type { Reporter } from '../../../support/context.js';
import { quote, someOf } from '../../../support/wording.js';
import { fail } from '../errors.js';
import { otherProduct } from '../product.js';
import type { SignedFile } from './check-bundles.js';

/**
 * The names under which a bundle signs a file: none, unless it holds a statement. Builds are often renamed after they
 * were attested, so this throws only if the statement shows that the file is another than its name says.
 */
export async function signedNames(bundle: Bundle, { name, artifact }: SignedFile): Promise<string[]> {
  const names = (await subjectsFor(bundle, artifact)).flatMap((subject) => subject.name || []);
  const isOwn = (signed = ''): boolean => posix.basename(signed) === posix.basename(name);
  if (names.some(isOwn)) return names;
  const isTaken = bundle.statement?.subject.some((subject) => isOwn(subject.name));
  if (!isTaken && (names.length === 0 || !names.every((signed) => contradicts(signed, name)))) return names;
  const message = `${quote(name)} has the contents that were signed as ${names.length > 0 ? someOf(names) : 'another file'}.`;
  throw fail('SIGNATURE_MISMATCH', message, 'One file may be standing in for another. Do not use it.');
}

/** A name without a version may be only the build's, such as `out/main`, and then says nothing of the product. */
function contradicts(signedName: string, name: string): boolean {
  const [signed, listed] = [readDownloadName(signedName), readDownloadName(name)];
  if (signed.os !== undefined && listed.os !== undefined && signed.os !== listed.os) return true;
  const areFinal = signed.version !== undefined && listed.version !== undefined;
  return areFinal && productKey(signed.product) !== productKey(listed.product);
}

/** Holds the product that the user named against the signed names, since an unsigned manifest can claim any. */
export function checkSignedProduct(product: string, names: readonly string[], label: string, reporter: Reporter): void {
  const error = otherProduct(product, names, label);
  if (error === undefined) return;
  if (names.some((name) => readDownloadName(name).version !== undefined)) throw error;
  reporter.warn(`No signed file name shows that this is ${quote(product)}, and not another product of that signer.`);
}
