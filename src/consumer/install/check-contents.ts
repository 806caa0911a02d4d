import { productKey, readDownloadName } from '../../formats/release/download-name.js';
import { quote } from '../../support/wording.js';
import { fail } from '../verify/errors.js';
import { productNotShown, wrongProduct } from '../verify/product.js';
import type { ChosenBuild } from './chosen-build.js';
import type { InstallRecord } from './record.js';
import type { UnpackedBuild } from './tree.js';

/**
 * A file's own signature does not cover its name, so whoever serves it can rename another file that the key signed.
 * Then only the contents can show which release it is: the folder around them, and the programs' names.
 */
export function checkSignedContents(
  { topDir, programs }: UnpackedBuild,
  chosen: ChosenBuild,
  record: InstallRecord | undefined,
): void {
  const { archive, name, version, isSingleFile, isProductNamed } = chosen;
  const folder = readDownloadName(`${topDir ?? ''}.tar`, name);
  const isProduct = (word: string): boolean => productKey(word) === productKey(name);
  // Whoever names the file and no product takes it for what it is.
  if (folder.version !== undefined && (isProductNamed || !chosen.isFileNamed)) {
    if (folder.product !== '' && !isProduct(folder.product)) throw wrongProduct(archive.name, name, [folder.product]);
    if (version !== undefined && !topDir?.includes(version) && version.split('-')[0] !== folder.version) {
      const message = `${quote(archive.name)} should hold version ${version}, but holds ${quote(topDir ?? '')}.`;
      throw fail('WRONG_RELEASE', message, 'An old release may be standing in for a new one. Do not use it.');
    }
  }
  // A single program has the name that Waybill gave it.
  const inside = isSingleFile ? [] : programs;
  if (isProduct(folder.product) || inside.some((program) => isProduct(program.name.replace(/\.exe$/i, '')))) return;
  if (isProductNamed) throw productNotShown(archive.name, name);
  if (record !== undefined && inside.length > 0 && !inside.some(({ path }) => record.paths.includes(path))) {
    throw wrongProduct(
      archive.name,
      record.name,
      inside.map((program) => program.name),
    );
  }
}
