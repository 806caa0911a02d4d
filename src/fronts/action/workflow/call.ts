import { releaseCommand } from '../../../publisher/options.js';
import type { Context, Environment } from '../../../support/context.js';
import { fail } from '../../../support/options/errors.js';
import { parseOptions } from '../../../support/options/parse.js';
import type { Options, OptionTable } from '../../../support/options/spec.js';
import type { Given } from '../inputs.js';
import { releaseInputs, setByCaller, workflowInputs } from './inputs.js';

/** What the caller of the reusable workflow asks for. */
export interface Call {
  readonly workflow: Options<typeof workflowInputs.options>;
  /** The options of `release` that the inputs give. */
  readonly inputs: Given;
}

export function readCall(env: Environment): Call {
  const inputs = readVariable<Given>('WAYBILL_INPUTS', env);
  return {
    workflow: parseOptions(workflowInputs, setByCaller(workflowInputs.options, inputs), {}),
    inputs: setByCaller(releaseInputs, inputs),
  };
}

/** JSON that release.yml hands to a step. */
export function readVariable<T>(name: string, env: Environment): T {
  const json = env[name];
  if (json) return JSON.parse(json);
  const hint = 'Call .github/workflows/release.yml, or use the commands pack, merge and publish.';
  throw fail('COMMAND_UNKNOWN', 'This command is a step of the reusable workflow, and runs only there.', hint);
}

/** These options of `release`, over those of waybill.yml. */
export async function releaseOptions(inputs: Given, _context: Context): Promise<Given> {
  void releaseCommand;
  return { to: 'github', ...inputs };
}

/** Those of the options that are in the table. */
export function optionsIn(table: OptionTable, given: Given): Given {
  return Object.fromEntries(Object.entries(given).filter(([key]) => Object.hasOwn(table, key)));
}
