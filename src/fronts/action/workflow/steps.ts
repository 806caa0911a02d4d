// The steps of .github/workflows/release.yml, one for each job. They are not for other workflows.
import type { Context } from '../../../support/context.js';
import { fail } from '../../../support/options/errors.js';
import { quote } from '../../../support/wording.js';
import { type Outcome, table } from '../../commands/command.js';
import { type Call, readCall, readVariable } from './call.js';
import { deploy } from './deploy.js';
import { pack } from './pack.js';
import { type Plan, planRun } from './plan.js';
import { publish } from './publish.js';

/** `inputs` are the step's own, which hold the secrets. */
export function runStep(name: string, inputs: ReadonlyMap<string, string>, context: Context): Promise<Outcome> {
  const call = readCall(context.env);
  if (name === 'plan') return showPlan(call, context);
  const plan = readVariable<Plan>('WAYBILL_PLAN', context.env);
  if (name === 'pack') return pack(call, plan, context);
  if (name === 'deploy') return deploy(call, plan, inputs.get('peak-token'), context);
  if (name !== 'publish') {
    throw fail('COMMAND_UNKNOWN', `The workflow has no step ${quote(name)}.`, 'Write plan, pack, publish or deploy.');
  }
  const secrets = {
    token: inputs.get('token'),
    signingKey: inputs.get('signing-key'),
    passphrase: inputs.get('passphrase'),
  };
  return publish(call, plan, secrets, context);
}

async function showPlan(call: Call, context: Context): Promise<Outcome> {
  const plan = await planRun(call, context);
  const text = plan.snapshot
    ? `This run packs the snapshot ${plan.version} and publishes nothing, because ${plan.snapshot}.`
    : `This run releases ${plan.version} as ${plan.tag}.`;
  const rows = plan.jobs.map(({ artifact, runsOn }) => [
    artifact,
    typeof runsOn === 'string' ? runsOn : JSON.stringify(runsOn),
  ]);
  return {
    view: [{ kind: 'text', text }, ...table(['Pack', 'Runner'], rows)],
    outputs: { plan: JSON.stringify(plan) },
  };
}
