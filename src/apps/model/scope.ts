import type { JsonMap } from '../../support/yaml/json.js';
import { inside, type Where } from './faults.js';
import type { Definition, Phase, SpecKind } from './types.js';

export interface Parameter {
  readonly definition: Definition;
  readonly where: Where;
}

/** Parameters that stand side by side: those of one phase, or the properties of an object. */
export interface Scope {
  readonly parameters: ReadonlyMap<string, Parameter>;
  /** Names whose definitions are faulty. That has been reported, so what follows from it is not. */
  readonly broken: ReadonlySet<string>;
}

/** One release of a block or an app, from a file or from a platform. */
export interface Spec {
  readonly kind: SpecKind;
  readonly name: string;
  /** What the platform calls it, if it came from there. */
  readonly id?: string;
  readonly version: string;
  readonly scopes: Readonly<Record<Phase, Scope>>;
  /** Empty for an app. */
  readonly config: JsonMap;
  /** The top of its file. */
  readonly where: Where;
}

export const NO_PARAMETERS: Scope = { parameters: new Map(), broken: new Set() };

export function propertiesOf({ definition, where }: Parameter): Scope {
  const properties = (definition.properties ?? []).map((property, index): [string, Parameter] => [
    property.name,
    { definition: property, where: inside(where, 'properties', index) },
  ]);
  return { parameters: new Map(properties), broken: NO_PARAMETERS.broken };
}

export function knows(scope: Scope, name: string): boolean {
  return scope.parameters.has(name) || scope.broken.has(name);
}
