import { LIMITS } from '../../support/limits.js';
import { quote } from '../../support/wording.js';
import { isList, isMap, type Json } from '../../support/yaml/json.js';
import { reportDuplicate } from '../model/check-spec.js';
import { type Faults, inside, type Where } from '../model/faults.js';
import type { Parameter, Scope, Spec } from '../model/scope.js';
import type { Condition, Definition, Phase } from '../model/types.js';
import { type IsValidAt, valueAt } from './shape.js';

/** The parameters under `parameters` in a document whose shape has been checked. Faulty ones are kept by name alone. */
export function readScopes(document: Json, isValid: IsValidAt, where: Where, faults: Faults): Spec['scopes'] {
  const read = (phase: Phase): Scope => {
    const parameters = new Map<string, Parameter>();
    const broken = new Set<string>();
    const list = valueAt(document, ['parameters', phase]);
    for (const [index, item] of (isList(list) ? list : []).entries()) {
      const name = valueAt(item, ['name']);
      const at = inside(where, 'parameters', phase, index);
      const definition = item as unknown as Definition;
      if (typeof name !== 'string') continue;
      if (parameters.has(name) || broken.has(name)) reportDuplicate(name, at, faults);
      else if (!isValid('parameters', phase, index) || !hasWholeConditions(definition, at, faults)) broken.add(name);
      else if (!hasBoundedDefaults(definition, at, faults)) broken.add(name);
      else parameters.set(name, { definition, where: at });
    }
    return { parameters, broken };
  };
  return { build: read('build'), run: read('run') };
}

function hasWholeConditions({ name, conditions, properties }: Definition, where: Where, faults: Faults): boolean {
  const allWhole = (list: readonly Condition[] | undefined, at: Where): boolean =>
    (list ?? []).map((condition, index) => isWhole(condition, inside(at, 'conditions', index))).every(Boolean);
  const isWhole = (condition: Condition, at: Where): boolean => {
    const has = (key: string): boolean => key in condition;
    const [comparison, group] = [
      ['dependsOn', 'operator', 'value'],
      ['conditionType', 'conditions'],
    ];
    if (comparison.every(has) && !group.some(has)) return true;
    if (group.every(has) && !comparison.some(has) && 'conditions' in condition)
      return allWhole(condition.conditions, at);
    const hint = 'Give either dependsOn, operator and value, or conditionType and conditions.';
    faults.add('CONDITION_INVALID', `A condition of ${quote(name)} is neither a comparison nor a group.`, hint, at());
    return false;
  };
  const ofProperties = (properties ?? []).map((one, at) =>
    hasWholeConditions(one, inside(where, 'properties', at), faults),
  );
  return allWhole(conditions, where) && ofProperties.every(Boolean);
}

/** Each object in a default takes the defaults of its properties, so a few nested lists could fill the memory. */
function hasBoundedDefaults(definition: Definition, where: Where, faults: Faults): boolean {
  const sum = <T>(items: readonly T[], measure: (item: T) => number): number =>
    items.reduce((total, item) => total + measure(item), 0);
  const objectsIn = (value: Json | undefined): number =>
    isList(value) ? sum(value, objectsIn) : isMap(value) ? 1 + sum(Object.values(value), objectsIn) : 0;
  const growth = ({ defaultValue, properties = [] }: Definition): number =>
    1 + Math.max(objectsIn(defaultValue), 1) * sum(properties, growth);
  const { max } = LIMITS.defaults;
  if (growth(definition) <= max) return true;
  const message = `The defaults of ${quote(definition.name)} and its properties multiply to more than ${max} values.`;
  faults.add('PARAMETER_DEFINITION', message, 'Give such a value in the deployment instead.', where('name'));
  return false;
}
