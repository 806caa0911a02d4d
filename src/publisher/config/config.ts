import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../support/context.js';
import { fail } from '../../support/options/errors.js';
import { isSet, parseOptions } from '../../support/options/parse.js';
import type { CommandSpec } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { CONFIG_NAMES, config } from './options.js';

export type Given = Readonly<Record<string, unknown>>;

export interface ConfigSearch {
  /** Every command. The file serves those that have the option `config`. */
  readonly commands: readonly CommandSpec[];
  /** Whether to look for waybill.yml when `config` is not given. The library does not. */
  readonly byDefault: boolean;
}

/** The options given, with those of the file for the rest. Calling it again on its result changes nothing. */
export async function withConfig(
  command: CommandSpec,
  given: Given,
  search: ConfigSearch,
  context: Context,
): Promise<Given> {
  const path = Object.hasOwn(command.options, 'config') ? locateConfig(command, given, search, context) : undefined;
  if (path === undefined) return given;
  const { applyConfigFile } = await import('./config-file.js');
  return { ...(await applyConfigFile(path, command, given, search.commands, context)), config: 'none' };
}

function locateConfig(command: CommandSpec, given: Given, search: ConfigSearch, context: Context): string | undefined {
  if (isSet(given.config)) {
    const typed = parseOptions({ ...command, options: { config } }, { config: given.config }, context.env).config ?? '';
    return typed.toLowerCase() === 'none' ? undefined : resolvePath(context.cwd, typed);
  }
  const [path, twin] = CONFIG_NAMES.map((name) => join(context.cwd, name)).filter(
    (one) => search.byDefault && existsSync(one),
  );
  if (twin === undefined) return path;
  throw fail('CONFIG_INVALID', `There are both ${CONFIG_NAMES.join(' and ')}.`, 'Remove one, or choose with config.');
}
