import { printable, quote, suggest } from '../../support/wording.js';
import { canonicalJson, isList, isMap, type Json, own } from '../../support/yaml/json.js';
import { conditionOf, orderByDependence, targetsOf, unmet } from './conditions.js';
import { type Faults, inside, type Where } from './faults.js';
import { knows, type Parameter, propertiesOf, type Scope } from './scope.js';
import { kindOf, typeHint, withArticle } from './type-names.js';
import type { Definition, Origin, Values } from './types.js';

export interface Candidates {
  readonly value: Json;
  readonly origin: Origin;
  readonly where: Where;
}

/** `unknown` follows from a fault that is reported already. */
export type Outcome =
  | ({ readonly state: 'set' } & Candidates)
  | { readonly state: 'dropped'; readonly reason: string }
  | { readonly state: 'unset' | 'unknown' };

export type Outcomes = ReadonlyMap<string, Outcome>;

export interface Setting {
  /** Whose values these are, for messages: `the block "web"`. */
  readonly owner: string;
  readonly faults: Faults;
  /** The way to an object's properties: `table.columns[0].` */
  readonly prefix?: string;
}

export interface ValueSources {
  readonly values: Values;
  readonly where: Where;
  /** What the app made of its own parameters. */
  readonly inherited?: (name: string) => Outcome | undefined;
  /** The build values, for conditions of the run. */
  readonly outer?: Outcomes;
  /** Whether a required parameter may do without a value. */
  readonly excused?: (name: string) => boolean;
  readonly isHidden?: (name: string) => boolean;
}

const UNKNOWN: Outcome = { state: 'unknown' };

/** Gives each parameter of a scope its own value, else the inherited one, else its default, or drops it. */
export function resolveScope(scope: Scope, sources: ValueSources, setting: Setting): Outcomes {
  checkNames(scope, sources.values, sources.where, setting);
  const { ordered, stuck } = orderByDependence(scope);
  const outcomes = new Map<string, Outcome>([...scope.broken, ...stuck].map((name) => [name, UNKNOWN]));
  const outcomeOf = (name: string): Outcome => outcomes.get(name) ?? sources.outer?.get(name) ?? UNKNOWN;
  const isHidden = (name: string): boolean =>
    sources.isHidden?.(name) ?? scope.parameters.get(name)?.definition.hideValue === true;
  for (const parameter of ordered) {
    const byConditions = applyConditions(parameter.definition, outcomeOf, isHidden);
    const outcome =
      byConditions?.state === 'dropped'
        ? byConditions
        : resolveOne(parameter, sources, setting, byConditions === undefined);
    outcomes.set(parameter.definition.name, byConditions ?? outcome);
  }
  return outcomes;
}

export function finalValues(scope: Scope, outcomes: Outcomes): Values {
  const entries = [...scope.parameters.keys()].flatMap((name) => {
    const outcome = outcomes.get(name);
    return outcome?.state === 'set' ? [[name, outcome.value] as const] : [];
  });
  return Object.fromEntries(entries);
}

function checkNames(scope: Scope, values: Values, where: Where, { owner, faults, prefix = '' }: Setting): void {
  for (const name of Object.keys(values)) {
    if (knows(scope, name)) continue;
    const otherwise = prefix
      ? 'Remove it, or add it to the properties in the spec.'
      : 'Check whether it is a build or a run parameter, and of the app or of a block.';
    const hint = suggest(name, scope.parameters.keys(), otherwise);
    faults.add('PARAMETER_UNKNOWN', `${quote(prefix + name)} is not defined by ${owner}.`, hint, where(name));
  }
}

/** Undefined if the parameter's conditions hold. */
function applyConditions(
  definition: Definition,
  outcomeOf: (name: string) => Outcome,
  isHidden: (name: string) => boolean,
): Outcome | undefined {
  if (definition.conditions === undefined) return undefined;
  const condition = conditionOf(definition);
  const targets = targetsOf(condition);
  const gone = targets.find((name) => outcomeOf(name).state === 'dropped');
  if (gone !== undefined) return { state: 'dropped', reason: `it depends on ${gone}, which is dropped` };
  if (targets.some((name) => outcomeOf(name).state === 'unknown')) return UNKNOWN;
  const reasons = unmet(condition, (name) => {
    const outcome = outcomeOf(name);
    return outcome.state === 'set' ? outcome.value : undefined;
  }).map(({ dependsOn, operator, value }) => {
    if (isHidden(dependsOn)) return `its condition on ${dependsOn} fails`;
    return `${dependsOn} is ${operator === 'equals' ? 'not ' : ''}${JSON.stringify(value)}`;
  });
  return reasons.length === 0 ? undefined : { state: 'dropped', reason: [...new Set(reasons)].join(' and ') };
}

