import { stringify } from 'yaml';
import { artifactInputs } from '../../src/fronts/action/options.js';
import { COMMANDS } from '../../src/fronts/commands/table.js';
import { describeOption } from '../../src/support/options/describe.js';
import { type CommandSpec, kebabCase } from '../../src/support/options/spec.js';

/** For each name: its wordings, and the commands that use each. */
type Wordings = Map<string, Map<string, string[]>>;

export function actionFile(main: string): string {
  const inputs: Wordings = new Map();
  const outputs: Wordings = new Map();
  const commands: CommandSpec[] = COMMANDS.map(({ spec }) => spec);
  for (const command of [...commands, { ...artifactInputs, name: '' }]) {
    for (const [key, spec] of Object.entries(command.options)) {
      if (command.positionals.includes(key)) continue;
      const lines = spec.kind === 'list' || spec.kind === 'pairs' ? ' One a line.' : '';
      note(inputs, kebabCase(key), describeOption(spec) + lines, command.name);
    }
    for (const [name, meaning] of Object.entries(command.outputs ?? {})) note(outputs, name, meaning, command.name);
  }
  const described = describe(inputs);
  const action = {
    name: 'Waybill',
    description: 'Pack a folder, checksum and sign it, upload everything, and only then publish the release.',
    branding: { icon: 'package', color: 'blue' },
    inputs: {
      command: { description: `One of: ${commands.map(({ name }) => name).join(', ')}.`, default: 'release' },
      path: { description: "The command's arguments, one a line. For release and pack, the folder to pack." },
      ...described,
      // biome-ignore lint/suspicious/noTemplateCurlyInString: an expression for the runner
      token: { ...described.token, default: '${{ github.token }}' },
    },
    outputs: describe(outputs),
    runs: { using: 'node24', main },
  };
  return `# Written by "npm run generate" from the tables of options in src/.\n${stringify(action, { lineWidth: 120 })}`;
}

function note(wordings: Wordings, name: string, text: string, command: string): void {
  const texts = wordings.get(name) ?? new Map<string, string[]>();
  wordings.set(name, texts.set(text, [...(texts.get(text) ?? []), command]));
}

function describe(wordings: Wordings): Record<string, { description: string }> {
  const entries = [...wordings].map(([name, texts]) => {
    const parts = [...texts].map(([text, commands]) => (commands[0] ? `(${commands.join(', ')}) ${text}` : text));
    return [name, { description: parts.join(' ') }];
  });
  return Object.fromEntries(entries);
}
