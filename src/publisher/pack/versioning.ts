import {
  isSamePackage,
  packageOfTag,
  parseTag,
  parseTagLoosely,
  spellsVersion,
  versionOfTag,
} from '../../formats/release/tag.js';
import { compareVersions, isDated, isSameVersion, versionNumbers } from '../../formats/release/version.js';
import type { Context, Environment } from '../../support/context.js';
import { quote, someOf } from '../../support/wording.js';
import { fail } from './errors.js';

export interface VersionRequest {
  readonly version: string | undefined;
  readonly tag: string | undefined;
  /** The name, only if the user gave one. */
  readonly name: string | undefined;
  /** What `version-file` states. */
  readonly stated: { readonly file: string; readonly version: string } | undefined;
  /** The tags of the commit being built. */
  readonly commitTags: readonly string[];
}

// What git check-ref-format refuses, and a leading dash, which tools would take for a flag.
const BAD_TAG = /[\p{Cc}\s~^:?*[\\]|\.\.|@\{|\/\/|^[-/.]|\/\.|[/.]$|\.lock(\/|$)|^@$/u;
const TAG_EVENTS = ['push', 'create', 'release'];

/** Version and tag, each from the other, else from the tag being built, else from the version file. */
export function resolveVersion(request: VersionRequest, context: Context): { version: string; tag: string } {
  const { stated } = request;
  const given = request.version === undefined ? undefined : parseVersion(request.version);
  const tag = request.tag?.replace(/^refs\/tags\//, '') ?? defaultTag(given, request, context);
  if (tag === '' || tag.length > 255 || BAD_TAG.test(tag)) {
    const hint = 'Write it like v1.2.3, without spaces or ~^:?*[\\.';
    throw fail('TAG_INVALID', `${quote(tag)} cannot be a git tag.`, hint);
  }
  const tagged = parseTag(tag);
  if (given !== undefined && tagged?.certain && !standsFor(tagged.version, given)) {
    const message = `The version ${quote(given)} contradicts the tag ${quote(tag)}.`;
    throw fail('VERSION_INVALID', message, 'Give only one of them, or make them agree.');
  }
  const isShortTag = stated !== undefined && tagged !== undefined && isShortFor(tagged.version, stated.version);
  const version = given ?? (isShortTag ? undefined : tagged?.version) ?? stated?.version;
  if (version === undefined) {
    const hint = 'Use a tag like v1.2.3 or pkg@1.2.3, or give version beside the tag.';
    throw fail('VERSION_MISSING', `The tag ${quote(tag)} holds no version.`, hint);
  }
  if (stated !== undefined && compareVersions(stated.version, version) !== 0) {
    const source = given === undefined ? `the tag is ${quote(tag)}` : `the version given is ${quote(given)}`;
    const message = `${quote(stated.file)} has the version ${quote(stated.version)}, but ${source}.`;
    throw fail('VERSION_INVALID', message, 'Update the file, commit it, and tag that commit.', { file: stated.file });
  }
  return { version, tag };
}

/** The tag `v1.2` may stand for 1.2.7, and `v1.2.7` for 1.2.7+build.5. */
function standsFor(tagged: string, version: string): boolean {
  return isSameVersion(tagged, version) || isShortFor(tagged, version);
}

function isShortFor(tagged: string, version: string): boolean {
  return version.startsWith(tagged) && /^\.\d/.test(version.slice(tagged.length));
}

function parseVersion(typed: string): string {
  const version = versionOfTag(typed);
  if (version !== undefined) return version;
  const hint = 'Write it like 1.2.3, 1.2.3-rc.1, 1.0rc1, 4.1.9.Final or 2026.01.05.';
  throw fail('VERSION_INVALID', `${quote(typed)} is not a version.`, hint);
}

function defaultTag(given: string | undefined, request: VersionRequest, { env }: Context): string {
  const { name, stated, commitTags } = request;
  const built = tagsBeingBuilt(commitTags, env);
  const version = given ?? stated?.version;
  const spelling = version === undefined ? [] : built.filter((tag) => spellsVersion(tag, version));
  if (spelling.length > 0) return chooseTag(spelling, name) ?? `v${version}`;
  if (given !== undefined) {
    if (TAG_EVENTS.includes(env.GITHUB_EVENT_NAME ?? '')) checkPushedTag(env.GITHUB_REF ? built[0] : undefined, given);
    return `v${given}`;
  }
  const versioned = built.filter((tag) => parseTag(tag) !== undefined);
  const tag = chooseTag(versioned, name);
  if (tag !== undefined) return tag;
  if (stated !== undefined && versioned.length === 0) return `v${stated.version}`;
  const example = built.map((one) => parseTagLoosely(one)?.version).findLast(Boolean) ?? '1.2.3';
  const hint = `Give version (such as ${example}) or tag. To try it out without either, set snapshot.`;
  throw fail('VERSION_MISSING', `No version was given, and ${whyNoTag(built, versioned, commitTags)}.`, hint);
}

function tagsBeingBuilt(commitTags: readonly string[], { GITHUB_REF }: Environment): readonly string[] {
  // On a runner only the event counts: a push to a branch must not release because its commit also has a tag.
  if (!GITHUB_REF) return commitTags;
  return GITHUB_REF.startsWith('refs/tags/') ? [GITHUB_REF.slice('refs/tags/'.length)] : [];
}

/** The one tag that is plainly meant: the only one, the one of the package named, or the only one of a usual shape. */
function chooseTag(tags: readonly string[], name: string | undefined): string | undefined {
  const named = tags.filter((tag) => name !== undefined && isSamePackage(packageOfTag(tag) ?? '', name));
  const certain = tags.filter((tag) => parseTag(tag)?.certain);
  const onlyPlain = certain.length === 1 && packageOfTag(certain[0] ?? '') === undefined ? certain : [];
  return [tags, onlyPlain, named, certain].find((some) => some.length === 1)?.[0];
}

/** A version from a build file must not send the build of `v0.4.0-beta1` out as `v0.4.0`. */
function checkPushedTag(tag: string | undefined, version: string): void {
  if (tag === undefined) return;
  const pushed = parseTagLoosely(tag)?.version;
  if (pushed === undefined || isShortFor(pushed, version) || compareVersions(pushed, version) === 0) return;
  if (!isMeantAsVersion(tag, pushed, version)) return;
  const hint = `Leave version out to release ${pushed}. To release ${version} all the same, set tag to the tag that it should have.`;
  throw fail('VERSION_INVALID', `The tag ${quote(tag)} was pushed, but the version given is ${quote(version)}.`, hint);
}

/** The numbers in `deploy-2026-01-05` or `deploy-2-1` are no rival to a version. Those in `TOOL_8_11_0` are. */
function isMeantAsVersion(tag: string, pushed: string, version: string): boolean {
  const parsed = parseTag(tag);
  if (parsed?.certain) return true;
  if (isDated(pushed) && !isDated(version)) return false;
  const numbers = versionNumbers(pushed)?.split('.') ?? [];
  return parsed !== undefined || numbers.length > 2 || version.startsWith(`${numbers[0]}.`);
}

function whyNoTag(built: readonly string[], versioned: readonly string[], commitTags: readonly string[]): string {
  if (versioned.length > 0) return `the commit has several tags: ${someOf(versioned)}`;
  if (built.length > 0) return `no version can be read from the tag ${someOf(built)}`;
  if (commitTags.length === 0) return 'no tag is being built';
  return `this run is not for a tag, so the commit's tag ${someOf(commitTags)} is ignored`;
}
