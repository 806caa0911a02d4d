import type { ChannelUpdate } from '../channels/result.js';
/** `join` adds a co-signer's signature or key to the stored file, and drops nobody's. */
export type FileAction = 'add' | 'keep' | 'replace' | 'join';
export interface PublishedFile {
    readonly name: string;
    readonly size: number;
    /** Of the bytes at the destination. A signature that was kept or joined differs from the packed one. */
    readonly sha256: string;
    readonly action: FileAction;
    /** Where to download it. Absent in a dry run. */
    readonly url?: string;
}
/** What a run did at one destination or, in a dry run, would do. */
export interface Publication {
    readonly kind: 'github' | 'gitea' | 's3' | 'folder';
    /** `github:owner/repo`, `gitea:https://host/owner/repo`, `s3://bucket/prefix`, or the folder's absolute path. */
    readonly destination: string;
    /** Whether the release ends up public. */
    readonly state: 'live' | 'draft';
    /** False when all was in place already, so that nothing is written. */
    readonly changed: boolean;
    /** The release's page, or the URL of its folder. A dry run may not know it. */
    readonly url?: string;
    /** GitHub's or Gitea's number for the release. */
    readonly id?: number;
    readonly uploadUrl?: string;
    readonly files: readonly PublishedFile[];
    /** The names of stale files from an earlier run that were taken away. */
    readonly removed: readonly string[];
}
export interface PublishResult {
    readonly name: string;
    readonly version: string;
    readonly tag: string;
    readonly dryRun: boolean;
    /** Whether the release is now live at every destination, by this run or an earlier one. Never in a dry run. */
    readonly published: boolean;
    readonly destinations: readonly Publication[];
    /** With `homebrew` or `scoop`. */
    readonly channels?: readonly ChannelUpdate[];
}
