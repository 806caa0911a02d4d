import { stringify } from 'yaml';
import { ACTION_COMMANDS } from '../../src/fronts/action/inputs.js';
import { artifactInputs } from '../../src/fronts/action/options.js';
import { describeOption } from '../../src/support/options/describe.js';
import { kebabCase, type OptionSpec } from '../../src/support/options/spec.js';

/** For each name: its wordings, and the commands that use each. */
type Wordings = Map<string, Map<string, string[]>>;

export function actionFile(main: string, moreOutputs = {}): string {
  const inputs: Wordings = new Map();
  const outputs: Wordings = new Map();
  for (const command of [...ACTION_COMMANDS, { ...artifactInputs, name: '' }]) {
    for (const [key, spec] of Object.entries<OptionSpec>(command.options)) {
      if (command.positionals.includes(key)) continue;
      note(inputs, kebabCase(key), describeInput(spec), command.name);
    }
    for (const [name, meaning] of Object.entries(command.outputs ?? {})) note(outputs, name, meaning, command.name);
  }
  const action = {
    name: 'Waybill',
    description: 'Pack a folder, checksum and sign it, upload everything, and only then publish the release.',
    branding: { icon: 'package', color: 'blue' },
    inputs: {
      command: { description: `One of: ${ACTION_COMMANDS.map(({ name }) => name).join(', ')}.`, default: 'release' },
      path: { description: "The command's arguments, one per line. For release and pack, the folder to pack." },
      ...describe(inputs),
      token: {
        description:
          "The token for GitHub, by default the job's own. Publishing needs the permission contents: write. Give another token here: the variables GITHUB_TOKEN and GH_TOKEN do not replace the default.",
        // biome-ignore lint/suspicious/noTemplateCurlyInString: an expression for the runner
        default: '${{ github.token }}',
      },
    },
    outputs: { ...describe(outputs), ...moreOutputs },
    runs: { using: 'node24', main },
  };
  return `# Written by "npm run generate" from the tables of options in src/.\n${stringify(action, { lineWidth: 120 })}`;
}

export function describeInput(spec: OptionSpec): string {
  return describeOption(spec) + (spec.kind === 'list' || spec.kind === 'pairs' ? ' One per line.' : '');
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
