import { isList, isMap, type Json, mapValues } from '../../support/yaml/json.js';
import type { Spec } from './scope.js';
import type { Definition, Phase, Values } from './types.js';

export const MASK = '***';

/** For each name that has something to hide: all of it, or these of its properties. */
export type HiddenNames = Map<string, true | HiddenNames>;

function addHiding(hiding: HiddenNames, definitions: Iterable<Definition>): HiddenNames {
  for (const { name, hideValue, properties } of definitions) {
    const known = hiding.get(name);
    if (hideValue) hiding.set(name, true);
    else if (properties !== undefined && known !== true) hiding.set(name, addHiding(known ?? new Map(), properties));
  }
  return hiding;
}

function definitionsOf(spec: Spec, phase: Phase): Definition[] {
  return [...spec.scopes[phase].parameters.values()].map(({ definition }) => definition);
}

/** What each spec hides. An app's value reaches many blocks, so what one of them hides, all do. */
export function hiddenNamesIn(
  app: Spec | undefined,
  blocks: readonly Spec[],
  phase: Phase,
): (spec: Spec) => HiddenNames {
  const shared: HiddenNames = new Map();
  for (const spec of app ? [app, ...blocks] : []) {
    addHiding(
      shared,
      definitionsOf(spec, phase).filter(({ name }) => app?.scopes[phase].parameters.has(name)),
    );
  }
  return (spec) => {
    const hiding = addHiding(new Map(), definitionsOf(spec, phase));
    for (const name of spec.scopes[phase].parameters.keys()) {
      const hidden = shared.get(name);
      if (hidden !== undefined) hiding.set(name, hidden);
    }
    return hiding;
  };
}

/** The values as they may be shown. Each hidden text is added to `secrets`. */
export function maskValues(values: Values, hiding: HiddenNames, secrets?: Set<string>): Values {
  const mask = (value: Json, hidden: true | HiddenNames | undefined): Json => {
    if (hidden === true) {
      if (typeof value === 'string' && value !== '') secrets?.add(value);
      return MASK;
    }
    if (hidden === undefined) return value;
    if (isList(value)) return value.map((item) => mask(item, hidden));
    return isMap(value) ? maskValues(value, hidden, secrets) : value;
  };
  return hiding.size === 0 ? values : mapValues(values, (value, name) => mask(value, hiding.get(name)));
}
