import { joinText, spend, spendOnText } from '../budget.js';
import { invalid } from '../errors.js';
import { sorted } from './compare.js';
import { floatText } from './numbers.js';
import {
  Dict,
  describe,
  Environment,
  Instance,
  Markup,
  NOTHING,
  numberOf,
  sequenceOf,
  stringOf,
  Tuple,
  type Value,
  WrittenFloat,
  wrongType,
} from './values.js';

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };
const ENTITIES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': '#34', "'": '#39' };

/** Python's `str`. */
export function toText(value: Value): string {
  return value === NOTHING ? '' : (stringOf(value) ?? repr(value));
}

export function repr(value: Value): string {
  spend();
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return floatText(value);
  if (typeof value === 'string') return quoted(value);
  if (value instanceof WrittenFloat) return value.digits;
  if (value instanceof Markup) return `Markup(${quoted(value.text)})`;
  if (Array.isArray(value)) return `[${joinText(value.map(repr), ', ')}]`;
  if (value instanceof Tuple) return `(${joinText(value.items.map(repr), ', ')}${value.items.length === 1 ? ',' : ''})`;
  if (value instanceof Environment) invalid('The template prints all of os_env.', 'Name one variable: os_env.NAME.');
  if (value instanceof Dict) {
    const pairs = [...value.entries()].map(([key, item]) => `${repr(key)}: ${repr(item)}`);
    return `{${joinText(pairs, ', ')}}`;
  }
  // Python would print an address, or something like `range(0, 3)`, which nobody means to deploy.
  const hint =
    value instanceof Instance
      ? 'Call it with "()". For a key that is named like a method, write map["items"].'
      : 'Add "| list" or "| join".';
  return invalid(`The template prints ${describe(value)}, not a value.`, hint);
}

function hex(code: number, width: number): string {
  return code.toString(16).padStart(width, '0');
}

function quoted(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/(?! )[\p{C}\p{Z}\\']/gu, (character) => {
    if (character === "'") return mark === "'" ? "\\'" : "'";
    const code = character.codePointAt(0) as number;
    if (code < 0x100) return ESCAPES[character] ?? `\\x${hex(code, 2)}`;
    return code < 0x10000 ? `\\u${hex(code, 4)}` : `\\U${hex(code, 8)}`;
  });
  spendOnText(body.length);
  return mark + body + mark;
}

export function escapeHtml(value: Value): Markup {
  if (value instanceof Markup) return value;
  return new Markup(toText(value).replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`));
}

/** Jinja's JSON: keys are sorted, and all that is not ASCII or means something in HTML is escaped. */
export function toJson(value: Value, indent: string | undefined, margin = '\n'): string {
  spend();
  const text = stringOf(value);
  if (text !== undefined) {
    const json = JSON.stringify(text).replace(/[^ -~]|[<>&']/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);
    spendOnText(json.length);
    return json;
  }
  if (value === null || typeof value === 'boolean') return String(value);
  if (numberOf(value) !== undefined) return repr(value);
  const inner = margin + (indent ?? '');
  const enclose = (open: string, parts: readonly string[], close: string): string =>
    indent === undefined || parts.length === 0
      ? open + joinText(parts, ', ') + close
      : open + inner + joinText(parts, `,${inner}`) + margin + close;
  if (value instanceof Dict && !(value instanceof Environment)) {
    const pairs = sorted([...value.entries()], ([key]) => key).map(([key, item]) => {
      const name = key instanceof Tuple ? wrongType(key, 'a key for JSON') : (stringOf(key) ?? toJson(key, undefined));
      return `${toJson(name, undefined)}: ${toJson(item, indent, inner)}`;
    });
    return enclose('{', pairs, '}');
  }
  const items = (sequenceOf(value) ?? wrongType(value, 'data for JSON')).map((item) => toJson(item, indent, inner));
  return enclose('[', items, ']');
}
