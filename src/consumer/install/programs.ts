import {
  constants,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
  symlinkSync,
} from 'node:fs';
import { access } from 'node:fs/promises';
import { basename, join, posix, relative } from 'node:path';
import { NOT_A_PROGRAM } from '../../formats/installers/conventions.js';
import { isInside, toPosix } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { Places } from './places.js';

export interface Programs {
  /** The folder that holds them once they are installed. */
  readonly home: string;
  readonly names: readonly string[];
  /** What belongs on the PATH. Links are made in it unless it is `home`. */
  readonly binDir: string | undefined;
}

// Making links there takes a privilege, and a program started through one does not find its libraries.
const LINKS_WORK = process.platform !== 'win32';

/** Finds the executables among the `paths` of `tree`, in `bin` or else at the top, and checks that they can be linked. */
export async function planPrograms(tree: string, paths: readonly string[], { dir, binDir }: Places): Promise<Programs> {
  const released = new Set(paths);
  const inner = released.has('bin') && statIfAny(join(tree, 'bin'))?.isDirectory() ? 'bin' : '';
  const folder = toPosix(relative(tree, realpathSync(join(tree, inner))));
  const home = join(dir, inner);
  const names = readdirSync(join(tree, inner))
    .filter((name) => released.has(posix.join(folder, name)) && isProgram(join(tree, inner, name)))
    .sort(compareUtf8);
  if (binDir === undefined) return { home, names, binDir };
  if (!LINKS_WORK || binDir === home) return { home, names, binDir: home };
  if (names.length === 0) return { home, names, binDir };
  if (isInside(dir, binDir)) {
    const message = `The bin-dir lies inside ${quote(dir)}, whose programs are in ${quote(home)}.`;
    throw fail('INSTALL_DIR_UNUSABLE', message, 'Name that folder, or one outside.');
  }
  mkdirSync(binDir, { recursive: true });
  await access(binDir, constants.W_OK);
  const problems = new Problems();
  for (const link of names.map((name) => join(binDir, name))) {
    if (lstatSync(link, { throwIfNoEntry: false }) === undefined || isOurLink(link, dir)) continue;
    const message = `${quote(link)} exists, and this installation did not put it there.`;
    problems.add(fail('INSTALL_PATH_TAKEN', message, 'Move it away, or name another bin-dir.'));
  }
  problems.throwIfAny();
  return { home, names, binDir };
}

/** Makes the links that are missing, and removes those of ours whose program is gone. */
export function linkPrograms({ home, names, binDir }: Programs, dir: string): void {
  if (binDir === undefined || isInside(dir, binDir) || statIfAny(binDir) === undefined) return;
  for (const name of names) {
    const link = join(binDir, name);
    if (targetOf(link) === join(home, name)) continue;
    if (isOurLink(link, dir)) rmSync(link);
    symlinkSync(join(home, name), link);
  }
  for (const link of readdirSync(binDir).map((name) => join(binDir, name))) {
    if (isOurLink(link, dir) && !statIfAny(link)?.isFile()) rmSync(link);
  }
}

function isProgram(path: string): boolean {
  const stats = statIfAny(path);
  if (!stats?.isFile() || NOT_A_PROGRAM.test(basename(path))) return false;
  return process.platform === 'win32' ? /\.(exe|com|cmd|bat)$/i.test(path) : (stats.mode & 0o100) !== 0;
}

function isOurLink(path: string, dir: string): boolean {
  const target = targetOf(path);
  return target === join(dir, basename(path)) || target === join(dir, 'bin', basename(path));
}

function targetOf(path: string): string | undefined {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
}

// A link may dangle, loop or lead through a file.
function statIfAny(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