function resolveOne(parameter: Parameter, sources: ValueSources, setting: Setting, applies: boolean): Outcome {
  const { name, required, defaultValue } = parameter.definition;
  const given = own(sources.values, name) ?? undefined;
  const inherited = given === undefined ? sources.inherited?.(name) : undefined;
  if (inherited?.state === 'unknown') return UNKNOWN;
  let offer: Candidates | undefined;
  if (given !== undefined) offer = { value: given, origin: 'block', where: inside(sources.where, name) };
  else if (inherited?.state === 'set')
    offer = { ...inherited, origin: inherited.origin === 'block' ? 'app' : 'app default' };
  else if (defaultValue !== undefined)
    offer = { value: defaultValue, origin: 'default', where: inside(parameter.where, 'defaultValue') };
  if (offer !== undefined) {
    const value = resolveValue(parameter, offer.value, offer.where, setting);
    return value === undefined ? UNKNOWN : { state: 'set', origin: offer.origin, where: offer.where, value };
  }
  const lost = inherited?.state === 'dropped' ? `the app dropped it: ${inherited.reason}` : undefined;
  if (!required) return lost === undefined ? { state: 'unset' } : { state: 'dropped', reason: lost };
  if (applies && !sources.excused?.(name)) {
    const message = `${quote((setting.prefix ?? '') + name)} is required by ${setting.owner}, and has no value.`;
    const hint =
      lost === undefined ? 'Give it a value, or a defaultValue in the spec.' : `Give the block its own, for ${lost}.`;
    setting.faults.add('PARAMETER_MISSING', message, hint, sources.where());
  }
  return UNKNOWN;
}

/** The value with its properties resolved, or undefined if it has a fault. No message repeats it: it may be hidden. */
export function resolveValue(parameter: Parameter, value: Json, where: Where, setting: Setting): Json | undefined {
  const { name, type, options, hideValue, properties } = parameter.definition;
  const { owner, prefix = '' } = setting;
  let isValid = true;
  const faults: Faults = {
    warn: setting.faults.warn,
    add: (...fault) => {
      isValid = false;
      setting.faults.add(...fault);
    },
  };
  const refuse = (label: string, fault: string, hint: string, at: Where): void =>
    faults.add('PARAMETER_VALUE', `${quote(label)} of ${owner} ${fault}.`, hint, at());
  const isOption = (item: Json): boolean => options?.some((option) => sameValue(option.value, item)) ?? true;
  const resolveItem = (item: Json, label: string, at: Where): Json => {
    const expected = type.replace('_array', '');
    if (kindOf(item) !== expected) {
      refuse(label, `must be ${withArticle(expected)}, not ${withArticle(kindOf(item))}`, typeHint(expected, item), at);
    } else if (!isOption(item) && !isOption(value)) {
      refuse(label, 'is not among its options', optionsHint(item, hideValue ? [] : (options ?? [])), at);
    } else if (isMap(item) && properties !== undefined) {
      const scope = propertiesOf(parameter);
      return finalValues(
        scope,
        resolveScope(scope, { values: item, where: at }, { owner, faults, prefix: `${label}.` }),
      );
    }
    return item;
  };
  let resolved = value;
  if (!type.endsWith('_array')) resolved = resolveItem(value, prefix + name, where);
  else if (isList(value))
    resolved = value.map((item, at) => resolveItem(item, `${prefix}${name}[${at}]`, inside(where, at)));
  else
    refuse(
      prefix + name,
      `must be a list, not ${withArticle(kindOf(value))}`,
      `Its type is ${type}: write [a, b].`,
      where,
    );
  return isValid ? resolved : undefined;
}

function sameValue(a: Json, b: Json): boolean {
  return typeof a === 'object' ? canonicalJson(a) === canonicalJson(b) : a === b;
}

function optionsHint(value: Json, options: NonNullable<Definition['options']>): string {
  if (options.length === 0) return 'Give one of the options in the spec.';
  const all = `Give one of: ${printable(
    options
      .slice(0, 20)
      .map((option) => JSON.stringify(option.value))
      .join(', '),
  )}.`;
  return typeof value === 'string'
    ? suggest(
        value,
        options.map((option) => String(option.value)),
        all,
      )
    : all;
}
