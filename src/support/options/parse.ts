import type { Environment } from '../context.js';
import type { WaybillError } from '../errors.js';
import { Problems } from '../problems.js';
import { quote, someOf, suggest } from '../wording.js';
import { fail } from './errors.js';
import { replacementFor } from './other-tools.js';
import { type CommandSpec, kebabCase, type OptionSpec, type Options } from './spec.js';

/** Checks options from any interface against their description, and reports all that is wrong with them at once. */
export function parseOptions<S extends CommandSpec>(
  command: S,
  given: Readonly<Record<string, unknown>>,
  env: Environment,
): Options<S['options']> {
  const problems = new Problems();
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined || Object.hasOwn(command.options, key)) continue;
    problems.add(unknownOption(command, key, Object.keys(command.options)));
  }
  const options: Record<string, unknown> = {};
  for (const [key, spec] of Object.entries(command.options)) {
    if ((spec.neverBlank || spec.kind === 'flag') && isBlank(given[key])) problems.add(blankOption(key));
    const value = [given[key], ...(spec.env ?? []).map((name) => env[name]), spec.default].find(isSet);
    if (value !== undefined)
      options[key] = problems.check(() => expandHome(parseValue(kebabCase(key), spec, value), spec, env));
    else if (spec.required) problems.add(missingOption(command, key, spec));
    else options[key] = unsetValue(spec);
  }
  problems.throwIfAny();
  return options as Options<S['options']>;
}

export function unknownOption(command: CommandSpec, name: string, known: readonly string[]): WaybillError {
  const replacement = name.startsWith('--') && Object.hasOwn(command.options, 'assets') && replacementFor(name);
  const hint = replacement || suggest(name, known, `"waybill ${command.name} --help" lists the options.`);
  return fail('OPTION_UNKNOWN', `${command.name} has no option ${quote(name)}.`, hint);
}

/** Gives a command's arguments the names of the options that they stand for. */
export function namePositionals(command: CommandSpec, values: readonly string[]): Record<string, unknown> {
  const named: Record<string, unknown> = {};
  const rest = [...values];
  for (const key of command.positionals) {
    named[key] = command.options[key]?.kind === 'list' ? rest.splice(0) : rest.shift();
  }
  if (rest.length === 0) return named;
  const onePath = Object.hasOwn(command.options, 'add')
    ? 'Give one path, and name other files in add. For several targets, put {target} into the path, or use targets. '
    : '';
  const hint = `${onePath}Quote a value that holds spaces, and repeat a flag for each of its values. See "waybill ${command.name} --help".`;
  throw fail('OPTION_UNKNOWN', `${command.name} does not take the argument ${someOf(rest)}.`, hint);
}

function missingOption(command: CommandSpec, key: string, spec: OptionSpec): WaybillError {
  const what = spec.help.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
  const hint = command.positionals.includes(key) ? `Name ${what}` : `Set ${kebabCase(key)} to ${what}`;
  return fail('OPTION_MISSING', `${command.name} needs ${quote(kebabCase(key))}.`, hint);
}

function blankOption(key: string): WaybillError {
  const hint = 'Give it a value, or leave it out. If it comes from a variable, check that the variable is set.';
  return fail('OPTION_INVALID', `The option ${kebabCase(key)} is blank.`, hint);
}

function isBlank(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isBlank) : typeof value === 'string' && /^[\s,]*$/.test(value);
}

export function isSet(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isSet);
  return typeof value === 'string' ? value.trim() !== '' : value !== undefined && value !== null;
}

/** No shell expands an Action's input or a quoted flag, so a leading `~/` is expanded here. */
function expandHome(value: unknown, spec: OptionSpec, env: Environment): unknown {
  if (Array.isArray(value)) return value.map((item) => expandHome(item, spec, env));
  const isText = spec.verbatim || spec.kind === 'secret' || ['pattern', 'text', 'command'].includes(spec.value ?? '');
  if (typeof value !== 'string' || isText) return value;
  const home = (): string => env.HOME || env.USERPROFILE || process.getBuiltinModule('node:os').homedir();
  return value.replace(/(?<=^!?)~(?=[\\/]|$)/, home);
}

function unsetValue(spec: OptionSpec): unknown {
  if (spec.kind === 'list') return [];
  if (spec.kind === 'pairs') return {};
  return spec.kind === 'flag' && spec.otherwise === undefined ? false : undefined;
}

function parseValue(name: string, spec: OptionSpec, value: unknown): unknown {
  switch (spec.kind) {
    case 'flag':
      return parseFlag(name, value);
    case 'integer':
      return parseInteger(name, spec, value);
    case 'list':
      return parseList(name, spec, value);
    case 'pairs':
      return parsePairs(name, spec, value);
    default:
      return parseText(name, spec, value);
  }
}

function invalid(name: string, value: unknown, hint: string): WaybillError {
  const shown = typeof value === 'object' ? 'an object' : quote(String(value));
  return fail('OPTION_INVALID', `The option ${name} cannot be ${shown}.`, hint);
}

function parseFlag(name: string, value: unknown): boolean {
  const word = String(value).trim().toLowerCase();
  if (word === 'true' || word === 'false') return word === 'true';
  throw invalid(name, value, 'Write true or false.');
}

function parseInteger(name: string, { min = 0, max }: OptionSpec, value: unknown): number {
  const number = /^-?\d{1,15}$/.test(String(value).trim()) ? Number(value) : Number.NaN;
  if (number >= min && number <= (max ?? number)) return number;
  throw invalid(
    name,
    value,
    `Give a whole number ${max === undefined ? `of ${min} or more` : `from ${min} to ${max}`}.`,
  );
}

function parseText(name: string, spec: OptionSpec, value: unknown): string {
  if (typeof value !== 'string' || value.includes('\0')) {
    throw fail('OPTION_INVALID', `The option ${name} must be text.`, 'Give a string without NUL characters.');
  }
  const text = spec.verbatim ? value : value.trim();
  if (spec.choices === undefined) return text;
  const choice = spec.choices.find((known) => known.toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return choice;
  throw invalid(name, text, `Give one of: ${spec.choices.join(', ')}.`);
}

function parseList(name: string, spec: OptionSpec, value: unknown): string[] {
  const items: unknown[] = Array.isArray(value) ? value : typeof value === 'string' ? value.split(/\r?\n/) : [value];
  return items
    .flatMap((item) => (spec.commas && typeof item === 'string' ? item.split(',') : [item]))
    .filter(isSet)
    .map((item) => parseText(name, spec, item));
}

function parsePairs(name: string, spec: OptionSpec, value: unknown): Record<string, string> {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, parseText(name, spec, item)]));
  }
  const pairs = parseList(name, spec, value).map((pair, index) => {
    const at = pair.indexOf('=');
    if (at > 0) return [pair.slice(0, at).trim(), pair.slice(at + 1)];
    // The item is not shown: it may be a hidden value that lost its key.
    throw fail(
      'OPTION_INVALID',
      `Item ${index + 1} of the option ${name} lacks a key or its "=".`,
      'Write each as key=value.',
    );
  });
  return Object.fromEntries(pairs);
}
