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
  const groups = wanted.length > 0 ? wanted.map((file) => [file]) : [files.map((file) => file.name)];
  for (const group of groups) {
    const error = otherProduct(name, group, label);
    if (error !== undefined) throw error;
  }
}

/** The failure to report if none of the files is named after the product. */
export function otherProduct(name: string, files: readonly string[], label: string): WaybillError | undefined {
  const products = files.map((file) => readDownloadName(file, name).product);
  return products.some((product) => productKey(product) === productKey(name))
    ? undefined
    : wrongProduct(label, name, products);
}

export function wrongProduct(label: string, name: string, found: readonly string[]): WaybillError {
  const message = `${quote(label)} should hold ${quote(name)}, but holds ${someOf([...new Set(found)])}.`;
  const hint = 'Another product may be standing in for it. Do not use it, unless you gave the wrong name.';
  return fail('WRONG_PRODUCT', message, hint);
}

export function productNotShown(file: string, name: string): WaybillError {
  const message = `The signature of ${quote(file)} does not cover its name, so nothing shows that it is ${quote(name)}.`;
  return fail('WRONG_PRODUCT', message, 'If the key signs no other product, leave out name.');
}
