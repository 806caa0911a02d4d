import { describeOption, usageOf } from '../../support/options/describe.js';
import { type CommandSpec, kebabCase, type OptionSpec } from '../../support/options/spec.js';
import { COMMAND_GROUPS, EXAMPLES, optionGroupsOf } from './help-topics.js';
import { wrap } from './layout.js';

type Row = readonly [term: string, meaning: string];

const WIDEST_TERM = 26;
const JSON_FLAG: OptionSpec = { kind: 'flag', help: 'Print one JSON document, on failure too.' };

export function overviewHelp(commands: readonly CommandSpec[], width: number): string {
  const groups = inGroups(commands, COMMAND_GROUPS, ({ name }) => name.split(' ')[0] ?? '', 'Other');
  const rowOf = (command: CommandSpec): Row => [usageOf(command), command.summary];
  return paragraphs([
    'Usage: waybill <command> [options]',
    ...groups.map(([title, members]) => section(title, members.map(rowOf), width)),
    commands.some(({ name }) => name === 'init') ? examples(['init', 'release --snapshot']) : '',
    wrap(
      '"waybill <command> --help" lists the options of a command. "waybill --version" prints the version.',
      width,
      0,
    ),
  ]);
}

/** `brief` lists the flags without their meanings. The examples come last, where a terminal still shows them. */
export function commandHelp(command: CommandSpec, width: number, brief: boolean): string {
  const { name, options, positionals, summary } = command;
  const entries = Object.entries({ ...options, json: JSON_FLAG });
  const named = entries.filter(([key]) => positionals.includes(key));
  const secrets = entries.filter(([, spec]) => spec.kind === 'secret');
  const flags = entries.filter((entry) => !named.includes(entry) && !secrets.includes(entry));
  const titles = optionGroupsOf(name);
  const rest = Object.keys(titles).length > 0 ? 'Other options' : 'Options';
  const groups = inGroups(flags, titles, ([key]) => kebabCase(key), rest).map(([title, members]) => {
    if (brief) return `${title}:\n${wrap(`  ${members.map(([key]) => `--${kebabCase(key)}`).join(' ')}`, width, 2)}`;
    const rows = members.map(([key, spec]): Row => [flagSyntax(key, spec), describeOption(spec)]);
    return section(title, rows, width);
  });
  const variables = secrets.map(([, spec]): Row => [spec.env?.join(', ') ?? '', spec.help]);
  const note = brief ? `"waybill ${name} --help" explains each option.` : 'A flag with "..." may be repeated.';
  return paragraphs([
    `Usage: waybill ${usageOf(command)} [options]`,
    wrap(summary, width, 0),
    section(
      'Arguments',
      named.map(([key, spec]): Row => [kebabCase(key), describeOption(spec)]),
      width,
    ),
    ...groups,
    brief ? '' : section('Secrets, from the environment', variables, width),
    brief || flags.some(([, spec]) => isRepeated(spec)) ? note : '',
    examples((EXAMPLES[name] ?? []).map((example) => `${name} ${example}`.trim())),
  ]);
}

function inGroups<T>(
  items: readonly T[],
  groups: Readonly<Record<string, readonly string[]>>,
  nameOf: (item: T) => string,
  rest: string,
): [title: string, members: T[]][] {
  const grouped = Object.entries(groups).map(([title, names]): [string, T[]] => [
    title,
    names.flatMap((name) => items.filter((item) => nameOf(item) === name)),
  ]);
  grouped.push([rest, items.filter((item) => !grouped.some(([, members]) => members.includes(item)))]);
  return grouped.filter(([, members]) => members.length > 0);
}

function isRepeated({ kind }: OptionSpec): boolean {
  return kind === 'list' || kind === 'pairs';
}

function flagSyntax(key: string, spec: OptionSpec): string {
  const short = spec.short ? `-${spec.short}, ` : '';
  if (spec.kind === 'flag') return `${short}--${spec.default || spec.otherwise ? '[no-]' : ''}${kebabCase(key)}`;
  const value = spec.value ?? { integer: 'n', pairs: 'key=value', text: 'value', list: 'value', secret: '' }[spec.kind];
  return `${short}--${kebabCase(key)} <${value}>${isRepeated(spec) ? '...' : ''}`;
}

function section(title: string, rows: readonly Row[], width: number): string {
  if (rows.length === 0) return '';
  const indent = Math.min(WIDEST_TERM, Math.floor(width / 3)) + 4;
  const lines = rows.map(([term, meaning]) => {
    const text = wrap(' '.repeat(indent) + meaning, width, indent);
    return term.length > indent - 4 ? `  ${term}\n${text}` : `  ${term}`.padEnd(indent) + text.slice(indent);
  });
  return [`${title}:`, ...lines].join('\n');
}

function examples(lines: readonly string[]): string {
  return lines.length === 0 ? '' : ['Examples:', ...lines.map((line) => `  waybill ${line}`)].join('\n');
}

function paragraphs(parts: readonly string[]): string {
  return parts.filter(Boolean).join('\n\n');
}
