import type { Entry } from '../formats/tree/entry.js';
import type { Context } from '../support/context.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import { checkSameSpec, deployFile, findTarget, type Target } from './deploy.js';
import { type DeploymentFile, parseDeploymentFile } from './files/deployment-file.js';
import { type Loaded, loadSpec, type Releasable } from './load-spec.js';
import { describeSteps, makeReleases, planReleases, withArtifacts } from './make-releases.js';
import { openPlatform } from './open-platform.js';
import type { appReleaseOptions } from './options.js';
import type { Artifact, Platform, SpecRef } from './platform.js';
import { type Reading, startReading } from './reading.js';
import { checkDeploys, resolveDeployment } from './resolve-deployment.js';
import type { AppStepResult } from './results.js';

export type StepOptions = Options<typeof appReleaseOptions> & {
  readonly app: string;
  readonly allowSecret?: readonly string[];
  /** Absolute folders that no artifact may hold, such as `out`. */
  readonly skip?: string[];
};

/** An app that has passed every check, and waits for the release to be live. */
export interface PreparedApp {
  /** The assets to pack with `writeArtifact`. */
  readonly zips: readonly { readonly name: string; readonly entries: readonly Entry[] }[];
  /** The result of a dry run. */
  readonly preview: AppStepResult;
  readonly platform: Platform;
  readonly reading: Reading;
  readonly loaded: Loaded;
  readonly deployment: { readonly file: DeploymentFile; readonly target: Target } | undefined;
}

/** Checks the app's part of `release`, with no write outside the temporary folder. */
export async function prepareApp(
  options: StepOptions,
  { name, version, tag }: { readonly name: string; readonly version: string; readonly tag: string },
  context: Context,
): Promise<PreparedApp> {
  const platform = await openPlatform(options, context);
  const reading = await startReading(options, context, { name, version, tag });
  const found = await loadSpec(
    options.app,
    { platform, allowSecret: options.allowSecret, skip: options.skip },
    reading,
  );
  const file =
    options.deployment === undefined
      ? undefined
      : await reading.read(resolvePath(context.cwd, options.deployment), parseDeploymentFile);
  const target = file && (await findTarget(file.name, file, platform, reading));
  if (found && file) {
    const named = file.specId === undefined ? undefined : await platform.findSpec(found.spec.kind, file.specId);
    checkDeploys(file, found.spec, reading, named?.name === found.spec.name);
    await resolveDeployment(found, file, found.finder, reading);
  }
  const { loaded } = reading.problems.settle({ loaded: found });
  // A platform's limit is on the size of the zip, which only zipping tells.
  const steps = await withArtifacts(loaded, context, (artifacts) => planReleases(loaded, artifacts, platform));
  if (target) checkSameSpec(target, steps.at(-1)?.ref);
  return {
    zips: loaded.releasables.flatMap((one) => (one.files ? [{ name: assetName(one), entries: one.files }] : [])),
    preview: { platform: platform.label, dryRun: true, releases: describeSteps(steps, true) },
    platform,
    reading,
    loaded,
    deployment: file && target && { file, target },
  };
}

/** Releases the blocks from the very zips that were published, then the app, and deploys it. */
export async function releaseAndDeployApp(
  { platform, reading, loaded, deployment }: PreparedApp,
  zips: ReadonlyMap<string, Artifact>,
  context: Context,
): Promise<AppStepResult> {
  const artifacts = new Map<Releasable, Artifact>();
  for (const block of loaded.releasables.filter(({ files }) => files !== undefined)) {
    const zip = zips.get(assetName(block));
    if (zip === undefined) throw new Error(`${assetName(block)} was not packed.`);
    artifacts.set(block, zip);
  }
  const steps = await makeReleases(loaded, await planReleases(loaded, artifacts, platform), platform, context);
  const released = { platform: platform.label, dryRun: false, releases: describeSteps(steps, false) };
  if (deployment === undefined) return released;
  const deploying = { ...deployment, ref: steps.at(-1)?.ref as SpecRef, version: loaded.spec.version, dryRun: false };
  return { ...released, deployed: await deployFile(deploying, platform, reading) };
}

// The suffix keeps a block from taking the name of the release's own zip.
function assetName({ spec }: Releasable): string {
  return `${spec.name.replace(/[^\w.+-]+/g, '-')}-${spec.version}.block.zip`;
}
