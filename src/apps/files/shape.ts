import type * as z from 'zod/mini';
import type { Location } from '../../support/context.js';
import { nearest, quote, suggest } from '../../support/wording.js';
import { isList, isMap, type Json, type JsonPath, own } from '../../support/yaml/json.js';
import type { Faults, Where } from '../model/faults.js';
import { kindOf, typeHint, withArticle } from '../model/type-names.js';

/** Whether all at and below a path is as the schema wants it, as far as it is there. */
export type IsValidAt = (...path: JsonPath) => boolean;

const KINDS: Readonly<Record<string, string>> = { array: 'list', record: 'object' };

export function valueAt(value: Json | undefined, path: JsonPath): Json | undefined {
  return path.reduce<Json | undefined>(
    (part, step) => (isList(part) ? part[Number(step)] : isMap(part) ? own(part, String(step)) : undefined),
    value,
  );
}

/** Reports how a value departs from its schema, in one fault for all that an entry lacks. No message repeats a value. */
export function checkShape(
  schema: z.ZodMiniType,
  value: Json,
  where: Where,
  faults: Faults,
  whole = 'The file',
): IsValidAt {
  const label = (path: JsonPath): string => (path.length === 0 ? whole : spell(path));
  const invalid = new Set<string>();
  const broken = new Set<string>();
  const lacks = new Map<string, { path: JsonPath; keys: string[] }>();
  const misspelt = new Set<string>();
  const issues = schema.safeParse(value, { error: knownKeys }).error?.issues ?? [];
  for (const issue of issues) {
    const path = issue.path as JsonPath;
    const found = valueAt(value, path);
    if (issue.code === 'unrecognized_keys') {
      const absent = issue.message.split(' ').filter((key) => valueAt(found, [key]) === undefined);
      for (const key of issue.keys) {
        const meant = reportUnknown(label(path), key, absent, where(...path, key), faults);
        if (meant !== undefined) misspelt.add(keyOf([...path, meant]));
      }
      continue;
    }
    broken.add(keyOf(path));
    for (let length = 0; length <= path.length; length++) invalid.add(keyOf(path.slice(0, length)));
    const last = path.at(-1);
    if (found === undefined && typeof last === 'string') {
      const parent = path.slice(0, -1);
      if (!lacks.has(keyOf(parent))) lacks.set(keyOf(parent), { path: parent, keys: [] });
      lacks.get(keyOf(parent))?.keys.push(last);
    } else {
      const [fault, hint] = explain(issue, found);
      faults.add('SPEC_INVALID', `${label(path)} ${fault}.`, hint, where(...path));
    }
  }
  for (const { path, keys } of lacks.values()) {
    const names = keys.filter((key) => !misspelt.has(keyOf([...path, key]))).map(quote);
    if (names.length === 0) continue;
    const hint = typeof path.at(-1) === 'number' ? 'Complete the entry, or remove it.' : 'Add what is missing.';
    faults.add('SPEC_INVALID', `${label(path)} has no ${names.join(', no ')}.`, hint, where(...path));
  }
  if (invalid.size === 0) return () => true;
  return (...path) => !invalid.has(keyOf(path)) && !path.some((_step, at) => broken.has(keyOf(path.slice(0, at))));
}

function keyOf(path: JsonPath): string {
  return JSON.stringify(path);
}

// Only a raw issue knows its schema, so the keys that were allowed travel in the message.
function knownKeys(issue: z.core.$ZodRawIssue): string {
  return issue.code === 'unrecognized_keys' ? Object.keys((issue.inst as z.ZodMiniObject).shape).join(' ') : '';
}

/** Peak may know keys that Waybill does not, so only a likely misspelling is an error. Returns the key that was meant. */
function reportUnknown(
  holder: string,
  key: string,
  absent: string[],
  at: Location,
  faults: Faults,
): string | undefined {
  const meant = nearest(key, absent);
  const message = `${holder} has the unknown key ${quote(key)}.`;
  if (meant === undefined) faults.warn(message, at);
  else faults.add('SPEC_INVALID', message, `Did you mean ${quote(meant)}?`, at);
  return meant;
}

function explain(issue: z.core.$ZodIssue, found: Json | undefined): [fault: string, hint: string] {
  if (issue.code === 'invalid_value') {
    const choices = issue.values.map(String);
    return [`must be one of: ${choices.join(', ')}`, suggest(String(found), choices, 'Write one of these.')];
  }
  if (issue.code === 'too_small') return ['is empty', 'Fill it in.'];
  const wanted = issue.code === 'invalid_type' ? issue.expected : 'string';
  const expected = KINDS[wanted] ?? wanted;
  return [`must be ${withArticle(expected)}, not ${withArticle(kindOf(found))}`, typeHint(expected, found)];
}

function spell(path: JsonPath): string {
  const steps = path.map((step, at) => (typeof step === 'number' ? `[${step}]` : at === 0 ? step : `.${step}`));
  return quote(steps.join(''));
}

/** A key without a value counts as absent. Peak's own tool sends those inside lists as they are, hence `inLists`. */
export function withoutNulls(value: Json, inLists: boolean): Json {
  if (isList(value)) return inLists ? value.map((item) => withoutNulls(item, true)) : value;
  if (!isMap(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(entries.map(([key, item]) => [key, withoutNulls(item, inLists)]));
}
