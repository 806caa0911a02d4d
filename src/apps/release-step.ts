// What `release` carries beside its archives: an app's blocks and its metrics. Each is checked before anything is
// packed, travels as an asset of the release, and is handed on once that is live.
import { join } from 'node:path';
import { isContent } from '../formats/catalog/content-hash.js';
import type { PackedRelease } from '../formats/release/release-files.js';
import type { Entry } from '../formats/tree/entry.js';
import type { releaseCommand } from '../publisher/options.js';
import type { AssetSource } from '../publisher/pack/write-files.js';
import type { Delivery } from '../publisher/result.js';
import type { Context } from '../support/context.js';
import { fail } from '../support/options/errors.js';
import { kebabCase, type Options } from '../support/options/spec.js';
import type { Problems } from '../support/problems.js';
import type { Artifact } from './platform.js';

type ReleaseOptions = Options<typeof releaseCommand.options> & { readonly skip: string[] };

interface ReleaseName {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
}

export interface Cargo {
  readonly sources: readonly AssetSource[];
  /** The result of a dry run. */
  readonly preview: Delivery;
  deliver(release: PackedRelease): Promise<Delivery>;
}

const NEEDS = [
  ['deployment', 'app'],
  ['values', 'app'],
  ['activate', 'deployment'],
  ['namespace', 'metrics'],
  ['namespaceDescription', 'metrics'],
] as const;

/** An option that would have no effect is a mistake, such as `-v 1.0.0` for the version. */
export function checkCargoOptions(options: Options<typeof releaseCommand.options>, problems: Problems): void {
  for (const [key, other] of NEEDS) {
    if (options[key] === undefined || options[other] !== undefined) continue;
    const name = key === 'values' ? 'values (-v)' : kebabCase(key);
    problems.add(
      fail('OPTION_MISSING', `The option ${name} needs ${other} beside it.`, `Give ${other}, or leave it out.`),
    );
  }
}

/** The cargo in the order of its delivery. What is wrong goes to `problems`. */
export async function planCargo(
  options: ReleaseOptions,
  release: ReleaseName,
  problems: Problems,
  context: Context,
): Promise<Cargo[]> {
  const { app, metrics } = options;
  const cargo = [
    app === undefined ? undefined : await problems.attempt(() => appCargo({ ...options, app }, release, context)),
    metrics === undefined
      ? undefined
      : await problems.attempt(() => metricsCargo({ ...options, metrics }, release, context)),
  ];
  return cargo.filter((one) => one !== undefined);
}

async function appCargo(
  options: ReleaseOptions & { readonly app: string },
  release: ReleaseName,
  context: Context,
): Promise<Cargo> {
  const { prepareApp, shipApp } = await import('./release-step-app.js');
  const prepared = await prepareApp(options, release, context);
  return {
    sources: prepared.zips.map(({ name, entries }) => zipSource('block', name, entries, context)),
    preview: { app: prepared.preview },
    deliver: async (packed) => {
      const zips = new Map(prepared.zips.map(({ name }) => [name, packedZip(packed, name)]));
      return { app: await shipApp(prepared, zips, context) };
    },
  };
}

async function metricsCargo(
  options: ReleaseOptions & { readonly metrics: string },
  { name, version }: ReleaseName,
  context: Context,
): Promise<Cargo> {
  const { prepareMetrics } = await import('./metrics/release-step.js');
  const { entries, preview, publish } = await prepareMetrics(options, context);
  const zipName = `${name}-${version}.metrics.zip`;
  return {
    sources: [zipSource('metrics', zipName, entries, context)],
    preview: { metrics: preview },
    deliver: async (packed) => {
      context.reporter.stage('Publishing the metrics');
      return { metrics: await publish(packedZip(packed, zipName)) };
    },
  };
}

function zipSource(kind: string, name: string, entries: readonly Entry[], context: Context): AssetSource {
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
