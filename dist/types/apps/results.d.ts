import type { MetricsPublishResult } from './metrics/results.js';
import type { Origin, SpecKind, Values } from './model/types.js';
/** A block's final values. Hidden ones are `***`. */
export interface BlockPlan {
    readonly version: string;
    readonly build: Values;
    readonly run: Values;
    readonly dropped: readonly {
        readonly name: string;
        readonly reason: string;
    }[];
    readonly origins: {
        readonly build: Readonly<Record<string, Origin>>;
        readonly run: Readonly<Record<string, Origin>>;
    };
}
export interface AppPlanResult {
    readonly name: string;
    readonly version: string;
    readonly blocks: Readonly<Record<string, BlockPlan>>;
    readonly excluded: readonly string[];
}
export interface SpecReleased {
    readonly kind: SpecKind;
    readonly name: string;
    readonly version: string;
    /** Absent after a dry run for a spec that does not exist yet. */
    readonly id?: string;
    /** False if the platform had this release already. */
    readonly changed: boolean;
    /** `files` is there after a dry run. */
    readonly artifact?: {
        readonly size: number;
        readonly contentHash: string;
        readonly files?: readonly string[];
    };
}
export interface AppReleaseResult {
    readonly platform: string;
    readonly dryRun: boolean;
    /** In the order of their making: the blocks, then the app. */
    readonly releases: readonly SpecReleased[];
}
export interface AppChangeResult {
    readonly platform: string;
    readonly dryRun: boolean;
    readonly deployment: string;
    readonly id: string;
    /** The live revision, or the one that would be live. */
    readonly revision: number;
    /** False if all was so already. */
    readonly changed: boolean;
}
export interface AppDeployResult extends AppChangeResult, AppPlanResult {
}
/** What `release` did about its app. */
export interface AppStepResult extends AppReleaseResult {
    /** Absent after a dry run. */
    readonly deployed?: AppDeployResult;
}
export interface RevisionSummary {
    readonly revision: number;
    /** One of Peak's words: `deployed`, `superseded`, `failed`, `deploying`... */
    readonly status: string;
    readonly version?: string;
    readonly notes?: string;
}
/** How a live revision's files differ from what was deployed. Paths start with the block's name. */
export interface Drift {
    readonly changed: readonly string[];
    readonly missing: readonly string[];
    readonly extra: readonly string[];
}
export interface AppStatusResult {
    readonly platform: string;
    readonly deployment: string;
    readonly id: string;
    /** Of the app or block that is deployed. */
    readonly name: string;
    /** The live revision and its version; absent if none has gone live. */
    readonly revision?: number;
    readonly version?: string;
    readonly revisions: readonly RevisionSummary[];
    readonly blocks: Readonly<Record<string, {
        readonly version?: string;
        readonly build: Values;
        readonly run: Values;
    }>>;
    /** Only on a folder. */
    readonly drift?: Drift;
}
/** Each is there if it was asked for and has happened or, in a dry run, would happen. */
export interface Deployed {
    readonly app?: AppStepResult;
    readonly metrics?: MetricsPublishResult;
}
