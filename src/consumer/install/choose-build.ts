import { posix } from 'node:path';
import { type DownloadName, isNumberWord, productKey, readDownloadName } from '../../formats/release/download-name.js';
import {
  ACCESSORY_WORDS,
  type DownloadFormat,
  INSTALLER_WORDS,
  SOURCE_WORDS,
} from '../../formats/release/download-words.js';
import { DISTRIBUTIONS } from '../../formats/release/platform-words.js';
import { textsOf } from '../../formats/release/read-platform.js';
import { parseTarget } from '../../formats/release/target.js';
import {
  type Certainty,
  describeRelease,
  type Fit,
  fitOf,
  isArchive,
  namesPlatform,
  unknownWords,
} from './build-fit.js';
import { mainProducts } from './choose-product.js';

export interface BuildCriteria {
  /** The platform to install for, in any spelling. */
  readonly target: string;
  /** The product. No other is taken. */
  readonly name?: string | undefined;
  /** The repository's name, which tells the main product from its companions. */
  readonly repository?: string | undefined;
  readonly version?: string | undefined;
  /** The user's own selection, which may be of files that would not be taken otherwise. */
  readonly matches?: ((name: string) => boolean) | undefined;
}

export interface Rejection {
  readonly name: string;
  readonly reason: string;
}

export interface Build {
  readonly name: string;
  readonly certainty: Certainty;
}

export interface Choice {
  /** Undefined where no file suits, or several do. */
  readonly build?: Build;
  /** The same program with its own C library, for a machine whose glibc is too old for `build`. */
  readonly fallback?: Build | undefined;
  /** Files that suit, with nothing to choose between them by. */
  readonly tied: readonly string[];
  /** Why each other archive or program was not taken. */
  readonly rejected: readonly Rejection[];
}

type Candidate = DownloadName & Fit;

/** Zstandard is last, since Node 20 cannot read it. */
const FORMATS: readonly DownloadFormat[] = [
  ...(['tar.gz', 'tar', 'zip', 'tar.xz', 'tar.bz2', 'gz', 'xz', 'program', 'bz2', 'tar.zst', 'zst'] as const),
];
const NOT_PROGRAMS =
  /^([._]|(install|readme|licen[cs]e|copying|notice|changelog|latest|version|keys|makefile|releases)$)|sums?\d*$|[a-z]\.[1-8]\.gz$/i;
/** What `npm pack` calls the package that holds one platform's program. */
const NPM_PACKAGE = /-(darwin|linux|win32)(-(x64|arm64|arm|ia32|i686))?(-(gnu|musl|msvc))?-\d+\.\d+\.\d+[\w.-]*\.tgz$/;

