import type { Environment } from '../../support/context.js';
import { fail } from '../../support/options/errors.js';
import { namePositionals, parseOptions } from '../../support/options/parse.js';
import { type CommandSpec, kebabCase, type Options } from '../../support/options/spec.js';
import { Problems } from '../../support/problems.js';
import { quote, suggest } from '../../support/wording.js';
import { artifactInputs } from './options.js';

export type Given = Readonly<Record<string, unknown>>;
export type ArtifactOptions = Options<typeof artifactInputs.options>;

/** The step's inputs that are not empty, by name. They are not trimmed: a passphrase may end in a space. */
export function readInputs(env: Environment): Map<string, string> {
  const inputs = new Map<string, string>();
  for (const [variable, value] of Object.entries(env)) {
    if (variable.startsWith('INPUT_') && value?.trim())
      inputs.set(variable.slice('INPUT_'.length).toLowerCase(), value);
  }
  return inputs;
}

/** Sorts inputs into the command's options and the Action's own. The runner only warns of a misspelt one. */
export function sortInputs(
  inputs: ReadonlyMap<string, string>,
  command: CommandSpec,
): { given: Given; artifact: ArtifactOptions } {
  const problems = new Problems();
  const unused = new Map(inputs);
  const take = ({ options, positionals }: CommandSpec): Given => {
    const keys = Object.keys(options).filter((key) => !positionals.includes(key));
    for (const key of keys) unused.delete(kebabCase(key));
    return Object.fromEntries(keys.map((key) => [key, inputs.get(kebabCase(key))]));
  };
  const paths = (inputs.get('path') ?? '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const given = { ...take(command), ...problems.check(() => namePositionals(command, paths)) };
  const artifact = problems.check(() => parseOptions(artifactInputs, take(artifactInputs), {}));
  // token has a default, so every command gets it.
  for (const name of ['command', 'path', 'token']) unused.delete(name);
  if (command.name !== 'merge' && inputs.has('from-artifacts')) unused.set('from-artifacts', '');
  const known = Object.keys({ ...command.options, ...artifactInputs.options }).map(kebabCase);
  for (const name of unused.keys()) {
    const others = known.filter((other) => other !== name);
    const hint = suggest(name, others, "Remove it. The reference lists each command's inputs; arguments go in path.");
    problems.add(fail('OPTION_UNKNOWN', `The command ${command.name} has no input ${quote(name)}.`, hint));
  }
  return { given, ...problems.settle({ artifact }) };
}
