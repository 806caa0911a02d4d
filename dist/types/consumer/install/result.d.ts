import type { Findings } from '../verify/result.js';
/** `replaced`: different contents of the same version, or of one that is not known. */
export type InstallStatus = 'installed' | 'unchanged' | 'repaired' | 'upgraded' | 'downgraded' | 'replaced';
/** What was done or, in a dry run, would be. Paths are absolute, but for those inside `dir`. */
export interface InstallResult extends Findings {
    readonly status: InstallStatus;
    readonly dryRun: boolean;
    readonly name: string;
    readonly previousVersion?: string | undefined;
    /** The target that the archive was chosen for. */
    readonly target: string;
    readonly asset: string;
    /** The release's other archives and programs, and why each was not taken. */
    readonly rejected: readonly {
        readonly name: string;
        readonly reason: string;
    }[];
    readonly dir: string;
    /** What belongs on the PATH. */
    readonly binDir?: string | undefined;
    /** Where each program can be run from. Empty in a dry run. */
    readonly programs: readonly string[];
    /** The paths in `dir` that were changed or missing, and are as released again. */
    readonly repaired: readonly string[];
    /** The paths in `dir` that are not part of the release, and were carried over into the new installation. */
    readonly kept: readonly string[];
}
/** What was removed or, in a dry run, would be. */
export interface UninstallResult {
    readonly dryRun: boolean;
    readonly name: string;
    readonly version?: string | undefined;
    readonly dir: string;
    /** The number of files in `dir`. */
    readonly files: number;
    /** The absolute paths of the links to its programs. */
    readonly links: readonly string[];
    /** The paths in `dir` that are not part of the release, and stay. */
    readonly kept: readonly string[];
}
