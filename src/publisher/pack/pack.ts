import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { describePack } from './describe-pack.js';
import { type PackOptions, planPack } from './plan.js';
import type { PackResult } from './result.js';
import { type Assembly, assemble } from './write-files.js';

export interface PackHooks {
  /** Runs once `out` is whole, before anything is published. The Action uploads its workflow artifact here. */
  readonly afterPack?: (release: PackedRelease) => Promise<void>;
}

export async function pack(options: PackOptions, context: Context, hooks: PackHooks = {}): Promise<PackResult> {
  return runAssembly(await planPack(options, context), options.dryRun, context, hooks);
}

/** Carries out a plan, unless this is a dry run. */
export async function runAssembly(
  assembly: Assembly,
  dryRun: boolean,
  context: Context,
  hooks: PackHooks,
): Promise<PackResult> {
  return describePack(assembly, dryRun ? undefined : await writePack(assembly, context, hooks));
}

export async function writePack(assembly: Assembly, context: Context, hooks: PackHooks): Promise<PackedRelease> {
  const { head, out } = assembly;
  context.reporter.stage(`Packing ${head.name} ${head.version} into ${displayPath(context.cwd, out)}`);
  const release = await assemble(assembly, context);
  await hooks.afterPack?.(release);
  return release;
}
