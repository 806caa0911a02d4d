import { createContext } from '../../support/context.js';
import { fail } from '../../support/options/errors.js';
import { kebabCase } from '../../support/options/spec.js';
import { quote } from '../../support/wording.js';
import { failedOutcome, type Outcome } from '../commands/command.js';
import { COMMANDS, findCommand, withConfigFile } from '../commands/table.js';
import { readInputs, sortInputs, TERMINAL_ONLY, warnOfMisusedInputs } from './inputs.js';
import { RELEASING } from './release.js';
import { Runner } from './runner.js';

const runner = new Runner();
const inputs = readInputs(process.env);
const words = (inputs.get('command') ?? 'release').trim().split(/\s+/);
const title = `Waybill ${words.slice(0, 3).join(' ')}`;

// First of all, and for any command: a run that fails on its inputs must not show them either.
function maskSecrets(): void {
  for (const [key, spec] of COMMANDS.flatMap((command) => Object.entries(command.spec.options))) {
    const value = spec.kind === 'secret' ? inputs.get(kebabCase(key)) : undefined;
    if (value !== undefined) runner.mask(value);
  }
}

async function run(): Promise<Outcome> {
  maskSecrets();
  const context = createContext({ reporter: runner });
  const [first = '', second = ''] = words;
  if (first === 'workflow') return (await import('./workflow/steps.js')).runStep(second, inputs, context);
  if (TERMINAL_ONLY.includes(first)) {
    const hint = `Run "waybill ${first}" on your own machine: what it writes is yours to keep.`;
    throw fail('COMMAND_UNKNOWN', `The command ${first} does not run in the Action.`, hint);
  }
  const { command, rest } = findCommand(words);
  if (rest.length > 0) {
    const hint = 'Put arguments in the input path, one per line, and each option in an input of its name.';
    throw fail('COMMAND_UNKNOWN', `The input command has more than a command: ${quote(rest.join(' '))}.`, hint);
  }
  const { artifact, ...sorted } = sortInputs(inputs, command.spec);
  warnOfMisusedInputs(sorted.given, context);
  const given = await withConfigFile(command.spec, sorted.given, context);
  return RELEASING[command.spec.name]?.({ command, given, artifact, context }) ?? command.run(given, context);
}

process.on('uncaughtException', (error) => {
  runner.report(failedOutcome(error), title);
  process.exit();
});

runner.report(await run().catch(failedOutcome), title);
