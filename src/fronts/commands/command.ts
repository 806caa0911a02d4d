import type { Context, Surroundings } from '../../support/context.js';
import { toWaybillError, type WaybillError } from '../../support/errors.js';
import { invoke, type Pipeline } from '../../support/options/invoke.js';
import { locateProblems } from '../../support/options/origins.js';
import type { CommandSpec, Options } from '../../support/options/spec.js';

/** A piece of a command's report. All text is plain: each interface escapes it for its own medium. */
export type Block =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'table'; readonly head: readonly string[]; readonly rows: readonly (readonly string[])[] }
  /** Commands to copy, for sh unless `language` says otherwise. */
  | { readonly kind: 'code'; readonly title: string; readonly lines: readonly string[]; readonly language?: string }
  /** Output meant for a pipe, printed bare. */
  | { readonly kind: 'data'; readonly lines: readonly string[] };

export interface Presentation {
  /** Shown in the terminal, the Action's log and the job summary. */
  readonly view: readonly Block[];
  /** The Action's outputs. */
  readonly outputs?: Readonly<Record<string, string | undefined>>;
  /** A folder that the Action puts on the PATH of later steps. */
  readonly addToPath?: string;
}

export interface Outcome extends Presentation {
  /** What `--json` prints beside `ok`. */
  readonly result?: object;
  readonly error?: WaybillError;
}

/** What the CLI and the Action share: a command's description, its pipeline and how its result is shown. */
export interface Command {
  readonly spec: CommandSpec;
  run(given: object, surroundings: Surroundings): Promise<Outcome>;
}

/** `load` is a dynamic import, so that a run loads only its own pipeline. */
export function defineCommand<S extends CommandSpec, Result extends object>(
  spec: S,
  load: () => Promise<Pipeline<S, Result>>,
  present: (result: Result, options: Options<S['options']>, context: Context) => Presentation,
): Command {
  const run: Pipeline<S, Outcome> = async (options, context) => {
    let result: Result | undefined;
    let error: WaybillError | undefined;
    try {
      result = await (await load())(options, context);
    } catch (thrown) {
      error = toWaybillError(thrown);
      result = error.result as Result | undefined;
    }
    return { result, error, ...(result === undefined ? { view: [] } : present(result, options, context)) };
  };
  return {
    spec,
    async run(given, surroundings) {
      const outcome = await invoke(spec, given, surroundings, run).catch(failedOutcome);
      return { ...outcome, error: outcome.error && locateProblems(outcome.error, given) };
    },
  };
}

export function failedOutcome(error: unknown): Outcome {
  return { view: [], error: toWaybillError(error) };
}

/** A table, unless it has no rows. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): Block[] {
  return rows.length === 0 ? [] : [{ kind: 'table', head, rows }];
}
