// The publisher's only way into apps/: the last step of `release`, which deploys an app and its metrics.
import { metricsOutputs, metricsReleaseOptions } from '../apps/metrics/options.js';
import { platformFolder } from '../apps/open-platform.js';
import { appReleaseOptions, changeOutputs } from '../apps/options.js';
import type { Deployed } from '../apps/results.js';
import type { PackedRelease, PlannedAssets } from '../formats/release/release-files.js';
import type { Context } from '../support/context.js';
import { withResult } from '../support/errors.js';
import { fail } from '../support/options/errors.js';
import { kebabCase, type Options } from '../support/options/spec.js';
import type { Problems } from '../support/problems.js';

export type { Deployed };

export const deployOptions: typeof appReleaseOptions & typeof metricsReleaseOptions = {
  ...appReleaseOptions,
  ...metricsReleaseOptions,
};
export const deployOutputs = { ...changeOutputs, ...metricsOutputs } as const;

type DeployOptions = Options<typeof deployOptions> & {
  readonly name: string | undefined;
  readonly allowSecret: readonly string[];
};

export interface DeployPlan {
  /** The zips that join the release. */
  readonly assets: readonly PlannedAssets[];
  /** The result of a dry run. */
  readonly preview: Deployed;
  /** A failure carries `soFar` as its result: the release is public whatever becomes of the app. */
  run(release: PackedRelease, soFar: object): Promise<Deployed>;
}

const NEEDS = [
  ['deployment', 'app'],
  ['values', 'app'],
  ['activate', 'deployment'],
  ['namespace', 'metrics'],
  ['namespaceDescription', 'metrics'],
] as const;

export function deploys({ app, metrics }: DeployOptions): boolean {
  return app !== undefined || metrics !== undefined;
}

/** The absolute folders that deploying writes to, which must never be packed. */
export function deployFolders(options: DeployOptions, context: Context): string[] {
  const folder = options.app === undefined ? undefined : platformFolder(options, context);
  return folder === undefined ? [] : [folder];
}

/** An option that would have no effect is a mistake, such as `-v 1.0.0` for the version. */
export function checkDeployOptions(options: DeployOptions, problems: Problems): void {
  for (const [key, other] of NEEDS) {
    if (options[key] === undefined || options[other] !== undefined) continue;
    const name = key === 'values' ? 'values (-v)' : kebabCase(key);
    problems.add(
      fail('OPTION_MISSING', `The option ${name} needs ${other} beside it.`, `Give ${other}, or leave it out.`),
    );
  }
}

/** Checks the app and the metrics. What is wrong goes to `problems`. `skip` has the folders that no zip may hold. */
export async function planDeploy(
  options: DeployOptions,
  release: { readonly name: string; readonly version: string; readonly tag: string },
  skip: string[],
  problems: Problems,
  context: Context,
): Promise<DeployPlan> {
  const { planDeploySteps } = await import('../apps/release-step.js');
  const steps = await planDeploySteps({ ...options, skip }, release, problems, context);
  return {
    assets: steps.flatMap(({ sources }) => sources),
    preview: Object.assign({}, ...steps.map(({ preview }) => preview)),
    async run(packed, soFar) {
      const deployed: Deployed = {};
      try {
        for (const step of steps) Object.assign(deployed, await step.run(packed));
      } catch (error) {
        throw withResult(error, { ...soFar, ...deployed });
      }
      return deployed;
    },
  };
}
