import type { Context } from '../support/context.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import { quote } from '../support/wording.js';
import { fail } from './errors.js';
import { type DeploymentFile, parseDeploymentFile } from './files/deployment-file.js';
import type { Spec } from './model/scope.js';
import { openPlatform } from './open-platform.js';
import type { appDeployCommand } from './options.js';
import type { BlockPin, Deployment, Platform, SpecRef } from './platform.js';
import { type Reading, startReading } from './reading.js';
import { ReleaseFinder } from './release-finder.js';
import { resolveDeployment } from './resolve-deployment.js';
import type { AppDeployResult } from './results.js';

/** Where a deployment's file goes. */
export interface Target {
  readonly name: string;
  readonly existing: Deployment | undefined;
}

export async function appDeploy(
  options: Options<typeof appDeployCommand.options>,
  context: Context,
): Promise<AppDeployResult> {
  const platform = await openPlatform(options, context);
  const reading = await startReading(options, context);
  const file = await reading.read(resolvePath(context.cwd, options.deployment), parseDeploymentFile);
  const target = file && (await findTarget(options.name ?? file.name, file, platform, reading));
  const ref = file && target && (await findSpec(file, target, platform, reading));
  // With all three, the faults found so far are reported together with those of the values.
  const known = ref && file && target ? { file, target, ref } : reading.problems.settle({ file, target, ref });
  return deployFile({ ...known, version: known.file.version, dryRun: options.dryRun }, platform, reading);
}

export async function findTarget(
  name: string | undefined,
  file: DeploymentFile,
  platform: Platform,
  { faults, problems }: Reading,
): Promise<Target | undefined> {
  if (name === undefined) {
    const hint = 'Add metadata.name. For "app deploy", the option name does as well.';
    if (file.specId === undefined || !problems.any)
      faults.add('SPEC_INVALID', 'The file does not name its deployment.', hint, file.where());
    return undefined;
  }
  const existing = await platform.findDeployment(name);
  if (existing === undefined) problems.check(() => platform.checkDeploymentName?.(name));
  return { name: existing?.name ?? name, existing };
}

async function findSpec(
  { specId, where }: DeploymentFile,
  { name, existing }: Target,
  platform: Platform,
  { faults }: Reading,
): Promise<SpecRef | undefined> {
  const place = quote(platform.label);
  if (existing && [undefined, existing.spec.id, existing.spec.name].includes(specId)) return existing.spec;
  if (specId === undefined) {
    const hint = 'A revision needs a deployment: create that first, from a file with spec.id.';
    faults.add('DEPLOYMENT_NOT_FOUND', `There is no deployment ${quote(name)} on ${place}.`, hint, where());
    return undefined;
  }
  const ref = (await platform.findSpec('app', specId)) ?? (await platform.findSpec('block', specId));
  if (ref !== undefined) return ref;
  const hint = 'Release it first with "app release", and check the option platform.';
  faults.add('SPEC_NOT_FOUND', `There is no app or block ${quote(specId)} on ${place}.`, hint, where('spec', 'id'));
  return undefined;
}

/** A name stands for one spec's deployment for good. `ref` is undefined for a spec that is yet to be created. */
export function checkSameSpec({ name, existing }: Target, ref: SpecRef | undefined): void {
  if (existing === undefined || (existing.spec.id === ref?.id && existing.spec.kind === ref.kind)) return;
  const message = `The deployment ${quote(name)} exists already, of the ${existing.spec.kind} ${quote(existing.spec.name)}.`;
  throw fail('DEPLOYMENT_CONFLICT', message, 'Give this one another metadata.name.');
}

export interface DeployRun {
  readonly file: DeploymentFile;
  readonly target: Target;
  readonly ref: SpecRef;
  readonly version: string | undefined;
  readonly dryRun: boolean;
}

/** Checks a deployment against the releases on the platform, and then deploys it. */
export async function deployFile(
  { file, target, ref, version, dryRun }: DeployRun,
  platform: Platform,
  reading: Reading,
): Promise<AppDeployResult> {
  const finder = new ReleaseFinder({ platform }, reading.faults);
  const found = await finder.withBlocks(ref, version, file.whereVersion);
  const { resolved } = reading.problems.settle({
    resolved: found && (await resolveDeployment(found, file, finder, reading)),
  });
  checkSameSpec(target, ref);
  const { plan, given, blocks, secrets } = resolved;
  const pin = (spec: Spec): BlockPin => ({ id: spec.id as string, version: spec.version });
  if (!dryRun) reading.context.reporter.stage(`Deploying ${plan.name} ${plan.version} as ${target.name}`);
  const request = {
    name: target.name,
    metadata: file.name === undefined ? file.metadata : { ...file.metadata, name: target.name },
    notes: file.notes,
    spec: ref,
    version: plan.version,
    includes: resolved.includes.map(pin),
    excludes: resolved.excludes.map(pin),
    given,
    blocks,
    secrets,
  };
  const change = await platform.deploy(request, { dryRun });
  return { platform: platform.label, dryRun, deployment: target.name, ...change, ...plan };
}
