import { type DownloadName, productKey } from '../../formats/release/download-name.js';
import { COMMAND_SUFFIXES, REPOSITORY_WORDS } from '../../formats/release/download-words.js';
import { textsOf } from '../../formats/release/read-platform.js';
import { namesPlatform } from './build-fit.js';

/**
 * The keys of the products that may be meant, judged by the builds for all platforms: where the main product has no
 * build for this machine, its companion must not take its place.
 */
export function mainProducts(builds: readonly DownloadName[], repository: string | undefined): Set<string> {
  const products = productsOf(builds.some(namesPlatform) ? builds.filter(namesPlatform) : builds);
  const keys = [...products.keys()];
  const repositoryWords = textsOf(repository ?? '');
  const shortName = repositoryWords.filter((word) => !REPOSITORY_WORDS.includes(word)).join('');
  const named = [productKey(repository ?? ''), shortName]
    .filter((key) => key !== '')
    .flatMap((key) => [key, ...COMMAND_SUFFIXES.map((suffix) => key + suffix)])
    .find((key) => products.has(key));
  if (named !== undefined) return new Set([named]);

  // `tool` is the main product beside `tool-server` and `libtool`.
  const extendsAnother = (key: string): boolean =>
    keys.some((other) => key === `lib${other}` || startsWith(products.get(key) ?? [], products.get(other) ?? []));
  return new Set(keys.length > MOST_PRODUCTS ? keys : keys.filter((key) => !extendsAnother(key)));
}

/** Comparing each product with every other would take too long beyond this. */
const MOST_PRODUCTS = 1000;

function productsOf(builds: readonly DownloadName[]): Map<string, string[]> {
  return new Map(builds.map(({ product }) => [productKey(product), textsOf(product)]));
}

function startsWith(words: readonly string[], start: readonly string[]): boolean {
  return start.length > 0 && words.length > start.length && start.every((word, index) => words[index] === word);
}
