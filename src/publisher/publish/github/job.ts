import type { PackedRelease } from '../../seal/release-files.js';
import type { PublishOptions } from '../destinations.js';
import type { GitHubApi } from './api.js';
import type { AssetStore } from './assets.js';
import type { Notes } from './notes-body.js';

/** One release on its way to one repository. */
export interface Job {
  readonly api: GitHubApi;
  readonly store: AssetStore;
  readonly release: PackedRelease;
  readonly options: PublishOptions;
  readonly tag: string;
  /** Unknown, or another repository's, if unset. */
  readonly commit: string | undefined;
  /** Names the release's bytes: the start of its manifest's digest. */
  readonly build: string;
  /** Generated notes cost a request, so they are fetched at the first call. */
  notes(tagExists: boolean): Promise<Notes>;
}