/** Picks the file to install from the names of all of a release's files. It reads nothing, and never throws. */
export function chooseBuild(names: readonly string[], criteria: BuildCriteria): Choice {
  const machine = parseTarget(criteria.target);
  const { os } = machine;
  const all = new Set(names);
  const files = [...all].map((name) => readDownloadName(name, criteria.name ?? criteria.repository));
  const rejected: Rejection[] = [];
  const keep = <T extends DownloadName>(from: readonly T[], objection: (file: T) => string | false | undefined): T[] =>
    from.filter((file) => {
      const reason = objection(file);
      if (reason) rejected.push({ name: file.name, reason });
      return !reason;
    });

  let builds = files.filter(({ format, name }) => format !== undefined && !NOT_PROGRAMS.test(posix.basename(name)));
  builds = keep(builds, ({ name }) => criteria.matches?.(name) === false && 'asset does not match it');
  const isWanted = ({ product }: DownloadName): boolean => productKey(product) === productKey(criteria.name ?? product);
  builds = keep(builds, (file) => !isWanted(file) && `it is not ${criteria.name}`);
  if (criteria.matches === undefined || builds.some((file) => !whyNoBuild(file, all, criteria))) {
    builds = keep(builds, (file) => whyNoBuild(file, all, criteria));
  }
  const products = mainProducts(builds, criteria.repository);
  builds = keep(builds, ({ product }) => !products.has(productKey(product)) && 'it is not the main product');

  const release = describeRelease(files, products);
  const fits = new Map(builds.map((file) => [file, fitOf(file, machine, release)]));
  const optional = optionalVariants(builds);
  const suitable = keep(builds, (file) => {
    const fit = fits.get(file);
    if (typeof fit === 'string') return fit;
    const isAskedFor = unknownWords(file).every((word) => criteria.target.toLowerCase().includes(word));
    return optional.has(variantOf(file)) && !isAskedFor && `it is a variant: ${variantOf(file)}`;
  }).map((file): Candidate => ({ ...file, ...(fits.get(file) as Fit) }));
  if (suitable.length === 0) return { tied: [], rejected };
  const rivals = [...suitable, ...builds.filter((file) => file.os === os)];
  if (new Set(rivals.map(({ product }) => productKey(product))).size > 1) {
    return { tied: suitable.map(({ name }) => name), rejected };
  }

  let best = suitable;
  for (const [reason, rank] of preferences(criteria)) {
    const ranks = new Map(best.map((file) => [file, rank(file, best)]));
    const least = [...ranks.values()].reduce((a, b) => Math.min(a, b));
    best = keep(best, (file) => ranks.get(file) !== least && reason);
  }
  if (!isOneBuild(best)) return { tied: best.map(({ name }) => name), rejected };
  const [chosen] = best.toSorted(byForm(os)) as [Candidate];
  keep(best, (file) => file !== chosen && 'it is the same build in another form');
  const fallback = suitable.toSorted(byForm(os)).find((file) => isSelfContainedTwin(file, chosen));
  const build = ({ name, certainty }: Candidate): Build => ({ name, certainty });
  return { build: build(chosen), fallback: fallback && build(fallback), tied: [], rejected };
}

function whyNoBuild(file: DownloadName, names: ReadonlySet<string>, criteria: BuildCriteria): string | undefined {
  const isNamed = [criteria.name, criteria.repository].some(
    (known) => known && productKey(known) === productKey(file.product),
  );
  const last = isNamed ? [] : textsOf(file.product).slice(-1);
  const withProduct = [...file.extras, ...last];
  const says = (list: readonly string[], words: readonly string[]): boolean =>
    words.some((word) => list.includes(word));
  if (says(SOURCE_WORDS, namesPlatform(file) ? file.extras : withProduct)) return 'it holds the sources';
  // electron-builder puts a block map beside each installer.
  const hasBlockMap = file.extension === 'exe' && names.has(`${file.name}.blockmap`);
  if (hasBlockMap || says(INSTALLER_WORDS, isArchive(file) ? file.extras : withProduct)) return 'it is an installer';
  const accessory = (isArchive(file) ? file.extras : withProduct).find((word) => ACCESSORY_WORDS.includes(word));
  return accessory && `it is not the program: ${accessory}`;
}

function variantOf(file: DownloadName): string {
  return unknownWords(file).toSorted().join(', ');
}

/** A variant that stands beside a plain build on one platform is no plain build on any. */
function optionalVariants(builds: readonly DownloadName[]): Set<string> {
  const platformOf = ({ os, arches }: DownloadName): string => `${os} ${arches}`;
  const plain = new Set(builds.filter((file) => variantOf(file) === '').map(platformOf));
  return new Set(builds.filter((file) => variantOf(file) !== '' && plain.has(platformOf(file))).map(variantOf));
}

type Preference = readonly [whyOthersLose: string, rank: (file: Candidate, rivals: readonly Candidate[]) => number];

