import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { LIMITS } from '../../support/limits.js';
import { MEANINGFUL_FOLDER, NOT_A_PROGRAM } from '../installers/conventions.js';
import { packageCommands } from '../projects/package-bin.js';
import type { Entry, FileEntry } from '../tree/entry.js';

/** As much of an entry as both a selected tree and an archive's listing can tell. Only a package.json needs `source`. */
export type Listed =
  | (Omit<FileEntry, 'source'> & { readonly source?: FileEntry['source'] | undefined })
  | { readonly kind: 'link'; readonly path: string; readonly target: string }
  | { readonly kind: 'folder'; readonly path: string };

export interface Program {
  /** What it is called on the PATH. */
  readonly name: string;
  /** Where it is in the tree. */
  readonly path: string;
  /** The same, with every link followed. */
  readonly realPath: string;
}

const MOST_HOPS = 40;

/**
 * What belongs on the PATH, by the rule of `install`: what a package.json names, and the executables in `bin`, or else
 * those at the top. Windows cannot start the scripts of a package.json by itself.
 */
export function findPrograms(entries: readonly Listed[], os: string | undefined): Program[] {
  const tree = new Map(entries.map((entry) => [entry.path, entry]));
  const declared = os === 'windows' ? [] : declaredPrograms(tree);
  const others = executables(entries, tree, os).filter(
    ({ name, path }) => !declared.some((one) => one.name === name || one.path === path),
  );
  return [...declared, ...others];
}

/** npm marks the files that a package.json names when it installs them, so a build often does not. */
export function markPrograms(tree: readonly Entry[], programs: readonly Program[]): Entry[] {
  const paths = new Set(programs.map(({ realPath }) => realPath));
  return tree.map((entry) => (entry.kind === 'file' && paths.has(entry.path) ? { ...entry, executable: true } : entry));
}

function declaredPrograms(tree: ReadonlyMap<string, Listed>): Program[] {
  const entry = tree.get('package.json');
  if (entry?.kind !== 'file' || entry.source === undefined || entry.size > LIMITS.projectFile.max) return [];
  const bytes = typeof entry.source === 'string' ? readFileSync(entry.source) : entry.source;
  return packageCommands(bytes).flatMap(([name, path]) => {
    const file = followLinks(path, tree);
    return file?.kind === 'file' ? [{ name, path: posix.join('.', path), realPath: file.path }] : [];
  });
}

function executables(entries: readonly Listed[], tree: ReadonlyMap<string, Listed>, os: string | undefined): Program[] {
  const inside = (folder: string): Listed[] => entries.filter(({ path }) => posix.dirname(path) === folder);
  let top = '.';
  for (let [only, other] = inside(top); only?.kind === 'folder' && !other; [only, other] = inside(top)) {
    if (MEANINGFUL_FOLDER.test(posix.basename(only.path))) break;
    top = only.path;
  }
  const bin = followLinks(posix.join(top, 'bin'), tree);
  return inside(bin?.kind === 'folder' ? bin.path : top).flatMap(({ path }) => {
    const name = posix.basename(path);
    const file = followLinks(path, tree);
    if (file?.kind !== 'file' || NOT_A_PROGRAM.test(name)) return [];
    const runs = os === 'windows' ? /\.(exe|com|cmd|bat)$/i.test(name) : file.executable;
    return runs ? [{ name, path, realPath: file.path }] : [];
  });
}

/** The file or folder that a path leads to. Undefined if it leads to nothing in the tree, or in a circle. */
export function followLinks<T extends Listed>(path: string, tree: ReadonlyMap<string, T>): T | undefined {
  const ahead = path.split('/');
  const here: string[] = [];
  let hops = 0;
  for (let name = ahead.shift(); name !== undefined; name = ahead.shift()) {
    if (name === '..' && here.pop() === undefined) return undefined;
    if (name === '' || name === '.' || name === '..') continue;
    const entry: Listed | undefined = tree.get([...here, name].join('/'));
    if (entry?.kind !== 'link') here.push(name);
    else if (++hops > MOST_HOPS || entry.target.startsWith('/')) return undefined;
    else ahead.unshift(...entry.target.split('/'));
  }
  return tree.get(here.join('/'));
}

export function noProgramHint(os: string | undefined): string {
  return os === 'windows'
    ? 'Put an .exe file at the top of the tree or in bin/. The commands of a package.json are not used on Windows.'
    : 'Put the programs at the top of the tree or in bin/. If they lost their execute bit, name them in executable.';
}
