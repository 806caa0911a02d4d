import { previousTag, seriesOf } from '../../../formats/release/latest.js';
import { isSamePackage, packageOfTag, versionNamedBy, versionOfTag } from '../../../formats/release/tag.js';
import { compareVersions, isPrerelease } from '../../../formats/release/version.js';
import type { Context } from '../../../support/context.js';
import { git } from '../../../support/git.js';
import { LIMITS } from '../../../support/limits.js';
import { quote, suggest } from '../../../support/wording.js';
import type { Released } from './changelog.js';
import { fail } from './errors.js';
import { packageFolder } from './package-folder.js';

export interface LoggedCommit {
  readonly hash: string;
  readonly subject: string;
  readonly body: string;
}

export interface History {
  /** Newest first, without merges. */
  readonly commits: readonly LoggedCommit[];
  /** Undefined for the first release of a series. */
  readonly since: string | undefined;
  /** Set where only the commits that change this folder of the repository are listed. */
  readonly folder: string | undefined;
}

const FETCH_ALL = 'In a workflow, set fetch-depth: 0. Elsewhere, run "git fetch --unshallow --tags".';

/** The commits of a release, from the checkout alone. `from` is the tag to start at, if the user named one. */
export function readHistory(
  release: Released & { readonly commit?: string | undefined },
  from: string | undefined,
  context: Context,
): History {
  const commit = checkHistory(release.commit ?? 'HEAD', context);
  const tagsOf = (...filter: string[]): string[] =>
    (git(['for-each-ref', '--format=%(refname:strip=2)', ...filter, 'refs/tags'], context) ?? '').split('\n');
  const tags = tagsOf();
  // A tag on a release branch is no ancestor, so the last one that is an ancestor bounds the list too.
  const starts =
    from === undefined ? [tags, tagsOf('--merged', commit)].flatMap((some) => startAmong(some, release) ?? []) : [from];
  const excluded = starts.map((tag) => {
    const found = resolve(`refs/tags/${tag}`, context) ?? resolve(tag, context);
    if (found !== undefined) return `^${found}`;
    const hint = suggest(tag, tags, 'Check the name, and run "git fetch --tags".');
    throw fail('PREVIOUS_TAG_UNKNOWN', `The checkout has no tag ${quote(tag)}, where the commit notes start.`, hint);
  });
  const format = ['-z', '--no-merges', '--no-show-signature', '--encoding=UTF-8', '--format=%H%n%s%n%b'];
  const folder = packageFolder(release.tag, tags, commit, context);
  const range = [commit, ...excluded, '--', ...(folder === undefined ? [] : [`:(top,literal)${folder}`])];
  const log = git(['log', ...format, `--max-count=${LIMITS.commits.max}`, ...range], context);
  if (log === undefined) throw fail('HISTORY_MISSING', 'git could not list the commits for commit-notes.', FETCH_ALL);
  const commits = log.split('\0').flatMap((entry) => {
    const [hash = '', subject = '', ...body] = entry.split('\n');
    return subject === '' ? [] : { hash, subject, body: body.join('\n') };
  });
  return { commits, since: starts[0], folder };
}

export function hasCommits(context: Context): boolean {
  return resolve('HEAD', context) !== undefined;
}

function checkHistory(wanted: string, context: Context): string {
  const shallow = git(['rev-parse', '--is-shallow-repository'], context);
  if (shallow === undefined) {
    const hint = 'Install git and run in a checkout. In a workflow, use actions/checkout with fetch-depth: 0.';
    throw fail('HISTORY_MISSING', 'commit-notes needs the git history, and there is no checkout here.', hint);
  }
  if (shallow === 'true') {
    throw fail('HISTORY_MISSING', 'commit-notes needs the whole git history, and this clone is shallow.', FETCH_ALL);
  }
  const commit = resolve(wanted, context);
  if (commit !== undefined) return commit;
  const hint = 'Run in a checkout that has the commit being released, with fetch-depth: 0 in a workflow.';
  throw fail('HISTORY_MISSING', `commit-notes needs the commit ${quote(wanted)}, which this checkout lacks.`, hint);
}

function resolve(name: string, context: Context): string | undefined {
  return git(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`], context);
}

/** A rolling tag has no series, so its notes start at the product's last stable version. */
function startAmong(tags: readonly string[], release: Released): string | undefined {
  if (versionNamedBy(release.tag, release.version) !== undefined) return previousTag(release, tags);
  const versions = tags.flatMap((tag) => {
    const version = versionOfTag(tag);
    const isOurs = seriesOf(tag) === '' || isSamePackage(packageOfTag(tag) ?? '', release.name);
    return version !== undefined && isOurs && !isPrerelease(version) ? { tag, version } : [];
  });
  return versions.sort((a, b) => compareVersions(b.version, a.version))[0]?.tag;
}
