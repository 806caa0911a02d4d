import { hashEntries } from '../../formats/archive/hash-entries.js';
import { contentHash } from '../../formats/catalog/content-hash.js';
import type { Context } from '../../support/context.js';
import { fail } from '../../support/options/errors.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { archiveNames } from './archives.js';
import { nameBuilds, type SelectedTree, selectTrees } from './builds.js';
import { resolveIdentity } from './identity.js';
import { parseFormats } from './naming.js';
import type { lsCommand } from './options.js';
import { packageFileName } from './package-options.js';
import type { LsResult } from './result.js';
import { resolveTargets } from './targets.js';

type LsOptions = Options<typeof lsCommand.options>;

export async function ls(options: LsOptions, context: Context): Promise<LsResult> {
  const skip = [resolvePath(context.cwd, options.out)];
  const trees = await selectTrees(resolveTargets(options, context), { ...options, skip }, context);
  // With several targets, each path starts with its own.
  const shown = ({ target }: SelectedTree, path: string): string => (trees.length > 1 ? `${target}/${path}` : path);
  const paths = trees.flatMap((tree) =>
    tree.entries.flatMap(({ kind, path }) => (kind === 'folder' ? [] : shown(tree, path))),
  );
  const explanations = trees.flatMap((tree) => tree.decisions.map((one) => ({ ...one, path: shown(tree, one.path) })));
  return {
    paths,
    ...(options.explain && { explanations }),
    ...(options.print === 'name' && { names: await namesOfArchives(trees, options, context) }),
    ...(options.print === 'hash' && { contentHash: await hashOfOnlyTree(trees, context) }),
  };
}

async function namesOfArchives(
  trees: readonly SelectedTree[],
  options: LsOptions,
  context: Context,
): Promise<string[]> {
  const formats = parseFormats(options.formats);
  const builds = await nameBuilds(trees, options, await resolveIdentity(options, context), context);
  return builds.flatMap((build) => [
    ...archiveNames(build, formats),
    ...formats.packages.map((format) => packageFileName(build.stem, format)),
  ]);
}

async function hashOfOnlyTree([tree, another]: readonly SelectedTree[], context: Context): Promise<string> {
  if (tree === undefined || another !== undefined) {
    throw fail('OPTION_MISSING', 'There are several targets, and each has its own hash.', 'Choose one with target.');
  }
  return contentHash(tree.entries, await hashEntries(tree.entries, context));
}
