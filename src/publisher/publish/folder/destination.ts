import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { FORMAT, placesOf, stagedPlaces } from '../../../formats/release/folder-layout.js';
import type { PackedRelease } from '../../../formats/release/release-files.js';
import type { Context } from '../../../support/context.js';
import { systemCode } from '../../../support/errors.js';
import { isLockFile, lockFolder } from '../../../support/lock.js';
import { markFolder } from '../../../support/own-folder.js';
import { displayPath } from '../../../support/paths.js';
import { recoverFolder } from '../../../support/replace-folder.js';
import { type Destination, type DestinationOptions, manifestNameOf, type Staging } from '../destination.js';
import { type CurrentState, checkPlaces, checkWritable, publicationOf, readState } from './current-state.js';
import { FolderStaging } from './staging.js';
import { StoredFiles } from './stored-files.js';

const MOST_READS = 5;

/** Releases as `<tag>/<asset>` in a folder that any web server can serve. `root` is absolute. */
export function folderDestination(root: string, options: DestinationOptions, context: Context): Destination {
  const storedFiles = new StoredFiles();

  /** Reads the state without the lock, during which another run may move files. */
  const readUnlocked = async (release: PackedRelease): Promise<CurrentState> => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await readState(root, release, options, storedFiles);
      } catch (error) {
        if (systemCode(error) !== 'ENOENT' || attempt === MOST_READS) throw error;
      }
    }
  };

  const stageLocked = async (release: PackedRelease): Promise<Staging> => {
    const lock = await lockFolder(root, context);
    try {
      for (const { live, swap, draft } of await stagedPlaces(root)) await recoverFolder(live, swap, draft);
      const found = await readState(root, release, options, storedFiles);
      await markFolder(root, FORMAT);
      const staging = new FolderStaging(found, release.manifest.tag, storedFiles, context);
      return Object.assign(staging, { close: async () => lock.release() });
    } catch (error) {
      lock.release();
      throw error;
    }
  };

  return {
    label: displayPath(context.cwd, root),

    async check(outline) {
      const places = placesOf(root, outline.tag);
      await checkPlaces(places, { ...outline, manifestName: manifestNameOf(outline) }, options);
      if (!existsSync(places.live)) await checkWritable(root);
    },

    async plan(release) {
      const found = await readUnlocked(release);
      if (found.changed) await checkWritable(root);
      return publicationOf(found, false);
    },

    async stage(release) {
      const found = await readUnlocked(release);
      if (found.changed || (await hasLeftovers(found))) return stageLocked(release);
      const nothing = async (): Promise<void> => {};
      return { upload: nothing, confirm: nothing, goLive: async () => publicationOf(found, true) };
    },
  };
}

/** Whether a killed run left something that only a run with the lock may finish or clear. */
async function hasLeftovers({ places, state }: CurrentState): Promise<boolean> {
  const staged = await stagedPlaces(places.root);
  return (
    existsSync(state === 'live' ? places.slot : places.incoming) ||
    (staged.length === 0 && existsSync(dirname(places.slot))) ||
    staged.some(({ swap }) => existsSync(swap)) ||
    (await readdir(places.root)).some(isLockFile)
  );
}
