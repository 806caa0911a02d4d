import { fail as failAtGitHub } from '../../../services/github/errors.js';
import { draftsOf, listAssets, listReleases, publicRelease, releaseById } from '../../../services/github/releases.js';
import { type Asset, isWhole, type Release } from '../../../services/github/replies.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import { changesFiles, type Decision, decideFiles, type Permission } from '../decide.js';
import { fail } from '../errors.js';
import { isOwnDraft } from '../notes/draft-marker.js';
import { isSigning } from '../stored-file.js';
import type { Job } from './job.js';
import { checkCount } from './limits.js';
import { checkTag, type TagState } from './tag.js';
import { together } from './together.js';

/** An asset that will take another's place waits under its name plus this. */
export const WAITING = '.waybill-new';

/** What GitHub holds for the tag, and what is to be done about it. Made by reading alone. */
export interface CurrentState extends Decision {
  readonly tagState: TagState;
  /** The public release, else the draft to go on with. */
  readonly existing: Release | undefined;
  /** All of the repository's releases. Undefined where the tag's is public, since the list is then not read to its end. */
  readonly releases: readonly Release[] | undefined;
  /** The whole assets, by the name that they have or, after a run that was killed between two steps, should have. */
  readonly assets: ReadonlyMap<string, Asset>;
  /** The remains of failed uploads, and waiting assets that never took their place. */
  readonly leftovers: readonly Asset[];
  readonly changesAssets: boolean;
}

/** `heldId` is a draft that this run worked on, which the list may not show yet. */
export async function readState(job: Job, heldId?: number): Promise<CurrentState> {
  const { api, release, options } = job;
  const problems = new Problems();
  const checkingTag = checkTag(api, release.manifest, job.commit, options.overwrite).catch((error) => {
    if (error.code !== 'TAG_CONFLICT') throw error;
    problems.add(error);
    return 'in-place' as const;
  });
  const [tagState, { existing, releases }] = await together([checkingTag, locate(job, heldId)]);
  const files = await problems.attempt(() => readAssets(job, existing));
  problems.throwIfAny();
  const found = { ...(files as NonNullable<typeof files>), tagState, existing, releases };
  if (existing !== undefined && !existing.draft && (found.changesAssets || tagState === 'elsewhere')) {
    checkChangeable(job, existing);
  }
  return found;
}

async function locate({ api, tag }: Job, heldId?: number): Promise<Pick<CurrentState, 'existing' | 'releases'>> {
  const isPublished = ({ draft, tag_name }: Release): boolean => !draft && tag_name === tag;
  // Only the list shows drafts, but it may lag behind the other two.
  const [byTag, held, releases] = await together([
    publicRelease(api, tag),
    heldId === undefined ? undefined : releaseById(api, heldId),
    listReleases(api, isPublished),
  ]);
  const published = byTag ?? releases.find(isPublished);
  if (published !== undefined) return { existing: published, releases: undefined };
  const drafts = draftsOf(releases, tag).filter(({ id }) => id !== heldId);
  return { existing: held?.tag_name === tag ? held : (drafts.find(isOwnDraft) ?? drafts[0]), releases };
}

async function readAssets(
  { api, store, release, options }: Job,
  existing: Release | undefined,
): Promise<Omit<CurrentState, 'tagState' | 'existing' | 'releases'>> {
  const own = existing !== undefined && isOwnDraft(existing);
  const all = existing === undefined ? [] : await listAssets(api, existing);
  const ours = new Map(release.files.map((file) => [file.name.toLowerCase(), file]));
  const isSettled = (asset: Asset): boolean => isWhole(asset) && !asset.name.endsWith(WAITING);
  const assets = new Map(all.filter(isSettled).map((asset) => [asset.name, asset]));
  const leftovers: Asset[] = [];
  for (const asset of existing?.immutable ? [] : all.filter((one) => !isSettled(one))) {
    const file = ours.get(asset.name.replace(WAITING, '').toLowerCase());
    // This may be the only copy of a co-signer's signature.
    if (file && isSigning(file) && isWhole(asset) && !assets.has(file.name)) assets.set(file.name, asset);
    else if (own || file !== undefined || asset.name.endsWith(WAITING)) leftovers.push(asset);
  }

  const permission: Permission = own ? 'own' : options.overwrite ? 'overwrite' : 'protected';
  const place = `The ${existing?.draft ? 'draft' : 'release'} ${existing?.html_url}`;
  const stored = [...assets].map(([name, asset]) => store.asStored(asset, name));
  const { steps, stale: unwanted } = await decideFiles(release, stored, permission, place);
  // What another account attached to our draft is not ours to remove.
  const stale = unwanted.filter((name) => !own || !isFromAnother(assets.get(name), existing));
  const staying = [...assets.keys()].filter((name) => !stale.includes(name));
  for (const name of staying) {
    const twin = ours.get(name.toLowerCase())?.name ?? name;
    if (twin === name) continue;
    const message = `${place} holds ${quote(name)}, which GitHub treats as the same name as ${quote(twin)}.`;
    throw fail('RELEASE_CONFLICT', message, 'Delete or rename that asset.');
  }
  checkCount(new Set([...staying, ...steps.map(({ name }) => name)]).size);
  const unfinished = leftovers.length > 0 || [...assets].some(([name, asset]) => asset.name !== name);
  return { steps, stale, assets, leftovers, changesAssets: unfinished || changesFiles({ steps, stale }) };
}

// GitHub need not name an asset's uploader, and an unnamed one must not let an earlier build's file go public.
function isFromAnother(asset: Asset | undefined, { author }: Release): boolean {
  return asset?.uploader != null && author != null && asset.uploader.login !== author.login;
}

function checkChangeable({ options }: Job, { immutable, html_url }: Release): void {
  if (immutable) {
    const hint = 'Release a new version. To gather signatures or files first, publish with draft, then once without.';
    throw failAtGitHub('RELEASE_IMMUTABLE', `${html_url} is immutable, so its files and its tag cannot change.`, hint);
  }
  if (options.draft) {
    const hint = 'Leave draft unset to change the public release, or release a new version.';
    throw fail('RELEASE_NOT_DRAFT', `${html_url} is public already, so it cannot be changed as a draft.`, hint);
  }
}
