/** What a run did in a Homebrew tap or a Scoop bucket or, in a dry run, would do. */
export interface ChannelUpdate {
    readonly channel: 'homebrew' | 'scoop';
    /** `owner/repo`, or the folder's absolute path. */
    readonly repository: string;
    /** The formula or manifest, from the top of the repository. */
    readonly path: string;
    /** `keep` means that the file was right already. */
    readonly action: 'add' | 'replace' | 'keep' | 'skip' | 'fail';
    /** Why it was skipped or failed. */
    readonly reason?: string;
    /** The text of the file for this release. */
    readonly text: string;
}
