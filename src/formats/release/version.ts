// Versions as semver, calver, PEP 440 and Maven write them, in one order.

/** A number, a word, or `DEV`. */
type Part = bigint | string;

interface Version {
  readonly epoch: bigint;
  readonly numbers: readonly bigint[];
  /** -1 before the release of those numbers, 0 for that release, 1 after it. */
  readonly stage: number;
  readonly parts: readonly Part[];
}

/** PEP 440's `.dev` and Maven's last `-SNAPSHOT`, which come before the version that they are added to. */
const DEV = '';
const LONGEST = 255;

/** One spelling for each kind of prerelease. Their alphabetical order is that of PEP 440 and of Maven. */
export const PRERELEASE_WORDS: Readonly<Record<string, string>> = {
  a: 'alpha',
  alpha: 'alpha',
  b: 'beta',
  beta: 'beta',
  m: 'milestone',
  milestone: 'milestone',
  c: 'rc',
  cr: 'rc',
  rc: 'rc',
  snapshot: 'snapshot',
  'build-snapshot': 'snapshot',
};
/** PEP 440 reads these as `rc`. After a dash they keep their name, since .NET puts `-preview.7` before `-rc.1`. */
const PEP_440_WORDS: Readonly<Record<string, string>> = { ...PRERELEASE_WORDS, pre: 'rc', preview: 'rc' };
export const STABLE_WORDS: readonly string[] = ['final', 'ga', 'release', 'stable', 'lts'];
/** `v` is Jetty's and Eclipse's: `9.4.53.v20231009`. */
export const POST_RELEASE_WORDS: readonly string[] = ['post', 'rev', 'r', 'sp', 'sr', 'v'];

const NUMBERS = String.raw`\d+(?:\.\d+)+|\d{8}|\d{4}-\d\d-\d\d`;
const IDENTIFIERS = String.raw`[\da-z-]+(?:\.[\da-z-]+)*`;
const VERSION = new RegExp(String.raw`^(?:(\d+)!)?(${NUMBERS})(?!\d)([^+]*)(?:\+[\w-]+(?:\.[\w-]+)*)?$`);
const SEMVER_PRERELEASE = new RegExp(`^-(${IDENTIFIERS})$`);
const PLAIN = new RegExp(
  String.raw`^(?:\d+(?:\.\d+){1,3}|\d{8}|\d{4}-\d\d-\d\d)(?:-${IDENTIFIERS})?(?:\+${IDENTIFIERS})?$`,
  'i',
);
// Longest first, or `cr2` would be read as `c` and `r2`.
const numbered = (words: readonly string[]): string =>
  String.raw`(?:[._-]?(${words.toSorted((a, b) => b.length - a.length).join('|')})[._-]?(\d*))?`;
const QUALIFIERS = new RegExp(
  `^${[Object.keys(PEP_440_WORDS), POST_RELEASE_WORDS, ['dev', 'snapshot']].map(numbered).join('')}(?<![._-])$`,
);

function parse(text: string): Version | undefined {
  const [, epoch = '0', numbers, rest = ''] = (text.length <= LONGEST && VERSION.exec(text.toLowerCase())) || [];
  const qualifiers = numbers === undefined ? undefined : parseQualifiers(rest);
  return qualifiers && { epoch: BigInt(epoch), numbers: (numbers ?? '').split(/[.-]/).map(BigInt), ...qualifiers };
}

function parseQualifiers(text: string): Pick<Version, 'stage' | 'parts'> | undefined {
  if (text === '' || STABLE_WORDS.includes(text.replace(/^[._-]/, ''))) return { stage: 0, parts: [] };
  const [known, pre, preNumber = '', post, postNumber = '', dev, devNumber = ''] = QUALIFIERS.exec(text) ?? [];
  const devParts = dev === undefined ? [] : [DEV, BigInt(devNumber)];
  if (pre === undefined && post !== undefined && !text.startsWith('-v')) {
    return { stage: 1, parts: [BigInt(postNumber), ...devParts] };
  }
  const semver = SEMVER_PRERELEASE.exec(text)?.[1];
  if (semver !== undefined) return { stage: -1, parts: semverParts(semver) };
  if (known === undefined) return undefined;
  const preParts = pre === undefined ? [] : [PEP_440_WORDS[pre] as string, BigInt(preNumber)];
  return { stage: -1, parts: [...preParts, ...(post === undefined ? [] : ['post', BigInt(postNumber)]), ...devParts] };
}

