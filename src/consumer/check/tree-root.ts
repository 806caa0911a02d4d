import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOG_NAME, RECORD_NAME } from '../../formats/release/release-files.js';
import { statRoot } from '../../formats/tree/collect.js';
import { resolvePath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** The absolute path of the folder to record or to check. */
export function treeRoot(typed: string, cwd: string): string {
  const root = resolvePath(cwd, typed);
  if (statRoot(root, typed).isDirectory()) return root;
  const hint = 'Name a folder. To compare one with a catalog or an archive, give that file as against.';
  throw fail('NOT_A_FOLDER', `${quote(typed)} is a file.`, hint);
}

/** Waybill's own notes at the top of a folder, which are no part of its tree. */
export function ownNotes(root: string): string[] {
  const paths = [CATALOG_NAME, RECORD_NAME].map((name) => join(root, name));
  // A folder or a link of such a name would hide other files.
  return paths.filter((path) => lstatSync(path, { throwIfNoEntry: false })?.isFile());
}
