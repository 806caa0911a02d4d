import { versionOfTag } from '../../formats/release/version.js';

/** A tag such as `release-1.2.3` yields no version by itself, yet names one. A rolling tag names none. */
export function versionNamedBy(tag: string, version: string | undefined): string | undefined {
  return versionOfTag(tag) ?? (version !== undefined && tag.includes(version) ? version : undefined);
}
