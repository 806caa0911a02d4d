import { type CommandSpec, kebabCase, type OptionSpec } from '../../support/options/spec.js';
import { shellWord } from '../../support/wording.js';

interface Flag {
  readonly name: string;
  readonly spec: OptionSpec;
}

const COMMON: readonly Flag[] = [
  { name: 'json', spec: { kind: 'flag', help: 'Print one JSON document.' } },
  { name: 'help', spec: { kind: 'flag', help: 'List the options.' } },
];

export function completionScript(shell: 'bash' | 'zsh' | 'fish', commands: readonly CommandSpec[]): string {
  return { bash, zsh, fish }[shell](commands).join('\n');
}

function flagsOf({ options, positionals }: CommandSpec): Flag[] {
  const own = Object.entries(options).flatMap(([key, spec]) => {
    if (positionals.includes(key) || spec.kind === 'secret') return [];
    const negatable = spec.kind === 'flag' && (spec.default === true || spec.otherwise !== undefined);
    return [kebabCase(key), ...(negatable ? [`no-${kebabCase(key)}`] : [])].map((name) => ({ name, spec }));
  });
  return [...own, ...COMMON];
}

/** For each start of a command's name, the words that may come next. */
function nextWords(commands: readonly CommandSpec[]): Map<string, string[]> {
  const next = new Map<string, string[]>();
  for (const { name, positionals, options } of commands) {
    const words = name.split(' ');
    for (const [at, word] of words.entries()) {
      const before = words.slice(0, at).join(' ');
      next.set(before, [...new Set([...(next.get(before) ?? []), word])]);
    }
    const choices = options[positionals[0] ?? '']?.choices;
    if (choices !== undefined) next.set(name, [...choices]);
  }
  return next;
}

/** Shell code, for bash and zsh alike, that sets `offered` from `before`, `previous` and `current`. */
function chooseWords(commands: readonly CommandSpec[]): string[] {
  const offer = (pattern: string, words: readonly string[]): string => `${pattern}) offered='${words.join(' ')}' ;;`;
  return [
    '  case $before in',
    ...[...nextWords(commands)].map(([before, words]) => `    ${offer(`'${before}'`, words)}`),
    ...commands.flatMap((command) => {
      const flags = flagsOf(command);
      return [
        `    '${command.name}' | '${command.name} '*)`,
        '      case $previous:$current in',
        ...flags.flatMap(({ name, spec }) => (spec.choices ? `        ${offer(`--${name}:*`, spec.choices)}` : [])),
        `        ${offer(
          '*:-*',
          flags.map(({ name }) => `--${name}`),
        )}`,
        '      esac ;;',
      ];
    }),
    '  esac',
  ];
}

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: this is shell code
function bash(commands: readonly CommandSpec[]): string[] {
  return [
    '_waybill() {',
    '  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}',
    '  local before=${COMP_WORDS[*]:1:COMP_CWORD-1} offered=',
    ...chooseWords(commands),
    '  # shellcheck disable=SC2207',
    '  COMPREPLY=($(compgen -W "$offered" -- "$current"))',
    '}',
    'complete -o default -F _waybill waybill',
  ];
}

function zsh(commands: readonly CommandSpec[]): string[] {
  return [
    '#compdef waybill',
    '_waybill() {',
    '  local current=${words[CURRENT]} previous=${words[CURRENT-1]} before="${words[2,CURRENT-1]}" offered=',
    ...chooseWords(commands),
    '  if [[ -n $offered ]]; then compadd -- ${=offered}; else _files; fi',
    '}',
    'if [[ ${funcstack[1]} == _waybill ]]; then _waybill "$@"; else compdef _waybill waybill; fi',
  ];
}
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: this is shell code

function fish(commands: readonly CommandSpec[]): string[] {
  const word = (text: string): string => shellWord(text.replace(/['\\]/g, ''));
  const when = (pattern: string): string => `complete -c waybill -n ${word(`__waybill_after "${pattern}"`)}`;
  return [
    'function __waybill_after',
    '  set -l words (commandline -opc)',
    '  string match -qr -- "^$argv[1]\\$" "$words[2..]"',
    'end',
    ...[...nextWords(commands)].map(([before, words]) => `${when(before)} -f -a ${word(words.join(' '))}`),
    ...commands.flatMap((command) =>
      flagsOf(command).map(({ name, spec }) => {
        const value = spec.choices ? ` -x -a ${word(spec.choices.join(' '))}` : spec.kind === 'flag' ? '' : ' -r';
        return `${when(`${command.name}( .*)?`)} -l ${name}${value} -d ${word(spec.help.split('. ')[0] ?? '')}`;
      }),
    ),
  ];
}
