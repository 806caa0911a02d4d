import type { Location } from '../context.js';
import { EXIT_CODES, mapProblems, type Problem, type WaybillError } from '../errors.js';

/** Under this key, options that came from a file carry their places in it. */
export const ORIGINS = Symbol('origins');

export interface Origin {
  /** How a message would refer to it: a quoted value, or the name of an option. */
  readonly mention: string;
  readonly location: Location;
}

/** Gives a file and line to each problem that quotes a value from the file, or starts with the name of one of its keys. */
export function locateProblems(error: WaybillError, given: object | undefined): WaybillError {
  const origins = (given as { [ORIGINS]?: readonly Origin[] } | undefined)?.[ORIGINS];
  if (origins === undefined || error.exitCode !== EXIT_CODES.input) return error;
  const located = (problem: Problem): Problem => {
    const at = ({ mention }: Origin): number => problem.message.indexOf(mention);
    const mentioned = origins.filter((origin) => (origin.mention.startsWith('"') ? at(origin) >= 0 : at(origin) === 0));
    const [first] = mentioned.sort((a, b) => at(a) - at(b));
    return problem.file === undefined ? { ...problem, ...first?.location } : problem;
  };
  return mapProblems(error, located);
}
