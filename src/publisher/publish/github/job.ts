import type { PackedRelease } from '../../../formats/release/release-files.js';
import type { GitHubApi } from '../../../services/github/api.js';
import type { PublishOptions } from '../options.js';
import type { AssetStore } from './assets.js';
import type { NotesSource } from './notes.js';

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
  readonly notes: NotesSource;
}
