import type { Context } from '../support/context.js';
import type { Options } from '../support/options/spec.js';
import { loadSpec } from './load-spec.js';
import { describeSteps, makeReleases, planReleases, withArtifacts } from './make-releases.js';
import { openPlatform } from './open-platform.js';
import type { appReleaseCommand } from './options.js';
import { startReading } from './reading.js';
import type { AppReleaseResult } from './results.js';

/** Checks everything, then releases each block, then the app. What the platform has already is left as it is. */
export async function appRelease(
  options: Options<typeof appReleaseCommand.options>,
  context: Context,
): Promise<AppReleaseResult> {
  const { name, allowSecret, dryRun } = options;
  const platform = await openPlatform(options, context);
  const reading = await startReading(options, context);
  const { loaded } = reading.problems.settle({
    loaded: await loadSpec(options.spec, { platform, name, allowSecret }, reading),
  });
  return withArtifacts(loaded, context, async (artifacts) => {
    const planned = await planReleases(loaded, artifacts, platform);
    const steps = dryRun ? planned : await makeReleases(loaded, planned, platform, context);
    return { platform: platform.label, dryRun, releases: describeSteps(steps, dryRun) };
  });
}
