// Every export is a promise to keep. Pipelines load on first use, so importing the library costs little.

import {
  collectionCreateCommand,
  collectionDeleteCommand,
  metricsCheckCommand,
  metricsDeleteCommand,
  metricsListCommand,
  metricsPublishCommand,
  metricsQueryCommand,
} from './apps/metrics/options.js';
import type {
  CollectionResult,
  MetricsCheckResult,
  MetricsDeleteResult,
  MetricsListResult,
  MetricsPublishResult,
  MetricsQueryResult,
} from './apps/metrics/results.js';
import {
  appDeployCommand,
  appPlanCommand,
  appReleaseCommand,
  appRollbackCommand,
  appSetCommand,
  appStatusCommand,
} from './apps/options.js';
import type {
  AppChangeResult,
  AppDeployResult,
  AppPlanResult,
  AppReleaseResult,
  AppStatusResult,
} from './apps/results.js';
import { catalogCommand, checkCommand } from './consumer/check/options.js';
import type { CatalogResult, CheckResult } from './consumer/check/results.js';
import { installCommand, uninstallCommand } from './consumer/install/options.js';
import type { InstallResult, UninstallResult } from './consumer/install/result.js';
import { verifyCommand } from './consumer/verify/options.js';
import type { VerifyResult } from './consumer/verify/result.js';
import { withConfig } from './publisher/config/config.js';
import { initCommand, keygenCommand } from './publisher/init/options.js';
import type { InitResult, KeygenResult } from './publisher/init/results.js';
import { releaseCommand } from './publisher/options.js';
import { mergeCommand, signCommand } from './publisher/pack/merge-options.js';
import { lsCommand, packCommand } from './publisher/pack/options.js';
import type { LsResult, PackResult, SignResult } from './publisher/pack/result.js';
import { publishCommand } from './publisher/publish/options.js';
import type { PublishResult } from './publisher/publish/result.js';
import type { ReleaseResult } from './publisher/result.js';
import type { Context } from './support/context.js';
import { type Call, libraryCall } from './support/options/invoke.js';
import type { CommandSpec, Input } from './support/options/spec.js';

export type {
  CollectionResult,
  MetricsCheckResult,
  MetricsDeleteResult,
  MetricsListResult,
  MetricsPublishResult,
  MetricsQueryResult,
} from './apps/metrics/results.js';
export type {
  AppChangeResult,
  AppDeployResult,
  AppPlanResult,
  AppReleaseResult,
  AppStatusResult,
} from './apps/results.js';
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

/** The library reads a file of options only when `config` names one. */
function withNamedConfig(command: CommandSpec, given: object, context: Context): Promise<object> {
  const commands = [
    releaseCommand,
    lsCommand,
    mergeCommand,
    publishCommand,
    verifyCommand,
    installCommand,
    checkCommand,
  ];
  return withConfig(command, { ...given }, { commands, byDefault: false }, context);
}

export type ReleaseOptions = Input<typeof releaseCommand.options>;
/** Packs and publishes; with `app`, also releases and deploys the app. */
export const release: Call<ReleaseOptions, ReleaseResult> = libraryCall(
  releaseCommand,
  async () => (await import('./publisher/release.js')).release,
  withNamedConfig,
);

export type InitOptions = Input<typeof initCommand.options>;
/** Writes waybill.yml and a release workflow for the project in the working directory. */
export const init: Call<InitOptions, InitResult> = libraryCall(
  initCommand,
  async () => (await import('./publisher/init/init.js')).init,
);

export type KeygenOptions = Input<typeof keygenCommand.options>;
/** Makes an OpenPGP key to sign releases with. */
export const keygen: Call<KeygenOptions, KeygenResult> = libraryCall(
  keygenCommand,
  async () => (await import('./publisher/init/keygen.js')).keygen,
);

export type PackOptions = Input<typeof packCommand.options>;
/** Writes archives, checksums, manifest and signatures into a folder. */
export const pack: Call<PackOptions, PackResult> = libraryCall(
  packCommand,
  async () => (await import('./publisher/pack/pack.js')).pack,
  withNamedConfig,
);

export type LsOptions = Input<typeof lsCommand.options>;
/** Lists what would be packed. */
export const ls: Call<LsOptions, LsResult> = libraryCall(
  lsCommand,
  async () => (await import('./publisher/pack/ls.js')).ls,
  withNamedConfig,
);

export type MergeOptions = Input<typeof mergeCommand.options>;
/** Joins the packs of several targets into one release, and signs it. */
export const merge: Call<MergeOptions, PackResult> = libraryCall(
  mergeCommand,
  async () => (await import('./publisher/pack/merge.js')).merge,
  withNamedConfig,
);

export type SignOptions = Input<typeof signCommand.options>;
/** Adds one more signer's signature to a packed release. */
export const sign: Call<SignOptions, SignResult> = libraryCall(
  signCommand,
  async () => (await import('./publisher/pack/sign.js')).sign,
  withNamedConfig,
);

export type PublishOptions = Input<typeof publishCommand.options>;
/** Publishes a packed release. */
export const publish: Call<PublishOptions, PublishResult> = libraryCall(
  publishCommand,
  async () => (await import('./publisher/publish/publish.js')).publish,
  withNamedConfig,
);

export type VerifyOptions = Input<typeof verifyCommand.options>;
/** Checks a release's signatures and checksums. */
export const verify: Call<VerifyOptions, VerifyResult> = libraryCall(
  verifyCommand,
  async () => (await import('./consumer/verify/verify.js')).verify,
);

