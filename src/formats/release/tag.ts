import { isPlainVersion, isSameVersion, isVersion } from './version.js';

export interface VersionTag {
  /** All that stands before the version, without a last `v`: `pkg@`, `edge/`, or nothing. Tags of a series share it. */
  readonly prefix: string;
  readonly version: string;
  /**
   * True for semver or calver after nothing, `@`, `/` or `-v`. A tag of any other shape may also be a rolling one that
   * only looks like a version, as `python-3.12` does.
   */
  readonly certain: boolean;
}

const LONGEST_TAG = 255;
// Words that say what kind of tag it is, not which package it belongs to.
const NO_PACKAGE =
  /^(?:refs\/tags\/)?(?:releases?|rel|r|versions?|ver|tags?|build|stable|edge|nightly|beta|canary|dev)?$/i;

/** The version in `1.2.3`, `v1.2.3`, `pkg@1.2.3`, `pkg/v1.2.3`, `pkg-v1.2.3` or `pkg-1.2.3`. */
export function parseTag(tag: string): VersionTag | undefined {
  if (tag.length > LONGEST_TAG) return undefined;
  const start = Math.max(tag.lastIndexOf('@'), tag.lastIndexOf('/')) + 1;
  const splitsAt = (separator: RegExp, certain: boolean): VersionTag[] =>
    [...tag.slice(start).matchAll(separator)].flatMap(({ index, 0: found, 1: kept = '' }) => {
      const version = tag.slice(start + index + found.length);
      const prefix = tag.slice(0, start + index) + kept;
      return isVersion(version) ? [{ prefix, version, certain: certain && isPlainVersion(version) }] : [];
    });
  const readings = [...splitsAt(/^v?|(-)v/gi, true), ...splitsAt(/^v\.|([-_])v?/gi, false)];
  // In `spark-3.5-connector-1.0.0` the first numbers are part of the name.
  const whole = readings.find(({ version }) => /^\d+\.\d+\.\d|^\d{4}/.test(version));
  return readings.find(({ certain }) => certain) ?? whole ?? readings[0];
}

export function versionOfTag(tag: string): string | undefined {
  return parseTag(tag)?.version;
}

const LOOSE_SHAPES = [
  // The name ends in a digit: `sqlite3_3_45_0`.
  /^(.*[a-z](?<!\bv)\d+[_-])(\d+([_-])\d+\3\d+)((?!\3?\d).*)$/is,
  /^(.*?)v?(?<!\d)(\d+([._-])\d+(?:\3\d+)*)(.*)$/is,
  // The prerelease of a version with one number: `REL_17_BETA1`.
  /^(\D*?)v?(\d+)()([._-]?(?:alpha|beta|rc)[._-]?\d*)$/is,
];

/** Also reads `TOOL_8_11_0` and `go1.21.0`. Such a reading is only trusted where a known version bears it out. */
export function parseTagLoosely(tag: string): VersionTag | undefined {
  const parsed = parseTag(tag);
  if (parsed !== undefined || tag.length > LONGEST_TAG) return parsed;
  const [, prefix = '', numbers = '', , rest = ''] = LOOSE_SHAPES.map((shape) => shape.exec(tag)).find(Boolean) ?? [];
  const version = numbers.replace(/[_-]/g, '.').replace(/^\d+$/, '$&.0') + rest.replaceAll('_', '.');
  return isVersion(version) ? { prefix, version, certain: false } : undefined;
}

/** Whether the tag is that of this very version, however either is spelt. */
export function spellsVersion(tag: string, version: string): boolean {
  const parsed = parseTagLoosely(tag);
  return parsed !== undefined && isSameVersion(parsed.version, version);
}

/** The version that a release's tag stands for. Undefined for a rolling tag, such as `nightly`. */
export function versionNamedBy(tag: string, version: string | undefined): string | undefined {
  const parsed = parseTag(tag);
  if (parsed?.certain || version === undefined) return parsed?.version;
  return spellsVersion(tag, version) || tag.includes(version) ? version : undefined;
}

/** The package that a tag belongs to: `@acme/cli` for `@acme/cli@2.1.0`, nothing for `v2.1.0` or `release-2.1.0`. */
export function packageOfTag(tag: string): string | undefined {
  const name = parseTagLoosely(tag)?.prefix.replace(/[@/._-]+$/, '') ?? '';
  return NO_PACKAGE.test(name) ? undefined : name;
}

/** Whether two names mean one package, as `@acme/cli`, `acme-cli`, `packages/cli` and `cli` may. */
export function isSamePackage(a: string, b: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]+/g, '');
  const lastPart = (name: string): string => plain(name.slice(name.lastIndexOf('/') + 1));
  const bothScoped = a.startsWith('@') && b.startsWith('@');
  return plain(a) === plain(b) || (!bothScoped && lastPart(a) === lastPart(b));
}
