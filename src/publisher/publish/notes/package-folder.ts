import { isSamePackage, packageOfTag } from '../../../formats/release/tag.js';
import type { Context } from '../../../support/context.js';
import { git } from '../../../support/git.js';

const PROJECT_FILE =
  /^(.+)\/(?:package\.json|Cargo\.toml|pyproject\.toml|setup\.py|go\.mod|Chart\.yaml|pom\.xml|build\.gradle(?:\.kts)?|pubspec\.yaml|[^/]+\.(?:csproj|gemspec))$/;

/**
 * The folder of the package that a tag names, in a repository that releases several. Where all tags are one product's,
 * the folders beside it hold that product's code too.
 */
export function packageFolder(
  tag: string,
  tags: readonly string[],
  commit: string,
  context: Context,
): string | undefined {
  const name = packageOfTag(tag);
  if (name === undefined) return undefined;
  const files = git(['ls-tree', '-r', '-z', '--name-only', '--full-tree', commit], context)?.split('\0') ?? [];
  const folders = [...new Set(files.flatMap((file) => PROJECT_FILE.exec(file)?.[1] ?? []))];
  // Go's modules are tagged with their paths.
  if (name.includes('/') && folders.includes(name)) return name;
  const hasSiblings = tags.some((other) => !isSamePackage(packageOfTag(other) ?? name, name));
  const named = folders.filter((folder) => isSamePackage(folder, name));
  return hasSiblings && named.length === 1 ? named[0] : undefined;
}
