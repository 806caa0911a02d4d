import { listAssets } from '../../../services/github/releases.js';
import { type Asset, isWhole, type Release } from '../../../services/github/replies.js';
import { mapInPool } from '../../../support/pool.js';
import { quote } from '../../../support/wording.js';
import { type FileStep, uploadProgress } from '../stored-file.js';
import { type CurrentState, WAITING } from './current-state.js';
import type { Job } from './job.js';
import { outdated } from './outdated.js';

// GitHub allows 80 requests a minute that create content. A release that fits in with room to spare can go faster.
const FEW_UPLOADS = 70;
const UPLOADS_AT_ONCE = { few: 12, many: 4 };

/** Uploaded assets that are yet to take their final names. */
export type Waiting = Map<FileStep, Asset>;

/** Finishes what a killed run left undone. */
export async function finishEarlierRun({ store }: Job, { assets, leftovers }: CurrentState): Promise<void> {
  for (const asset of leftovers) await store.remove(asset);
  for (const [name, asset] of assets) if (asset.name !== name) await store.rename(asset, name);
}

export async function removeAssets({ store, api }: Job, stored: CurrentState, names: readonly string[]): Promise<void> {
  for (const name of names) {
    const asset = stored.assets.get(name);
    if (asset !== undefined) await store.remove(asset);
    if (stored.stale.includes(name))
      api.context.reporter.info(`Removed ${quote(name)}, which this release does not have.`);
  }
}

/** Uploads each kind of file after those that it vouches for. Those that `waits` picks go into `waiting`. */
export async function uploadFiles(
  { store, api }: Job,
  release: Release,
  stored: CurrentState,
  waits: (step: FileStep) => boolean,
  waiting: Waiting,
): Promise<void> {
  const steps = stored.steps.filter(({ action }) => action !== 'keep');
  const progress = uploadProgress(steps, api.context.reporter, `Uploading to ${api.repository}`);
  const upload = async (step: FileStep): Promise<void> => {
    const asset = await store.put(release, step, waits(step) ? step.name + WAITING : step.name, progress());
    if (waits(step)) waiting.set(step, asset);
  };
  const atOnce = steps.length <= FEW_UPLOADS ? UPLOADS_AT_ONCE.few : UPLOADS_AT_ONCE.many;
  for (const batch of batchesOf(steps, release)) await mapInPool(batch, atOnce, upload);
}

/** Nobody can download from a draft, so there a `.sha256` goes along with its file, and the key with the manifest. */
function batchesOf(steps: readonly FileStep[], { draft }: Release): FileStep[][] {
  const manifest = steps.find(({ role }) => role === 'manifest');
  const batchOf = ({ name, role }: FileStep): string => {
    if (!draft || (role !== 'sidecar' && role !== 'public-key')) return role;
    return role === 'sidecar' && name !== `${manifest?.name}.sha256` ? 'asset' : 'manifest';
  };
  const order = [...new Set(['asset', 'sidecar', 'manifest', ...steps.map(batchOf)])];
  return order.map((batch) => steps.filter((step) => batchOf(step) === batch));
}

/** GitHub cannot replace an asset, so each takes two quick steps: delete the old, rename the new. */
export async function swapIn(job: Job, release: Release, stored: CurrentState, waiting: Waiting): Promise<void> {
  for (const step of stored.steps) {
    const asset = waiting.get(step);
    if (asset === undefined) continue;
    await removeAssets(job, stored, [step.name]);
    await job.store.putInPlace(release, step, asset);
  }
}

/** The release with all its assets, once they are seen to be what the plan meant them to become. */
export async function confirmAssets(job: Job, stored: CurrentState, release: Release): Promise<Release> {
  if ((await firstFault(job, stored, release)) === undefined) return release;
  // A release's own list of assets may lag or be cut short.
  const listed = { ...release, assets: await listAssets(job.api, release) };
  const fault = await firstFault(job, stored, listed);
  if (fault !== undefined) throw outdated(fault);
  return listed;
}

async function firstFault(
  { store }: Job,
  stored: CurrentState,
  { assets, draft }: Release,
): Promise<string | undefined> {
  const byName = new Map(assets.map((asset) => [asset.name, asset]));
  for (const step of stored.steps) {
    const asset = byName.get(step.name);
    if (asset === undefined) return `The release lacks ${quote(step.name)}`;
    if (!(await store.holds(asset, step))) return `The release holds different contents for ${quote(step.name)}`;
    byName.delete(step.name);
  }
  const unknown = [...byName.values()].find((asset) => isWhole(asset) && !stored.assets.has(asset.name));
  return draft && unknown ? `The draft gained ${quote(unknown.name)}` : undefined;
}