export type InstallOptions = Input<typeof installCommand.options>;
/** Picks this machine's archive, verifies it and unpacks it. */
export const install: Call<InstallOptions, InstallResult> = libraryCall(
  installCommand,
  async () => (await import('./consumer/install/install.js')).install,
);

export type UninstallOptions = Input<typeof uninstallCommand.options>;
/** Removes the files and links of an installation. */
export const uninstall: Call<UninstallOptions, UninstallResult> = libraryCall(
  uninstallCommand,
  async () => (await import('./consumer/install/uninstall.js')).uninstall,
);

export type CatalogOptions = Input<typeof catalogCommand.options>;
/** Records a tree. */
export const catalog: Call<CatalogOptions, CatalogResult> = libraryCall(
  catalogCommand,
  async () => (await import('./consumer/check/catalog.js')).catalog,
);

export type CheckOptions = Input<typeof checkCommand.options>;
/** Reports how a tree differs from its record. */
export const check: Call<CheckOptions, CheckResult> = libraryCall(
  checkCommand,
  async () => (await import('./consumer/check/check.js')).check,
);

export type AppPlanOptions = Input<typeof appPlanCommand.options>;
/** Checks an app offline, and gives each block's final values. */
export const appPlan: Call<AppPlanOptions, AppPlanResult> = libraryCall(
  appPlanCommand,
  async () => (await import('./apps/plan.js')).appPlan,
);

export type AppReleaseOptions = Input<typeof appReleaseCommand.options>;
/** Releases an app's blocks, then the app. */
export const appRelease: Call<AppReleaseOptions, AppReleaseResult> = libraryCall(
  appReleaseCommand,
  async () => (await import('./apps/release.js')).appRelease,
);

export type AppDeployOptions = Input<typeof appDeployCommand.options>;
/** Creates a deployment or its next revision. */
export const appDeploy: Call<AppDeployOptions, AppDeployResult> = libraryCall(
  appDeployCommand,
  async () => (await import('./apps/deploy.js')).appDeploy,
);

export type AppSetOptions = Input<typeof appSetCommand.options>;
/** Changes a deployment's run parameters. */
export const appSet: Call<AppSetOptions, AppChangeResult> = libraryCall(
  appSetCommand,
  async () => (await import('./apps/operate.js')).appSet,
);

export type AppStatusOptions = Input<typeof appStatusCommand.options>;
/** Gives a deployment's revisions, values and drift. */
export const appStatus: Call<AppStatusOptions, AppStatusResult> = libraryCall(
  appStatusCommand,
  async () => (await import('./apps/operate.js')).appStatus,
);

export type AppRollbackOptions = Input<typeof appRollbackCommand.options>;
/** Goes back to the last good revision. */
export const appRollback: Call<AppRollbackOptions, AppChangeResult> = libraryCall(
  appRollbackCommand,
  async () => (await import('./apps/operate.js')).appRollback,
);

export type MetricsCheckOptions = Input<typeof metricsCheckCommand.options>;
/** Checks a folder of Cube YAML offline. */
export const metricsCheck: Call<MetricsCheckOptions, MetricsCheckResult> = libraryCall(
  metricsCheckCommand,
  async () => (await import('./apps/metrics/check.js')).metricsCheck,
);

export type MetricsPublishOptions = Input<typeof metricsPublishCommand.options>;
/** Publishes metrics to a namespace on Peak. */
export const metricsPublish: Call<MetricsPublishOptions, MetricsPublishResult> = libraryCall(
  metricsPublishCommand,
  async () => (await import('./apps/metrics/publish.js')).metricsPublish,
);

export type MetricsListOptions = Input<typeof metricsListCommand.options>;
/** Lists the metrics of a namespace. */
export const metricsList: Call<MetricsListOptions, MetricsListResult> = libraryCall(
  metricsListCommand,
  async () => (await import('./apps/metrics/manage.js')).metricsList,
);

export type MetricsQueryOptions = Input<typeof metricsQueryCommand.options>;
/** Queries metrics, or the rows behind one cell of a result. */
export const metricsQuery: Call<MetricsQueryOptions, MetricsQueryResult> = libraryCall(
  metricsQueryCommand,
  async () => (await import('./apps/metrics/query/query.js')).metricsQuery,
);

export type MetricsDeleteOptions = Input<typeof metricsDeleteCommand.options>;
/** Deletes a publication with all its metrics. */
export const metricsDelete: Call<MetricsDeleteOptions, MetricsDeleteResult> = libraryCall(
  metricsDeleteCommand,
  async () => (await import('./apps/metrics/manage.js')).metricsDelete,
);

export type MetricsCollectionCreateOptions = Input<typeof collectionCreateCommand.options>;
/** Uploads metrics as a collection. */
export const metricsCollectionCreate: Call<MetricsCollectionCreateOptions, CollectionResult> = libraryCall(
  collectionCreateCommand,
  async () => (await import('./apps/metrics/manage.js')).metricsCollectionCreate,
);

export type MetricsCollectionDeleteOptions = Input<typeof collectionDeleteCommand.options>;
/** Deletes a collection. */
export const metricsCollectionDelete: Call<MetricsCollectionDeleteOptions, MetricsDeleteResult> = libraryCall(
  collectionDeleteCommand,
  async () => (await import('./apps/metrics/manage.js')).metricsCollectionDelete,
);
