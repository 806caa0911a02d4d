import { mkdir, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { runnerServer } from '../../services/gitea/address.js';
import type { Context } from '../../support/context.js';
import { readBytesIfPresent, unlessMissing, writeFileAtomic } from '../../support/files.js';
import { buildRepository } from '../../support/git.js';
import { withLock } from '../../support/lock.js';
import { quote } from '../../support/wording.js';
import type { ChosenChannel } from './chosen.js';
import { fail } from './errors.js';
import type { ChannelOptions } from './options.js';

export interface RepositoryFile {
  readonly bytes: Buffer;
  /** GitHub's name for these bytes. */
  readonly sha?: string;
}

/** A tap or a bucket. Paths start at its top, which is the empty path. */
export interface ChannelRepository {
  /** Throws if it cannot be used. */
  check(): Promise<void>;
  /** The names in a folder; none if there is no such folder. */
  list(folder: string): Promise<string[]>;
  read(path: string): Promise<RepositoryFile | undefined>;
  write(path: string, text: string, replaces: RepositoryFile | undefined, message: string): Promise<void>;
  /** Runs `work`, which reads and then writes, so that no other run's write falls between the two. It may run again. */
  atomically<T>(work: () => Promise<T>): Promise<T>;
}

export async function openRepository(
  { channel, repository, isFolder }: ChosenChannel,
  options: Pick<ChannelOptions, 'tapToken' | 'token'>,
  context: Context,
): Promise<ChannelRepository> {
  if (isFolder) return folderRepository(repository, context);
  if (runnerServer(context.env) !== undefined) {
    // GitHub's variables name that server there, and the token is not meant for it.
    const message = `${channel} names a GitHub repository, but this runs on Gitea or Forgejo.`;
    throw fail('CHANNEL_INVALID', message, 'Check the repository out, name its folder, and commit in a later step.');
  }
  const isOwn = buildRepository(context)?.path.toLowerCase() === repository.toLowerCase();
  const token = options.tapToken ?? (isOwn ? options.token : undefined);
  if (token === undefined) {
    const hint = `Give a token that may write its contents in the input tap-token or the variable WAYBILL_TAP_TOKEN. In a workflow, a secret that is misspelt or not passed on is empty.`;
    throw fail('TAP_TOKEN_MISSING', `${channel} names ${quote(repository)}, but there is no token for it.`, hint);
  }
  const { GitHubContents } = await import('../../services/github/contents.js');
  return new GitHubContents(repository, token, context);
}

function folderRepository(root: string, context: Context): ChannelRepository {
  return {
    async check() {
      if ((await unlessMissing(stat(root)))?.isDirectory() !== false) return;
      throw fail('CHANNEL_INVALID', `${quote(root)} is a file.`, 'Name the folder of the tap or bucket itself.');
    },
    list: async (folder) => (await unlessMissing(readdir(join(root, folder)))) ?? [],
    async read(path) {
      const bytes = await readBytesIfPresent(join(root, path), 'manifest');
      return bytes && { bytes };
    },
    async write(path, text) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await writeFileAtomic(join(root, path), text);
    },
    atomically: (work) => withLock(root, context, work),
  };
}
