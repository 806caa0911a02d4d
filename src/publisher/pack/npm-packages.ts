import { join } from 'node:path';
import { writeArchives } from '../../formats/archive/write.js';
import { oneLine } from '../../formats/packages/metadata.js';
import { launcherEntries } from '../../formats/packages/npm-launcher.js';
import {
  checkNpmName,
  describeTreePackage,
  isNpmPlatform,
  NPM_TOP_DIR,
  npmVersion,
  readTreePackage,
  type TreePackage,
  treePackageEntries,
} from '../../formats/packages/npm-package.js';
import type { PackedRelease, PlannedAssets } from '../../formats/release/release-files.js';
import { parseTarget } from '../../formats/release/target.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Entry } from '../../formats/tree/entry.js';
import type { Context } from '../../support/context.js';
import type { Digest } from '../../support/files.js';
import { buildRepository } from '../../support/git.js';
import { Problems } from '../../support/problems.js';
import { isNpmLauncher } from './package-options.js';
import { type PackageRequest, plannedPackage, timeOf } from './package-request.js';

/** A tarball for each platform that Node runs on, and the main one. */
export function planNpmPackages({ builds, head, options }: PackageRequest, context: Context): PlannedAssets[] {
  const { description, homepage, license, maintainer, level } = options;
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
    const tree = problems.check(() => {
      const json = describeTreePackage(product, platform, build.entries);
      const entries = treePackageEntries(json, build.entries, context.reporter);
      return {
        json,
        planned: plannedPackage('npm', build, (path) => writeTarball(path, entries, head, level, context)),
      };
    });
    return tree ?? [];
  });
  problems.throwIfAny();
  return [
    ...trees.map(({ planned }) => planned),
    ...planLauncher(
      trees.map(({ json }) => json),
      head,
      context,
    ),
  ];
}

/** Each pack's main package knows only that pack's platforms, so `merge` leaves those out and makes a new one. */
export async function planMergedLauncher(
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
  return planLauncher([...trees.values()], head, context);
}

function planLauncher(
  [first, ...others]: readonly TreePackage[],
  head: ManifestHead,
  context: Context,
): PlannedAssets[] {
  if (first === undefined || (first.bin !== undefined && others.length === 0)) return [];
  const entries = launcherEntries([first, ...others]);
  const named = { stem: `${head.name}-${head.version}`, target: undefined };
  return [plannedPackage('npm', named, (path) => writeTarball(path, entries, head, undefined, context))];
}

async function writeTarball(
  path: string,
  entries: readonly Entry[],
  head: ManifestHead,
  level: number | undefined,
  context: Context,
): Promise<Digest> {
  const archives = [{ format: 'tar.gz', path }] as const;
  const written = await writeArchives({ entries, archives, topDir: NPM_TOP_DIR, time: timeOf(head), level }, context);
  return written.archives[0] as Digest;
}
