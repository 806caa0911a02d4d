import { constants, lstatSync, mkdirSync, readdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { access } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { isInside } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { Places } from './places.js';
import { type Program, statIfAny } from './programs.js';

export interface LinkPlan {
  /** What belongs on the PATH. */
  readonly binDir: string | undefined;
  /** The target of each link to make, by its path. */
  readonly links: ReadonlyMap<string, string>;
  /** Where each program can be run from. */
  readonly commands: readonly string[];
  /** Links of earlier runs that still lead into the installed folder. */
  readonly earlier: readonly string[];
}

// Making links there takes a privilege, and a program started through one does not find its libraries.
const LINKS_WORK = process.platform !== 'win32';

/** Checks that the programs can be linked. `recorded` are the links that earlier runs made. */
export async function planLinks(
  programs: readonly Program[],
  { dir, binDir }: Places,
  recorded: readonly string[] = [],
): Promise<LinkPlan> {
  const earlier = recorded.filter((link) => leadsInto(link, dir));
  const targets = programs.map(({ path }) => join(dir, path));
  const home = dirname(targets[0] ?? join(dir, 'none'));
  const unlinked = { links: new Map<string, string>(), commands: targets, earlier };
  if (binDir === undefined) return { ...unlinked, binDir };
  if (!LINKS_WORK || binDir === home) return { ...unlinked, binDir: home };
  if (programs.length === 0) return { ...unlinked, binDir };
  if (isInside(dir, binDir)) {
    const message = `The bin-dir lies inside ${quote(dir)}, whose programs are in ${quote(home)}.`;
    throw fail('INSTALL_DIR_UNUSABLE', message, 'Name that folder, or one outside.');
  }
  mkdirSync(binDir, { recursive: true });
  await access(binDir, constants.W_OK);
  const links = new Map(programs.map(({ name, path }) => [join(binDir, name), join(dir, path)]));
  const problems = new Problems();
  for (const link of links.keys()) {
    if (lstatSync(link, { throwIfNoEntry: false }) === undefined || leadsInto(link, dir)) continue;
    const message = `${quote(link)} exists, and this installation did not put it there.`;
    problems.add(fail('INSTALL_PATH_TAKEN', message, 'Move it away, or name another bin-dir.'));
  }
  problems.throwIfAny();
  return { binDir, links, commands: [...links.keys()], earlier };
}

/** Makes the links that are missing, and removes those of ours whose program is gone. */
export function makeLinks({ binDir, links, earlier }: LinkPlan, dir: string): void {
  for (const [link, target] of links) {
    if (targetOf(link) === target) continue;
    if (leadsInto(link, dir)) rmSync(link);
    symlinkSync(target, link);
  }
  for (const link of new Set([...earlier, ...unrecordedLinks(binDir, dir)])) {
    if (leadsInto(link, dir) && !statIfAny(link)?.isFile()) rmSync(link);
  }
}

/** The first records list no links. Those had their program's own name, and led to the top or to `bin`. */
export function unrecordedLinks(binDir: string | undefined, dir: string): string[] {
  if (binDir === undefined || isInside(dir, binDir) || !statIfAny(binDir)?.isDirectory()) return [];
  return readdirSync(binDir)
    .map((name) => join(binDir, name))
    .filter((link) => ['', 'bin'].some((folder) => targetOf(link) === join(dir, folder, basename(link))));
}

export function leadsInto(link: string, dir: string): boolean {
  const target = targetOf(link);
  return target !== undefined && isAbsolute(target) && target !== dir && isInside(dir, target);
}

function targetOf(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}
