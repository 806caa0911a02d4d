import { isAlias, isScalar, isSeq, type ParsedNode, parseAllDocuments, type Scalar, type YAMLMap } from 'yaml';
import type { Context } from '../../support/context.js';
import { jsonStart } from '../../support/json-text.js';
import { resolvePath } from '../../support/paths.js';
import { fail } from '../../support/yaml/errors.js';
import { isMap } from '../../support/yaml/json.js';
import { readYaml } from '../../support/yaml/read.js';
import { plainScalar, type YamlDialect } from '../../support/yaml/scalars.js';
import { resetBudget } from './budget.js';
import { Dict, type Value, WrittenFloat } from './python/values.js';

export type Variables = ReadonlyMap<string, Value>;

type Texts = Readonly<Record<string, string>>;

/** The variables of templates: `given`, then the values file, then each `param`. The last one wins. */
export async function readVariables(
  { values, param = {} }: { readonly values?: string | undefined; readonly param?: Texts },
  context: Context,
  given: Texts = {},
): Promise<Variables> {
  const fromFile = values === undefined ? [] : await readValues(resolvePath(context.cwd, values), context);
  return new Map([...Object.entries(given), ...fromFile, ...Object.entries(param)]);
}

async function readValues(path: string, context: Context): Promise<[string, Value][]> {
  // This checks the syntax and the limits. Its value has lost the order of the keys, and whether 2.0 was a float.
  const file = await readYaml(path, context);
  if (file.value === null) return [];
  if (!isMap(file.value)) {
    throw fail('YAML_INVALID', 'The values file is not a map.', 'Write one "name: value" per line.', file.locate([]));
  }
  const isJson = /\.json$/i.test(path);
  const yaml = file.text.slice(isJson ? jsonStart(file.text) : 0);
  const warnOfOctal = (offset: number): void => {
    const at = { file: file.file, line: yaml.slice(0, offset).split('\n').length };
    context.reporter.warn('A number that starts with 0 is read as octal. Quote it to keep its digits.', at);
  };
  resetBudget();
  const values = withoutNulls(toValue(yaml, isJson ? 'core' : 'peak', warnOfOctal)) as Dict;
  return [...values.entries()].filter((entry): entry is [string, Value] => typeof entry[0] === 'string');
}

/** Peak's CLI drops a key without a value, but not inside a list. */
function withoutNulls(value: Value): Value {
  if (!(value instanceof Dict)) return value;
  const kept = [...value.entries()].filter(([, item]) => item !== null);
  return new Dict(kept.map(([key, item]) => [key, withoutNulls(item)]));
}

function toValue(text: string, dialect: YamlDialect, warnOfOctal: (offset: number) => void): Value {
  const anchors = new Map<string, Value>();
  const convert = (node: ParsedNode | null): Value => {
    if (node === null) return null;
    if (isAlias(node)) return anchors.get(node.source) ?? null;
    const value = isScalar(node) ? scalar(node) : isSeq(node) ? node.items.map(convert) : dict(node);
    if (node.anchor !== undefined) anchors.set(node.anchor, value);
    return value;
  };
  const scalar = ({ source, type, tag, range }: Scalar.Parsed): Value => {
    if (tag === undefined ? type !== 'PLAIN' : tag.endsWith(':str')) return source;
    const value = plainScalar(source, dialect);
    if (typeof value === 'string') return /^-?[1-9]\d{0,999}$/.test(value) ? BigInt(value) : value;
    if (typeof value !== 'number') return value as boolean | null;
    if (/^-?\d+\.\d+0$/.test(source)) return new WrittenFloat(source);
    if (/\.|^[-+\d]+e/i.test(source) || tag?.endsWith(':float')) return value;
    if (dialect === 'peak' && /^0\d/.test(source)) warnOfOctal(range[0]);
    return BigInt(value);
  };
  const dict = ({ items }: YAMLMap.Parsed): Dict => {
    const merged: Dict[] = [];
    const entries: [Value, Value][] = [];
    for (const pair of items) {
      const [key, value] = [convert(pair.key), convert(pair.value)];
      const sources = Array.isArray(value) ? value : [value];
      if (key === '<<' && sources.every((source) => source instanceof Dict)) merged.push(...sources.toReversed());
      else entries.push([key, value]);
    }
    return new Dict([...merged.flatMap((source) => [...source.entries()]), ...entries]);
  };
  const documents = parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false });
  return documents.map(({ contents }) => convert(contents)).find((value) => value !== null) ?? new Dict();
}
