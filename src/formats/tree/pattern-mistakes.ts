// Patterns that are valid, but do not do what their author meant.
import type { Reporter } from '../../support/context.js';
import { printable, quote } from '../../support/wording.js';
import type { Entry } from './entry.js';
import { patternList } from './pattern-list.js';
import type { Rule } from './rules.js';

export interface Mistake {
  readonly cause: string;
  /** The patterns that were probably meant. */
  readonly meant: readonly string[];
}

const COMMENT = /\s+#.*/s;

/** What is odd about a pattern that matched nothing. `braces: false` is for a syntax that does expand them. */
export function describeMistake(pattern: string, { braces = true } = {}): Mistake | undefined {
  const because = (cause: string, meant: readonly string[]): Mistake => {
    const advice = meant.length === 1 ? 'Write' : 'Write one pattern per line or flag:';
    return { cause: `${cause}. ${advice} ${meant.map(quote).join(', ')}.`, meant };
  };
  if (/^-\s/.test(pattern)) return because('The "-" of a YAML list is part of the pattern', [pattern.slice(1).trim()]);
  if (COMMENT.test(pattern)) return because('A comment needs a line of its own', [pattern.replace(COMMENT, '')]);
  if (/^(["']).+\1$/s.test(pattern) && !/["'][\s,]+["']/.test(pattern)) {
    return because('The quotes are part of the pattern', [pattern.slice(1, -1)]);
  }
  const [, before, choices, after] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  if (choices !== undefined) {
    const meant = choices.split(',').map((choice) => `${before}${choice.trim()}${after}`);
    return braces ? because('Braces are not expanded', meant) : undefined;
  }
  const [, start = '', either, end = ''] = /^(.*?)[@+]?\(([^()]*\|[^()]*)\)(.*)$/s.exec(pattern) ?? [];
  const alternatives = (either ?? pattern).split('|').map((choice) => `${start}${choice.trim()}${end}`);
  if (/\\\.\w+\$$|^\.\*\\\./.test(pattern)) {
    const meant = alternatives.map((one) => one.replace(/^\^?(?:\.\*)?\\\./, '*.').replace(/^\^|\\|\$$/g, ''));
    return because('This is a regular expression, not a glob', meant);
  }
  if (alternatives.length > 1 && (braces || either === undefined)) {
    return because('"|" does not separate patterns', alternatives);
  }
  if (/[^\\][,;]$/.test(pattern) && !/[\s,;]./.test(pattern)) {
    return because(`The "${pattern.at(-1)}" at the end is part of the pattern`, [pattern.slice(0, -1)]);
  }
  const parts = pattern
    .replace(/^\[(\s*["'*].*)\]$/s, '$1')
    .split(/(?<!\\)[\s,;]+/)
    .map((part) => part.replace(/^(["'])(.+)\1$/s, '$2'))
    .filter(Boolean);
  return parts.length > 1 ? because('Spaces and commas do not separate patterns', parts) : undefined;
}

/** Warns of odd rules that left nothing out. `used` has those that did. */
export function warnOfMistakes(
  rules: readonly Rule[],
  used: ReadonlySet<Rule>,
  entries: readonly Entry[],
  reporter: Reporter,
): void {
  for (const rule of rules) {
    const mistake = rule.negated || used.has(rule) ? undefined : describeMistake(rule.pattern);
    if (mistake === undefined) continue;
    // Shared ignore files have lines such as "Network Trash Folder" and "*,cover", which are meant as they stand.
    const mayBeMeant = rule.location.file !== undefined && !COMMENT.test(rule.pattern);
    if (mayBeMeant && !matchesAny(mistake.meant, entries)) continue;
    reporter.warn(`${quote(rule.label)} leaves nothing out. ${mistake.cause}`, rule.location);
  }
}

function matchesAny(patterns: readonly string[], entries: readonly Entry[]): boolean {
  const meaningful = patterns.filter((pattern) => /[^*/]/.test(pattern));
  const list = patternList('exclude', meaningful);
  return entries.some(({ path, kind }) => list?.match(path, kind === 'folder'));
}

/** For a pattern with a `**` inside a name, where it is only a `*`: the spelling that crosses folders. */
export function crossingFolders(pattern: string): string | undefined {
  const names = pattern.replace(/^!/, '').split(/[\\/]/);
  const isPartial = (name: string): boolean => name.includes('**') && /[^*]/.test(name);
  if (names.filter(Boolean).length < 2 || !names.some(isPartial)) return undefined;
  const crossing = names.map((name, index) => {
    if (!isPartial(name)) return name;
    if (name === '**.*' && index === names.length - 1) return '**';
    return name.startsWith('**') ? `**/${name.replace(/\*+/, '*')}` : name.replace(/\*{2,}(.*)/, '*/**/*$1');
  });
  return `${pattern.startsWith('!') ? '!' : ''}${crossing.join('/').replace(/\/\*\*\/\*$/, '/**')}`;
}

export function warnOfShallowStars({ label, location }: Rule, spelling: string, reporter: Reporter): void {
  const cause = '"**" crosses folders only where it is a whole name';
  reporter.warn(printable(`"${label}" misses files in subfolders: ${cause}. Write "${spelling}".`), location);
}
