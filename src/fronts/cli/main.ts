#!/usr/bin/env node
import { createContext } from '../../support/context.js';
import { systemCode } from '../../support/errors.js';
import { failedOutcome, type Outcome } from '../commands/command.js';
import { commandsUnder, findCommand, withConfigFile } from '../commands/table.js';
import { readFlags } from './flags.js';
import { widthOf } from './layout.js';
import { Terminal } from './terminal.js';

const args = process.argv.slice(2);
const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
const terminal = new Terminal();

async function run(): Promise<Outcome> {
  if (args.length === 1 && ['--version', '-V', '-v', 'version'].includes(args[0] ?? '')) {
    const { version } = (await import('../../../package.json', { with: { type: 'json' } })).default;
    return { view: [{ kind: 'text', text: version }], result: { version } };
  }
  if (args.length === 0 || args[0] === 'help' || flags.includes('--help') || flags.includes('-h')) return help();
  const { command, rest } = findCommand(args.slice(args[0] === '--json' ? 1 : 0));
  terminal.command = command.spec;
  const context = createContext({ reporter: terminal, askSecret: terminal.askSecret });
  return command.run(await withConfigFile(command.spec, readFlags(command.spec, rest), context), context);
}

async function help(): Promise<Outcome> {
  const { commandHelp, overviewHelp } = await import('./help.js');
  const words = flags.filter((word, at) => !word.startsWith('-') && (at > 0 || word !== 'help'));
  const group = commandsUnder(words);
  const width = widthOf(process.stdout);
  const text =
    group.length > 1
      ? overviewHelp(
          group.map(({ spec }) => spec),
          width,
        )
      : commandHelp(findCommand(words).command.spec, width, flags.includes('-h'));
  return { view: [{ kind: 'text', text }], result: { help: text } };
}

function finish(outcome: Outcome): void {
  if (flags.includes('--json')) terminal.reportJson(outcome);
  else terminal.report(outcome);
  process.exitCode = outcome.error?.exitCode ?? 0;
}

process.on('uncaughtException', (error) => {
  // A reader that has seen enough, as `head` does, is no failure.
  if (systemCode(error) === 'EPIPE') return;
  finish(failedOutcome(error));
  process.exit();
});

finish(await run().catch(failedOutcome));
