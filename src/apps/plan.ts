import type { Context } from '../support/context.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import { parseDeploymentFile } from './files/deployment-file.js';
import { parseSpecFile } from './files/spec-file.js';
import { isPlatformFolder } from './folder/layout.js';
import { loadSpec } from './load-spec.js';
import type { Spec } from './model/scope.js';
import { platformFolder } from './open-platform.js';
import type { appPlanCommand } from './options.js';
import type { Platform } from './platform.js';
import { startReading } from './reading.js';
import { checkDeploys, resolveDeployment } from './resolve-deployment.js';
import type { AppPlanResult } from './results.js';

/** Checks everything that can be checked without a network, and works out each block's values. */
export async function appPlan(
  options: Options<typeof appPlanCommand.options>,
  context: Context,
): Promise<AppPlanResult> {
  const reading = await startReading(options, context);
  const spare: Spec[] = [];
  for (const typed of options.block) {
    const spec = (await reading.read(resolvePath(context.cwd, typed), parseSpecFile))?.spec;
    if (spec?.kind === 'block') spare.push(spec);
    else if (spec)
      reading.faults.add(
        'SPEC_INVALID',
        'This is an app, not a block.',
        'Give it as the argument.',
        spec.where('body', 'kind'),
      );
  }
  const platform = await localPlatform(options, context);
  const { name, allowSecret } = options;
  const loaded = await loadSpec(options.spec, { platform, name, spare, allowSecret }, reading);
  const file =
    options.deployment === undefined
      ? undefined
      : await reading.read(resolvePath(context.cwd, options.deployment), parseDeploymentFile);
  if (loaded && file) checkDeploys(file, loaded.spec, reading);
  const resolved = loaded && (await resolveDeployment(loaded, file, loaded.finder, reading));
  return reading.problems.settle({ resolved }).resolved.plan;
}

async function localPlatform(options: { readonly platform: string }, context: Context): Promise<Platform | undefined> {
  const folder = platformFolder(options, context);
  if (folder === undefined || !isPlatformFolder(folder)) return undefined;
  return (await import('./folder/platform.js')).openFolderPlatform(
    folder,
    { activate: undefined, timeout: 0 },
    context,
  );
}
