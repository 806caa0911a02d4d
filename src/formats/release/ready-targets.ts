import { quote, someOf } from '../../support/wording.js';
import { productKey, readDownloadName } from './download-name.js';
import { fail } from './errors.js';
import { ANY_TARGET, formatRank, formatTarget } from './target.js';

/** The file to install for each platform, among another tool's archives and programs: its name, and its target. */
export function targetsOfReadyAssets(names: readonly string[], product: string): Map<string, string> {
  const downloads = names.map((name) => readDownloadName(name, product));
  const installable = downloads.filter(({ format, extras }) => format !== undefined && !extras.some(isNotABuild));
  // Where any file names a system, an archive that names none is not a build.
  const builds = downloads.some(({ os }) => os !== undefined)
    ? installable.filter(({ os }) => os !== undefined)
    : installable.filter(({ format, arches }) => arches.length === 0 && /^(tar|zip)/.test(format ?? ''));
  const named = builds.filter((build) => productKey(build.product) === productKey(product));
  const chosen = named.length > 0 ? named : builds;
  const products = [...new Set(chosen.map((build) => build.product))];
  if (new Set(products.map(productKey)).size > 1) {
    const message = `The assets are builds of ${someOf(products)}, and none of ${quote(product)}.`;
    throw fail('ASSETS_AMBIGUOUS', message, 'Set name to the product that users are to install.');
  }
  const best = new Map<string, string>();
  for (const build of chosen.toSorted(
    (a, b) => a.extras.length - b.extras.length || formatRank(a.format, a) - formatRank(b.format, b),
  )) {
    const target = formatTarget({ ...build, arch: build.arches[0] }) || ANY_TARGET;
    if (!best.has(target)) best.set(target, build.name);
  }
  return new Map([...best].map(([target, name]) => [name, target]));
}

function isNotABuild(word: string): boolean {
  return /^(src|sources?|debug|dbg|dsym|pdb|symbols|docs?|vendor(ed)?)$/.test(word);
}