/** In order of weight. The lowest rank wins. */
function preferences({ target, version }: BuildCriteria): Preference[] {
  // A target that is spelt out tells apart builds that differ in words we do not weigh.
  const spelt = target.split('-').length > 2 ? `${target.toLowerCase()}.` : undefined;
  const says = (pattern: RegExp) => (file: Candidate) => Number(file.words.some((word) => pattern.test(word)));
  return [
    ['it is of another version', (file) => Number(version !== undefined && (file.version ?? version) !== version)],
    ['another names the target exactly', ({ name }) => Number(!spelt || !`${name.toLowerCase()}.`.includes(spelt))],
    ['it is for Alpine', (file) => (parseTarget(target).libc === 'musl' ? 0 : says(/^alpine$/)(file))],
    ['another is surer to suit', ({ certainty }) => Number(certainty === 'possible')],
    ['another names the system', ({ systemRank }) => systemRank],
    ['another suits the CPU better', ({ cpuRank }) => cpuRank],
    ['it is named like an npm package', ({ name }) => Number(NPM_PACKAGE.test(name))],
    ['another is plainer', (file, rivals) => Number(hasMoreWords(file, rivals, unknownWords))],
    ['it is an AppImage or an application bundle', says(/^(appimage|app)$/)],
    ['another suits the C library better', ({ libcRank }) => libcRank],
    ['it does not use the floating-point unit', says(/^(gnueabi|musleabi|softfloat)$/)],
    ['another is plainer', (file, rivals) => Number(hasMoreWords(file, rivals, ({ extras }) => extras))],
    ['another runs on older systems', oldestSystem],
  ];
}

/** Whether a rival has some of its words and no others. `cuda` and `rocm-v6` cannot be compared. */
function hasMoreWords(
  file: Candidate,
  rivals: readonly Candidate[],
  wordsIn: (file: DownloadName) => readonly string[],
): boolean {
  const own = wordsIn(file);
  const isPart = (words: readonly string[]): boolean =>
    words.length < own.length && words.every((word) => own.includes(word));
  return rivals.slice(0, 100).some((rival) => isPart(wordsIn(rival)));
}

/** A build for Ubuntu 20.04, macOS 12 or glibc 2.17 runs on the later ones too. */
function oldestSystem(file: Candidate, rivals: readonly Candidate[]): number {
  const baseOf = ({ words }: Candidate): number =>
    words.findIndex(
      (word, at) => /^(ubuntu|debian|glibc|gnu|macos|osx)$/.test(word) && isNumberWord(words[at + 1] ?? ''),
    );
  const base = file.words[baseOf(file)];
  const comparable = base !== undefined && rivals.slice(0, 100).every((rival) => rival.words[baseOf(rival)] === base);
  return comparable ? Number.parseFloat(file.words[baseOf(file) + 1] ?? '') || 0 : 0;
}

/** Whether the names differ only in spelling and format. The same name in two folders may be two builds. */
function isOneBuild(files: readonly Candidate[]): boolean {
  const distinct = (values: readonly unknown[]): number => new Set(values).size;
  const traits = ({ product, extras, words }: Candidate): string =>
    [productKey(product), ...extras.toSorted(), ...words.filter((word) => DISTRIBUTIONS.includes(word))].join(' ');
  return (
    distinct(files.map(traits)) === 1 &&
    distinct(files.flatMap(({ version }) => version ?? [])) <= 1 &&
    distinct(files.map(({ name }) => posix.basename(name))) === files.length
  );
}

function byForm(os: string | undefined): (a: Candidate, b: Candidate) => number {
  const rank = ({ format }: Candidate): number =>
    os === 'windows' && format === 'zip' ? -1 : FORMATS.indexOf(format as DownloadFormat);
  return (a, b) => rank(a) - rank(b) || a.name.length - b.name.length || (a.name < b.name ? -1 : 1);
}

function isSelfContainedTwin(file: Candidate, chosen: Candidate): boolean {
  const isSelfContained = ({ libc, words }: Candidate): boolean => libc === 'musl' || words.includes('static');
  const alike = file.cpuRank === chosen.cpuRank && file.version === chosen.version;
  return alike && isSelfContained(file) && !isSelfContained(chosen) && variantOf(file) === variantOf(chosen);
}
