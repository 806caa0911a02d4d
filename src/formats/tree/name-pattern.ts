import ignore from 'ignore';
import { PatternError } from './glob.js';

/** The part of a pattern between two slashes. */
export interface NamePattern {
  /** The name itself, where there is no wildcard. */
  readonly literal?: string;
  /** Every match starts and ends with these. */
  readonly prefix: string;
  readonly suffix: string;
  test(name: string): boolean;
}

// `ignore` remembers every answer, so a matcher is renewed after this many to keep memory flat.
const REMEMBERED = 512;

export function namePattern(text: string): NamePattern {
  if (!/[*?[\\]/.test(text.replace(/\\./gs, ''))) {
    const literal = text.replace(/\\(.)/gs, '$1');
    return { literal, prefix: literal, suffix: literal, test: (name) => name === literal };
  }
  if (text === '*') return { prefix: '', suffix: '', test: () => true };
  refuseIntricate(text);
  const fixed = text.split(/[*?[\]\\]/);
  const prefix = fixed[0] ?? '';
  const suffix = fixed.at(-1) ?? '';
  const matches = wildcardMatcher(text);
  return { prefix, suffix, test: (name) => name.endsWith(suffix) && name.startsWith(prefix) && matches(name) };
}

/** Whether some name might match both. It errs towards yes. */
export function mayOverlap(a: NamePattern, b: NamePattern): boolean {
  if (a.literal !== undefined) return b.test(a.literal);
  if (b.literal !== undefined) return a.test(b.literal);
  const startAlike = a.prefix.startsWith(b.prefix) || b.prefix.startsWith(a.prefix);
  return startAlike && (a.suffix.endsWith(b.suffix) || b.suffix.endsWith(a.suffix));
}

function wildcardMatcher(text: string): (name: string) => boolean {
  const options = { ignoreCase: false, allowRelativePaths: true };
  let matcher: ignore.Ignore | undefined;
  let asked = 0;
  return (name) => {
    // The slashes keep `ignore` from taking "!", "#" or a last space for the syntax of a line.
    if (asked++ % REMEMBERED === 0) matcher = ignore(options).add(matcher ?? [`/${text}/`]);
    return matcher?.ignores(`${name}/`) === true;
  };
}

// `ignore` keeps the stars of one name from backtracking, except across brackets that admit "/", such as [+-9].
function refuseIntricate(text: string): void {
  const admitsSlash = /\/|[^/-\uffff]-[0-\uffff]/.test(text.slice(text.indexOf('[') + 1, text.lastIndexOf(']')));
  if (text.includes('[') && admitsSlash && text.split(/\*+/).length > 4) {
    throw new PatternError('has more than three stars in one name beside brackets that admit "/"');
  }
}
