import {
  chmodSync,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { RECORD_NAME } from '../../formats/release/release-files.js';
import { systemCode } from '../../support/errors.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/**
 * What was added to `dir` since it was installed is not ours to delete, so it is carried into `staged`. Returns the
 * paths carried, a whole folder as one. Paths are bytes here, as the user's names need not be UTF-8.
 */
export function carryOwnFiles(dir: string, installed: readonly string[], staged: string): string[] {
  const ours = new Set([...installed, RECORD_NAME]);
  const carried: string[] = [];
  const problems = new Problems();

  // `reach` makes the folder `to` where need be, and says whether it can be had.
  const visit = (from: Buffer, to: Buffer, prefix: string, reach: () => boolean): void => {
    for (const name of readdirSync(from, 'buffer')) {
      const [source, place, path] = [below(from, name), below(to, name), prefix + name.toString()];
      const isFolder = lstatSync(source).isDirectory();
      if (isFolder && (ours.has(path) || kindAt(place) === 'folder')) {
        visit(source, place, `${path}/`, () => reach() && makeFolderLike(source, place));
      } else if (ours.has(path)) {
        // Replaced by the new release.
      } else if (reach() && kindAt(place) === undefined) {
        carry(source, place);
        carried.push(path);
      } else {
        const message = `${quote(join(dir, path))} was not installed by Waybill, and the release needs its place.`;
        problems.add(fail('INSTALL_PATH_TAKEN', message, 'Move it away and run again.'));
      }
    }
  };
  visit(Buffer.from(dir), Buffer.from(staged), '', () => true);
  problems.throwIfAny();
  return carried;
}

function below(folder: Buffer, name: Buffer): Buffer {
  return Buffer.concat([folder, Buffer.from(sep), name]);
}

function kindAt(path: Buffer): 'folder' | 'other' | undefined {
  try {
    return lstatSync(path).isDirectory() ? 'folder' : 'other';
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(systemCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** A folder that the user has closed stays closed around their files. */
function makeFolderLike(old: Buffer, path: Buffer): boolean {
  if (kindAt(path) === undefined) mkdirSync(path);
  if (kindAt(path) !== 'folder') return false;
  chmodSync(path, lstatSync(old).mode | 0o700);
  return true;
}

// Hard links cost no room, and a program that has the file open goes on writing to the same one.
function carry(from: Buffer, to: Buffer): void {
  const stats = lstatSync(from);
  if (stats.isDirectory()) {
    mkdirSync(to, 0o700);
    for (const name of readdirSync(from, 'buffer')) carry(below(from, name), below(to, name));
    chmodSync(to, stats.mode);
  } else if (stats.isSymbolicLink()) {
    symlinkSync(readlinkSync(from, 'buffer'), to);
  } else {
    try {
      linkSync(from, to);
    } catch (error) {
      if (!stats.isFile()) throw error;
      copyFileSync(from, to);
    }
  }
}
