import { existsSync } from 'node:fs';
import { basename, posix } from 'node:path';
import type { WaybillError } from '../../support/errors.js';
import { resolvePath } from '../../support/paths.js';
import type { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import type { Entry } from './entry.js';
import { fail } from './errors.js';
import { isFile } from './rule-files.js';

/** An item of `add`. */
export interface Addition {
  readonly typed: string;
  readonly source: string;
  /** Its path in the tree. Empty for a folder whose contents go to the top. */
  readonly place: string;
}

export function parseAddition(typed: string, cwd: string): Addition {
  const cut = existsSync(resolvePath(cwd, typed)) ? -1 : typed.lastIndexOf('=');
  const from = cut < 0 ? typed : typed.slice(0, cut).trim();
  const source = resolvePath(cwd, from);
  if (from === '' || !existsSync(source)) {
    const hint = 'Write source or source=place. The source starts at the working directory, and is no pattern.';
    throw fail('ADD_INVALID', `There is no ${quote(from)} to add.`, hint);
  }
  const to =
    cut < 0
      ? basename(source)
      : typed
          .slice(cut + 1)
          .trim()
          .replaceAll('\\', '/');
  const intoFolder = isFile(source) && /(^|\/)\.?$/.test(to);
  const place = posix.join('.', to, intoFolder ? basename(source) : '').replace(/\/$/, '');
  if (/^(\/|[a-z]:\/)/i.test(to) || /^\.\.(\/|$)/.test(place)) {
    const hint = 'Give a place relative to the top of the archive, such as docs/man=man.';
    throw fail('ADD_INVALID', `${quote(typed)} would be added outside the archive.`, hint);
  }
  return { typed, source, place: place === '.' ? '' : place };
}

/** The folders that lead to a path, outermost first. */
function parentsOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

/** Puts what was found for an addition into the tree, and gives the paths that are new. Folders merge. */
export function insertAddition(
  tree: Map<string, Entry>,
  addition: Addition,
  found: Entry[],
  problems: Problems,
): Entry[] {
  const parents = parentsOf(addition.place).map((path): Entry => ({ kind: 'folder', path }));
  const fresh: Entry[] = [];
  for (const entry of [...parents, ...found]) {
    const present = tree.get(entry.path);
    if (present === undefined) {
      tree.set(entry.path, entry);
      fresh.push(entry);
    } else if (identity(present) !== identity(entry)) problems.add(placeTaken(addition, entry.path));
  }
  return fresh;
}

function identity(entry: Entry): string {
  return entry.kind === 'folder' ? entry.kind : `${entry.kind} ${entry.kind === 'file' ? entry.source : entry.target}`;
}

function placeTaken({ typed }: Addition, path: string): WaybillError {
  const hint = 'Give it another place with source=place, or exclude what is there.';
  return fail('ADD_INVALID', `${quote(typed)} cannot be added: the tree has another ${quote(path)}.`, hint);
}
