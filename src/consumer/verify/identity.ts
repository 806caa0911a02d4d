import { posix } from 'node:path';
import { versionOfTag } from '../../formats/release/tag.js';
import { formatTarget, parseTarget } from '../../formats/release/target.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { HashList } from './hash-list.js';
import type { Expectation } from './source.js';

const HINT = 'An old release may be standing in for a new one. Do not use it, unless you asked for the wrong tag.';

interface Evidence {
  readonly list: HashList;
  readonly signed: boolean;
  /** The manifest that the checksum file lists, but that could not be had. */
  readonly withheld: string | undefined;
}

/** Whether the hashes show that they are of the expected release, or else how they show that they are not. */
type Identity = boolean | { readonly other: string };

/**
 * A signature shows who made a release, not which one it is. This refuses any other than the one that was asked for.
 * Returns false where nothing tells either way.
 */
export function checkIdentity(expected: Expectation, label: string, evidence: Evidence): boolean {
  const identity = byManifest(expected, evidence.list) || byNames(expected, evidence);
  if (typeof identity === 'boolean') return identity;
  throw fail('WRONG_RELEASE', `${quote(label)} should hold ${quote(expected.tag)}, but ${identity.other}.`, HINT);
}

function byManifest({ tag, exact }: Expectation, list: HashList): Identity {
  const other = { other: `its manifest is that of ${quote(list.tag ?? list.version ?? '')}` };
  if (list.tag === tag) return true;
  if (list.tag !== undefined && (exact || ofOtherPackage(tag, list.tag))) return other;
  const version = versionOfTag(tag);
  const stated = versionOfTag(list.tag ?? '') ?? versionOfTag(list.version ?? '');
  if (stated === undefined || version === undefined) return false;
  return stated === version || other;
}

/** One key may sign `cli@1.2.3` and `server@1.2.3`. */
export function ofOtherPackage(folderName: string, tag: string): boolean {
  const [wanted, found] = [packageOf(folderName), packageOf(tag)];
  return wanted !== '' && found !== '' && wanted !== found;
}

/** The name before a tag's version, without its scope. */
function packageOf(tag: string): string {
  const before = tag.slice(0, tag.length - (versionOfTag(tag) ?? tag).length);
  return posix.basename(before.replace(/(^|[-@/])v?$/i, ''));
}

function byNames({ tag }: Expectation, { list, signed, withheld }: Evidence): Identity {
  // Where nothing is signed or withheld, the names could be forged as well.
  if (!signed && withheld === undefined) return false;
  // Whoever swaps a release can also take its manifest away, so then the names must leave no doubt.
  const doubt = signed && withheld && { other: `${quote(withheld)}, which alone could show that, is unusable` };
  const version = versionOfTag(tag);
  if (version === undefined) return doubt || false;
  const names = list.files.map(({ name }) => name);
  const rests = names.flatMap((name) => afterVersion(name, version) ?? []);
  const other = names.find((name) => hasVersionLike(name, version) && !hasVersion(name, version));
  if (rests.length > 0) return !doubt || (other === undefined && rests.every(isPlain)) || doubt;
  return other === undefined ? doubt || false : { other: `its files are of another version, such as ${quote(other)}` };
}

/** What follows the version in a name. `1.2.3` is not in `11.2.3`, `1.2.30`, `1.2.3.1` or `1.2.3-rc.1`. */
function afterVersion(name: string, version: string): string | undefined {
  const literal = version.replace(/[.+]/g, '\\$&');
  const longer = String.raw`\d|\.\d+(?![a-z])|[-._]?(?:rc|alpha|beta|pre|preview|dev|nightly|canary|snapshot)(?![a-z])`;
  return new RegExp(String.raw`(?<!\d|\d\.)${literal}(?!${longer})(.*)`, 'is').exec(name)?.[1];
}

export function hasVersion(name: string, version: string): boolean {
  return afterVersion(name, version) !== undefined;
}

/** Three numbers are taken for a version anywhere. Two numbers or a date are, where the expected version is such. */
function hasVersionLike(name: string, version: string): boolean {
  const shapes = [/\d\.\d/, /\d{8}/, /\d{4}-\d\d-\d\d/];
  const threeNumbers = /\d\.\d+\.\d/;
  const own = threeNumbers.test(version) ? undefined : shapes.find((shape) => shape.test(version));
  return threeNumbers.test(name) || own?.test(name) === true;
}

/** Only an extension or a platform follows the version: any other word may be a prerelease's. */
function isPlain(rest: string): boolean {
  const next = /^[-_](x86[-_]64|[a-z\d]+)/i.exec(rest)?.[1];
  return next === undefined ? /^(\.|$)/.test(rest) : formatTarget(parseTarget(next)) !== '';
}
