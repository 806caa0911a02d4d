import { quote, suggest } from '../../support/wording.js';
import { isList, isMap, type Json, type JsonMap, type JsonPath } from '../../support/yaml/json.js';
import type { Faults } from './faults.js';
import { knows, type Spec } from './scope.js';
import type { Outcomes } from './values.js';

const PREFIX = '@param:';
const REFERENCE = /@param:(\w+(?:-\w+)*)?/g;

type Rewrite = (text: string, path: JsonPath) => Json | undefined;

/** Rewrites each text that holds a reference. Where that gives undefined, the key or item goes. */
function rewriteTexts(value: Json, path: JsonPath, rewrite: Rewrite): Json | undefined {
  if (typeof value === 'string') return value.includes(PREFIX) ? rewrite(value, path) : value;
  if (isList(value)) {
    return value.map((item, at) => rewriteTexts(item, [...path, at], rewrite)).filter((item) => item !== undefined);
  }
  if (!isMap(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, rewriteTexts(item, [...path, key], rewrite)]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

/** The parameter that a whole text stands for. */
function wholeReference(text: string, { scopes }: Spec): string | undefined {
  const name = text.slice(PREFIX.length);
  return text.startsWith(PREFIX) && knows(scopes.build, name) ? name : undefined;
}

export function checkReferences(spec: Spec, faults: Faults): void {
  const { build, run } = spec.scopes;
  rewriteTexts(spec.config, ['body', 'config'], (text, path) => {
    if (wholeReference(text, spec) !== undefined) return text;
    for (const [reference, name = ''] of text.matchAll(REFERENCE)) {
      const type = build.parameters.get(name)?.definition.type;
      if (type !== undefined && /object|array/.test(type)) {
        const message = `${quote(reference)} stands inside a longer text, but its type is ${type}.`;
        faults.add('PARAMETER_VALUE', message, 'Let the reference be the whole value.', spec.where(...path));
      } else if (!knows(build, name)) {
        const hint = knows(run, name)
          ? 'That is a run parameter, which the running code reads. Move it to parameters.build.'
          : suggest(name, build.parameters.keys(), 'Define it under parameters.build.');
        faults.add('PARAMETER_UNKNOWN', `${quote(reference)} names no build parameter.`, hint, spec.where(...path));
      }
    }
    return text;
  });
}

/** A block's config with build values in place of `@param:`. A key whose parameter has no value is left out. */
export function resolveReferences(spec: Spec, build: Outcomes, faults: Faults): JsonMap {
  return rewriteTexts(spec.config, ['body', 'config'], (text, path) => {
    const whole = build.get(wholeReference(text, spec) ?? '');
    if (whole !== undefined) return whole.state === 'set' ? whole.value : undefined;
    return text.replace(REFERENCE, (reference, name = '') => {
      const outcome = build.get(name);
      if (outcome?.state === 'set') return String(outcome.value);
      if (outcome !== undefined && outcome.state !== 'unknown') {
        const message = `${quote(reference)} stands inside a longer text of ${quote(spec.name)}, but has no value.`;
        faults.add('PARAMETER_MISSING', message, 'Give it a value, or a defaultValue.', spec.where(...path));
      }
      return reference;
    });
  }) as JsonMap;
}
