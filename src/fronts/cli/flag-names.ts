import { type CommandSpec, kebabCase } from '../../support/options/spec.js';

const NAME = /"(?:[^"\\]|\\.)*"|(?<![\w./<{$-])[a-z][a-z\d]*(?:-[a-z\d]+)*(?![\w/>}=-]|\.\w)/g;
// A noun would have an article after one of these, so a bare name there is the option's.
const LEADS = [
  /\b(?:give|set|setting|use|raise|with|without|in|as|option|leave|leave out|out of|its own) $/i,
  /\b(?:choose|give|name) another $/i,
  /\bgive \w+-[\w-]+, $/i,
  /\b(?:give|set|use|with|out) (?:[\w-]+, )?[\w-]+ (?:\([^)]*\) )?or $/i,
];
// Quoted text is mostly the user's own, and a folder may well be called "out" or "assets".
const QUOTED_LEADS = [/\b(?:give(?: another| it with)?|set|use|option) $/i, /^Use "[^.]*(?:,|and|or) $/];

/** Messages name options as inputs and keys do. This spells them as flags: `set overwrite` gives `set --overwrite`. */
export function withFlagNames(text: string, { options, positionals }: CommandSpec): string {
  const flags = new Set(
    Object.entries(options).flatMap(([key, { kind }]) =>
      positionals.includes(key) || kind === 'secret' ? [] : kebabCase(key),
    ),
  );
  return text
    .replace(NAME, (found: string, at: number) => {
      const name = found.replaceAll('"', '');
      const isFlag = flags.has(name) && meansOption(found, text.slice(0, at), text.slice(at + found.length));
      return isFlag ? `--${name}` : found;
    })
    .replace(/--([a-z-]+)(?::| to) false\b/g, (found, name: string) => (flags.has(name) ? `--no-${name}` : found))
    .replace(/(--[a-z-]+): (?=[\w.-]+[.,]?(?: |$))(?!the |an? |it )/g, '$1 ');
}

function meansOption(word: string, before: string, after: string): boolean {
  if (word.startsWith('"')) return word === '"to"' || QUOTED_LEADS.some((lead) => lead.test(before));
  if (word.includes('-')) return !before.endsWith('input ');
  if (word === 'out' && /\bleave $/i.test(before)) return false;
  // As the subject of a sentence, anything but an option would have a capital.
  if (/(?:^|\. )$/.test(before)) return after.startsWith(' ');
  if (word === 'assets' && before.endsWith(' to ')) return after.startsWith('.');
  return LEADS.some((lead) => lead.test(before)) && !/^ (?:that|which|it\b|them|the |a |most|least|\d)/.test(after);
}
