import { basename, join } from 'node:path';
import { fileExists } from '../../support/files.js';
import { resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { notListed } from './fetch-file.js';
import { indexFiles, type ListedFile } from './hash-list.js';
import { isGlob, narrow } from './only.js';
import type { TrustedRelease } from './trusted-release.js';

export interface Choice {
  readonly file: ListedFile;
  /** The absolute path of a copy to check in place of the source's own. */
  readonly copy?: string;
}

/** The files to check: those that were named, else all, without those that `only` leaves out. */
export async function chooseFiles(
  release: TrustedRelease,
  { file: typed, only, asset = '' }: { file: readonly string[]; only: readonly string[]; asset: string | undefined },
  cwd: string,
): Promise<Choice[]> {
  const namesNone = release.asset === undefined && asset === '' && typed.length === 0;
  if (namesNone) return narrow(release.files, only).map((file) => ({ file }));
  const find = indexFiles(release.files);
  const problems = new Problems();
  const choices: Choice[] = [];
  if (release.asset !== undefined) {
    const file = find(release.asset);
    if (file === undefined) problems.add(notListed(release.asset, release));
    else choices.push({ file: underName(file, release.asset) });
  }
  if (isGlob(asset)) {
    const exact = find(asset);
    choices.push(...(exact ? [exact] : narrow(release.files, [asset])).map((file) => ({ file })));
  }
  for (const name of new Set(typed)) {
    const path = resolvePath(cwd, name);
    const listed = find(name.replaceAll('\\', '/').replace(/^\.\//, ''));
    const file = listed ?? find(basename(path));
    if (file === undefined) problems.add(notListed(basename(path), release));
    else choices.push(...(await copiesOf(file, path, listed !== undefined && !name.startsWith('.'), release)));
  }
  problems.throwIfAny();
  const kept = new Set(
    narrow(
      choices.map(({ file }) => file),
      only,
    ),
  );
  const distinct = new Map(
    choices.filter(({ file }) => kept.has(file)).map((one) => [`${one.file.name}\0${one.copy}`, one]),
  );
  return [...distinct.values()];
}

/** Where `dist/a.zip` is listed and `a.zip` is asked for, a good copy of the first must not vouch for the second. */
function underName(file: ListedFile, name: string): ListedFile {
  return file.name === name ? file : { ...file, name, otherName: file.name };
}

/**
 * Whoever names a file that they have means that file, even if the source has one too. Where a plain name could mean
 * either of two files on this machine, both are checked.
 */
async function copiesOf(
  file: ListedFile,
  path: string,
  isName: boolean,
  { source }: TrustedRelease,
): Promise<Choice[]> {
  const own = source.folder === undefined ? undefined : join(source.folder, file.name);
  if (path === own || (isName && !(await fileExists(path)))) return [{ file }];
  const copy = { file, copy: path };
  return isName && own !== undefined && (await fileExists(own)) ? [{ file }, copy] : [copy];
}
