import { join } from 'node:path';
import { oneLine } from '../../formats/packages/metadata.js';
import { launcherEntries } from '../../formats/packages/npm-launcher.js';
import {
  checkNpmName,
  describeTreePackage,
  isNpmPlatform,
  npmVersion,
  type TreePackage,
  treePackageEntries,
  withLibc,
} from '../../formats/packages/npm-package.js';
import { readTreePackage, replacePackageJson, writeTarball } from '../../formats/packages/npm-tarball.js';
import type { PackedRelease, PlannedAssets } from '../../formats/release/release-files.js';
import { parseTarget } from '../../formats/release/target.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import { buildRepository } from '../../support/git.js';
import { Problems } from '../../support/problems.js';
import { isNpmLauncher } from './package-options.js';
import { type PackageRequest, plannedPackage, thenChange, timeOf } from './package-request.js';

/** A tarball for each platform that Node runs on, and the main one. */
export function planNpmPackages({ builds, head, options }: PackageRequest, context: Context): PlannedAssets[] {
  const { description, homepage, license, maintainer } = options;
  const problems = new Problems();
  const built = buildRepository(context);
  const product = {
    ...problems.settle({
      name: problems.check(() =>
        checkNpmName(options.npmName ?? (options.name?.startsWith('@') ? options.name : undefined)),
      ),
      version: problems.check(() => npmVersion(head.version)),
    }),
    description: description && oneLine(description),
    homepage,
    license,
    author: maintainer,
    // npm's trusted publishing compares this with the repository of the workflow.
    repository: built && { type: 'git', url: `git+${built.server}/${built.path}.git` },
  };
  const trees = builds.flatMap((build) => {
    const platform = parseTarget(build.target ?? '');
    if (!isNpmPlatform(platform)) {
      context.reporter.notice(`There is no npm package for ${build.target}, since Node does not run there.`);
      return [];
    }
    return problems.check(() => ({ build, json: describeTreePackage(product, platform, build.entries) })) ?? [];
  });
  const all = trees.map(({ json }) => json);
  const tarballs = trees.flatMap(({ build, json }) => {
    const entries = problems.check(() => treePackageEntries(withLibc(json, all), build.entries, context.reporter));
    return entries ? plannedPackage('npm', build, (path) => writeTarball(path, entries, timeOf(head), context)) : [];
  });
  problems.throwIfAny();
  return [...tarballs, ...planLauncher(all, head, context)];
}

/**
 * A pack knows only its own platforms. So `merge` leaves the packs' main packages out and makes a new one, and sets
 * `libc` in the packages that turn out to have a twin.
 */
export async function mergeNpmPackages(
  copied: readonly PlannedAssets[],
  packs: readonly PackedRelease[],
  head: ManifestHead,
  context: Context,
): Promise<PlannedAssets[]> {
  const trees = new Map<string, TreePackage>();
  for (const { folder, manifest } of packs) {
    for (const asset of manifest.assets) {
      if (asset.kind !== 'package' || asset.format !== 'npm' || isNpmLauncher(asset, manifest)) continue;
      trees.set(asset.name, await readTreePackage(join(folder, asset.name)));
    }
  }
  const all = [...trees.values()];
  const updated = copied.map((planned) => {
    const packed = trees.get(planned.names[0] ?? '');
    const json = packed && withLibc(packed, all);
    if (json === undefined || json.libc?.[0] === packed?.libc?.[0]) return planned;
    return thenChange(planned, (path) => replacePackageJson(path, json, timeOf(head), context));
  });
  return [...updated, ...planLauncher(all, head, context)];
}

function planLauncher(all: readonly TreePackage[], head: ManifestHead, context: Context): PlannedAssets[] {
  const [first, ...others] = all.map((json) => withLibc(json, all));
  if (first === undefined || (first.bin !== undefined && others.length === 0)) return [];
  const entries = launcherEntries([first, ...others]);
  const named = { stem: `${head.name}-${head.version}`, target: undefined };
  return [plannedPackage('npm', named, (path) => writeTarball(path, entries, timeOf(head), context))];
}
