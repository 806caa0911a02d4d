import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Entry } from '../formats/tree/entry.js';
import { resolvePath } from '../support/paths.js';
import { quote } from '../support/wording.js';
import { type ArtifactRequest, selectArtifact } from './artifact.js';
import { type AppEntry, parseSpecFile, type SpecFile } from './files/spec-file.js';
import { checkAgreement, checkInherited } from './model/consistency.js';
import { placed } from './model/faults.js';
import type { Spec } from './model/scope.js';
import { distinct, type Member } from './model/selection.js';
import type { Platform, SpecRef } from './platform.js';
import type { Reading } from './reading.js';
import { ReleaseFinder, type SpecWithBlocks } from './release-finder.js';

/** A file to release. `files` are those of a block's artifact. */
export interface Releasable extends SpecFile {
  readonly files: readonly Entry[] | undefined;
  /** The spec that a file without metadata adds its release to. */
  readonly ref?: SpecRef;
}

export interface Loaded extends SpecWithBlocks {
  /** In the order of release: the blocks that the app names by file, then the app. Or one block. */
  readonly releasables: readonly Releasable[];
  readonly finder: ReleaseFinder;
}

export interface LoadRequest extends Pick<ArtifactRequest, 'allowSecret' | 'skip'> {
  readonly platform: Platform | undefined;
  /** The name or id of the spec, for a file without metadata. */
  readonly name?: string | undefined;
  /** Blocks from files, for entries that name an id. */
  readonly spare?: readonly Spec[];
}

/** Reads an app with its blocks, or a lone block, and checks all that needs no deployment. */
export async function loadSpec(typed: string, request: LoadRequest, reading: Reading): Promise<Loaded | undefined> {
  const { faults } = reading;
  const path = resolvePath(reading.context.cwd, typed);
  const read = await reading.read(path, (file) => parseSpecFile(file, faults, request.name));
  if (read === undefined) return undefined;
  const ref = read.releaseOnly ? await request.platform?.findSpec(read.spec.kind, read.spec.name) : undefined;
  const top = ref ? { ...read, ref, spec: { ...read.spec, name: ref.name } } : read;
  const selections = new Map<string, readonly Entry[] | undefined>();
  const withFiles = async (file: SpecFile, at: string): Promise<Releasable> => ({
    ...file,
    files: await artifactFiles(file, at, request, reading, selections),
  });

  const blocks = new Map<AppEntry | undefined, Releasable>();
  for (const entry of top.entries) {
    if (entry?.file === undefined) continue;
    const blockPath = resolvePath(dirname(path), entry.file);
    const block = await readEntry(entry, blockPath, reading);
    if (block !== undefined) blocks.set(entry, await withFiles(block, blockPath));
  }
  const releasables = [...blocks.values(), await withFiles(top, path)];
  const finder = new ReleaseFinder({ ...request, local: [...blocks.values()].map(({ spec }) => spec) }, faults);
  const named = top.entries.flatMap((entry) => (entry?.id === undefined ? [] : [{ ...entry, id: entry.id }]));
  const looked = (await finder.blocks(named)).values();
  const found = top.entries.map((entry): Member | undefined => {
    const spec = blocks.get(entry)?.spec;
    return entry?.id === undefined ? entry && spec && { ...entry, id: spec.name, spec } : looked.next().value;
  });

  const members = distinct(
    found.filter((member) => member !== undefined),
    faults,
  );
  const complete = found.every(Boolean);
  const specs = members.map(({ spec }) => spec);
  if (top.spec.kind === 'app' && complete) checkInherited(top.spec, specs, faults);
  checkAgreement(top.spec, specs, faults);
  return { spec: top.spec, members, complete, releasables, finder };
}

async function readEntry(
  { file = '', version, where }: AppEntry,
  path: string,
  reading: Reading,
): Promise<SpecFile | undefined> {
  const { faults } = reading;
  if (!existsSync(path)) {
    faults.add(
      'SPEC_NOT_FOUND',
      `There is no file ${quote(file)}.`,
      "The path starts at the app's file.",
      where('file'),
    );
    return undefined;
  }
  const block = await reading.read(path, parseSpecFile);
  if (block?.spec.kind === 'app') {
    faults.add('SPEC_INVALID', `${quote(file)} is an app, not a block.`, 'An app holds only blocks.', where('file'));
    return undefined;
  }
  if (block !== undefined && (version ?? block.spec.version) !== block.spec.version) {
    const message = `${quote(file)} has the version ${quote(block.spec.version)}, not ${quote(version ?? '')}.`;
    faults.add('SPEC_INVALID', message, 'An entry with "file" needs no "release".', where('release', 'version'));
  }
  return block;
}

async function artifactFiles(
  { artifact, spec }: SpecFile,
  specPath: string,
  { allowSecret, skip }: LoadRequest,
  { context, faults, problems }: Reading,
  selections: Map<string, readonly Entry[] | undefined>,
): Promise<readonly Entry[] | undefined> {
  if (artifact === undefined || spec.kind === 'app') return undefined;
  const folder = [context.cwd, dirname(specPath)].map((base) => resolvePath(base, artifact.path)).find(existsSync);
  if (folder === undefined) {
    const hint = 'It is looked for in the working directory, then beside the spec.';
    faults.add('SPEC_INVALID', `There is no folder ${quote(artifact.path)}.`, hint, spec.where('artifact', 'path'));
    return undefined;
  }
  const request = { folder, ignoreFiles: artifact.ignore_files, allowSecret, skip };
  const key = JSON.stringify(request);
  if (!selections.has(key)) {
    const select = (): Promise<readonly Entry[]> =>
      selectArtifact(request, context).catch((error: unknown) =>
        Promise.reject(placed(error, spec.where('artifact', 'path'))),
      );
    selections.set(key, await problems.attempt(select));
  }
  return selections.get(key);
}
