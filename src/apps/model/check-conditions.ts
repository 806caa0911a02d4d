import { quote, suggest } from '../../support/wording.js';
import { conditionOf, isGroup, orderByDependence, targetsOf } from './conditions.js';
import { type Faults, inside, type Where } from './faults.js';
import { knows, type Parameter, type Scope } from './scope.js';
import type { Comparison, Condition, ConditionGroup } from './types.js';

const DEEPEST = 5;

/** `outer` holds the build parameters, on which those of the run may depend. */
export function checkConditions(scope: Scope, outer: Scope, faults: Faults): void {
  for (const parameter of scope.parameters.values()) {
    if (parameter.definition.conditions !== undefined) checkParameter(parameter, scope, outer, faults);
  }
  checkCycles(scope, faults);
}

function checkParameter({ definition, where }: Parameter, scope: Scope, outer: Scope, faults: Faults): void {
  const refuse = (fault: string, hint: string, at: Where): void =>
    faults.add('CONDITION_INVALID', `A condition of ${quote(definition.name)} ${fault}.`, hint, at());

  const checkComparison = ({ dependsOn, value }: Comparison, at: Where): void => {
    const home = knows(scope, dependsOn) ? scope : outer;
    const target = home.parameters.get(dependsOn)?.definition;
    const name = quote(dependsOn);
    if (target === undefined) {
      if (knows(home, dependsOn)) return;
      const names = [...scope.parameters.keys(), ...outer.parameters.keys()];
      const hint = suggest(dependsOn, names, 'A condition depends on a parameter of the same spec.');
      refuse(`depends on ${name}, which is not defined`, hint, inside(at, 'dependsOn'));
    } else if (!['boolean', 'string', 'number'].includes(target.type)) {
      const hint = 'Only a boolean, a string or a number can be compared.';
      refuse(`depends on ${name}, whose type is ${target.type}`, hint, inside(at, 'dependsOn'));
    } else if (typeof value !== target.type) {
      const hint = target.type === 'string' ? 'Put the value in quotes.' : `Write a ${target.type}, without quotes.`;
      refuse(`compares the ${target.type} ${name} with a ${typeof value}`, hint, inside(at, 'value'));
    } else if (target.options?.every((option) => option.value !== value)) {
      faults.warn(`A condition compares ${name} with a value that is not among its options.`, at('value'));
    }
  };

  const checkGroup = (group: ConditionGroup, depth: number, at: Where): void => {
    if (depth > DEEPEST) {
      refuse(`nests AND and OR more than ${DEEPEST} deep`, 'Flatten it, or split it over several parameters.', at);
      return;
    }
    // A group that fails only by one of its parts is reported there.
    if (!canHold(group) && group.conditions.every((part) => canHold(part))) {
      const hint = 'No parameter has two values at once. Use conditionType: OR for alternatives.';
      refuse('contradicts itself', hint, inside(at, 'conditions'));
    }
    group.conditions.forEach((part, index) => {
      if (isGroup(part)) checkGroup(part, depth + 1, inside(at, 'conditions', index));
      else checkComparison(part, inside(at, 'conditions', index));
    });
  };

  checkGroup(conditionOf(definition), 0, where);
}

interface Facts {
  equals?: Comparison['value'];
  readonly differs: Set<Comparison['value']>;
}

/** False only for what can never hold. Two ORs are not tried against each other, which could take exponential time. */
function canHold(condition: Condition, known: readonly ReadonlyMap<string, Facts>[] = []): boolean {
  if (isGroup(condition) && condition.conditionType === 'OR') {
    return condition.conditions.some((part) => canHold(part, known));
  }
  const facts = new Map<string, Facts>();
  const all = [...known, facts];
  const parts = conjuncts(condition);
  for (const part of parts) {
    if (isGroup(part)) continue;
    // A boolean that is not true is false, for all that a condition can mean by it.
    const flipped = typeof part.value === 'boolean' && part.operator !== 'equals';
    const [equal, value] = flipped ? [true, !part.value] : [part.operator === 'equals', part.value];
    const clashes = (about: Facts | undefined): boolean =>
      equal ? (about?.equals ?? value) !== value || about?.differs.has(value) === true : about?.equals === value;
    if (all.some((level) => clashes(level.get(part.dependsOn)))) return false;
    const about = facts.get(part.dependsOn) ?? { differs: new Set() };
    if (equal) about.equals = value;
    else about.differs.add(value);
    facts.set(part.dependsOn, about);
  }
  return parts.every((part) => !isGroup(part) || canHold(part, all));
}

function conjuncts(condition: Condition): Condition[] {
  return isGroup(condition) && condition.conditionType === 'AND'
    ? condition.conditions.flatMap(conjuncts)
    : [condition];
}

function checkCycles(scope: Scope, faults: Faults): void {
  const { stuck } = orderByDependence(scope);
  const visited = new Set<string>();
  for (const start of stuck) {
    const trail: string[] = [];
    let name = start;
    while (!visited.has(name)) {
      visited.add(name);
      trail.push(name);
      const { definition } = scope.parameters.get(name) as Parameter;
      name = targetsOf(conditionOf(definition)).find((target) => stuck.has(target)) as string;
    }
    if (!trail.includes(name)) continue;
    const circle = [...trail.slice(trail.indexOf(name)), name].map(quote).join(' -> ');
    const at = (scope.parameters.get(name) as Parameter).where('conditions');
    faults.add('CONDITION_CYCLE', `Conditions form a circle: ${circle}.`, 'Remove one of these conditions.', at);
  }
}
