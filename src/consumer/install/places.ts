import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import type { Context } from '../../support/context.js';
import { unlessMissing } from '../../support/files.js';
import { isInside, resolvePath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** Absolute, with links resolved. */
export interface Places {
  readonly dir: string;
  readonly binDir: string | undefined;
  readonly downloadDir: string | undefined;
}

/** Who names a `dir` gets nothing outside it, unless they name a `binDir` too. */
export async function choosePlaces(asked: Partial<Places>, name: string, context: Context): Promise<Places> {
  const { env, cwd } = context;
  const windows = process.platform === 'win32';
  const home = (windows ? env.USERPROFILE : undefined) || env.HOME;
  // An Action's input passes through no shell that would expand the tilde.
  const place = (typed: string): Promise<string> =>
    physical(resolvePath(cwd, home && /^~([\\/]|$)/.test(typed) ? join(home, typed.slice(1)) : typed));
  if (asked.dir === undefined && !home) {
    throw fail('INSTALL_DIR_UNKNOWN', 'HOME is not set, so there is no default folder.', 'Name one with dir.');
  }
  // Not ~/.local/share, where a program of that name keeps its users' data.
  const dir = await place(asked.dir ?? `~/.local/opt/${name}`);
  if (isInside(dir, await physical(cwd))) {
    const message = `${quote(dir)} is replaced as a whole, so it cannot hold the working directory.`;
    throw fail('INSTALL_DIR_UNUSABLE', message, 'Run from outside it, or name another dir.');
  }
  const binDir = asked.binDir ?? (asked.dir === undefined ? '~/.local/bin' : undefined);
  const downloadDir = asked.downloadDir === undefined ? undefined : await place(asked.downloadDir);
  if (downloadDir !== undefined && isInside(dir, downloadDir)) {
    throw fail('INSTALL_DIR_UNUSABLE', `The download-dir lies inside ${quote(dir)}.`, 'Name a folder outside it.');
  }
  return { dir, binDir: binDir === undefined ? undefined : await place(binDir), downloadDir };
}

/** A link that dangles is followed too, as one to `dir` does after a kill between the two renames. */
async function physical(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  const parent = await physical(dirname(path));
  const target = await readlink(path).catch(() => undefined);
  if (target === undefined) return join(parent, basename(path));
  // Not normalised, or a link such as "a -> missing/../a" would be followed for ever.
  return physical(isAbsolute(target) ? target : parent + sep + target);
}
