import { type CommandSpec, kebabCase, type OptionSpec } from './spec.js';

/** The command with its arguments: `verify <source> [file...]`. */
export function usageOf(command: CommandSpec): string {
  const words = command.positionals.map((key) => {
    const spec = command.options[key];
    const word = kebabCase(key) + (spec?.kind === 'list' ? '...' : '');
    return spec?.required ? `<${word}>` : `[${word}]`;
  });
  return [command.name, ...words].join(' ');
}

/** An option's help, with the values that it allows. */
export function meaningOf(spec: OptionSpec): string {
  return spec.choices ? `${spec.help} Values: ${spec.choices.join(', ')}.` : spec.help;
}

/** What holds when the option is not given, in words. */
export function defaultOf(spec: OptionSpec): string | undefined {
  const sources = [...(spec.env ?? []).map((name) => `$${name}`), spec.default?.toString() ?? spec.otherwise];
  return sources.filter((source) => source !== undefined).join(', else ') || undefined;
}

export function describeOption(spec: OptionSpec): string {
  const fallback = defaultOf(spec);
  return fallback === undefined ? meaningOf(spec) : `${meaningOf(spec)} Default: ${fallback}.`;
}
