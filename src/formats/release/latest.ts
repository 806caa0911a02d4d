// How a release stands to the others of a repository, whose tags may form several series: v2.0.0, sdk@0.7.1, edge/2026.04.01.
import { isSamePackage, packageOfTag, parseTag, parseTagLoosely, versionNamedBy } from './tag.js';
import { compareVersions, isDated, isPrerelease, versionNumbers } from './version.js';

export interface TaggedRelease {
  readonly tag: string;
  /** From the manifest, where there is one. */
  readonly version?: string | undefined;
  readonly name?: string | undefined;
}

interface Position {
  readonly tag: string;
  /** What the tags of one series share. */
  readonly series: string;
  readonly version: string;
}

const PRERELEASE_ENDING = /[\d._-](?:a|b|m|rc|cr|alpha|beta|milestone|pre|preview|dev|snapshot)[._-]?\d*$/i;
const PREVIEW_SERIES = /(?:^|[^a-z])(?:edge|nightly|weekly|daily|canary|dev|snapshot|unstable|preview|beta)$/;

/**
 * Whether a stable release should become Latest, given the other stable ones. The highest version wins, and an equal one
 * does too. Rolling tags never do, and a dated or preview series stays out of the contest of the numbered ones.
 */
export function shouldBeLatest(release: TaggedRelease, others: readonly TaggedRelease[]): boolean {
  const ours = positionOf(release);
  if (ours === undefined) return false;
  const isBlockedBy = (theirs: Position): boolean => {
    // Someone forgot the prerelease flag.
    if (isPrerelease(theirs.version) && !isPrerelease(ours.version)) return false;
    if (theirs.series !== ours.series) {
      if (givesWay(ours, theirs)) return true;
      if (givesWay(theirs, ours) || isSidePackage(theirs.tag, release)) return false;
    }
    return compareVersions(theirs.version, ours.version) > 0;
  };
  return !positionsBeside(ours, others).some(isBlockedBy);
}

/** Whether the version is that of a prerelease, or the tag is: `v0.9.0rc1` may be given the version `0.9.0`. */
export function isPrereleaseOf({ tag, version }: { readonly tag: string; readonly version: string }): boolean {
  const tagged = parseTagLoosely(tag)?.version ?? '';
  return isPrerelease(version) || (versionNumbers(tagged) === version && PRERELEASE_ENDING.test(tagged));
}

/** The tags of the release's own series that have a lower version, highest first. */
export function earlierTags(release: TaggedRelease, tags: readonly string[]): string[] {
  return seriesBeside(release, tags, -1)
    .sort((a, b) => compareVersions(b.version, a.version))
    .map(({ tag }) => tag);
}

/** Whether one of the tags is a higher stable version of the release's own series. */
export function isBackport(release: TaggedRelease, tags: readonly string[]): boolean {
  return seriesBeside(release, tags, 1).some(({ version }) => !isPrerelease(version));
}

/** Where a release's changes start. Those of a stable release include the changes of its prereleases. */
export function previousTag(release: TaggedRelease, tags: readonly string[]): string | undefined {
  const isStable = (tag: string): boolean => !isPrerelease(parseTagLoosely(tag)?.version ?? '');
  const earlier = earlierTags(release, tags);
  return isStable(release.tag) ? earlier.find(isStable) : earlier[0];
}

/** The same for all tags of a series, whether they are spelt `pkg-v1.0.0` or `pkg@1.1.0`. Undefined without a version. */
export function seriesOf(tag: string): string | undefined {
  return parseTagLoosely(tag)
    ?.prefix.toLowerCase()
    .replace(/[@/._-]+$/, '');
}

/** The tags of the release's own series that are lower (-1) or higher (1). */
function seriesBeside(release: TaggedRelease, tags: readonly string[], side: -1 | 1): Position[] {
  const ours = positionOf(release);
  if (ours === undefined) return [];
  const others = tags.map((tag) => ({ tag }));
  return positionsBeside(ours, others).filter(
    ({ series, version }) => series === ours.series && compareVersions(version, ours.version) === side,
  );
}

function positionOf({ tag, version }: TaggedRelease): Position | undefined {
  const named = versionNamedBy(tag, version);
  return named === undefined ? undefined : { tag, series: seriesOf(tag) ?? tag, version: named };
}

/** A tag such as `python-3.12` or `TOOL_8_11_0` is only read as a version where its manifest or our own tag bears that out. */
function positionsBeside(ours: Position, others: readonly TaggedRelease[]): Position[] {
  return others.flatMap((other) => {
    const { tag } = other;
    if (tag === ours.tag) return [];
    if (other.version !== undefined) return positionOf(other) ?? [];
    const series = seriesOf(tag) ?? tag;
    const parsed = series === ours.series ? parseTagLoosely(tag) : parseTag(tag);
    if (parsed === undefined) return [];
    const mayRoll = !parsed.certain && versionNumbers(parsed.version)?.split('.').length === 2;
    return mayRoll && series !== '' && series !== ours.series ? [] : { tag, series, version: parsed.version };
  });
}

function givesWay(one: Position, other: Position): boolean {
  const rank = ({ series, version }: Position): number =>
    PREVIEW_SERIES.test(series) ? 0 : series !== '' && isDated(version) ? 1 : 2;
  return rank(one) < rank(other);
}

/** Plain tags belong to the repository's main product, which a chart or an SDK with higher numbers must not hold back. */
function isSidePackage(tag: string, release: TaggedRelease): boolean {
  const theirs = packageOfTag(tag);
  if (theirs === undefined || packageOfTag(release.tag) !== undefined) return false;
  return release.name === undefined || !isSamePackage(theirs, release.name);
}
