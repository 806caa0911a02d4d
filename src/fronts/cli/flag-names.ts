import { type CommandSpec, kebabCase } from '../../support/options/spec.js';

// A noun would have an article after one of these, so a bare name there is the option's.
const LEADS =
  /(?:\b(?:give|set|use|with|without|leave(?: out)?|in|another|out of|out \w+ or|(?:give|set|use) [\w-]+ (?:\([^)]*\) )?or) )$/i;
const NAME = /"(?:[^"\\]|\\.)*"|(?<![\w./<{$-])[a-z][a-z\d]*(?:-[a-z\d]+)*(?![\w/>}-]|\.\w)/g;

/** Messages name options as inputs and keys do. This spells them as flags: `set overwrite` gives `set --overwrite`. */
export function withFlagNames(text: string, { options, positionals }: CommandSpec): string {
  const kinds = new Map(
    Object.entries(options).flatMap(([key, { kind }]) =>
      positionals.includes(key) || kind === 'secret' ? [] : [[kebabCase(key), kind] as const],
    ),
  );
  return text
    .replace(NAME, (found: string, at: number) => {
      const name = found.replaceAll('"', '');
      const [before, after] = [text.slice(0, at), text.slice(at + found.length)];
      const isLed = LEADS.test(before) && !/^ (?:that|which|it\b|them|the |a |\d)/.test(after);
      const isBare = name === found && name.includes('-') && !/\binput $/.test(before);
      return kinds.has(name) && (isLed || isBare) ? `--${name}` : found;
    })
    .replace(/--([a-z-]+)(?::| to) false\b/g, (found, name: string) => (kinds.has(name) ? `--no-${name}` : found))
    .replace(/(--[a-z-]+): (?=[\w.-]+[.,]?(?: |$))(?!the |an? )/g, '$1 ');
}
