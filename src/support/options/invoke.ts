import { type Context, createContext, type Reporter, type Surroundings } from '../context.js';
import { mapProblems, toWaybillError } from '../errors.js';
import { Secrets } from '../secrets.js';
import { locateProblems } from './origins.js';
import { parseOptions } from './parse.js';
import type { CommandSpec, Input, Options } from './spec.js';

export type Pipeline<S extends CommandSpec, Result> = (
  options: Options<S['options']>,
  context: Context,
) => Promise<Result>;

/** The one way into a pipeline, from any interface: options checked, secrets masked, and every failure coded. */
export async function invoke<S extends CommandSpec, Result>(
  command: S,
  given: object | undefined,
  surroundings: Surroundings | undefined,
  pipeline: Pipeline<S, Result>,
): Promise<Result> {
  try {
    const context = createContext(surroundings);
    const options = parseOptions(command, { ...given }, context.env);
    for (const [key, value] of Object.entries(options)) {
      if (command.options[key]?.kind === 'secret' && typeof value === 'string') context.reporter.mask(value);
    }
    return await pipeline(options, context);
  } catch (error) {
    throw toWaybillError(error);
  }
}

/** A function of the library. It rejects with a `WaybillError`, and never prints or exits. */
export type Call<Given, Result> = (options: Given, surroundings?: Surroundings) => Promise<Result>;

/** `complete` may add options to those given, as from a file. */
export function libraryCall<S extends CommandSpec, Result>(
  command: S,
  load: () => Promise<Pipeline<S, Result>>,
  complete?: (command: CommandSpec, given: object, context: Context) => Promise<object>,
): Call<Input<S['options']>, Result> {
  return async (given, surroundings) => {
    const secrets = new Secrets();
    const reporter = redacting(createContext(surroundings).reporter, secrets);
    let whole: object = given;
    try {
      whole = (await complete?.(command, given, createContext({ ...surroundings, reporter }))) ?? given;
      const pipeline: Pipeline<S, Result> = async (options, context) => (await load())(options, context);
      return await invoke(command, whole, { ...surroundings, reporter }, pipeline);
    } catch (thrown) {
      throw mapProblems(locateProblems(toWaybillError(thrown), whole), (problem) => secrets.problem(problem));
    }
  };
}

function redacting(reporter: Reporter, secrets: Secrets): Reporter {
  return {
    ...reporter,
    stage: (title) => reporter.stage(secrets.text(title)),
    info: (message) => reporter.info(secrets.text(message)),
    notice: (message) => reporter.notice(secrets.text(message)),
    warn: (message, location) => reporter.warn(secrets.text(message), location),
    mask: (secret) => {
      secrets.learn(secret);
      reporter.mask(secret);
    },
  };
}
