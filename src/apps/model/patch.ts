import { canonicalJson, type JsonMap, own } from '../../support/yaml/json.js';
import type { GivenValues, Patch, PhaseValues, Values } from './types.js';

/** The values of a deployment with a patch laid over them. */
export function withPatch(given: GivenValues, patch: Patch): GivenValues {
  const over = (values: PhaseValues = {}, run: Values): PhaseValues =>
    Object.keys(run).length === 0 ? values : { ...values, run: { ...values.run, ...run } };
  const blocks = Object.entries(patch.parameters).map(([name, run]) => [name, over(own(given.parameters, name), run)]);
  return {
    appParameters: over(given.appParameters, patch.appParameters),
    parameters: { ...given.parameters, ...Object.fromEntries(blocks) },
  };
}

/** Those of a block's values that it would not have inherited. */
export function notInherited(values: Values | undefined, inherited: Values | undefined): JsonMap {
  return Object.fromEntries(
    Object.entries(values ?? {}).filter(
      ([name, value]) => canonicalJson(value) !== canonicalJson(own(inherited, name)),
    ),
  );
}
