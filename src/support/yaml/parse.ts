import {
  type Alias,
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  Parser,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import type { Location } from '../context.js';
import type { WaybillError } from '../errors.js';
import { jsonStart } from '../json-text.js';
import { LIMITS } from '../limits.js';
import { quote } from '../wording.js';
import { fail } from './errors.js';
import { isMap as isJsonMap, isList, type Json, type JsonPath } from './json.js';
import { plainScalar, type YamlDialect } from './scalars.js';

export interface YamlFile {
  /** As messages name it. */
  readonly file: string;
  /** Null for an empty file. */
  readonly value: Json;
  /** Where a key or item stands; for one that is absent, the nearest thing around it. */
  locate(path: JsonPath): Location;
}

export interface YamlOptions {
  /** By default `core` for a file named `.json`, else `peak`. */
  readonly dialect?: YamlDialect;
  /** Under which keys a number stays text if it would print otherwise, as 1.10 would. By default, those of versions. */
  readonly keepsDigits?: (key: string) => boolean;
  /** Where a line of the text came from, if a template made it. */
  readonly origin?: (line: number) => Location;
  readonly warn?: (message: string, location: Location) => void;
}

interface Reading extends Required<Pick<YamlOptions, 'dialect' | 'keepsDigits'>>, Pick<YamlOptions, 'warn'> {
  readonly at: (offset: number) => Location;
  readonly anchors: Map<string, ParsedNode>;
  readonly targets: Map<Alias, ParsedNode | undefined>;
  aliases: number;
  /** Characters and nodes so far, with aliases expanded. */
  size: number;
}

const KNOWN_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq)$/;

/** Reads one YAML or JSON document. No message repeats a value, since it may be a hidden one. */
export function parseYaml(given: string, file: string, options: YamlOptions = {}): YamlFile {
  const isJson = /\.json$/i.test(file);
  // The lines of a comment or title stay, so that the others keep their numbers.
  const start = isJson ? jsonStart(given) : 0;
  const text = given.slice(0, start).replace(/[^\n]+/g, '') + given.slice(start);
  const origin = options.origin ?? ((line: number): Location => ({ file, line }));
  let starts: number[] | undefined;
  const at = (offset: number): Location => {
    starts ??= [...text.matchAll(/\n/g)].map((match) => match.index + 1);
    return origin(countUpTo(starts, offset) + 1);
  };
  const value = convert(compose(text, at), '', 0, {
    dialect: options.dialect ?? (isJson ? 'core' : 'peak'),
    keepsDigits: options.keepsDigits ?? ((key) => key === 'version' || key === 'releaseVersion'),
    warn: options.warn,
    at,
    anchors: new Map(),
    targets: new Map(),
    aliases: 0,
    size: 0,
  });
  // The tree is many times the size of the value and needed only for problems, so it is made again then.
  let tree: ParsedNode | null | undefined;
  const locate = (path: JsonPath): Location => {
    tree ??= compose(text, at);
    return at(offsetOf(tree, path));
  };
  return { file, value, locate };
}

function countUpTo(sorted: readonly number[], most: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}

