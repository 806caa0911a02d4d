import { distance } from 'fastest-levenshtein';
import type { Context, Environment, Reporter } from '../../support/context.js';
import { fail } from '../../support/options/errors.js';
import { replacementFor } from '../../support/options/other-tools.js';
import { namePositionals, parseOptions } from '../../support/options/parse.js';
import { type CommandSpec, kebabCase, type Options } from '../../support/options/spec.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { COMMANDS } from '../commands/table.js';
import { artifactInputs } from './options.js';

export type Given = Readonly<Record<string, unknown>>;
export type ArtifactOptions = Options<typeof artifactInputs.options>;

/** These make files for a person to keep, which a runner would throw away or show in its log. */
export const TERMINAL_ONLY: readonly string[] = ['init', 'keygen', 'completion'];

export const ACTION_COMMANDS: readonly CommandSpec[] = COMMANDS.map(({ spec }) => spec).filter(
  ({ name }) => !TERMINAL_ONLY.includes(name),
);

// GoReleaser has these keys too, but a job is likelier to have a variable INPUT_RELEASE of its own.
const EVERYDAY_WORDS = ['release', 'build', 'before', 'dist'];

/** The step's inputs that are not empty, by name. They are not trimmed: a passphrase may end in a space. */
export function readInputs(env: Environment): Map<string, string> {
  const inputs = new Map<string, string>();
  for (const [variable, value] of Object.entries(env)) {
    if (variable.startsWith('INPUT_') && value?.trim())
      inputs.set(variable.slice('INPUT_'.length).toLowerCase(), value);
  }
  return inputs;
}

/** The inputs that give a command's options. Its arguments come in `path`. */
function inputsOf({ options, positionals }: CommandSpec): string[] {
  return Object.keys(options).filter((key) => !positionals.includes(key));
}

/** The values of a command's options among the inputs, under the options' names. */
function takeInputs(inputs: ReadonlyMap<string, string>, command: CommandSpec): Given {
  return Object.fromEntries(inputsOf(command).map((key) => [key, inputs.get(kebabCase(key))]));
}

/** Sorts inputs into the command's options and the Action's own. The runner only warns of a misspelt one. */
export function sortInputs(
  inputs: ReadonlyMap<string, string>,
  command: CommandSpec,
): { given: Given; artifact: ArtifactOptions } {
  const problems = new Problems();
  const paths = (inputs.get('path') ?? '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const given = { ...takeInputs(inputs, command), ...problems.check(() => namePositionals(command, paths)) };
  const artifact = problems.check(() => parseOptions(artifactInputs, takeInputs(inputs, artifactInputs), {}));
  // token has a default, so every command gets it.
  const known = ['command', 'path', 'token', ...[command, artifactInputs].flatMap(inputsOf).map(kebabCase)].filter(
    (name) => name !== 'from-artifacts' || command.name === 'merge',
  );
  for (const name of inputs.keys()) {
    const hint = known.includes(name) ? undefined : hintFor(name, known);
    if (hint) problems.add(fail('OPTION_UNKNOWN', `The command ${command.name} has no input ${quote(name)}.`, hint));
  }
  return { given, ...problems.settle({ artifact }) };
}

/** Undefined if the name is not meant for Waybill: the runner passes a job's own INPUT_* variables beside the inputs. */
function hintFor(name: string, known: readonly string[]): string | undefined {
  const meant = known.find((other) => isMisspelling(name, other));
  if (meant !== undefined) return `Did you mean ${quote(meant)}?`;
  const has = (command: CommandSpec): boolean => inputsOf(command).some((key) => kebabCase(key) === name);
  const others = has(artifactInputs) ? ['merge'] : ACTION_COMMANDS.filter(has).map((command) => command.name);
  if (others.length > 0) return `It is for ${others.join(', ')}. Remove it, or set "command".`;
  if (ACTION_COMMANDS.some(({ positionals }) => positionals.includes(name))) return 'Give arguments in "path".';
  return EVERYDAY_WORDS.includes(name) ? undefined : replacementFor(name);
}

// Stricter than a suggestion, since it stops the run: "node" and "ref" are words of their own, not "name" and "key".
function isMisspelling(typed: string, name: string): boolean {
  const [a, b] = [typed, name].map((word) => word.replace(/[-_]/g, '')) as [string, string];
  const swapped = [...a].sort().join('') === [...b].sort().join('');
  return distance(a, b) <= (swapped || b.length >= 9 ? 2 : b.length >= 3 ? 1 : 0);
}

/** Habits from other actions that would change the release here without a word. */
export function warnOfMisusedInputs(given: Given, { env, reporter }: Context): void {
  const { token } = given;
  // The input's default is the job's own token. A personal one was chosen on purpose.
  if (typeof token === 'string' && !/^(ghp|github_pat)_/.test(token)) {
    const variable = ['GITHUB_TOKEN', 'GH_TOKEN'].find(
      (each) => env[each]?.trim() && env[each].trim() !== token.trim(),
    );
    if (variable !== undefined) {
      reporter.warn(`The variable ${variable} is not used: the Action takes its token from the input "token".`);
    }
  }
  if ('nameTemplate' in given) warnOfTitleAsName(given, reporter);
}

/** In other release actions, `name` is the release's title. */
export function warnOfTitleAsName({ name, title }: Given, reporter: Reporter): void {
  if (typeof name === 'string' && !title && /\S\s+\S|^\s*v?\d+\.\d/.test(name)) {
    reporter.warn(
      `The input "name" starts the name of each file. If ${quote(name)} is the release's title, use "title".`,
    );
  }
}
