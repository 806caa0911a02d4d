import {
  chmod,
  constants,
  copyFile,
  link,
  lstat,
  mkdir,
  open,
  readdir,
  readlink,
  stat,
  symlink,
  writeFile,
} from 'node:fs/promises';
import { join } from 'node:path';
import { systemCode } from '../../../support/errors.js';

// What shares and removable disks answer when they have no modes or links, or cannot flush a folder.
const UNSUPPORTED = new Set(['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EINVAL', 'EISDIR']);

/** Copies a file so that a web server can read it and a power cut cannot lose it. */
export async function storeCopy(from: string, to: string): Promise<void> {
  await copyFile(from, to, constants.COPYFILE_FICLONE);
  await chmod(to, (await stat(from)).mode & 0o100 ? 0o755 : 0o644).catch(unlessUnsupported);
  await flush(to, 'r+');
}

export async function storeBytes(bytes: Uint8Array | string, to: string): Promise<void> {
  await writeFile(to, bytes, { mode: 0o644 });
  await flush(to, 'r+');
}

/** Makes the renames into a folder durable. */
export async function flushFolder(folder: string): Promise<void> {
  await flush(folder, 'r').catch(unlessUnsupported);
}

/** Gives a file, link or folder a second name, without copying bytes where the disk has hard links. */
export async function carryOver(from: string, to: string): Promise<void> {
  const stats = await lstat(from);
  if (stats.isSymbolicLink()) return symlink(await readlink(from), to);
  if (!stats.isDirectory()) return link(from, to).catch(() => copyFile(from, to, constants.COPYFILE_EXCL));
  await mkdir(to, { mode: stats.mode | 0o700 });
  for (const name of await readdir(from)) await carryOver(join(from, name), join(to, name));
}

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

function unlessUnsupported(error: unknown): void {
  if (!UNSUPPORTED.has(systemCode(error) ?? '')) throw error;
}
