// What git knows that the maintainer should hear before a release. None of it stops a pack.
import { relative } from 'node:path';
import { versionNamedBy } from '../../formats/release/tag.js';
import type { Context } from '../../support/context.js';
import { git } from '../../support/git.js';
import { toPosix } from '../../support/paths.js';
import { count, quote, someOf } from '../../support/wording.js';
import type { SelectedTree } from './builds.js';
import type { Identity } from './identity.js';

// A status must neither write the index nor start a program that the repository's settings name.
const READ_ONLY = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];

/** The manifest names a commit, so the release should be that commit's, and its tag's. */
export function warnOfOtherCommit({ commit, tag, version }: Identity, context: Context): void {
  if (commit?.time === undefined) return;
  const short = commit.hash.slice(0, 7);
  // Files that git does not track are build output.
  const status = ['status', '--porcelain', '-z', '--untracked-files=no', '--no-renames', '--ignore-submodules=dirty'];
  const changed = (git([...READ_ONLY, ...status], context) ?? '').split('\0').filter(Boolean);
  if (changed.length > 0) {
    const files = someOf(changed.map((line) => line.slice(3)));
    context.reporter.warn(
      `The manifest names the commit ${short}, but these files have uncommitted changes: ${files}.`,
    );
  }
  if (commit.tags.includes(tag) || versionNamedBy(tag, version) === undefined) return;
  const tagged = git(['rev-parse', '--verify', '--quiet', `refs/tags/${tag}^{commit}`], context);
  if (tagged === undefined || tagged === commit.hash) return;
  const cause = `The tag ${quote(tag)} is at the commit ${tagged.slice(0, 7)}, but this is a build of ${short}.`;
  context.reporter.warn(`${cause} Check out the tag, or release a new version.`);
}

/** Says nothing where git ignores the whole folder, as it does most build output. */
export function noteIgnoredFiles({ root, entries }: SelectedTree, context: Context): void {
  const own = entries.flatMap((entry) => (entry.kind === 'folder' ? [] : entry.path));
  if (own.length < 2 || git(['check-ignore', '--quiet', '--', root], context) !== undefined) return;
  const list = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory', '--', root];
  const prefix = toPosix(relative(context.cwd, root)).replace(/(?<=.)$/, '/');
  const listed = (git([...READ_ONLY, '--literal-pathspecs', ...list], context) ?? '').split('\0');
  const ignored = new Set(listed.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)));
  ignored.delete('');
  if (ignored.size === 0) return;
  const causeOf = (path: string): string | undefined =>
    [...[...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)), path].find((one) => ignored.has(one));
  const causes = own.flatMap((path) => causeOf(path) ?? []);
  if (causes.length === 0 || causes.length === own.length) return;
  const what = `${count(causes.length, 'file')} that git ignores (${someOf([...new Set(causes)], 3)})`;
  context.reporter.notice(`Packing ${what}. To leave them out, set ignore-file: .gitignore.`);
}
