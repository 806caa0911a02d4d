import { quote, suggest } from '../../../support/wording.js';
import { own } from '../../../support/yaml/json.js';
import { invalid } from '../errors.js';
import type { Builtin } from '../python/signature.js';

export function findBuiltin(kind: 'filter' | 'test', table: Readonly<Record<string, Builtin>>, name: string): Builtin {
  const found = own(table, name);
  if (found !== undefined) return found;
  const names = Object.keys(table).sort();
  const hint = suggest(name, names, `The ${kind}s are: ${names.join(', ')}.`);
  return invalid(`Waybill has no ${kind} named ${quote(name)}.`, hint);
}
