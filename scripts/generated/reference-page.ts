import { artifactInputs } from '../../src/fronts/action/options.js';
import { COMMANDS } from '../../src/fronts/commands/table.js';
import { markdownTable } from '../../src/support/markdown.js';
import { defaultOf, meaningOf, usageOf } from '../../src/support/options/describe.js';
import { type CommandSpec, kebabCase, type OptionSpec } from '../../src/support/options/spec.js';

const PREFACE = `<!-- Written by "npm run generate" from the tables of options in src/. -->

# Reference

Options are listed as the Action spells them. For \`notes-file\`, write \`--notes-file\` in the CLI and \`notesFile\` in the library.

| Kind | CLI | Action | Library |
|---|---|---|---|
| argument | By position | The input \`path\`, one a line | By name |
| flag | \`--draft\`, \`--no-draft\` | \`true\` or \`false\` | A boolean |
| list | Repeat the flag | One item a line | An array |
| pairs | Repeat the flag, with \`key=value\` | One \`key=value\` a line | An object |
| secret | Only from its variable | The input, or the variable | The option, or the variable |

The Action runs \`release\` unless its input \`command\` names another. Empty values count as not given,
except that the CLI and the library refuse a blank one where that would turn a check or the signing off. An
unknown option, or a flag that is neither true nor false, is an [error](errors.md). \`--json\` prints nothing to standard
output but \`{"ok": true, ...}\` with the [library's](library.md) result, or \`{"ok": false, "errors": [...]}\`.`;

const cell = (text: string): string => text.replace(/[\\<*|$]/g, '\\$&');
const code = (text: string): string => `\`${text}\``;
const link = (name: string): string => `[${code(name)}](#${name.toLowerCase().replaceAll(' ', '-')})`;

export function referencePage(): string {
  const commands = COMMANDS.map(({ spec }) => spec);
  const contents = markdownTable(
    ['Command', 'Job'],
    commands.map(({ name, summary }) => [link(name), cell(summary)]),
  );
  // Many commands share an option, which is spelt out only where it first appears.
  const firstUse = new Map<string, string>();
  const order = [...commands.filter(({ name }) => name !== 'release' && name !== 'ls'), ...commands];
  for (const command of order) {
    for (const [key, spec] of Object.entries(command.options)) {
      const text = row(command, key, spec).join();
      if (!firstUse.has(text)) firstUse.set(text, command.name);
    }
  }
  const sections = [...commands, artifactInputs].map((command) => section(command, firstUse));
  return `${[PREFACE, contents, ...sections].join('\n\n')}\n`;
}

function row(command: CommandSpec, key: string, spec: OptionSpec): string[] {
  const kind = command.positionals.includes(key) ? 'argument' : spec.kind;
  const name = code(kebabCase(key)) + (spec.short ? `, ${code(`-${spec.short}`)}` : '');
  return [name, kind, spec.required ? 'required' : cell(defaultOf(spec) ?? ''), cell(meaningOf(spec))];
}

function section(command: CommandSpec, firstUse: ReadonlyMap<string, string>): string {
  const own: string[][] = [];
  const shared = new Map<string, string[]>();
  for (const [key, spec] of Object.entries(command.options)) {
    const cells = row(command, key, spec);
    const home = firstUse.get(cells.join()) ?? command.name;
    if (home === command.name || command.positionals.includes(key)) own.push(cells);
    else shared.set(home, [...(shared.get(home) ?? []), code(kebabCase(key))]);
  }
  const outputs = Object.entries(command.outputs ?? {}).map(([name, meaning]) => [code(name), cell(meaning)]);
  return [
    `## ${command.name}`,
    command === artifactInputs
      ? cell(command.summary)
      : `${code(`waybill ${usageOf(command)}`)}: ${cell(command.summary)}`,
    own.length > 0 ? markdownTable(['Option', 'Kind', 'Default', 'Meaning'], own) : '',
    ...[...shared].map(([home, names]) => `As for ${link(home)}: ${names.join(', ')}.`),
    outputs.length > 0 ? markdownTable(['Output', 'Meaning'], outputs) : '',
  ]
    .filter(Boolean)
    .join('\n\n');
}
