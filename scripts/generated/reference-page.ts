import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { artifactInputs } from '../../src/fronts/action/options.js';
import { releaseInputs, workflowInputs } from '../../src/fronts/action/workflow/inputs.js';
import { optionGroupsOf } from '../../src/fronts/cli/help-topics.js';
import { COMMANDS } from '../../src/fronts/commands/table.js';
import { markdownTable } from '../../src/support/markdown.js';
import { defaultOf, meaningOf, usageOf } from '../../src/support/options/describe.js';
import { type CommandSpec, kebabCase, type OptionSpec } from '../../src/support/options/spec.js';

const PREFACE = `<!-- Written by "npm run generate" from the options in src/ and from scripts/generated/reference-notes.md. -->

# Reference

This page lists every command, with its options and the Action's outputs. An option is described once, and the other commands that
take it link there. If the name in a table is a link, it leads to that option's edge cases.`;

const SPELLING = `## Writing options

Options are listed as the Action and \`waybill.yml\` spell them. For \`notes-file\`, write \`--notes-file\` in the CLI and
\`notesFile\` in the library. The Action runs \`release\` unless its input \`command\` names another.

| Kind | CLI | Action | Library |
| --- | --- | --- | --- |
| argument | By position | The input \`path\`, one per line | By name |
| flag | \`--draft\`, \`--no-draft\` | \`true\` or \`false\` | A boolean |
| list | Repeat the flag | One item per line | An array |
| pairs | Repeat the flag, with \`key=value\` | One \`key=value\` per line | An object |
| secret | Only from its variable | The input, or the variable | The option, or the variable |

An empty value is the same as none, but the CLI and the library refuse one that would turn off a check or the signing. In a path,
a leading \`~/\` is your home folder.

With \`--json\`, standard output holds only \`{"ok": true, ...}\` or [\`{"ok": false, "errors": [...]}\`](errors.md). \`NO_COLOR\`
turns colour off.`;

const WORKFLOW_RULES = `An input wins over \`waybill.yml\`, but a boolean input at its default is treated as unset. So \`draft: false\` does not undo
\`draft: true\` in the file. Quote a version such as \`"1.10"\`, which GitHub would read as 1.1. A push to a branch is a snapshot even
with a \`version-file\`, unless the file says \`snapshot: false\`.`;

type Option = readonly [name: string, spec: OptionSpec];

const cell = (text: string): string => text.replace(/[\\<*|$]/g, '\\$&');
const code = (text: string): string => `\`${text}\``;
const link = (text: string, heading: string): string =>
  `[${text}](#${heading.toLowerCase().replace(':', '').replaceAll(' ', '-')})`;

const commands = COMMANDS.map(({ spec }) => spec);
const workflow = { ...workflowInputs, options: { ...workflowInputs.options, ...releaseInputs } };
const sections: readonly CommandSpec[] = [...commands, artifactInputs, workflow];

const optionsOf = (command: CommandSpec): Option[] =>
  Object.entries(command.options).map(([key, spec]) => [kebabCase(key), spec]);
const isArgument = (command: CommandSpec, name: string): boolean => command.positionals.map(kebabCase).includes(name);

// release, ls and the workflow borrow most of their options, so they come last.
const homes = [...commands.filter(({ name }) => name !== 'release' && name !== 'ls'), ...sections];

/** Where an option is described: under the first command in which it has this meaning. */
function homeOf(command: CommandSpec, [name, spec]: Option): CommandSpec {
  if (isArgument(command, name)) return command;
  const isSame = ([other, its]: Option): boolean => other === name && meaningOf(its) === meaningOf(spec);
  return homes.find((candidate) => optionsOf(candidate).some(isSame)) ?? command;
}

