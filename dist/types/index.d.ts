import { collectionCreateCommand, collectionDeleteCommand, metricsCheckCommand, metricsDeleteCommand, metricsListCommand, metricsPublishCommand, metricsQueryCommand } from './apps/metrics/options.js';
import type { CollectionResult, MetricsCheckResult, MetricsDeleteResult, MetricsListResult, MetricsPublishResult, MetricsQueryResult } from './apps/metrics/results.js';
import { appDeployCommand, appPlanCommand, appReleaseCommand, appRollbackCommand, appSetCommand, appStatusCommand } from './apps/options.js';
import type { AppChangeResult, AppDeployResult, AppPlanResult, AppReleaseResult, AppStatusResult } from './apps/results.js';
import { catalogCommand, checkCommand } from './consumer/check/options.js';
import type { CatalogResult, CheckResult } from './consumer/check/results.js';
import { installCommand, uninstallCommand } from './consumer/install/options.js';
import type { InstallResult, UninstallResult } from './consumer/install/result.js';
import { verifyCommand } from './consumer/verify/options.js';
import type { VerifyResult } from './consumer/verify/result.js';
import { initCommand, keygenCommand } from './publisher/init/options.js';
import type { InitResult, KeygenResult } from './publisher/init/results.js';
import { releaseCommand } from './publisher/options.js';
import { mergeCommand, signCommand } from './publisher/pack/merge-options.js';
import { lsCommand, packCommand } from './publisher/pack/options.js';
import type { LsResult, PackResult, SignResult } from './publisher/pack/result.js';
import { publishCommand } from './publisher/publish/options.js';
import type { PublishResult } from './publisher/publish/result.js';
import type { ReleaseResult } from './publisher/result.js';
import { type Call } from './support/options/invoke.js';
import type { Input } from './support/options/spec.js';
export type { CollectionResult, MetricsCheckResult, MetricsDeleteResult, MetricsListResult, MetricsPublishResult, MetricsQueryResult, } from './apps/metrics/results.js';
export type { AppChangeResult, AppDeployResult, AppPlanResult, AppReleaseResult, AppStatusResult, } from './apps/results.js';
export type { CatalogResult, CheckResult } from './consumer/check/results.js';
export type { InstallResult, UninstallResult } from './consumer/install/result.js';
export type { VerifyResult } from './consumer/verify/result.js';
export type { Manifest } from './formats/release/manifest.js';
export type { InitResult, KeygenResult } from './publisher/init/results.js';
export type { LsResult, PackResult, SignResult } from './publisher/pack/result.js';
export type { PublishResult } from './publisher/publish/result.js';
export type { ReleaseResult } from './publisher/result.js';
export type { Reporter, Surroundings } from './support/context.js';
export { type Problem, WaybillError } from './support/errors.js';
export type ReleaseOptions = Input<typeof releaseCommand.options>;
/** Packs and publishes; with `app`, also releases and deploys the app. */
export declare const release: Call<ReleaseOptions, ReleaseResult>;
export type InitOptions = Input<typeof initCommand.options>;
/** Writes waybill.yml and a release workflow for the project in the working directory. */
export declare const init: Call<InitOptions, InitResult>;
export type KeygenOptions = Input<typeof keygenCommand.options>;
/** Makes an OpenPGP key to sign releases with. */
export declare const keygen: Call<KeygenOptions, KeygenResult>;
export type PackOptions = Input<typeof packCommand.options>;
/** Writes archives, checksums, manifest and signatures into a folder. */
export declare const pack: Call<PackOptions, PackResult>;
export type LsOptions = Input<typeof lsCommand.options>;
/** Lists what would be packed. */
export declare const ls: Call<LsOptions, LsResult>;
export type MergeOptions = Input<typeof mergeCommand.options>;
/** Joins the packs of several targets into one release, and signs it. */
export declare const merge: Call<MergeOptions, PackResult>;
export type SignOptions = Input<typeof signCommand.options>;
/** Adds one more signer's signature to a packed release. */
export declare const sign: Call<SignOptions, SignResult>;
export type PublishOptions = Input<typeof publishCommand.options>;
/** Publishes a packed release. */
export declare const publish: Call<PublishOptions, PublishResult>;
export type VerifyOptions = Input<typeof verifyCommand.options>;
/** Checks a release's signatures and checksums. */
export declare const verify: Call<VerifyOptions, VerifyResult>;
export type InstallOptions = Input<typeof installCommand.options>;
/** Picks this machine's archive, verifies it and unpacks it. */
export declare const install: Call<InstallOptions, InstallResult>;
export type UninstallOptions = Input<typeof uninstallCommand.options>;
/** Removes the files and links of an installation. */
export declare const uninstall: Call<UninstallOptions, UninstallResult>;
export type CatalogOptions = Input<typeof catalogCommand.options>;
/** Records a tree. */
export declare const catalog: Call<CatalogOptions, CatalogResult>;
export type CheckOptions = Input<typeof checkCommand.options>;
/** Reports how a tree differs from its record. */
export declare const check: Call<CheckOptions, CheckResult>;
export type AppPlanOptions = Input<typeof appPlanCommand.options>;
/** Checks an app offline, and gives each block's final values. */
export declare const appPlan: Call<AppPlanOptions, AppPlanResult>;
export type AppReleaseOptions = Input<typeof appReleaseCommand.options>;
/** Releases an app's blocks, then the app. */
export declare const appRelease: Call<AppReleaseOptions, AppReleaseResult>;
export type AppDeployOptions = Input<typeof appDeployCommand.options>;
/** Creates a deployment or its next revision. */
export declare const appDeploy: Call<AppDeployOptions, AppDeployResult>;
export type AppSetOptions = Input<typeof appSetCommand.options>;
/** Changes a deployment's run parameters. */
export declare const appSet: Call<AppSetOptions, AppChangeResult>;
export type AppStatusOptions = Input<typeof appStatusCommand.options>;
/** Gives a deployment's revisions, values and drift. */
export declare const appStatus: Call<AppStatusOptions, AppStatusResult>;
export type AppRollbackOptions = Input<typeof appRollbackCommand.options>;
/** Goes back to the last good revision. */
export declare const appRollback: Call<AppRollbackOptions, AppChangeResult>;
export type MetricsCheckOptions = Input<typeof metricsCheckCommand.options>;
/** Checks a folder of Cube YAML offline. */
export declare const metricsCheck: Call<MetricsCheckOptions, MetricsCheckResult>;
export type MetricsPublishOptions = Input<typeof metricsPublishCommand.options>;
/** Publishes metrics to a namespace on Peak. */
export declare const metricsPublish: Call<MetricsPublishOptions, MetricsPublishResult>;
export type MetricsListOptions = Input<typeof metricsListCommand.options>;
/** Lists the metrics of a namespace. */
export declare const metricsList: Call<MetricsListOptions, MetricsListResult>;
export type MetricsQueryOptions = Input<typeof metricsQueryCommand.options>;
/** Queries metrics, or the rows behind one cell of a result. */
export declare const metricsQuery: Call<MetricsQueryOptions, MetricsQueryResult>;
export type MetricsDeleteOptions = Input<typeof metricsDeleteCommand.options>;
/** Deletes a publication with all its metrics. */
export declare const metricsDelete: Call<MetricsDeleteOptions, MetricsDeleteResult>;
export type MetricsCollectionCreateOptions = Input<typeof collectionCreateCommand.options>;
/** Uploads metrics as a collection. */
export declare const metricsCollectionCreate: Call<MetricsCollectionCreateOptions, CollectionResult>;
export type MetricsCollectionDeleteOptions = Input<typeof collectionDeleteCommand.options>;
/** Deletes a collection. */
export declare const metricsCollectionDelete: Call<MetricsCollectionDeleteOptions, MetricsDeleteResult>;
