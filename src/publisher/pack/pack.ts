import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { describePack } from './describe-pack.js';
import { type PackOptions, planPack } from './plan.js';
import type { PackResult } from './result.js';
import { type PackPlan, writeFiles } from './write-files.js';

export interface PackHooks {
  /** Runs once `out` is whole, before anything is published. The Action uploads its workflow artifact here. */
  readonly afterPack?: (release: PackedRelease) => Promise<void>;
}

export async function pack(options: PackOptions, context: Context, hooks: PackHooks = {}): Promise<PackResult> {
  return runPackPlan(await planPack(options, context), options.dryRun, context, hooks);
}

/** Carries out a plan, unless this is a dry run. */
export async function runPackPlan(
  plan: PackPlan,
  dryRun: boolean,
  context: Context,
  hooks: PackHooks,
): Promise<PackResult> {
  return describePack(plan, dryRun ? undefined : await writePack(plan, context, hooks));
}

export async function writePack(plan: PackPlan, context: Context, hooks: PackHooks): Promise<PackedRelease> {
  const { head, out } = plan;
  context.reporter.stage(`Packing ${head.name} ${head.version} into ${displayPath(context.cwd, out)}`);
  const release = await writeFiles(plan, context);
  await hooks.afterPack?.(release);
  return release;
}
