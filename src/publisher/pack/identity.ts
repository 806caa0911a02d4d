import { basename, parse } from 'node:path';
import { FIXED_TIME } from '../../formats/archive/formats.js';
import { isSafeAssetName } from '../../formats/release/asset-names.js';
import { hostTarget } from '../../formats/release/target.js';
import type { Context } from '../../support/context.js';
import { buildRepository, type Commit, describeCommit, type Repository } from '../../support/git.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { identityOptions } from './options.js';
import { resolveVersion } from './versioning.js';

// tar's time field has eleven octal digits.
const LAST_SECOND = 8 ** 11 - 1;

/** What is being released. */
export interface Identity {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
  readonly target: string | undefined;
  readonly build: string | undefined;
  readonly commit: Commit | undefined;
  readonly repository: Repository | undefined;
  /** The time of every entry. */
  readonly time: Date;
}

type IdentityOptions = Options<typeof identityOptions> & { readonly path: string | undefined };

export function resolveIdentity(options: IdentityOptions, context: Context): Identity {
  const problems = new Problems();
  const commit = problems.check(() => describeCommit(options.commit, context));
  const repository = buildRepository(context);
  const name = problems.check(() => cleanName(options.name ?? defaultName(options.path, repository, context), context));
  const versioning = problems.check(() => resolveVersion(options, commit, context.env));
  const target = problems.check(() => resolveTarget(options.target));
  const time = problems.check(() => entryTime(commit, context));
  const build = options.buildId ?? commit?.hash.slice(0, 7);
  const whole = problems.settle({ name, versioning, time });
  return { name: whole.name, ...whole.versioning, target, build, commit, repository, time: whole.time };
}

function defaultName(path: string | undefined, repository: Repository | undefined, { cwd }: Context): string {
  if (repository !== undefined) return basename(repository.path);
  const absolute = resolvePath(cwd, path ?? '.');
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

function resolveTarget(typed: string | undefined): string | undefined {
  if (typed === undefined || typed.toLowerCase() === 'any') return undefined;
  if (typed.toLowerCase() === 'auto') return hostTarget();
  // Go and Docker write linux/amd64.
  const target = typed.replaceAll('/', '-');
  if (isSafeAssetName(target) && /^[a-z0-9]/i.test(target)) return target;
  const hint = 'Write it like linux-amd64 or x86_64-unknown-linux-gnu.';
  throw fail('TARGET_INVALID', `${quote(typed)} cannot be a target.`, hint);
}

function entryTime(commit: Commit | undefined, { env }: Context): Date {
  const epoch = env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return commit?.time ?? FIXED_TIME;
  if (/^\d+$/.test(epoch) && Number(epoch) <= LAST_SECOND) return new Date(Number(epoch) * 1000);
  const hint = 'Set it to whole seconds since 1970, as "git log -1 --format=%ct" prints them, or unset it.';
  throw fail('SOURCE_DATE_INVALID', `SOURCE_DATE_EPOCH cannot be ${quote(epoch)}.`, hint);
}
