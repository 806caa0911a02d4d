import { readDownloadName } from '../../formats/release/download-name.js';
import { versionOfTag } from '../../formats/release/tag.js';
import { ANY_TARGET, formatsFor, parseTarget, targetFit } from '../../formats/release/target.js';
import type { WaybillError } from '../../support/errors.js';
import { quote, someOf } from '../../support/wording.js';
import type { Select } from '../verify/find-hashes.js';
import type { HashList } from '../verify/hash-list.js';
import { byGlob, isGlob } from '../verify/only.js';
import { otherProduct } from '../verify/product.js';
import type { Source } from '../verify/source.js';
import type { TrustedRelease } from '../verify/trusted-release.js';
import { unknownWords } from './build-fit.js';
import { type BuildCriteria, type Choice, chooseBuild } from './choose-build.js';
import { fail } from './errors.js';

/** What the options ask for. */
export interface Request {
  readonly target: string;
  readonly name: string | undefined;
  readonly asset: string | undefined;
  /** Take the build with its own C library, since the best one cannot start here. */
  readonly selfContained?: boolean;
}

const MOST_LISTED = 40;
/** A manifest lists these too, but they are for a package manager or a scanner. */
const NOT_INSTALLED = ['package', 'sbom'];

/** Tells the search for hashes which file will be chosen from a list of names. */
export function selectFor(request: Request): Select {
  return (names, source) => {
    const choice = asRequested(chooseBuild(names, criteriaOf(request, source)), request);
    const { build, tied, rejected } = choice;
    if (build !== undefined) {
      // Beside a build that has to be emulated, another list may have one that need not be.
      const { arches } = readDownloadName(build.name);
      const isNative = arches.some((arch) => arch === 'universal' || arch === parseTarget(request.target).arch);
      return { files: [build.name], sure: build.certainty === 'named' && isNative };
    }
    if (tied.length + rejected.length === 0) return { files: [], sure: false };
    const files = rejected.map(({ name }) => name);
    const other =
      request.name === undefined || tied.length > 0 ? undefined : otherProduct(request.name, files, source.label);
    return { files: [], sure: false, refusal: other ?? refusal(choice, names, request) };
  };
}

/** The file to install: the one named, else by the manifest's targets, else by the files' names. Throws if none is. */
export function selectBuild(release: TrustedRelease, request: Request): Choice & Required<Pick<Choice, 'build'>> {
  const { asset, manifest, targets = [], source } = release;
  const excluded = new Set(manifest?.assets.filter(({ kind }) => NOT_INSTALLED.includes(kind)).map(({ name }) => name));
  if (asset !== undefined && excluded.has(asset)) throw notInstallable(asset);
  if (asset !== undefined) return { build: { name: asset, certainty: 'named' }, tied: [], rejected: [] };

  const byTarget = targets.length > 0 && request.asset === undefined;
  const names = release.names.filter((name) => !excluded.has(name));
  // A manifest has already shown which product this is, whatever its files are called.
  const criteria = criteriaOf({ ...request, name: manifest === undefined ? request.name : undefined }, source);
  const best = byTarget
    ? chooseByTarget(targets, request)
    : chooseBuild(names, { ...criteria, repository: manifest?.name ?? criteria.repository });
  const choice = asRequested(best, request);
  const { build } = choice;
  if (build === undefined) throw refusal(choice, byTarget ? targets.map(({ target }) => target) : names, request);
  return { ...choice, build };
}

export function notInstallable(name: string): WaybillError {
  const hint = 'Name an archive or a program with asset. To get another kind of file, use verify with download-dir.';
  return fail('INSTALL_NO_MATCH', `${quote(name)} is not an archive or a program that Waybill can install.`, hint);
}

function asRequested(choice: Choice, { selfContained }: Request): Choice {
  const { build, fallback, rejected } = choice;
  if (!selfContained || build === undefined || fallback === undefined) return choice;
  const others = rejected.filter(({ name }) => name !== fallback.name);
  return { build: fallback, tied: [], rejected: [{ name: build.name, reason: 'it cannot start here' }, ...others] };
}

function criteriaOf({ target, name, asset }: Request, { product, expected }: Source): BuildCriteria {
  const glob = asset !== undefined && isGlob(asset) ? byGlob(asset) : undefined;
  const matches = glob && ((file: string): boolean => file === asset || glob({ name: file }));
  return { target, name, repository: product, version: versionOfTag(expected?.tag ?? ''), matches };
}

function chooseByTarget(targets: NonNullable<HashList['targets']>, { target }: Request): Choice {
  const machine = parseTarget(target);
  const rankOf = (label: string): number | undefined => {
    if (label.toLowerCase() === target.toLowerCase()) return -1;
    if (label === ANY_TARGET) return Number.MAX_SAFE_INTEGER;
    const platform = parseTarget(label);
    // A word that is not known may be a CPU.
    const isUnclear = platform.arch === undefined && unknownWords(readDownloadName(`x-${label}.zip`)).length > 0;
    return platform.os === undefined || isUnclear ? undefined : targetFit(platform, machine);
  };
  const formats = formatsFor(machine);
  const formatRank = (name: string): number => {
    const index = formats.findIndex((format) => name.toLowerCase().endsWith(`.${format}`));
    return index < 0 ? formats.length : index;
  };
  const suitable = targets
    .map(({ target: label, name }) => ({ label, name, rank: rankOf(label) ?? Number.NaN, format: formatRank(name) }))
    .filter(({ rank }) => !Number.isNaN(rank))
    .sort((a, b) => a.rank - b.rank || a.format - b.format);
  const [first] = suitable;
  const ties = suitable.filter(
    ({ rank, label, format }) => rank === first?.rank && (label !== first.label || format === first.format),
  );
  const best = [...new Set(ties.map(({ name }) => name))];
  const rejected = targets
    .filter(({ name }) => !best.includes(name))
    .map(({ name, target: label }) => ({ name, reason: `it is for ${label}` }));
  if (first === undefined || best.length > 1) return { tied: best, rejected };
  const isMusl = ({ label }: { label: string }): boolean => parseTarget(label).libc === 'musl';
  const musl = isMusl(first) ? undefined : suitable.find(isMusl);
  const fallback = musl && { name: musl.name, certainty: 'named' as const };
  return { build: { name: first.name, certainty: 'named' }, fallback, tied: [], rejected };
}

function refusal({ tied, rejected }: Choice, offered: readonly string[], { target, asset }: Request): WaybillError {
  if (tied.length > 0) {
    const message = `Several files suit ${quote(target)}: ${someOf(tied, MOST_LISTED)}.`;
    return fail('INSTALL_SEVERAL_MATCH', message, 'Choose one with asset, which takes a name or a glob, or with name.');
  }
  const builds = new Set(rejected.map(({ name }) => name));
  const shown = offered.toSorted((a, b) => Number(builds.has(b)) - Number(builds.has(a)));
  const what = asset === undefined ? 'build' : `build that matches ${quote(asset)}`;
  const message = `The release has no ${what} for ${quote(target)}. It has ${someOf(shown, MOST_LISTED)}.`;
  return fail(
    'INSTALL_NO_MATCH',
    message,
    'If one of them runs here, name its file with asset, or its platform with target.',
  );
}
