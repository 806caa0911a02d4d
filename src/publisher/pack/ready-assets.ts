import { constants, existsSync, statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import { patternList } from '../../formats/tree/pattern-list.js';
import { likelySecret } from '../../formats/tree/secrets.js';
import type { Context } from '../../support/context.js';
import { type Digest, digestFile } from '../../support/files.js';
import { displayPath, isInside, MARKER_FILE, realPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

interface AssetRequest {
  readonly assets: readonly string[];
  readonly allowSecret: readonly string[];
}

/** The files that `assets` names. Each pattern must match. */
export async function findReadyAssets(request: AssetRequest, out: string, context: Context): Promise<PlannedAssets[]> {
  const problems = new Problems();
  const paths = new Set<string>();
  for (const pattern of request.assets) {
    const matches = await filesMatching(pattern, context);
    // Otherwise a second run would pick up the copies that the first one made.
    const usable = matches.filter(
      (path) => realPath(dirname(path)) !== realPath(out) && !isInOwnFolder(dirname(path), context),
    );
    for (const path of usable) paths.add(path);
    if (usable.length > 0) continue;
    const hint =
      matches.length > 0
        ? 'Files in out or in a destination are never taken. Choose another out, or move the files.'
        : 'Check that the build made it. Patterns start at the working directory, and match files, not folders.';
    problems.add(fail('ASSETS_NO_MATCH', `The assets pattern ${quote(pattern)} matches no file to publish.`, hint));
  }
  const allowed = patternList('allow-secret', request.allowSecret);
  for (const source of paths) {
    const path = displayPath(context.cwd, source);
    const what = likelySecret({ kind: 'file', path, source, size: statSync(source).size, executable: false });
    if (what === undefined || allowed?.match(isInside(context.cwd, source) ? path : basename(source))) continue;
    const hint = 'Narrow the assets pattern. If the file is meant to be public, name it in allow-secret.';
    problems.add(
      fail('ASSET_LIKELY_SECRET', `The asset ${quote(path)} looks like a secret: it seems to hold ${what}.`, hint),
    );
  }
  problems.throwIfAny();
  return [...paths].map((path) => {
    const name = basename(path);
    return {
      kind: 'file',
      names: [name],
      write: async (folder) => [{ name, kind: 'file', ...(await copyAsset(path, join(folder, name))) }],
    };
  });
}

/** The digest is the copy's, since that is what will be published. */
export async function copyAsset(from: string, to: string): Promise<Digest> {
  await copyFile(from, to, constants.COPYFILE_FICLONE);
  return digestFile(to);
}

async function filesMatching(pattern: string, { cwd }: Context): Promise<string[]> {
  const literal = resolvePath(cwd, pattern);
  if (existsSync(literal)) return statSync(literal).isFile() ? [literal] : [];
  const { glob } = await import('tinyglobby');
  const found = await glob(pattern.replaceAll('\\', '/'), { cwd, absolute: true, expandDirectories: false });
  return found.map((path) => resolvePath(cwd, path));
}

function isInOwnFolder(folder: string, context: Context): boolean {
  if (isInside(folder, context.cwd) || dirname(folder) === folder) return false;
  return existsSync(join(folder, MARKER_FILE)) || isInOwnFolder(dirname(folder), context);
}
