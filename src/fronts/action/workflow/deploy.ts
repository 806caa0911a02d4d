import { releaseCommand } from '../../../publisher/options.js';
import type { Context } from '../../../support/context.js';
import { parseOptions } from '../../../support/options/parse.js';
import type { Outcome } from '../../commands/command.js';
import { findCommand } from '../../commands/table.js';
import { joinOutcomes } from '../outcomes.js';
import { type Call, optionsIn, releaseOptions } from './call.js';
import type { Plan } from './plan.js';

/** Releases the app, deploys it and publishes the metrics on Peak, as far as each is asked for. */
export async function deploy(
  call: Call,
  plan: Plan,
  peakToken: string | undefined,
  context: Context,
): Promise<Outcome> {
  const given = await releaseOptions(call.inputs, context);
  const { app, deployment, metrics, param } = parseOptions(releaseCommand, given, {});
  const shared = { ...given, platform: 'peak', peakToken, param: { version: plan.version, tag: plan.tag, ...param } };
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
