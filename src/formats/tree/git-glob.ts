import type { Glob } from './glob.js';
import { type NamePattern, namePattern } from './name-pattern.js';

/** A pattern in git's syntax, without its "!". */
export interface GitPattern {
  readonly glob: Glob;
  /** Its names in order, without each "**". */
  readonly names: readonly NamePattern[];
  /** Whether it has a slash before its end. If not, it matches at any depth. */
  readonly anchored: boolean;
  readonly foldersOnly: boolean;
}

interface Step {
  readonly name: NamePattern;
  /** Whether any number of folders may come before the name. */
  readonly deep: boolean;
}

// `ignore` takes exponential time on patterns with many "**", so it is given single names and folders are crossed here.
export function gitPattern(text: string): GitPattern {
  const foldersOnly = text.endsWith('/');
  const body = (foldersOnly ? text.slice(0, -1) : text).replace(/\\./gs, (pair) => (pair === '\\/' ? '/' : pair));
  const anchored = body.includes('/');
  const steps: Step[] = [];
  let deep = !anchored;
  for (const part of splitNames(body.replace(/^\//, ''))) {
    const crossesFolders = /^\*{2,}$/.test(part);
    if (!crossesFolders) steps.push({ name: namePattern(part), deep });
    deep = crossesFolders;
  }
  if (deep) steps.push({ name: namePattern('*'), deep });
  return { glob: globAt(steps, [0], foldersOnly), names: steps.map((step) => step.name), anchored, foldersOnly };
}

const ESCAPE_OR_BRACKETS_OR_SLASH = /\\.|\[[!^]?\]?(?:\\.|\[:[a-z]+:\]|[^\\\]])*\]|\//gs;

/** A slash between brackets, as in "[^/]", separates nothing. */
function splitNames(text: string): string[] {
  const cuts = [...text.matchAll(ESCAPE_OR_BRACKETS_OR_SLASH)]
    .filter(([token]) => token === '/')
    .map(({ index }) => index);
  return [-1, ...cuts].map((cut, at) => text.slice(cut + 1, cuts[at]));
}

/** `next` holds, in ascending order, each step that a name in this folder may be tried against. */
function globAt(steps: readonly Step[], next: readonly number[], foldersOnly: boolean): Glob {
  const last = steps.length - 1;
  const final = next.at(-1) === last ? steps[last]?.name : undefined;
  const glob: Glob = {
    matches: (name, isFolder) => final !== undefined && (isFolder || !foldersOnly) && final.test(name),
    spells: (name) => next.some((at) => steps[at]?.name.literal === name),
    enter(name) {
      const inner: number[] = [];
      for (const at of next) {
        const step = steps[at] as Step;
        if (step.deep && inner.at(-1) !== at) inner.push(at);
        if (at < last && step.name.test(name)) inner.push(at + 1);
      }
      if (inner.length === 0) return undefined;
      const same = inner.length === next.length && inner.every((at, index) => at === next[index]);
      return same ? glob : globAt(steps, inner, foldersOnly);
    },
  };
  return glob;
}
