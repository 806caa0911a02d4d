import semver from 'semver';
import type { Entry } from '../../formats/tree/entry.js';
import { LIMITS } from '../../support/limits.js';
import { formatBytes, quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** `size` is that of the zip, and `what` says whose it is. */
export function checkArtifactSize(what: string, size: number, entries: readonly Entry[]): void {
  const { max } = LIMITS.peakArtifact;
  if (size <= max) return;
  const largest = entries
    .filter((entry) => entry.kind === 'file')
    .sort((a, b) => b.size - a.size)
    .slice(0, 5)
    .map((file) => `${quote(file.path)} (${formatBytes(file.size)})`);
  const message = `The zip of ${what} has ${size} bytes, and Peak takes ${formatBytes(max)} (${max}) at most.`;
  throw fail(
    'PEAK_ARTIFACT_TOO_LARGE',
    message,
    `Leave files out with an ignore file. The largest: ${largest.join(', ')}.`,
  );
}

/** Peak takes only semver, and only above every earlier release of the spec. */
export function checkVersion(name: string, version: string, earlier: readonly string[]): void {
  if (!/^\d/.test(version) || semver.valid(version) === null) {
    const message = `The version ${quote(version)} of ${quote(name)} is not semver, which Peak demands.`;
    throw fail('PEAK_VERSION_REFUSED', message, 'Write three numbers without leading zeros, such as 1.2.0.');
  }
  const [latest] = semver.rsort(earlier.filter((each) => semver.valid(each) !== null));
  if (latest === undefined || semver.gt(version, latest)) return;
  const message = `${quote(name)} has the release ${quote(latest)} on Peak, so ${quote(version)} cannot be added.`;
  throw fail('PEAK_VERSION_REFUSED', message, 'Give a version above the latest.');
}
