import { basename, parse } from 'node:path';
import { FIXED_TIME } from '../../formats/archive/formats.js';
import { isSamePackage, packageOfTag, versionNamedBy } from '../../formats/release/tag.js';
import { snapshotVersion } from '../../formats/release/version.js';
import type { Context } from '../../support/context.js';
import { buildRepository, type Commit, describeCommit, type Repository } from '../../support/git.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { identityOptions } from './options.js';
import { hasPlaceholders } from './targets.js';
import { resolveVersion, type VersionRequest } from './versioning.js';

// tar's time field has eleven octal digits.
const LAST_SECOND = 8 ** 11 - 1;

/** What is being released. */
export interface Identity {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
  readonly build: string | undefined;
  readonly commit: Commit | undefined;
  readonly repository: Repository | undefined;
  /** The time of every entry. */
  readonly time: Date;
}

type IdentityOptions = Options<typeof identityOptions> & {
  readonly path: string | undefined;
  readonly snapshot?: boolean;
};

export async function resolveIdentity(options: IdentityOptions, context: Context): Promise<Identity> {
  const problems = new Problems();
  const commit = problems.check(() => describeCommit(options.commit, context));
  const repository = buildRepository(context);
  const typedName = options.name ?? defaultName(options.path, repository, context);
  const name = problems.check(() => cleanName(typedName, context));
  const versioning = await problems.attempt(async () => {
    const stated = await statedVersion(options.versionFile, context);
    const snapshot = snapshotVersion(commit?.hash);
    if (options.snapshot) return { version: snapshot, tag: `v${snapshot}` };
    return resolveVersion({ ...options, stated, commitTags: commit?.tags ?? [] }, context);
  });
  const time = problems.check(() => entryTime(commit, context));
  const build = options.buildId ?? commit?.hash.slice(0, 7);
  const whole = problems.settle({ name, versioning, time });
  warnOfOtherPackage(whole.versioning, typedName, options, context);
  return { name: whole.name, ...whole.versioning, build, commit, repository, time: whole.time };
}

async function statedVersion(file: string | undefined, context: Context): Promise<VersionRequest['stated']> {
  if (file === undefined) return undefined;
  const path = resolvePath(context.cwd, file);
  const { readVersionFile } = await import('../../formats/projects/version-file.js');
  return { file: displayPath(context.cwd, path), version: await readVersionFile(path, context) };
}

/** In a repository of several packages, each needs its own name and its own tag. */
function warnOfOtherPackage(
  { tag, version }: { tag: string; version: string },
  name: string,
  given: Pick<IdentityOptions, 'name' | 'tag'>,
  { reporter }: Context,
): void {
  const tagged = versionNamedBy(tag, version) === undefined ? undefined : packageOfTag(tag);
  if (tagged === undefined || isSamePackage(tagged, name)) return;
  const cause = `The tag ${quote(tag)} is that of ${quote(tagged)}`;
  if (given.name === undefined) {
    const effect = 'If other packages get that name too, installing one replaces another';
    reporter.warn(`${cause}, but the release is named ${quote(name)}. ${effect}. Set name.`);
  } else if (given.tag === undefined) {
    reporter.warn(`${cause}, but ${quote(name)} is released under it. Set tag to the one that is meant.`);
  }
}

function defaultName(path: string | undefined, repository: Repository | undefined, { cwd }: Context): string {
  if (repository !== undefined) return basename(repository.path);
  const absolute = resolvePath(cwd, path === undefined || hasPlaceholders(path) ? '.' : path);
  return basename(absolute) || parse(absolute).root;
}

function cleanName(typed: string, { reporter }: Context): string {
  const name = typed
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .split(/[^\w.+-]+/)
    .filter(Boolean)
    .join('-')
    .replace(/\.+/g, '.')
    .replace(/^[.-]+|\.$/g, '');
  if (!/[a-z0-9]/i.test(name) || /[^\0-\x7f]/.test(typed.normalize('NFKD').replace(/\P{L}/gu, ''))) {
    const hint = 'Give a name of ASCII letters, digits and ._+- with the option name.';
    throw fail('NAME_INVALID', `${quote(typed)} cannot be the name of a release's files.`, hint);
  }
  if (name !== typed) reporter.notice(`The name ${quote(typed)} is written ${quote(name)} in the release.`);
  return name;
}

function entryTime(commit: Commit | undefined, { env }: Context): Date {
  const epoch = env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return commit?.time ?? FIXED_TIME;
  if (/^\d+$/.test(epoch) && Number(epoch) <= LAST_SECOND) return new Date(Number(epoch) * 1000);
  const hint = 'Set it to whole seconds since 1970, as "git log -1 --format=%ct" prints them, or unset it.';
  throw fail('SOURCE_DATE_INVALID', `SOURCE_DATE_EPOCH cannot be ${quote(epoch)}.`, hint);
}
