import { folderName } from '../../formats/installers/conventions.js';
import { productKey, readDownloadName } from '../../formats/release/download-name.js';
import type { WaybillError } from '../../support/errors.js';
import { quote, someOf } from '../../support/wording.js';
import { fail } from './errors.js';
import type { HashList } from './hash-list.js';

/**
 * One key may sign several products, so whoever serves the files could swap one for another. This refuses any but
 * `name`: by the manifest or, without one, by the whole name before the version of each file that is `wanted`.
 */
export function checkProduct(
  name: string,
  { manifest, files }: HashList,
  wanted: readonly string[],
  label: string,
): void {
  if (manifest !== undefined) {
    if (folderName(manifest.name).toLowerCase() === folderName(name).toLowerCase()) return;
    throw wrongProduct(label, name, [manifest.name]);
  }
  const productOf = (file: string): string => readDownloadName(file, name).product;
  const isOther = (file: string): boolean => productKey(productOf(file)) !== productKey(name);
  const names = files.map((file) => file.name);
  const others = wanted.length > 0 || !names.every(isOther) ? wanted.filter(isOther) : names;
  if (others.length > 0) throw wrongProduct(label, name, others.map(productOf));
}

export function wrongProduct(label: string, name: string, found: readonly string[]): WaybillError {
  const message = `${quote(label)} should hold ${quote(name)}, but holds ${someOf([...new Set(found)])}.`;
  const hint = 'Another product may be standing in for it. Do not use it, unless you gave the wrong name.';
  return fail('WRONG_PRODUCT', message, hint);
}
