import { objectUrl, s3Label } from '../../../services/s3/address.js';
import { quote } from '../../../support/wording.js';
import { changesFiles, type Decision, decideFiles } from '../decide.js';
import type { Publication } from '../result.js';
import { type FileStep, publishedFile } from '../stored-file.js';
import { type Change, changeFor, parseChange } from './change.js';
import type { Job } from './job.js';
import { stagingFolder } from './layout.js';

/** In a staging folder, the `Change` that a run with `draft` would have made. */
export const DRAFT_FILE = 'draft.json';

/** What a bucket holds of one release, and what publishing it would do. */
export interface CurrentState {
  /** The number that a claim for `change` must get. */
  readonly number: number;
  /** Against the public files, or else against the draft. */
  readonly decision: Decision;
  /** The files that must be staged. */
  readonly steps: readonly FileStep[];
  /** Undefined where the public release is as it should be. */
  readonly change: Change | undefined;
}

export async function readState(job: Job, number: number): Promise<CurrentState> {
  const { bucket, objects, folders, release, options } = job;
  const live = [...(await objects.list(folders.live))].map(([name, object]) => objects.asFile(name, object));
  if (live.length === 0) return readDraft(job, number);
  const place = quote(s3Label(bucket.address, folders.live));
  const decision = await decideFiles(release, live, options.overwrite ? 'overwrite' : 'protected', place);
  const steps = decision.steps.filter(({ action }) => action !== 'keep');
  const replacing = steps.some(({ role, action }) => role === 'manifest' && action === 'replace');
  const change = changesFiles(decision) ? changeFor(job, steps, decision.stale, replacing) : undefined;
  return { number, decision, steps, change };
}

async function readDraft(job: Job, number: number): Promise<CurrentState> {
  const { objects, folders, release } = job;
  const staged = await objects.list(stagingFolder(folders, number));
  const record = staged.get(DRAFT_FILE);
  const bytes = record && (await objects.read(record.key));
  const drafted = ((bytes && parseChange(bytes))?.copy ?? []).flatMap((file) => {
    const object = staged.get(file.sha256);
    return object === undefined ? [] : [{ file, stored: objects.asFile(file.name, object) }];
  });
  const stored = drafted.map((entry) => entry.stored);
  const decision = await decideFiles(release, stored, 'own', 'The draft');
  const { steps, stale } = decision;
  // Signatures that the draft has, and that a run without the key cannot make.
  const handled = new Set([...steps.map(({ name }) => name), ...stale]);
  const kept = drafted.map(({ file }) => file).filter(({ name }) => !handled.has(name));
  const change = changeFor(job, steps, [], false);
  return { number, decision, steps, change: { ...change, copy: [...change.copy, ...kept] } };
}

/** `done` is false for a plan, whose files cannot be downloaded yet. */
export function publicationOf(
  { bucket, folders, options }: Job,
  { decision, change }: CurrentState,
  { movesLatest, done }: { movesLatest: boolean; done: boolean },
): Publication {
  const isDraft = options.draft && change !== undefined;
  const urlOf = (name: string): string => objectUrl(bucket.address, folders.live + name).href;
  return {
    kind: 's3',
    destination: s3Label(bucket.address),
    state: isDraft ? 'draft' : 'live',
    changed: isDraft ? changesFiles(decision) : change !== undefined || movesLatest,
    ...(!isDraft && { url: urlOf('').replace(/\/$/, '') }),
    files: decision.steps.map((step) => publishedFile(step, done && !isDraft ? urlOf(step.name) : undefined)),
    removed: decision.stale,
  };
}
