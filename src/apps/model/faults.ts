import type { Location } from '../../support/context.js';
import { type Problem, WaybillError } from '../../support/errors.js';
import type { Problems } from '../../support/problems.js';
import type { JsonPath } from '../../support/yaml/json.js';
import { fail } from '../errors.js';

/** Finds the line of something below a known place in a file. It is called only for problems. */
export type Where = (...path: JsonPath) => Location;

/** For what comes from a platform, and stands in no file here. */
export const nowhere: Where = () => ({});

export function inside(where: Where, ...steps: JsonPath): Where {
  return (...path) => where(...steps, ...path);
}

/** Where the model puts what it finds, so that it can go on and find the rest. */
export interface Faults {
  add(code: Parameters<typeof fail>[0], message: string, hint: string, location: Location): void;
  warn(message: string, location: Location): void;
}

export function collectFaults(problems: Problems, warn: Faults['warn']): Faults {
  const seen = new Set<string>();
  const isNew = (message: string, { file, line }: Location): boolean =>
    seen.size < seen.add(`${file}:${line}:${message}`).size;
  return {
    add: (code, message, hint, location) => {
      if (isNew(message, location)) problems.add(fail(code, message, hint, location));
    },
    warn: (message, location) => {
      if (isNew(message, location)) warn(message, location);
    },
  };
}

/** The same problems, said of a line of the spec where they have no place of their own. */
export function placed(error: unknown, location: Location): unknown {
  if (!(error instanceof WaybillError)) return error;
  const problems = error.problems.map((problem) => (problem.file ? problem : { ...problem, ...location }));
  return new WaybillError(problems as [Problem, ...Problem[]], error.exitCode, { cause: error.cause });
}
