import { quote, suggest } from '../../support/wording.js';
import { canonicalJson } from '../../support/yaml/json.js';
import type { Faults, Where } from './faults.js';
import { knows, type Parameter, propertiesOf, type Scope, type Spec } from './scope.js';
import { type Definition, PHASES, type Phase, type Values } from './types.js';

interface Difference {
  /** A sentence up to the names of the blocks. */
  readonly fault: string;
  readonly hint: string;
  readonly where: Where;
  readonly field: string;
}

// What else decides a property's value. Titles and descriptions may differ.
const MEANINGS: Readonly<Record<string, (definition: Definition) => string>> = {
  defaultValue: ({ defaultValue = null }) => canonicalJson(defaultValue),
  options: ({ options = [] }) => String(options.map(({ value }) => canonicalJson(value)).sort()),
  conditions: ({ conditions = [] }) => canonicalJson(conditions).replaceAll('"not-equals"', '"notEquals"'),
};

/** The blocks that define each parameter of a phase. */
export function definersOf(blocks: readonly Spec[], phase: Phase): Map<string, Spec[]> {
  const definers = new Map<string, Spec[]>();
  for (const block of blocks) {
    const { parameters, broken } = block.scopes[phase];
    for (const name of [...parameters.keys(), ...broken]) {
      if (!definers.has(name)) definers.set(name, []);
      definers.get(name)?.push(block);
    }
  }
  return definers;
}

/** Each of the app's parameters must be one of a block. */
export function checkInherited(app: Spec, blocks: readonly Spec[], faults: Faults): void {
  for (const phase of PHASES) {
    const definers = definersOf(blocks, phase);
    const other = phase === 'build' ? 'run' : 'build';
    for (const [name, { where }] of app.scopes[phase].parameters) {
      if (definers.has(name)) continue;
      const hint = blocks.some((block) => knows(block.scopes[other], name))
        ? `A block has it as a ${other} parameter: move it there.`
        : suggest(name, definers.keys(), 'An app parameter must be defined by at least one of its blocks.');
      faults.add(
        'PARAMETER_MISMATCH',
        `No block defines the app's ${phase} parameter ${quote(name)}.`,
        hint,
        where('name'),
      );
    }
  }
}

/** Each value of the app must reach one of the blocks that are deployed. */
export function checkUsed(
  scope: Scope,
  values: Values,
  definers: ReadonlyMap<string, unknown>,
  where: Where,
  faults: Faults,
): void {
  for (const name of Object.keys(values)) {
    if (definers.has(name) || !scope.parameters.has(name)) continue;
    const message = `No included block defines the app parameter ${quote(name)}.`;
    const hint = 'An app value must reach at least one block: remove it, or include a block that defines it.';
    faults.add('PARAMETER_UNKNOWN', message, hint, where(name));
  }
}

/** Type, `required` and properties must agree between the app and each block. One fault names all its blocks. */
export function checkAgreement(app: Spec, blocks: readonly Spec[], faults: Faults): void {
  for (const phase of PHASES) {
    const definers = definersOf(blocks, phase);
    for (const [name, parameter] of app.scopes[phase].parameters) {
      const found = new Map<string, Difference & { blocks: string[] }>();
      for (const block of definers.get(name) ?? []) {
        const theirs = block.scopes[phase].parameters.get(name);
        for (const difference of theirs ? differences(parameter, theirs, name, false) : []) {
          if (!found.has(difference.fault)) found.set(difference.fault, { ...difference, blocks: [] });
          found.get(difference.fault)?.blocks.push(quote(block.name));
        }
      }
      for (const { fault, hint, where, field, blocks: names } of found.values()) {
        faults.add('PARAMETER_MISMATCH', `${fault} ${names.join(', ')}.`, hint, where(field));
      }
    }
  }
}

/** Whether a value that suits the app's definition can be judged by the block's. */
export function sameShape(ours: Parameter, theirs: Parameter): boolean {
  return differences(ours, theirs, '', false).every(({ field }) => field === 'required');
}

function differences(ours: Parameter, theirs: Parameter, label: string, isProperty: boolean): Difference[] {
  const { where, definition: app } = ours;
  const block = theirs.definition;
  const identical = 'The properties of an app parameter must be the same in the app and in every block.';
  const differ = (field: string, inApp: string, inBlock: string, hint: string): Difference => ({
    fault: `${quote(label)} ${inApp} in the app but ${inBlock} in`,
    hint,
    where,
    field,
  });
  if (app.type !== block.type) {
    return [differ('type', `is ${app.type}`, block.type, 'The type must be the same in the app and in every block.')];
  }
  const found: Difference[] = [];
  if (isProperty ? app.required !== block.required : block.required && !app.required) {
    const word = (required: boolean): string => (required ? 'required' : 'optional');
    const hint = isProperty ? identical : 'What any block requires, the app must require too: set required: true.';
    found.push(differ('required', `is ${word(app.required)}`, word(block.required), hint));
  }
  for (const [field, meaning] of isProperty ? Object.entries(MEANINGS) : []) {
    if (meaning(app) === meaning(block)) continue;
    found.push({ fault: `${quote(label)} differs in ${field} between the app and`, hint: identical, where, field });
  }
  if (app.properties === undefined && block.properties === undefined) return found;
  const [mine, yours] = [propertiesOf(ours).parameters, propertiesOf(theirs).parameters];
  for (const name of new Set([...mine.keys(), ...yours.keys()])) {
    const [a, b] = [mine.get(name), yours.get(name)];
    if (a && b) found.push(...differences(a, b, `${label}.${name}`, true));
    else found.push(differ('properties', `${a ? 'has' : 'lacks'} the property ${quote(name)}`, 'not', identical));
  }
  return found;
}