/** The notes by their headings, such as `pack: level`. */
function readNotes(): Map<string, string> {
  const [, ...parts] = readFileSync(join(import.meta.dirname, 'reference-notes.md'), 'utf8').split(/^### /m);
  const notes = new Map(parts.map((part) => [part.split(/\r?\n/)[0] ?? '', `### ${part.trim()}`]));
  const known = sections.flatMap((command) => {
    const own = optionsOf(command).filter((option) => homeOf(command, option) === command);
    return [...own.map(([name]) => name), 'json'].map((name) => `${command.name}: ${name}`);
  });
  const stray = [...notes.keys()].find((heading) => !known.includes(heading));
  if (stray) throw new Error(`The note "${stray}" names no option that is described under that command.`);
  return notes;
}

export function referencePage(): string {
  const notes = readNotes();
  const contents = markdownTable(
    ['Command', 'Job'],
    sections.map(({ name, summary }) => [link(name, name), cell(summary)]),
  );
  return `${[PREFACE, contents, SPELLING, ...sections.flatMap((command) => section(command, notes))].join('\n\n')}\n`;
}

function section(command: CommandSpec, notes: ReadonlyMap<string, string>): string[] {
  const own = optionsOf(command).filter((option) => homeOf(command, option) === command);
  const row = ([name, spec]: Option): string[] => {
    const heading = `${command.name}: ${name}`;
    return [
      (notes.has(heading) ? link(code(name), heading) : code(name)) + (spec.short ? `, ${code(`-${spec.short}`)}` : ''),
      isArgument(command, name) ? 'argument' : spec.kind,
      spec.required ? 'required' : cell(defaultOf(spec) ?? ''),
      cell(meaningOf(spec)),
    ];
  };
  const usage = commands.includes(command) ? `${code(`waybill ${usageOf(command)}`)}: ` : '';
  return [
    `## ${command.name}`,
    usage + cell(command.summary),
    ...grouped(command, own).map(([title, options]) =>
      markdownTable([title, 'Kind', 'Default', 'Meaning'], options.map(row)),
    ),
    borrowed(command),
    command === workflow ? WORKFLOW_RULES : '',
    outputs(command),
    ...[...notes].filter(([heading]) => heading.startsWith(`${command.name}: `)).map(([, text]) => text),
  ].filter(Boolean);
}

/** A long list is split into the groups of `--help`. */
function grouped(command: CommandSpec, options: readonly Option[]): [title: string, options: Option[]][] {
  const groups = options.length > 15 ? Object.entries(optionGroupsOf(command.name)) : [];
  const titleOf = ([name]: Option): string => groups.find(([, names]) => names.includes(name))?.[0] ?? 'Option';
  return ['Option', ...groups.map(([title]) => title)]
    .map((title): [string, Option[]] => [title, options.filter((option) => titleOf(option) === title)])
    .filter(([, members]) => members.length > 0);
}

/** The options that are described elsewhere, with their default if it is different here. */
function borrowed(command: CommandSpec): string {
  const lines = sections.flatMap((home) => {
    const options = home === command ? [] : optionsOf(command).filter((option) => homeOf(command, option) === home);
    const names = options.map(([name, spec]) => {
      const usual = optionsOf(home).some(([other, its]) => other === name && defaultOf(its) === defaultOf(spec));
      return usual ? code(name) : `${code(name)} (default: ${cell(defaultOf(spec) ?? 'none')})`;
    });
    return names.length > 0 ? [`- As for ${link(home.name, home.name)}: ${names.join(', ')}.`] : [];
  });
  return lines.join('\n');
}

function outputs(command: CommandSpec): string {
  const all = Object.entries(command.outputs ?? {});
  const firstWith = ([name, meaning]: [string, string]) => commands.find((other) => other.outputs?.[name] === meaning);
  const own = all.filter((output) => (firstWith(output) ?? command) === command);
  const shared = all
    .filter((output) => !own.includes(output))
    .map((output) => link(code(output[0]), firstWith(output)?.name ?? ''));
  const rows = own.map(([name, meaning]) => [code(name), cell(meaning)]);
  return [
    own.length > 0 ? markdownTable(['Output', 'Meaning'], rows) : '',
    shared.length > 0 ? `${own.length > 0 ? 'Other outputs' : 'Outputs'}: ${shared.join(', ')}.` : '',
  ]
    .filter(Boolean)
    .join('\n\n');
}
