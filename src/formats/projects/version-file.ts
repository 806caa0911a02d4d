import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Context } from '../../support/context.js';
import { readText } from '../../support/files.js';
import { displayPath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { isVersion } from '../release/version.js';
import { fail } from './errors.js';
import { readProjectFile } from './project-file.js';

const VERSION_KEYS = ['version', 'package.version', 'project.version', 'tool.poetry.version'];
const WORKSPACE_KEYS = ['workspace', 'package', 'version'];

/** The version in a package.json, Cargo.toml, pyproject.toml or a file of one line. `path` is absolute. */
export async function readVersionFile(path: string, context: Context): Promise<string> {
  const stated = /\.(json|toml)$/i.test(path) ? await versionInProject(path, context) : await onlyLine(path, context);
  const version = typeof stated === 'string' ? stated.trim().replace(/^v/i, '') : undefined;
  if (version !== undefined && isVersion(version)) return version;
  const file = displayPath(context.cwd, path);
  const cause = version === undefined ? 'states no version' : `has ${quote(version)}, which is not a version`;
  const hint =
    'Name a package.json, Cargo.toml or pyproject.toml that states the version, or a file with just the version. ' +
    'If the build takes its version from the tag, leave out version-file.';
  throw fail('VERSION_FILE_INVALID', `${quote(file)} ${cause}.`, hint, { file });
}

async function versionInProject(path: string, context: Context): Promise<unknown> {
  const at = await readProjectFile(path, context);
  const own = VERSION_KEYS.map((keys) => at(...keys.split('.'))).find((value) => typeof value === 'string');
  const version = own ?? at(...WORKSPACE_KEYS);
  if (version !== undefined || at('package', 'version', 'workspace') !== true) return version;
  // The crate takes its version from its Cargo workspace, which is in a folder above.
  for (let folder = dirname(path); dirname(folder) !== folder; folder = dirname(folder)) {
    const above = join(dirname(folder), 'Cargo.toml');
    const workspace = existsSync(above) ? await readProjectFile(above, context) : undefined;
    if (workspace?.('workspace') !== undefined) return workspace(...WORKSPACE_KEYS);
  }
  return undefined;
}

async function onlyLine(path: string, context: Context): Promise<string | undefined> {
  const lines = (await readText(path, 'projectFile', context))
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim());
  const [first, second] = lines.filter(Boolean);
  return second === undefined ? first : undefined;
}
