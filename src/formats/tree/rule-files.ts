import { lstatSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { Context } from '../../support/context.js';
import { readText } from '../../support/files.js';
import { displayPath, isInside, realPath, resolvePath, toPosix } from '../../support/paths.js';
import { attemptEach } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { IGNORE_FILE } from './rules.js';
import type { RuleFile } from './selection.js';

/** The .artifactignore of a folder, if it has one. `shownAs` is where the user knows that folder to be. */
export async function readFolderFile(
  folder: string,
  context: Context,
  shownAs = folder,
): Promise<RuleFile | undefined> {
  const path = join(folder, IGNORE_FILE);
  const name = displayPath(context.cwd, join(shownAs, IGNORE_FILE));
  if (isFile(path)) return { name, syntax: 'artifactignore', lines: await readLines(path, context) };
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  // Going on without its rules would pack what they leave out.
  throw fail('IGNORE_FILE_NOT_FOUND', `The link ${quote(name)} leads to no file.`, 'Fix the link, or remove it.');
}

/** The .artifactignore files from the working directory down to the parent of `root`. */
export async function readFilesAbove(typedRoot: string, context: Context): Promise<RuleFile[]> {
  const root = seenFrom(context.cwd, typedRoot);
  const files: RuleFile[] = [];
  for (let folder = root; folder !== dirname(folder) && isInside(context.cwd, dirname(folder)); ) {
    folder = dirname(folder);
    const file = await readFolderFile(folder, context);
    if (file !== undefined) files.unshift({ ...file, above: toPosix(relative(folder, root)) });
  }
  return files;
}

/** The files of `ignore-file`. */
export function readNamedFiles(names: readonly string[], root: string, context: Context): Promise<RuleFile[]> {
  return attemptEach(names, async (typed) => {
    const path = [root, context.cwd].map((base) => resolvePath(base, typed)).find(isFile);
    if (path === undefined) {
      const hint = `It is looked for in ${quote(displayPath(context.cwd, root))}, then in the working directory.`;
      throw fail('IGNORE_FILE_NOT_FOUND', `There is no ignore file ${quote(typed)}.`, hint);
    }
    const syntax = (['dockerignore', 'artifactignore'] as const).find((end) => path.endsWith(`.${end}`)) ?? 'gitignore';
    // These two names mean "from my own folder" wherever they are used. Any other file speaks of the tree.
    const tree = seenFrom(dirname(path), root);
    const keepsItsPlace = ['.gitignore', IGNORE_FILE].includes(basename(path)) && isInside(dirname(path), tree);
    const above = keepsItsPlace ? toPosix(relative(dirname(path), tree)) : '';
    return {
      name: displayPath(context.cwd, path),
      syntax,
      ...(above !== '' && { above }),
      lines: await readLines(path, context),
    };
  });
}

/** The files that Peak's own tools would read for a block's artifact. */
export function readPeakFiles(names: readonly string[], root: string, context: Context): Promise<RuleFile[]> {
  const chosen = names.length > 0 ? names : ['.dockerignore'].filter((name) => isFile(join(root, name)));
  return attemptEach(chosen, async (typed) => {
    const path = resolvePath(root, typed);
    if (dirname(path) !== root || !isFile(path)) {
      const message = `There is no ignore file ${quote(typed)} directly in ${quote(displayPath(context.cwd, root))}.`;
      throw fail('IGNORE_FILE_NOT_FOUND', message, "A block's ignore files stand at the top of its artifact's folder.");
    }
    return { name: displayPath(context.cwd, path), syntax: 'peak', lines: await readLines(path, context) };
  });
}

/** The same file under a name that says nothing of this machine or the working directory. */
export function portableFile(file: RuleFile): RuleFile {
  return { ...file, name: file.folder === undefined ? basename(file.name) : `${file.folder}/${IGNORE_FILE}` };
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    // A path through a file, a loop of links or a closed folder: the walk reports what it cannot read.
    return false;
  }
}

/** `path` spelt from `folder`, if only a link hides that it lies in there: "$PWD/dist" in a linked folder, say. */
function seenFrom(folder: string, path: string): string {
  if (isInside(folder, path)) return path;
  const real = realPath(folder);
  const inside = [join(realPath(dirname(path)), basename(path)), realPath(path)].find((one) => isInside(real, one));
  return inside === undefined ? path : join(folder, relative(real, inside));
}

async function readLines(path: string, context: Context): Promise<string[]> {
  return (await readText(path, 'ignoreFile', context)).replace(/\n$/, '').split('\n');
}
