import { quote } from '../../support/wording.js';
import { checkConditions } from './check-conditions.js';
import { type Faults, inside } from './faults.js';
import { checkReferences } from './references.js';
import { NO_PARAMETERS, type Parameter, propertiesOf, type Scope, type Spec } from './scope.js';
import { PHASES } from './types.js';
import { resolveValue, type Setting } from './values.js';

export function ownerOf({ kind, name }: Spec): string {
  return `the ${kind} ${quote(name)}`;
}

/** Checks all that a spec can get wrong by itself. */
export function checkSpec(spec: Spec, faults: Faults): void {
  for (const phase of PHASES) {
    const outer = phase === 'run' ? spec.scopes.build : NO_PARAMETERS;
    checkScope(spec.scopes[phase], outer, { owner: ownerOf(spec), faults });
  }
  checkReferences(spec, faults);
}

function checkScope(scope: Scope, outer: Scope, setting: Setting): void {
  for (const parameter of scope.parameters.values()) checkDefinition(parameter, setting);
  checkConditions(scope, outer, setting.faults);
}

function checkDefinition(parameter: Parameter, setting: Setting): void {
  const { definition, where } = parameter;
  const { type, hideValue, properties, options, defaultValue } = definition;
  const label = (setting.prefix ?? '') + definition.name;
  const misfit = (field: string, types: string): void => {
    const message = `${quote(label)} is of type ${type}, and cannot have ${field}.`;
    setting.faults.add('PARAMETER_DEFINITION', message, `That is only for ${types}.`, where(field));
  };
  if (hideValue && type !== 'string') misfit('hideValue', 'string');
  if (properties !== undefined) {
    if (!type.startsWith('object')) misfit('properties', 'object and object_array');
    const scope = propertiesOf(parameter);
    properties.forEach((property, index) => {
      const last = scope.parameters.get(property.name)?.definition;
      if (last !== property)
        reportDuplicate(`${label}.${property.name}`, inside(where, 'properties', index), setting.faults);
    });
    checkScope(scope, NO_PARAMETERS, { ...setting, prefix: `${label}.` });
  }
  options?.forEach(({ value }, index) => {
    // The options of a list may be whole lists, or the items to choose from.
    const itemType = Array.isArray(value) ? type : (type.replace('_array', '') as typeof type);
    const free = { where, definition: { ...definition, type: itemType, options: undefined } };
    resolveValue(free, value, inside(where, 'options', index, 'value'), setting);
  });
  if (defaultValue !== undefined) resolveValue(parameter, defaultValue, inside(where, 'defaultValue'), setting);
}

export function reportDuplicate(name: string, where: Parameter['where'], faults: Faults): void {
  faults.add('PARAMETER_DEFINITION', `${quote(name)} is defined twice.`, 'Rename or remove one.', where('name'));
}
