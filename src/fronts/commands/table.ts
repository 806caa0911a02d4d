import { type Given, withConfig } from '../../publisher/config/config.js';
import type { Context } from '../../support/context.js';
import { fail } from '../../support/options/errors.js';
import type { CommandSpec } from '../../support/options/spec.js';
import { quote, suggest } from '../../support/wording.js';
import { appsCommands } from './apps.js';
import { checkingCommands } from './check.js';
import type { Command } from './command.js';
import { completionCommand } from './completion.js';
import { initCommands } from './init.js';
import { installingCommands } from './install.js';
import { mergingCommands } from './merge.js';
import { metricsCommands } from './metrics.js';
import { packingCommands } from './pack.js';
import { publishingCommands } from './publish.js';
import { verifyingCommands } from './verify.js';

export const COMMANDS: readonly Command[] = [
  ...packingCommands,
  ...mergingCommands,
  ...publishingCommands,
  ...verifyingCommands,
  ...installingCommands,
  ...checkingCommands,
  ...appsCommands,
  ...metricsCommands,
  ...initCommands,
  completionCommand(() => COMMANDS.map(({ spec }) => spec)),
];

/** The options given, with those of waybill.yml for the rest, if the command reads that file. */
export function withConfigFile(command: CommandSpec, given: Given, context: Context): Promise<Given> {
  return withConfig(command, given, { commands: COMMANDS.map(({ spec }) => spec), byDefault: true }, context);
}

/** The commands whose names start with these words: `app` gives all of that group. */
export function commandsUnder(words: readonly string[]): Command[] {
  return COMMANDS.filter(({ spec }) => words.every((word, at) => spec.name.split(' ')[at] === word));
}

/** The command that the first of these words name, and the words after it. */
export function findCommand(words: readonly string[]): { command: Command; rest: string[] } {
  for (const command of COMMANDS) {
    const name = command.spec.name.split(' ');
    if (name.every((word, at) => words[at] === word)) return { command, rest: words.slice(name.length) };
  }
  const group = commandsUnder(words.slice(0, 1));
  const typed = words.slice(0, group.length > 0 ? 2 : 1).join(' ');
  const names = (group.length > 0 ? group : COMMANDS).map(({ spec }) => spec.name);
  const list = `The commands are: ${names.join(', ')}.`;
  const hint = typed.startsWith('-') ? `Put the command first. ${list}` : suggest(typed, names, list);
  throw fail('COMMAND_UNKNOWN', `There is no command ${quote(typed)}.`, hint);
}