/** Semver's identifiers, except that `rc10` is read as `rc.10`, so that it follows `rc9`. */
function semverParts(text: string): Part[] {
  const [, identifiers = text, snapshot] = /^(.+\d)(-snapshot)$/.exec(text) ?? [];
  const parts = identifiers.split('.').flatMap((identifier): Part[] => {
    if (/^\d+$/.test(identifier)) return [BigInt(identifier)];
    const [, word = '', number = ''] = /^([a-z]+)-?(\d+)$/.exec(identifier) ?? [];
    if (word === '') return [identifier === 'cr' ? 'rc' : identifier];
    return [Object.hasOwn(PRERELEASE_WORDS, word) ? (PRERELEASE_WORDS[word] as string) : word, BigInt(number)];
  });
  return snapshot === undefined ? parts : [...parts, DEV];
}

export function isVersion(text: string): boolean {
  return parse(text) !== undefined;
}

/** Whether it is semver or calver, with none of the other ecosystems' spellings. */
export function isPlainVersion(text: string): boolean {
  return PLAIN.test(text);
}

export function isPrerelease(version: string): boolean {
  const { stage = 0, parts = [] } = parse(version) ?? {};
  return stage < 0 || parts.includes(DEV);
}

/** The numbers alone, as they are written: `1.2.0` for `1.2.0rc1`. */
export function versionNumbers(version: string): string | undefined {
  return isVersion(version) ? VERSION.exec(version.toLowerCase())?.[2] : undefined;
}

/** Whether the version is a date, such as `2026.04.01`, `2026-04-01` or `20260401`. */
export function isDated(version: string): boolean {
  return /^(?:19|2\d)\d\d(?:[.-]|\d{4}$)/.test(versionNumbers(version) ?? '');
}

/** Whether two spellings are one version: `0.9.0rc1` and `0.9.0-rc.1`, but not `1.8` and `1.8.0`. */
export function isSameVersion(a: string, b: string): boolean {
  const [x, y] = [parse(a), parse(b)];
  return x !== undefined && x.numbers.length === y?.numbers.length && compareVersions(a, b) === 0;
}

const NO_VERSION: Version = { epoch: 0n, numbers: [], stage: 0, parts: [] };

/** -1, 0 or 1. What follows a `+` does not count, and text that is no version counts as 0. */
export function compareVersions(a: string, b: string): number {
  const [x, y] = [parse(a) ?? NO_VERSION, parse(b) ?? NO_VERSION];
  return (
    compareLists([x.epoch, ...x.numbers], [y.epoch, ...y.numbers], 0n) ||
    Math.sign(x.stage - y.stage) ||
    compareLists(x.parts, y.parts, undefined)
  );
}

function compareLists(a: readonly Part[], b: readonly Part[], absent: Part | undefined): number {
  const rank = (part: Part | undefined): number =>
    part === DEV ? 0 : part === undefined ? 1 : typeof part === 'bigint' ? 2 : 3;
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    const [x, y] = [a[at] ?? absent, b[at] ?? absent];
    if (rank(x) !== rank(y)) return Math.sign(rank(x) - rank(y));
    if (x !== y) return (x as Part) < (y as Part) ? -1 : 1;
  }
  return 0;
}

const SNAPSHOT_PREFIX = '0.0.0-g';

/** The version of a pack that is only tried out. */
export function snapshotVersion(commit: string | undefined): string {
  return `${SNAPSHOT_PREFIX}${(commit ?? '0000000').slice(0, 7)}`;
}

export function isSnapshotVersion(version: string): boolean {
  return version.startsWith(SNAPSHOT_PREFIX);
}
