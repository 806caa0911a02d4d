import { dirname } from 'node:path';
import type { Context, Location } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { readText } from '../../support/files.js';
import { fail } from '../../support/options/errors.js';
import { ORIGINS, type Origin } from '../../support/options/origins.js';
import { replacementFor } from '../../support/options/other-tools.js';
import { isSet, parseOptions } from '../../support/options/parse.js';
import { type CommandSpec, kebabCase, type OptionSpec } from '../../support/options/spec.js';
import { displayPath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { nearest, quote } from '../../support/wording.js';
import { isList, isMap, type Json, mapValues } from '../../support/yaml/json.js';
import { parseYaml, type YamlFile } from '../../support/yaml/parse.js';
import { configKeys } from './keys.js';
import { rebasePaths } from './paths.js';

type Values = Readonly<Record<string, unknown>>;

/** Checks the whole file, whichever command runs, and puts its values under those that were given. */
export async function applyConfigFile(
  path: string,
  command: CommandSpec,
  given: Values,
  commands: readonly CommandSpec[],
  context: Context,
): Promise<Values> {
  const file = displayPath(context.cwd, path);
  const text = await readText(path, 'projectFile', context);
  const yaml = parseYaml(text, file, { dialect: 'core', keepsDigits: () => true, warn: refuseRepeatedKey });
  const all = rebasePaths(readValues(yaml, commands, context), dirname(path), context.cwd);
  const taken = Object.entries(all).filter(
    ([key]) => Object.hasOwn(command.options, key) && !isSet(given[key]) && !isOverruled(key, command, given),
  );
  const origins = taken.flatMap(([key, value]): Origin[] => [
    { mention: `${kebabCase(key)} `, location: yaml.locate([kebabCase(key)]) },
    ...[value].flat().flatMap((item, index) => {
      return typeof item === 'string' ? { mention: quote(item), location: yaml.locate([kebabCase(key), index]) } : [];
    }),
  ]);
  return { ...given, ...Object.fromEntries(taken), [ORIGINS]: origins };
}

function refuseRepeatedKey(_message: string, location: Location): never {
  const hint = 'Keep one of them. Write several values as a list, such as [a, b].';
  throw fail('CONFIG_INVALID', 'The key on this line is given twice.', hint, location);
}

/** Whether something that was given takes the place of this key, though under another name. */
function isOverruled(key: string, command: CommandSpec, given: Values): boolean {
  if (key === 'target') return isSet(given.targets);
  if (key === 'signingKeyFile') return isSet(given.signingKey);
  if (key === 'path') return command.name !== 'ls' && String(given.formats).trim().toLowerCase() === 'none';
  // The packs hold them already.
  return key === 'assets' && command.name === 'merge';
}

function readValues(yaml: YamlFile, commands: readonly CommandSpec[], { reporter }: Context): Values {
  const document = yaml.value ?? {};
  if (!isMap(document)) {
    const hint = 'Write one option per line, such as "path: dist".';
    throw fail('CONFIG_INVALID', 'The file is not a map of options.', hint, yaml.locate([]));
  }
  const keys = configKeys(commands);
  const values: Record<string, unknown> = {};
  const problems = new Problems();
  for (const [name, value] of Object.entries(document)) {
    const { key, spec } = keys.get(name) ?? {};
    const users = commands.filter(({ options }) => Object.keys(options).some((one) => kebabCase(one) === name));
    if (key !== undefined && spec !== undefined) {
      problems.check(() => Object.assign(values, readValue(key, spec, value, yaml.locate([name]))));
    } else if (users.some(({ options }) => options[camelCase(name)]?.kind === 'secret')) {
      problems.add(secretError(name, users[0]?.options[camelCase(name)], yaml.locate([name])));
    } else if (users.length > 0) {
      const message = `${quote(name)} has no effect here: give it to ${users[0]?.name} itself.`;
      reporter.warn(message, yaml.locate([name]));
    } else if (name !== '$schema') problems.add(unknownKey(name, [...keys.keys()], yaml.locate([name])));
  }
  problems.throwIfAny();
  return values;
}

function readValue(key: string, spec: OptionSpec, json: Json, location: Location): Values {
  const name = kebabCase(key);
  const takes = spec.kind === 'list' ? 'a value or a list of values' : spec.kind === 'pairs' ? 'a map' : 'one value';
  const isPlain = (item: Json): boolean => !isList(item) && !isMap(item);
  const items = isList(json) ? json : isMap(json) ? Object.values(json) : [];
  const fits = isPlain(json) || spec.kind === 'pairs' || (spec.kind === 'list' && isList(json));
  if (!fits || !items.every(isPlain)) {
    const isFlow = items.some((item) => item === null || isMap(item));
    const quoting = isFlow ? ' Put a value in quotes if it starts with "{" or holds ": ".' : '';
    const several = key === 'target' ? ' For several, use targets.' : '';
    throw fail('OPTION_INVALID', `The option ${name} takes ${takes}.`, `Write ${takes}.${quoting}${several}`, location);
  }
  // YAML's types are not the options': a name may be 2048, and a version 1.10.
  const asText = (item: Json): string => String(item ?? '');
  const value = isList(json) ? json.map(asText) : isMap(json) ? mapValues(json, asText) : asText(json);
  try {
    parseOptions(
      { name: '', summary: '', positionals: [], options: { [key]: { ...spec, required: undefined } } },
      { [key]: value },
      {},
    );
  } catch (error) {
    if (!(error instanceof WaybillError)) throw error;
    throw new WaybillError([{ ...error.problems[0], ...location }], error.exitCode);
  }
  return isSet(value) ? { [key]: value } : {};
}

function secretError(name: string, spec: OptionSpec | undefined, location: Location): WaybillError {
  const hint = `Remove it, and replace it if the file was shared. Give it in the variable ${spec?.env?.[0]}, or as an input of the Action.`;
  return fail(
    'SECRET_IN_CONFIG',
    `${quote(name)} is a secret, and does not belong in a file of options.`,
    hint,
    location,
  );
}

function unknownKey(name: string, known: readonly string[], location: Location): WaybillError {
  const respelt = kebabCase(name).replaceAll('_', '-').replace(/^-+/, '');
  const replacement = known.includes(respelt) ? undefined : replacementFor(name);
  const near = nearest(respelt, known);
  const hint = replacement ?? (near ? `Did you mean ${quote(near)}?` : '"waybill release --help" lists the options.');
  return fail('OPTION_UNKNOWN', `There is no option ${quote(name)}.`, hint, location);
}

function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
