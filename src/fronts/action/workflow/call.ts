import { releaseCommand } from '../../../publisher/options.js';
import type { Context, Environment } from '../../../support/context.js';
import { fail } from '../../../support/options/errors.js';
import { parseOptions } from '../../../support/options/parse.js';
import type { Options, OptionTable } from '../../../support/options/spec.js';
import { withConfigFile } from '../../commands/table.js';
import type { Given } from '../inputs.js';
import { toGitHub } from '../release.js';
import { releaseInputs, setByCaller, workflowInputs } from './inputs.js';

export type ReleaseOptions = Options<typeof releaseCommand.options>;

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
export async function releaseOptions(inputs: Given, context: Context): Promise<Given> {
  return toGitHub(await withConfigFile(releaseCommand, inputs, context));
}

/** Unsets the options that are not in the table. Those from waybill.yml keep their lines, for errors. */
export function optionsIn(table: OptionTable, given: Given): Given {
  const others = Object.keys(given).filter((key) => !Object.hasOwn(table, key));
  return { ...given, ...Object.fromEntries(others.map((key) => [key, undefined])) };
}
