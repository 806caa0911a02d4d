import type { PackedRelease } from '../../../formats/release/release-files.js';
import type { GiteaRepository } from '../../../services/gitea/address.js';
import type { GiteaApi } from '../../../services/gitea/api.js';
import type { Context } from '../../../support/context.js';
import type { Notes } from '../notes/merge.js';
import type { PublishOptions } from '../options.js';
import type { StoredAssets } from './stored-assets.js';
import type { TagState } from './tag.js';

export const ASSETS_AT_ONCE = 4;

/** One release on its way to one repository. */
export interface Job {
  readonly api: GiteaApi;
  /** The repository's address for links, which on a runner can differ from the one that requests go to. */
  readonly linked: GiteaRepository;
  readonly assets: StoredAssets;
  readonly release: PackedRelease;
  readonly tag: string;
  readonly tagState: TagState;
  /** Names the release's contents: the start of its manifest's digest. */
  readonly build: string;
  readonly notes: Notes;
  readonly options: PublishOptions;
  readonly context: Context;
}
