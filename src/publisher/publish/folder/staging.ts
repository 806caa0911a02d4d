import { mkdir, readdir, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { LATEST_FILE } from '../../../formats/release/folder-layout.js';
import type { Context } from '../../../support/context.js';
import { move, unlessMissing } from '../../../support/files.js';
import { mapInPool } from '../../../support/pool.js';
import { replaceFolder } from '../../../support/replace-folder.js';
import { quote } from '../../../support/wording.js';
import { changesFiles } from '../decide.js';
import type { Staging } from '../destination.js';
import { fail } from '../errors.js';
import type { Publication } from '../result.js';
import type { FileStep } from '../stored-file.js';
import { type CurrentState, publicationOf } from './current-state.js';
import { carryOver, flushFolder, storeBytes, storeCopy } from './durable-writes.js';
import type { StoredFiles } from './stored-files.js';

const FILES_AT_ONCE = 4;

/** The steps of one run in a folder that it has locked and read. */
export class FolderStaging implements Staging {
  readonly #current: CurrentState;
  readonly #tag: string;
  readonly #storedFiles: StoredFiles;
  readonly #context: Context;
  /** The files that the draft must hold: all for a new release, else those that change. */
  readonly #wanted: readonly FileStep[];

  constructor(current: CurrentState, tag: string, storedFiles: StoredFiles, context: Context) {
    this.#current = current;
    this.#tag = tag;
    this.#storedFiles = storedFiles;
    this.#context = context;
    this.#wanted = current.decision.steps.filter(({ action }) => !current.wasLive || action !== 'keep');
  }

  async upload(): Promise<void> {
    const { slot, draft, incoming } = this.#current.places;
    // Closed to other users, so that a web server cannot hand out a draft.
    await mkdir(dirname(slot), { recursive: true, mode: 0o770 });
    await discard(incoming);
    await mkdir(incoming, { recursive: true });
    await mkdir(draft, { recursive: true });
    await this.#clearDraft();

    const missing = await this.#notStaged(this.#wanted);
    const total = missing.reduce((sum, { size }) => sum + size, 0);
    let done = 0;
    const store = async (step: FileStep): Promise<void> => {
      await this.#store(step);
      done += step.size;
      this.#context.reporter.progress('Copying', done, total);
    };
    // The manifest, checksums, key and signatures follow one by one, so that a draft's signature never lacks its key.
    const goesLast = ({ role }: FileStep): boolean => role !== 'asset' && role !== 'sidecar';
    await mapInPool(
      missing.filter((step) => !goesLast(step)),
      FILES_AT_ONCE,
      store,
    );
    await mapInPool(missing.filter(goesLast), 1, store);
  }

  async confirm(): Promise<void> {
    const damaged = await this.#notStaged(this.#wanted);
    for (const step of damaged) await this.#store(step);
    const [first] = await this.#notStaged(damaged);
    if (first === undefined) return;
    const message = `The copy of ${quote(first.name)} in ${quote(this.#current.places.root)} does not match its checksum.`;
    throw fail('UPLOAD_CORRUPT', message, 'Check the disk, and that nothing changes the packed files meanwhile.');
  }

  async goLive(): Promise<Publication> {
    const { places, state, movesLatest } = this.#current;
    if (state === 'live') {
      // Written first, so that a full disk shows before anything is public. No asset's name starts with a dot.
      const pointer = join(places.incoming, `.${LATEST_FILE}`);
      if (movesLatest) await storeBytes(`${this.#tag}\n`, pointer);
      await this.#moveIntoPlace();
      if (movesLatest) await move(pointer, join(places.root, LATEST_FILE));
    }
    // Leftovers are not public and the next run clears them, so they do not fail a release that is live.
    await this.#tidy().catch(() => this.#context.reporter.warn(`Could not clear up ${quote(places.slot)}.`));
    return publicationOf(this.#current, true);
  }

  async #moveIntoPlace(): Promise<void> {
    const { places, decision, wasLive } = this.#current;
    const { live, draft, swap } = places;
    if (wasLive && !changesFiles(decision)) return;
    const onlyAdds = this.#wanted.every(({ role, action }) => role !== 'manifest' && action !== 'replace');
    if (wasLive && onlyAdds && decision.stale.length === 0) {
      // A co-signature or a lost file is valid by itself, so the release need not leave its place for it.
      for (const { name } of this.#wanted) await move(join(draft, name), join(live, name));
      return flushFolder(live);
    }
    const superseded = new Set([...(await readdir(draft)), ...(wasLive ? decision.stale : [])]);
    for (const name of (await unlessMissing(readdir(live))) ?? []) {
      if (!superseded.has(name)) await carryOver(join(live, name), join(draft, name));
    }
    await flushFolder(draft);
    await replaceFolder(live, swap, draft);
    await flushFolder(dirname(live));
  }

  async #tidy(): Promise<void> {
    const { places, state } = this.#current;
    await discard(state === 'live' ? places.slot : places.incoming);
    const staging = dirname(places.slot);
    if ((await readdir(staging)).length === 0) await rmdir(staging);
  }

  /** Takes out what an earlier run staged and this one must not publish. */
  async #clearDraft(): Promise<void> {
    const { places, decision, wasLive } = this.#current;
    const wanted = new Set(this.#wanted.map(({ name }) => name));
    for (const entry of await readdir(places.draft, { withFileTypes: true })) {
      const stays = entry.isFile() && (wasLive ? wanted.has(entry.name) : !decision.stale.includes(entry.name));
      if (!stays) await discard(join(places.draft, entry.name));
    }
    // Signatures go first, so that a kill cannot leave one beside a newer file that it does not sign.
    const outdated = wasLive ? [] : decision.steps.filter(({ action }) => action === 'replace');
    for (const { name } of outdated.toReversed()) await discard(join(places.draft, name));
  }

  async #notStaged(steps: readonly FileStep[]): Promise<FileStep[]> {
    const staged = await mapInPool(steps, FILES_AT_ONCE, async ({ name, size, sha256 }) => {
      const file = await this.#storedFiles.find(this.#current.places.draft, name);
      return file?.size === size && (await file.sha256()) === sha256;
    });
    return steps.filter((_, index) => !staged[index]);
  }

  async #store({ name, path, content }: FileStep): Promise<void> {
    const { incoming, draft } = this.#current.places;
    const partial = join(incoming, name);
    await (content === undefined ? storeCopy(path, partial) : storeBytes(content, partial));
    await move(partial, join(draft, name));
  }
}

function discard(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}
