import { DEFAULT_MANIFEST_NAME, type NamedFile, type PackedRelease } from '../../formats/release/release-files.js';
import type { Publication } from './result.js';

/** What is known of a release before it is packed. */
export interface ReleaseOutline {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
  readonly commit?: string | undefined;
  /** `owner/name` of the repository that `commit` belongs to, where the manifest tells. */
  readonly repository?: string | undefined;
  readonly files: readonly NamedFile[];
}

export function manifestNameOf({ files }: ReleaseOutline): string {
  return files.find(({ role }) => role === 'manifest')?.name ?? DEFAULT_MANIFEST_NAME;
}

/** The options that mean the same at every destination. */
export interface DestinationOptions {
  /** Stop after `confirm`, and leave the release staged for a later run to make live. */
  readonly draft: boolean;
  /** Unset: what the version says. */
  readonly prerelease: boolean | undefined;
  /** Unset: only if no stable release has a higher version. */
  readonly latest: boolean | undefined;
  readonly overwrite: boolean;
}

/** A place that releases go to. Every destination is planned before any is staged, and staged before any goes live. */
export interface Destination {
  /** For messages: its address, or the folder. */
  readonly label: string;
  /** Throws for all that can be known to be wrong before packing. Writes nothing. */
  check(outline: ReleaseOutline): Promise<void>;
  /** Finishes going live for a run that was stopped after it had started to. Not called in a dry run. */
  recover?(release: PackedRelease): Promise<void>;
  /** Says what publishing would do, or throws what would stop it, all that `check` finds included. Writes nothing. */
  plan(release: PackedRelease): Promise<Publication>;
  /** Finds or makes the draft or staging area. Called after `plan`. Writes nothing if the release is there already. */
  stage(release: PackedRelease): Promise<Staging>;
}

/** One run's hold on a destination. The steps are called in this order, and `close` whatever happens. */
export interface Staging {
  /** Stores the files that are missing or different. Nothing that the public sees may change. */
  upload(): Promise<void>;
  /** Compares what is stored with the release's digests, and throws unless all agree. */
  confirm(): Promise<void>;
  /** Makes the release public in one move or, with `draft`, only describes it. */
  goLive(): Promise<Publication>;
  /** Notes how the deployment that followed `goLive` ended, where the destination keeps such a record. */
  recordDeployment?(succeeded: boolean): Promise<void>;
  /** Lets go of locks. What was staged stays, for the next run to resume. */
  close?(): Promise<void>;
}
