/**
 * A pattern as seen from one folder. The walk carries it down one name at a time, so no path is matched twice,
 * no pattern can backtrack across folders, and a pattern that has nothing left to match is dropped.
 */
export interface Glob {
  matches(name: string, isFolder: boolean): boolean;
  /** The pattern as seen from a subfolder, or undefined if it can match nothing there. */
  enter(name: string): Glob | undefined;
  /** Whether the pattern has this very name at this place, without wildcards. */
  spells(name: string): boolean;
}

/** What is left of a pattern below a folder that it matched together with its contents. */
export const EVERYTHING: Glob = { matches: () => true, enter: () => EVERYTHING, spells: () => false };

/** Makes a match of a folder hold for all below it too. */
export function withContents(glob: Glob): Glob {
  const whole: Glob = {
    matches: (name, isFolder) => glob.matches(name, isFolder),
    spells: (name) => glob.spells(name),
    enter(name) {
      if (glob.matches(name, true)) return EVERYTHING;
      const inner = glob.enter(name);
      return inner === glob ? whole : inner && withContents(inner);
    },
  };
  return whole;
}

/** Patterns and names are compared composed, since macOS tools write accents decomposed. */
export function composed(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize('NFC') : text;
}

/** A pattern that cannot be used. The reader of its file adds where it stands. */
export class PatternError extends Error {}
