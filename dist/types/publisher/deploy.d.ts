import { metricsReleaseOptions } from '../apps/metrics/options.js';
import { appReleaseOptions } from '../apps/options.js';
import type { Deployed } from '../apps/results.js';
import type { PackedRelease, PlannedAssets } from '../formats/release/release-files.js';
import type { Context } from '../support/context.js';
import { type Options } from '../support/options/spec.js';
import type { Problems } from '../support/problems.js';
export type { Deployed };
export declare const deployOptions: typeof appReleaseOptions & typeof metricsReleaseOptions;
export declare const deployOutputs: {
    readonly deployment: "The deployment's name.";
    readonly revision: 'The number of the live revision.';
    readonly 'publication-id': 'The id of the publication that holds the metrics.';
};
type DeployOptions = Options<typeof deployOptions> & {
    readonly name: string | undefined;
    readonly allowSecret: readonly string[];
};
export interface DeployPlan {
    /** The zips that join the release. */
    readonly assets: readonly PlannedAssets[];
    /** The result of a dry run. */
    readonly preview: Deployed;
    /** A failure carries `soFar` as its result: the release is public whatever becomes of the app. */
    run(release: PackedRelease, soFar: object): Promise<Deployed>;
}
export declare function deploys({ app, metrics }: DeployOptions): boolean;
/** The absolute folders that deploying writes to, which must never be packed. */
export declare function deployFolders(options: DeployOptions, context: Context): string[];
/** An option that would have no effect is a mistake, such as `-v 1.0.0` for the version. */
export declare function checkDeployOptions(options: DeployOptions, problems: Problems): void;
/** Checks the app and the metrics. What is wrong goes to `problems`. `skip` has the folders that no zip may hold. */
export declare function planDeploy(options: DeployOptions, release: {
    readonly name: string;
    readonly version: string;
    readonly tag: string;
}, skip: string[], problems: Problems, context: Context): Promise<DeployPlan>;
