import { versionOfTag } from '../../formats/release/version.js';
import type { Environment } from '../../support/context.js';
import type { Commit } from '../../support/git.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

interface Versioning {
  readonly version: string;
  readonly tag: string;
}

// What git check-ref-format refuses, and a leading dash, which tools would take for a flag.
const BAD_TAG = /[\p{Cc}\s~^:?*[\\]|\.\.|@\{|\/\/|^[-/.]|\/\.|[/.]$|\.lock(\/|$)|^@$/u;

/** Version and tag, each from the other, else from the tag being built. */
export function resolveVersion(given: Partial<Versioning>, commit: Commit | undefined, env: Environment): Versioning {
  const built = tagsBeingBuilt(commit, env);
  const version = given.version === undefined ? undefined : parseVersion(given.version);
  const tag = given.tag?.replace(/^refs\/tags\//, '') ?? defaultTag(version, built);
  if (tag === '' || tag.length > 255 || BAD_TAG.test(tag)) {
    throw fail(
      'TAG_INVALID',
      `${quote(tag)} cannot be a git tag.`,
      'Write it like v1.2.3, without spaces or ~^:?*[\\.',
    );
  }
  const tagged = versionOfTag(tag);
  if (version === undefined) {
    if (tagged !== undefined) return { version: tagged, tag };
    const hint = 'Use a tag like v1.2.3 or pkg@1.2.3, or give both tag and version.';
    throw fail('VERSION_MISSING', `The tag ${quote(tag)} holds no version.`, hint);
  }
  if (tagged !== undefined && !isAtLeastAsExact(version, tagged)) {
    const message = `The version ${quote(version)} contradicts the tag ${quote(tag)}.`;
    throw fail('VERSION_INVALID', message, 'Give only one of them, or make them agree.');
  }
  return { version, tag };
}

// The tag v1.2 may stand for 1.2.7, and v1.2.7 for 1.2.7+build.5.
function isAtLeastAsExact(version: string, tagged: string): boolean {
  return version === tagged || version.startsWith(`${tagged}.`) || version.startsWith(`${tagged}+`);
}

function parseVersion(typed: string): string {
  const version = versionOfTag(typed);
  if (version !== undefined) return version;
  const hint = 'Write semver or calver, such as 1.2.3, 1.2.3-rc.1 or 2026.01.05.';
  throw fail('VERSION_INVALID', `${quote(typed)} is not a version.`, hint);
}

function tagsBeingBuilt(commit: Commit | undefined, { GITHUB_REF }: Environment): readonly string[] {
  // On a runner only the event counts: a push to a branch must not release because its commit also has a tag.
  if (GITHUB_REF) return GITHUB_REF.startsWith('refs/tags/') ? [GITHUB_REF.slice('refs/tags/'.length)] : [];
  return (commit?.tags ?? []).filter((tag) => versionOfTag(tag) !== undefined);
}

function defaultTag(version: string | undefined, built: readonly string[]): string {
  if (version !== undefined) {
    // Building pkg@1.2.3 must not make a second tag for that same version.
    const same = built.filter((tag) => versionOfTag(tag) === version);
    return (same.length === 1 && same[0]) || `v${version}`;
  }
  const [only, second] = built;
  if (only !== undefined && second === undefined) return only;
  const cause = only === undefined ? 'no tag is being built' : `the commit has the tags ${built.map(quote).join(', ')}`;
  throw fail('VERSION_MISSING', `No version was given, and ${cause}.`, 'Give version (such as 1.2.3) or tag.');
}
