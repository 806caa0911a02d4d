import { existsSync } from 'node:fs';
import { releaseCommand } from '../../../publisher/options.js';
import type { Context } from '../../../support/context.js';
import { parseOptions } from '../../../support/options/parse.js';
import { resolvePath } from '../../../support/paths.js';
import type { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import type { Outcome } from '../../commands/command.js';
import { findCommand } from '../../commands/table.js';
import type { Given } from '../inputs.js';
import { joinOutcomes } from '../outcomes.js';
import { type Call, optionsIn, type ReleaseOptions, releaseOptions } from './call.js';
import { fail } from './errors.js';

/** `deploy` runs when the release is public, which is too late to find that a file is missing. */
export function checkDeploy(
  { workflow }: Call,
  options: ReleaseOptions,
  given: Given,
  problems: Problems,
  { cwd, reporter }: Context,
): void {
  if (options.app !== undefined && given.platform !== undefined && options.platform.toLowerCase() !== 'peak') {
    const message = `The reusable workflow deploys only to Peak, not to the folder ${quote(options.platform)}.`;
    problems.add(fail('WORKFLOW_INPUT_INVALID', message, "Use the Action's release in a job of your own."));
  }
  // This checkout has no submodules.
  if (workflow.submodules !== 'false') return;
  for (const key of ['app', 'deployment', 'metrics'] as const) {
    const path = options[key];
    if (path === undefined || existsSync(resolvePath(cwd, path))) continue;
    const message = `The option ${key} names ${quote(path)}, which is not in the commit.`;
    const hint = 'Check the path. The job that deploys does not get what the build wrote.';
    if (options.snapshot || options.draft) reporter.warn(`${message} ${hint}`);
    else problems.add(fail('WORKFLOW_INPUT_INVALID', message, hint));
  }
}

/** Releases the app, deploys it and publishes the metrics on Peak, as far as each is asked for. */
export async function deploy(
  call: Call,
  { version, tag }: { readonly version: string; readonly tag: string },
  peakToken: string | undefined,
  context: Context,
): Promise<Outcome> {
  const given = await releaseOptions(call.inputs, context);
  const { app, deployment, metrics, param } = parseOptions(releaseCommand, given, {});
  const shared = { ...given, platform: 'peak', peakToken, param: { version, tag, ...param } };
  // For the commands of apps, name is the spec's and not the release's.
  const steps = [
    app && (['app release', { spec: app, name: undefined }] as const),
    deployment && (['app deploy', { name: undefined }] as const),
    metrics && (['metrics publish', { path: metrics }] as const),
  ];
  let outcome: Outcome = { view: [] };
  for (const step of steps) {
    if (!step || outcome.error) continue;
    const { command } = findCommand(step[0].split(' '));
    const options = optionsIn(command.spec.options, { ...shared, ...step[1] });
    outcome = joinOutcomes(outcome, await command.run(options, context));
  }
  return outcome;
}
