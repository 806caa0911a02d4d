import type { Json } from '../../support/yaml/json.js';
import type { Parameter, Scope } from './scope.js';
import type { Comparison, Condition, ConditionGroup, Definition } from './types.js';

export function isGroup(condition: Condition): condition is ConditionGroup {
  return 'conditionType' in condition;
}

/** A parameter's list of conditions, all of which must hold. */
export function conditionOf({ conditions = [] }: Definition): ConditionGroup {
  return { conditionType: 'AND', conditions };
}

export function targetsOf(condition: Condition): string[] {
  return isGroup(condition) ? condition.conditions.flatMap(targetsOf) : [condition.dependsOn];
}

/** The comparisons that keep a condition from holding: none if it holds. A parameter without a value equals nothing. */
export function unmet(condition: Condition, valueFor: (name: string) => Json | undefined): Comparison[] {
  if (!isGroup(condition)) {
    return (valueFor(condition.dependsOn) === condition.value) === (condition.operator === 'equals') ? [] : [condition];
  }
  const parts = condition.conditions.map((part) => unmet(part, valueFor));
  return condition.conditionType === 'OR' && parts.some((part) => part.length === 0) ? [] : parts.flat();
}

/** The parameters, each after those that it depends on. `stuck` are those in a cycle or behind one. */
export function orderByDependence({ parameters }: Scope): { ordered: Parameter[]; stuck: Set<string> } {
  const ordered: Parameter[] = [];
  const waiting = new Map<string, number>();
  const dependants = new Map<string, Parameter[]>();
  for (const [name, parameter] of parameters) {
    const targets = targetsOf(conditionOf(parameter.definition)).filter((target) => parameters.has(target));
    if (targets.length === 0) ordered.push(parameter);
    else waiting.set(name, targets.length);
    for (const target of targets) {
      if (!dependants.has(target)) dependants.set(target, []);
      dependants.get(target)?.push(parameter);
    }
  }
  for (const { definition } of ordered) {
    for (const dependant of dependants.get(definition.name) ?? []) {
      const { name } = dependant.definition;
      const left = (waiting.get(name) ?? 0) - 1;
      if (left > 0) waiting.set(name, left);
      else if (waiting.delete(name)) ordered.push(dependant);
    }
  }
  return { ordered, stuck: new Set(waiting.keys()) };
}
