// The last step of `release`: an app's blocks and its metrics. Each is checked before anything is packed, becomes an
// asset of the release, and is deployed once that is live.
import { join } from 'node:path';
import { isContent } from '../formats/catalog/content-hash.js';
import type { PackedRelease, PlannedAssets } from '../formats/release/release-files.js';
import type { Entry } from '../formats/tree/entry.js';
import type { Context } from '../support/context.js';
import type { Options } from '../support/options/spec.js';
import type { Problems } from '../support/problems.js';
import type { metricsReleaseOptions } from './metrics/options.js';
import type { appReleaseOptions } from './options.js';
import type { Artifact } from './platform.js';
import type { Deployed } from './results.js';

type StepOptions = Options<typeof appReleaseOptions & typeof metricsReleaseOptions> & {
  readonly name: string | undefined;
  readonly allowSecret: readonly string[];
  /** Absolute folders that no zip may hold. */
  readonly skip: string[];
};

interface ReleaseName {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
}

export interface DeployStep {
  readonly sources: readonly PlannedAssets[];
  /** The result of a dry run. */
  readonly preview: Deployed;
  run(release: PackedRelease): Promise<Deployed>;
}

/** The steps in the order in which they run. What is wrong goes to `problems`. */
export async function planDeploySteps(
  options: StepOptions,
  release: ReleaseName,
  problems: Problems,
  context: Context,
): Promise<DeployStep[]> {
  const { app, metrics } = options;
  const steps = [
    app === undefined ? undefined : await problems.attempt(() => planAppStep({ ...options, app }, release, context)),
    metrics === undefined
      ? undefined
      : await problems.attempt(() => planMetricsStep({ ...options, metrics }, release, context)),
  ];
  return steps.filter((one) => one !== undefined);
}

async function planAppStep(
  options: StepOptions & { readonly app: string },
  release: ReleaseName,
  context: Context,
): Promise<DeployStep> {
  const { prepareApp, releaseAndDeployApp } = await import('./release-step-app.js');
  const prepared = await prepareApp(options, release, context);
  return {
    sources: prepared.zips.map(({ name, entries }) => zipSource('block', name, entries, context)),
    preview: { app: prepared.preview },
    run: async (packed) => {
      const zips = new Map(prepared.zips.map(({ name }) => [name, packedZip(packed, name)]));
      return { app: await releaseAndDeployApp(prepared, zips, context) };
    },
  };
}

async function planMetricsStep(
  options: StepOptions & { readonly metrics: string },
  { name, version }: ReleaseName,
  context: Context,
): Promise<DeployStep> {
  const { prepareMetrics } = await import('./metrics/release-step.js');
  const { entries, preview, publish } = await prepareMetrics(options, context);
  const zipName = `${name}-${version}.metrics.zip`;
  return {
    sources: [zipSource('metrics', zipName, entries, context)],
    preview: { metrics: preview },
    run: async (packed) => {
      context.reporter.stage('Publishing the metrics');
      return { metrics: await publish(packedZip(packed, zipName)) };
    },
  };
}

function zipSource(kind: string, name: string, entries: readonly Entry[], context: Context): PlannedAssets {
  return {
    kind,
    names: [name],
    write: async (folder) => {
      const { writeArtifact } = await import('./artifact.js');
      const { size, sha256, contentHash } = await writeArtifact(entries, join(folder, name), context);
      const files = entries.filter(isContent).length;
      return [{ name, kind, format: 'zip', size, sha256, contentHash, files }];
    },
  };
}

function packedZip({ folder, manifest }: PackedRelease, name: string): Artifact {
  const asset = manifest.assets.find((one) => one.name === name);
  if (asset?.contentHash === undefined) throw new Error(`${name} was not packed.`);
  return { path: join(folder, name), size: asset.size, sha256: asset.sha256, contentHash: asset.contentHash };
}
