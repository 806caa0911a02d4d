import { describeOption, usageOf } from '../../support/options/describe.js';
import { type CommandSpec, kebabCase, type OptionSpec } from '../../support/options/spec.js';
import type { Command } from '../commands/command.js';

type Row = readonly [term: string, meaning: string];

const WIDTH = 100;
const WIDEST_TERM = 32;

export function overviewHelp(commands: readonly Command[]): string {
  return [
    'Usage: waybill <command> [options]',
    section(
      'Commands',
      commands.map(({ spec }) => [usageOf(spec), spec.summary]),
    ),
    '"waybill <command> --help" lists the options of a command. "waybill --version" prints the version.',
  ].join('\n\n');
}

export function commandHelp(command: CommandSpec): string {
  const named: Row[] = [];
  const flags: Row[] = [];
  const secrets: Row[] = [];
  for (const [key, spec] of Object.entries(command.options)) {
    if (command.positionals.includes(key)) named.push([kebabCase(key), describeOption(spec)]);
    else if (spec.kind === 'secret') secrets.push([spec.env?.join(', ') ?? '', spec.help]);
    else flags.push([flagSyntax(key, spec), describeOption(spec)]);
  }
  flags.push(['--json', 'Print one JSON document, on failure too.']);
  return [
    `Usage: waybill ${usageOf(command)} [options]`,
    command.summary,
    section('Arguments', named),
    section('Options (those with "..." may be repeated)', flags),
    section('Secrets, from the environment', secrets),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function flagSyntax(key: string, spec: OptionSpec): string {
  const short = spec.short ? `-${spec.short}, ` : '';
  if (spec.kind === 'flag') return `${short}--${spec.default || spec.otherwise ? '[no-]' : ''}${kebabCase(key)}`;
  const value = spec.value ?? { integer: 'n', pairs: 'key=value', text: 'value', list: 'value', secret: '' }[spec.kind];
  return `${short}--${kebabCase(key)} <${value}>${spec.kind === 'list' || spec.kind === 'pairs' ? '...' : ''}`;
}

function section(title: string, rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const indent = Math.min(Math.max(...rows.map(([term]) => term.length)), WIDEST_TERM) + 4;
  const margin = `\n${' '.repeat(indent)}`;
  const lines = rows.map(([term, meaning]) => {
    const wrapped = meaning.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
    return (term.length > indent - 4 ? `  ${term}${margin}` : `  ${term}`.padEnd(indent)) + wrapped.join(margin);
  });
  return [`${title}:`, ...lines].join('\n');
}
