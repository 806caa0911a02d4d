import { randomBytes } from 'node:crypto';
import { mkdir, readdir, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Context } from '../../support/context.js';
import { fail as failSupport, toWaybillError } from '../../support/errors.js';
import { move } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import type { ArchiveFormat } from './formats.js';
import { unsafe } from './member.js';
import { readArchive } from './read.js';
import { UnpackedTree } from './unpacked-tree.js';

export interface UnpackOptions {
  /** What to take the file for if its first bytes do not tell. */
  readonly format?: ArchiveFormat;
  /** The folder around the contents, to be taken off. With `true`, the one folder that holds everything, if any. */
  readonly stripTopDir?: boolean | string;
  /** Hash each file as it is written. */
  readonly hash?: boolean;
}

export interface Unpacked {
  /** The folder that was taken off. */
  readonly topDir: string | undefined;
  /** The number of files and links. */
  readonly files: number;
  /** With `hash`: the SHA-256 of each file, by its path in the folder. */
  readonly hashes?: ReadonlyMap<string, string>;
}

/**
 * Unpacks into `folder`, which must be empty or absent. Nothing is written outside it, and no link in it leads outside.
 * Files get mode 755 or 644, less the umask. A failure leaves the folder half filled, so give it a staging folder.
 */
export async function unpackArchive(
  file: string,
  folder: string,
  { format, stripTopDir = false, hash = false }: UnpackOptions,
  context: Context,
): Promise<Unpacked> {
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).length > 0) {
      throw failSupport('PATH_UNUSABLE', `${quote(folder)} is not empty.`, 'Unpack into a new folder.');
    }
    const tree = new UnpackedTree(file, folder, hash);
    for await (const member of readArchive(file, { format })) {
      if (member.kind !== 'special') await tree.add(member);
      else context.reporter.notice(`Left out ${quote(member.path)}: it is a device or a pipe.`);
    }
    const topDir = stripTopDir === true ? tree.isolateTopFolder() : stripTopDir || undefined;
    const outside = topDir === undefined ? undefined : tree.findOutside(topDir);
    if (outside !== undefined) throw unsafe(file, outside, `is not inside the top folder ${quote(topDir ?? '')}`);
    if (topDir !== undefined && !tree.isEmpty) await lift(folder, topDir);
    tree.makeLinks(topDir);
    return { topDir, files: tree.files, ...(hash && { hashes: tree.hashesBelow(topDir) }) };
  } catch (error) {
    throw toWaybillError(error);
  }
}

/** Moves the contents of `topDir` up, by way of a spare name, as one of them may be called like it. */
async function lift(folder: string, topDir: string): Promise<void> {
  const spare = join(folder, `.${randomBytes(8).toString('hex')}`);
  await move(join(folder, topDir), spare);
  const parts = topDir.split('/');
  for (let depth = parts.length - 1; depth > 0; depth--) await rmdir(join(folder, ...parts.slice(0, depth)));
  for (const name of await readdir(spare)) await move(join(spare, name), join(folder, name));
  await rmdir(spare);
}
