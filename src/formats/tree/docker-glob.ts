import { type Glob, PatternError } from './glob.js';

/** One character, a run of them within a name, a run across folders, or any number of whole folders. */
type Token = ((char: string) => boolean) | 'run' | 'deep-run' | 'folders';

/**
 * A cleaned pattern in Docker's syntax. All the places that a path may have reached in it are followed together,
 * so a match takes time in proportion to the two lengths. Docker's own translation to a regular expression
 * is safe only on Go's engine: in JavaScript it backtracks without bound.
 */
export function dockerGlob(text: string): Glob {
  const tokens = tokenize(text);
  const names = text.split('/');
  const suffix = (names.at(-1) ?? '').split(/[*?[\]\\]/).at(-1) ?? '';
  const globAt = (places: ReadonlySet<number>): Glob => ({
    matches: (name) => name.endsWith(suffix) && advance(tokens, places, name).has(tokens.length),
    spells: (name) => names.includes(name),
    enter(name) {
      const inner = advance(tokens, places, `${name}/`);
      return inner.size === 0 ? undefined : globAt(inner);
    },
  });
  return globAt(arrive(tokens, 0, new Set()));
}

/** Adds a place, and those after it that are reached by matching nothing. */
function arrive(tokens: readonly Token[], place: number, places: Set<number>): Set<number> {
  for (let at = place; !places.has(at); at++) {
    places.add(at);
    if (typeof tokens[at] !== 'string') break;
  }
  return places;
}

// A place is negated (~) while it is in the middle of a name that 'folders' consumes.
function advance(tokens: readonly Token[], from: ReadonlySet<number>, text: string): ReadonlySet<number> {
  let places = from;
  for (const char of text) {
    const next = new Set<number>();
    for (const place of places) {
      const at = place < 0 ? ~place : place;
      const token = tokens[at];
      if (token === 'deep-run' || ((token === 'run' || token === 'folders') && (char === '/') !== (token === 'run'))) {
        arrive(tokens, at, next);
      } else if (token === 'folders') next.add(~at);
      else if (typeof token === 'function' && token(char)) arrive(tokens, at + 1, next);
    }
    if (next.size === 0) return next;
    places = next;
  }
  return places;
}

function tokenize(text: string): Token[] {
  const rest = [...text];
  const tokens: Token[] = [];
  for (let char = rest.shift(); char !== undefined; char = rest.shift()) {
    if (char === '*' && rest[0] === '*') {
      const wholeName = rest[1] === '/';
      rest.splice(0, wholeName ? 2 : 1);
      // Docker reads "**" before plain text, as in "**.log", as "ends with".
      const endsWith = tokens.length === 0 && !wholeName && !/[*?[\\]/.test(rest.join(''));
      tokens.push(rest.length === 0 || endsWith ? 'deep-run' : 'folders');
    } else if (char === '*') tokens.push('run');
    else if (char === '?') tokens.push((found) => found !== '/');
    else if (char === '[') tokens.push(takeClass(rest));
    else {
      const literal = char === '\\' ? takeEscaped(rest) : char;
      tokens.push((found) => found === literal);
    }
  }
  return tokens;
}

function takeEscaped(rest: string[]): string {
  const char = rest.shift();
  if (char === undefined) throw new PatternError('ends in a backslash');
  return char;
}

function takeClass(rest: string[]): Token {
  const takeIf = (char: string): boolean => rest[0] === char && rest.shift() === char;
  const takeMember = (): number => {
    const char = rest.shift();
    if (char === undefined || char === '-' || char === ']') throw new PatternError('has a malformed [...]');
    return codeOf(char === '\\' ? takeEscaped(rest) : char);
  };
  const negated = takeIf('^');
  const ranges: [number, number][] = [];
  do {
    const low = takeMember();
    ranges.push([low, takeIf('-') ? takeMember() : low]);
  } while (!takeIf(']'));
  return (char) => ranges.some(([low, high]) => low <= codeOf(char) && codeOf(char) <= high) !== negated;
}

function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}
