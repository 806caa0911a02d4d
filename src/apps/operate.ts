import type { Context } from '../support/context.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import { quote } from '../support/wording.js';
import { fail } from './errors.js';
import { parsePatchFile } from './files/patch-file.js';
import { liveSpecs } from './live-specs.js';
import { hiddenNamesIn, maskValues } from './model/hidden.js';
import type { Spec } from './model/scope.js';
import { openPlatform, type PlatformChoice } from './open-platform.js';
import type { appRollbackCommand, appSetCommand, appStatusCommand } from './options.js';
import type { Deployment, DeploymentState, Platform } from './platform.js';
import { startReading } from './reading.js';
import type { AppChangeResult, AppStatusResult } from './results.js';

export async function appSet(
  options: Options<typeof appSetCommand.options>,
  context: Context,
): Promise<AppChangeResult> {
  const { platform, deployment } = await openDeployment(options, context);
  const { live } = await platform.describe(deployment);
  if (live === undefined) {
    throw fail('DEPLOYMENT_NOT_FOUND', `No revision of ${quote(deployment.name)} is live.`, 'Deploy one first.');
  }
  const { app, blocks } = await liveSpecs(platform, deployment.spec, live);
  const reading = await startReading(options, context);
  const read = await reading.read(resolvePath(context.cwd, options.patch), (file, faults) =>
    parsePatchFile(file, app, blocks, faults),
  );
  const { patch } = reading.problems.settle({ patch: read });
  const hiding = hiddenNamesIn(app, blocks, 'run');
  const secrets = new Set<string>();
  if (app) maskValues(patch.appParameters, hiding(app), secrets);
  for (const block of blocks) maskValues(patch.parameters[block.name] ?? {}, hiding(block), secrets);
  for (const secret of secrets) context.reporter.mask(secret);
  const { dryRun } = options;
  return {
    platform: platform.label,
    dryRun,
    deployment: deployment.name,
    ...(await platform.patch(deployment, patch, { dryRun })),
  };
}

export async function appRollback(
  options: Options<typeof appRollbackCommand.options>,
  context: Context,
): Promise<AppChangeResult> {
  const { platform, deployment } = await openDeployment(options, context);
  const { dryRun } = options;
  return {
    platform: platform.label,
    dryRun,
    deployment: deployment.name,
    ...(await platform.rollback(deployment, { dryRun })),
  };
}

export async function appStatus(
  options: Options<typeof appStatusCommand.options>,
  context: Context,
): Promise<AppStatusResult> {
  const { platform, deployment } = await openDeployment(options, context);
  const { revisions, live } = await platform.describe(deployment);
  const drift = await platform.findDrift?.(deployment);
  const result: AppStatusResult = {
    platform: platform.label,
    deployment: deployment.name,
    id: deployment.id,
    name: deployment.spec.name,
    ...(live && { revision: live.revision, version: live.version }),
    revisions,
    blocks: live ? await maskedBlocks(platform, deployment, live) : {},
    ...(drift && { drift }),
  };
  const kinds = options.failOn.filter((kind) => kind !== 'none').filter((kind) => drift?.[kind].length);
  if (kinds.length === 0) return result;
  const tally = kinds.map((kind) => `${drift?.[kind].length} ${kind}`).join(', ');
  const hint =
    'Deploy again to restore changed or missing files. If the extra ones belong there, set fail-on to changed,missing.';
  throw fail('DEPLOYMENT_DRIFTED', `The files of ${quote(deployment.name)} have drifted: ${tally}.`, hint, { result });
}

async function maskedBlocks(
  platform: Platform,
  deployment: Deployment,
  live: NonNullable<DeploymentState['live']>,
): Promise<AppStatusResult['blocks']> {
  const { app, blocks } = await liveSpecs(platform, deployment.spec, live);
  const [build, run] = [hiddenNamesIn(app, blocks, 'build'), hiddenNamesIn(app, blocks, 'run')];
  const masked = live.blocks.map((block, index) => {
    const spec = blocks[index] as Spec;
    return [
      block.name,
      { version: spec.version, build: maskValues(block.build, build(spec)), run: maskValues(block.run, run(spec)) },
    ];
  });
  return Object.fromEntries(masked);
}

async function openDeployment(
  options: PlatformChoice & { readonly deployment: string },
  context: Context,
): Promise<{ platform: Platform; deployment: Deployment }> {
  const platform = await openPlatform(options, context);
  const deployment = await platform.findDeployment(options.deployment);
  if (deployment !== undefined) return { platform, deployment };
  const message = `There is no deployment ${quote(options.deployment)} on ${quote(platform.label)}.`;
  throw fail('DEPLOYMENT_NOT_FOUND', message, 'Give its metadata.name, not its file, and check the option platform.');
}