function compose(text: string, at: Reading['at']): ParsedNode | null {
  const tokens = [...new Parser().parse(text)];
  for (const token of tokens) if (token.type === 'document') checkNesting(token.value, 0, at);
  // The library's own search for repeated keys takes quadratic time.
  const documents = [...new Composer({ schema: 'failsafe', uniqueKeys: false }).compose(tokens, true, text.length)];
  const [error] = documents.flatMap((document) => document.errors);
  if (error !== undefined) {
    const cause = error.message.replace(/(?:: | \\| ").*/s, '');
    throw fail('YAML_INVALID', `This is not valid YAML: ${cause}.`, hintFor(text, error.pos[0]), at(error.pos[0]));
  }
  const [first, second] = documents.filter(
    ({ contents }) => !isScalar(contents) || contents.source !== '' || contents.type !== 'PLAIN',
  );
  if (second === undefined) return first?.contents ?? null;
  throw fail('YAML_INVALID', 'The file holds more than one document.', 'Give each its own file.', at(second.range[0]));
}

function hintFor(text: string, faultAt: number): string {
  if (/[:\n-]\u00A0/.test(text)) {
    return 'Replace the no-break spaces, which come with text copied from a web page, by plain ones.';
  }
  // It may as well be a key that has lost its colon, so it is not skipped.
  const first = /^[ \t]*[^\s#].*/m.exec(text);
  const isProse = first !== null && /^\s*(?:\/[/*]|[^\s{["'%-][^:]*$)/.test(first[0]);
  return isProse && faultAt <= first.index + first[0].length
    ? 'The line is no "key: value". If it is a title, a comment or a code fence, remove it or start it with "#".'
    : 'Check the indentation, and quote text that holds ": " or starts with a sign such as @, * or {.';
}

/** Runs before the composer, which would run out of stack. */
function checkNesting(token: CST.Token | null | undefined, depth: number, at: Reading['at']): void {
  if (!token || !('items' in token)) return;
  if (depth >= LIMITS.nesting.max) throw tooDeep(at(token.offset));
  for (const item of token.items) {
    checkNesting(item.key, depth + 1, at);
    checkNesting(item.value, depth + 1, at);
  }
}

function tooDeep(location: Location): WaybillError {
  const message = `The file is nested more than ${LIMITS.nesting.max} levels deep.`;
  return fail('YAML_TOO_COMPLEX', message, 'Flatten it, and see that no alias stands inside its own anchor.', location);
}

function convert(node: ParsedNode | null, key: string, depth: number, reading: Reading): Json {
  if (node === null) return null;
  if (isAlias(node)) return convert(follow(node, reading), key, depth, reading);
  if (depth > LIMITS.nesting.max) throw tooDeep(reading.at(node.range[0]));
  if (node.anchor !== undefined) reading.anchors.set(node.anchor, node);
  if (node.tag !== undefined && !KNOWN_TAG.test(node.tag)) {
    const hint = 'Quote text that starts with "!".';
    throw fail('YAML_INVALID', 'A value has a tag that Waybill does not know.', hint, reading.at(node.range[0]));
  }
  reading.size += isScalar(node) ? node.source.length : 1;
  if (isScalar(node)) return convertScalar(node, key, reading);
  if (isSeq(node)) return node.items.map((item) => convert(item, key, depth + 1, reading));
  return convertMap(node, depth, reading);
}

function follow(alias: Alias.Parsed, reading: Reading): ParsedNode {
  if (++reading.aliases > LIMITS.yamlAliases.max || reading.size > LIMITS.spec.max) {
    const message = `The file expands more than ${LIMITS.yamlAliases.max} aliases, or grows past its size limit by them.`;
    throw fail('YAML_TOO_COMPLEX', message, 'Use fewer aliases, or split the file.', reading.at(alias.range[0]));
  }
  // An anchor's name may be used again later, and an alias keeps the meaning that it had where it stands.
  if (!reading.targets.has(alias)) reading.targets.set(alias, reading.anchors.get(alias.source));
  const target = reading.targets.get(alias);
  if (target !== undefined) return target;
  const hint = 'Define the anchor above it, or quote text that starts with "*".';
  throw fail('YAML_INVALID', 'An alias has no anchor.', hint, reading.at(alias.range[0]));
}

function convertScalar({ source, type, tag }: Scalar.Parsed, key: string, reading: Reading): Json {
  if (tag === undefined ? type !== 'PLAIN' : tag.endsWith(':str')) return source;
  const value = plainScalar(source, reading.dialect);
  return typeof value === 'number' && String(value) !== source && reading.keepsDigits(key) ? source : value;
}

function convertMap(map: YAMLMap.Parsed, depth: number, reading: Reading): Json {
  const merged: [string, Json][] = [];
  const entries = new Map<string, Json>();
  for (const { key, value } of map.items) {
    if (!isScalar(key)) {
      const hint = 'Quote a value that starts with "{{" or "[".';
      throw fail('YAML_INVALID', 'A key is not plain text.', hint, reading.at(map.range[0]));
    }
    const item = convert(value, key.source, depth + 1, reading);
    const sources = isList(item) ? item : [item];
    if (key.source === '<<' && key.type === 'PLAIN' && sources.every(isJsonMap)) {
      for (const source of sources.toReversed()) for (const entry of Object.entries(source)) merged.push(entry);
      continue;
    }
    if (entries.has(key.source)) {
      reading.warn?.(`The key ${quote(key.source)} is given twice; the last one is used.`, reading.at(key.range[0]));
    }
    entries.set(key.source, item);
  }
  return Object.fromEntries(merged.length === 0 ? entries : [...merged, ...entries]);
}

const keyIndexes = new WeakMap<YAMLMap.Parsed, Map<string, YAMLMap.Parsed['items'][number]>>();

function offsetOf(root: ParsedNode | null, path: JsonPath): number {
  let node: ParsedNode | null | undefined = root;
  let offset = root?.range[0] ?? 0;
  for (const step of path) {
    if (isSeq(node)) {
      node = node.items[Number(step)];
      offset = node?.range[0] ?? offset;
    } else if (isMap(node)) {
      if (!keyIndexes.has(node)) keyIndexes.set(node, new Map(node.items.map((pair) => [String(pair.key), pair])));
      const pair: YAMLMap.Parsed['items'][number] | undefined = keyIndexes.get(node)?.get(String(step));
      offset = pair?.key.range[0] ?? offset;
      node = pair?.value;
    }
  }
  return offset;
}
