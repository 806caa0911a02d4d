import { fail } from '../../support/options/errors.js';
import { namePositionals, unknownOption } from '../../support/options/parse.js';
import { type CommandSpec, kebabCase, type OptionSpec } from '../../support/options/spec.js';
import { Problems } from '../../support/problems.js';

interface Flag {
  readonly key: string;
  readonly spec: OptionSpec;
  readonly negated?: true;
}

/**
 * Turns a command line into options, still as text. Node's `parseArgs` stops at the first fault and echoes the
 * value of an unknown flag, which may be a secret; this reports every fault and echoes no value.
 */
export function readFlags(command: CommandSpec, args: readonly string[]): Record<string, unknown> {
  const flags = flagsOf(command);
  const problems = new Problems();
  const given: Record<string, string | string[]> = {};
  const positionals: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') positionals.push(...rest.splice(0));
    else if (!/^-./.test(word)) positionals.push(word);
    else if (word !== '--json') {
      const [, name = '', inline] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
      const flag = flags.get(name);
      if (flag === undefined) problems.add(unknownOption(command, name, [...flags.keys(), '--json']));
      else problems.check(() => store(given, name, flag, inline ?? takeValue(flag, rest)));
    }
  }
  problems.throwIfAny();
  return { ...given, ...namePositionals(command, positionals) };
}

function flagsOf(command: CommandSpec): Map<string, Flag> {
  const flags = new Map<string, Flag>();
  for (const [key, spec] of Object.entries(command.options)) {
    if (command.positionals.includes(key)) continue;
    flags.set(`--${kebabCase(key)}`, { key, spec });
    if (spec.kind === 'flag') flags.set(`--no-${kebabCase(key)}`, { key, spec, negated: true });
    if (spec.short) flags.set(`-${spec.short}`, { key, spec });
  }
  return flags;
}

function takeValue({ spec, negated }: Flag, rest: string[]): string | undefined {
  const next = rest[0] ?? '--';
  if (spec.kind === 'flag') return !negated && /^(true|false)$/i.test(next) ? rest.shift() : undefined;
  return /^--([a-z]|$)/.test(next) ? undefined : rest.shift();
}

function store(given: Record<string, string | string[]>, name: string, flag: Flag, typed: string | undefined): void {
  const { key, spec, negated } = flag;
  if (spec.kind === 'secret') {
    const hint = `Put it in the variable ${spec.env?.join(' or ')}.`;
    throw fail('SECRET_IN_FLAG', `${name} is a secret, and other users can read a command line.`, hint);
  }
  if (negated && typed !== undefined) throw fail('OPTION_INVALID', `${name} takes no value.`, `Write ${name} alone.`);
  const value = typed ?? (spec.kind === 'flag' ? String(!negated) : undefined);
  if (value === undefined) throw fail('OPTION_INVALID', `${name} needs a value.`, `Write ${name}=<value>.`);
  const before = given[key];
  const hint = key === 'target' ? 'Give it once. To pack several in one run, use --targets.' : 'Give it once.';
  if (spec.kind === 'list' || spec.kind === 'pairs') given[key] = [...(before ?? []), value];
  else if (before === undefined || before === value) given[key] = value;
  else throw fail('OPTION_INVALID', `${name} is given twice, with different values.`, hint);
}
