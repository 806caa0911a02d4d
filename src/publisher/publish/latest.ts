import { isPrereleaseOf, shouldBeLatest } from '../../formats/release/latest.js';
import { parseManifest } from '../../formats/release/read-manifest.js';
import { parseTag } from '../../formats/release/tag.js';
import { compareVersions } from '../../formats/release/version.js';
import { EXIT_CODES, WaybillError } from '../../support/errors.js';
import { compareUtf8 } from '../../support/text.js';
import type { DestinationOptions } from './destination.js';

/** The most bytes that a file `latest` of ours can have. */
export const LONGEST_LATEST = 1024;

export interface Candidate {
  readonly name: string;
  readonly tag: string;
  readonly version: string;
  readonly manifestName: string;
}

/** The release that is the latest now. */
export interface CurrentLatest {
  readonly tag: string;
  /** Asked for only where the tag leaves the version in doubt. */
  readManifest(): Promise<Buffer | undefined>;
}

/**
 * Whether the release should take the place of the latest one, at a destination that knows of only that one.
 * `isRepeat` says that an earlier run has published it.
 */
export async function replacesLatest(
  release: Omit<Candidate, 'manifestName'>,
  current: CurrentLatest | undefined,
  options: Pick<DestinationOptions, 'latest' | 'prerelease'>,
  isRepeat = false,
): Promise<boolean> {
  if (current?.tag === release.tag || (options.prerelease ?? isPrereleaseOf(release))) return false;
  if (options.latest !== undefined) return options.latest;
  if (current === undefined) return shouldBeLatest(release, []);
  const named = parseTag(current.tag);
  const other = { tag: current.tag, version: named?.certain ? named.version : await storedVersion(current) };
  if (!shouldBeLatest(release, [other])) return false;
  if (!shouldBeLatest(other, [release])) return true;
  // Each would take it from the other, as equal versions do, or a product and a side package with a higher version.
  // Running them again must not flip the file.
  const isTie = compareVersions(release.version, other.version ?? '') === 0;
  return isTie ? compareUtf8(release.tag, other.tag) > 0 : !isRepeat;
}

async function storedVersion({ tag, readManifest }: CurrentLatest): Promise<string | undefined> {
  try {
    const bytes = await readManifest();
    return bytes && parseManifest(bytes, tag).version;
  } catch (error) {
    // A release that was laid out by hand has no manifest of ours.
    if (error instanceof WaybillError && error.exitCode !== EXIT_CODES.environment) return undefined;
    throw error;
  }
}
