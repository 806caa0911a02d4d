import { access, constants, lstat, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FORMAT, type Places, placesOf } from '../../../formats/release/folder-layout.js';
import type { PackedRelease } from '../../../formats/release/release-files.js';
import { unlessMissing } from '../../../support/files.js';
import { inspectFolder } from '../../../support/own-folder.js';
import { Problems } from '../../../support/problems.js';
import { locateFolder } from '../../../support/replace-folder.js';
import { quote } from '../../../support/wording.js';
import { changesFiles, type Decision, decideFiles } from '../decide.js';
import type { DestinationOptions } from '../destination.js';
import type { Candidate } from '../latest.js';
import type { Publication } from '../result.js';
import { publishedFile } from '../stored-file.js';
import { fail } from './errors.js';
import { movesLatest } from './latest.js';
import type { StoredFiles } from './stored-files.js';

/** What a destination holds of one release, and what publishing it would do. */
export interface CurrentState {
  readonly places: Places;
  /** Whether the tag's folder is public, with files in it. `decision` is against that, or else against the draft. */
  readonly wasLive: boolean;
  readonly decision: Decision;
  readonly movesLatest: boolean;
  readonly state: Publication['state'];
  readonly changed: boolean;
}

/** Checks all that does not depend on the release's bytes, and says whether `latest` is to move. */
export async function checkPlaces(
  places: Places,
  release: Candidate & { readonly files: readonly { readonly name: string }[] },
  options: DestinationOptions,
): Promise<boolean> {
  const marked = (await inspectFolder(places.root, FORMAT)) === 'own';
  const problems = new Problems();
  const inTheWay = await findPathInTheWay(places, release.manifestName, new Set(release.files.map(({ name }) => name)));
  if (inTheWay !== undefined) {
    const message = `The release ${quote(release.tag)} has no room: ${inTheWay}.`;
    problems.add(fail('FOLDER_PATH_TAKEN', message, 'Move that away, or give another tag or folder.'));
  }
  const moves = await problems.attempt(() => movesLatest(places.root, marked, release, options));
  problems.throwIfAny();
  return moves === true;
}

export async function readState(
  root: string,
  release: PackedRelease,
  options: DestinationOptions,
  storedFiles: StoredFiles,
): Promise<CurrentState> {
  const { manifest, manifestName, files } = release;
  const places = placesOf(root, manifest.tag);
  const moves = await checkPlaces(places, { ...manifest, manifestName, files }, options);
  const live = await storedFiles.list(await locateFolder(places.live, places.swap));
  const wasLive = live.length > 0;
  const decision = wasLive
    ? await decideFiles(release, live, options.overwrite ? 'overwrite' : 'protected', quote(places.live))
    : await decideFiles(release, await storedFiles.list(places.draft), 'own', quote(places.draft));
  const writesFiles = changesFiles(decision);
  const state = options.draft && (writesFiles || !wasLive) ? 'draft' : 'live';
  const latest = moves && !options.draft;
  const changed = writesFiles || latest || (state === 'live' && !wasLive);
  return { places, wasLive, decision, movesLatest: latest, state, changed };
}

/** Throws unless this user may write in the folder, or may create it. */
export async function checkWritable(folder: string): Promise<void> {
  const present = (await unlessMissing(stat(folder))) !== undefined;
  return present || dirname(folder) === folder ? access(folder, constants.W_OK) : checkWritable(dirname(folder));
}

/** `done` is false for a plan, whose files cannot be downloaded yet. */
export function publicationOf({ places, decision, state, changed }: CurrentState, done: boolean): Publication {
  const folder = state === 'live' ? places.live : places.draft;
  const urlOf = (name: string): string | undefined => (done ? pathToFileURL(join(folder, name)).href : undefined);
  return {
    kind: 'folder',
    destination: places.root,
    state,
    changed,
    url: pathToFileURL(folder).href,
    files: decision.steps.map((step) => publishedFile(step, urlOf(step.name))),
    removed: decision.stale,
  };
}

/** As in git, the tags `pkg` and `pkg/v1` cannot both exist. */
async function findPathInTheWay(
  { root, live }: Places,
  manifestName: string,
  fileNames: ReadonlySet<string>,
): Promise<string | undefined> {
  const isRelease = async (folder: string): Promise<boolean> =>
    (await unlessMissing(lstat(join(folder, manifestName)))) !== undefined;
  for (let above = dirname(live); above.length > root.length; above = dirname(above)) {
    if ((await unlessMissing(stat(above)))?.isDirectory() === false) return `${quote(above)} is a file`;
    if (await isRelease(above)) return `it would lie inside the release ${quote(above)}`;
  }
  if ((await unlessMissing(lstat(live)))?.isDirectory() === false) return `${quote(live)} is a file or a link`;
  for (const entry of (await unlessMissing(readdir(live, { withFileTypes: true }))) ?? []) {
    if (!entry.isDirectory()) continue;
    const path = join(live, entry.name);
    if (fileNames.has(entry.name)) return `${quote(path)} is a folder`;
    if (await isRelease(path)) return `it would lie around the release ${quote(path)}`;
  }
  return undefined;
}
