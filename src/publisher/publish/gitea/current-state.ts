import { downloadUrl, giteaLabel } from '../../../services/gitea/address.js';
import { copiesOf, type GiteaAsset, type GiteaRelease } from '../../../services/gitea/replies.js';
import { mapInPool } from '../../../support/pool.js';
import { changesFiles, type Decision, decideFiles, type Permission } from '../decide.js';
import { fail } from '../errors.js';
import { markedBuild } from '../notes/draft-marker.js';
import type { Publication } from '../result.js';
import { type FileStep, publishedFile, type StoredFile } from '../stored-file.js';
import { CLAIM_NAME, type Claim } from './claims.js';
import { isOwnDraft, isPublic, updateFor } from './fields.js';
import { ASSETS_AT_ONCE, type Job } from './job.js';

/** An upload waits under its name with this in front. At the end it would change the type, which a server may limit. */
const WAITING = '.waybill-new.';

/** What the repository holds for the tag, and what publishing would do. Made by reading alone. */
export interface CurrentState {
  readonly release: GiteaRelease | undefined;
  readonly decision: Decision;
  /** The files that are still to be uploaded. */
  readonly missing: readonly FileStep[];
  /** What to claim once nothing is missing. Undefined where the release is absent, or is as it should be. */
  readonly claim: Claim | undefined;
}

export function waitingName(name: string): string {
  return WAITING + name;
}

export function isWaiting({ name }: GiteaAsset): boolean {
  return name.startsWith(WAITING);
}

export async function readState(job: Job, release: GiteaRelease | undefined): Promise<CurrentState> {
  if (release === undefined) {
    const decision = await decideFiles(job.release, [], 'own', '');
    return { release, decision, missing: decision.steps, claim: undefined };
  }
  const decision = await decide(job, release);
  if (job.options.draft && isPublic(release) && changesFiles(decision)) {
    const hint = 'Leave draft unset to change the public release, or release a new version.';
    throw fail('RELEASE_NOT_DRAFT', `${release.html_url} is public already, so it cannot be changed as a draft.`, hint);
  }
  const chosen = await mapInPool(decision.steps, ASSETS_AT_ONCE, async (step) =>
    step.action === 'keep' ? copiesOf(release, step.name)[0] : findWaiting(job, release, step),
  );
  const keep = decision.steps.flatMap(({ name }, index) => (chosen[index] ? [{ id: chosen[index].id, name }] : []));
  const kept = new Set(keep.map(({ id }) => id));
  // Stale files go before the manifest that names them, and each replaced file before those that hold its hash.
  const remove = [...decision.stale, ...decision.steps.map(({ name }) => name)]
    .flatMap((name) => copiesOf(release, name))
    .concat(release.assets.filter(isWaiting))
    .filter(({ id }) => !kept.has(id))
    .map(({ id, name }) => ({ id, name }));
  const update = updateFor(job, release, changesFiles(decision));
  const changes = changesFiles(decision) || remove.length > 0 || update !== undefined;
  return {
    release,
    decision,
    missing: decision.steps.filter((_, index) => chosen[index] === undefined),
    claim: changes ? { formatVersion: 1, forDraft: release.draft, keep, remove, update } : undefined,
  };
}

/** An upload with the step's contents, from this run or another. */
export async function findWaiting(
  { assets }: Job,
  release: GiteaRelease,
  { name, size, sha256 }: FileStep,
): Promise<GiteaAsset | undefined> {
  for (const asset of copiesOf(release, waitingName(name))) {
    if (asset.size === size && (await assets.digest(release, asset)) === sha256) return asset;
  }
  return undefined;
}

async function decide(job: Job, release: GiteaRelease): Promise<Decision> {
  const served = release.assets.filter(
    (asset) => !isWaiting(asset) && asset.name !== CLAIM_NAME && copiesOf(release, asset.name)[0] === asset,
  );
  const stored = served.map((asset) => asStored(job, release, asset));
  // Gitea does not say who uploaded a file. So even our own draft loses only those that its manifest names.
  const permission: Permission = job.options.overwrite || isOwnDraft(release) ? 'overwrite' : 'protected';
  return decideFiles(job.release, stored, permission, `The ${release.draft ? 'draft' : 'release'} ${release.html_url}`);
}

function asStored(job: Job, release: GiteaRelease, asset: GiteaAsset): StoredFile {
  const { assets } = job;
  const { name, size } = asset;
  // Where nothing can be downloaded, the mark in a public release's notes says which build its files are.
  const byMark = (): string | undefined =>
    assets.refused && isPublic(release) && markedBuild(release) === job.build
      ? job.release.files.find((file) => file.name === name)?.sha256
      : undefined;
  return {
    name,
    size,
    sha256: async () => (await assets.digest(release, asset)) ?? byMark() ?? '',
    read: async () => (await assets.read(release, asset)) ?? Buffer.alloc(0),
  };
}

/** `outcome` is the release as it was read at the end. A plan has none. */
export function publicationOf(job: Job, state: CurrentState, outcome?: GiteaRelease): Publication {
  const { api, tag, options } = job;
  const release = outcome ?? state.release;
  const urlOf = (name: string): string | undefined => outcome && downloadUrl(job.linked, tag, name);
  return {
    kind: 'gitea',
    destination: giteaLabel(api.repository),
    state: isPublic(release) || (outcome === undefined && !options.draft) ? 'live' : 'draft',
    changed: state.release === undefined || state.claim !== undefined,
    ...(release && {
      url: release.html_url,
      id: release.id,
      uploadUrl: release.upload_url,
    }),
    files: state.decision.steps.map((step) => publishedFile(step, urlOf(step.name))),
    removed: state.decision.stale,
  };
}
