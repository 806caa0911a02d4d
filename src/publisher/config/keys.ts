import { type CommandSpec, kebabCase, type OptionSpec } from '../../support/options/spec.js';

/** The keys that waybill.yml may have: the options of the commands that read it, but for secrets. */
export function configKeys(commands: readonly CommandSpec[]): Map<string, { key: string; spec: OptionSpec }> {
  const keys = new Map<string, { key: string; spec: OptionSpec }>();
  for (const { options } of commands.filter((command) => Object.hasOwn(command.options, 'config'))) {
    for (const [key, spec] of Object.entries(options)) {
      if (key !== 'config' && spec.kind !== 'secret' && !keys.has(kebabCase(key)))
        keys.set(kebabCase(key), { key, spec });
    }
  }
  return keys;
}
