import { EXIT_CODES, type Problem, WaybillError } from './errors.js';

/** Gathers failures, so that one run reports all that is wrong. */
export class Problems {
  readonly #errors: WaybillError[] = [];

  get any(): boolean {
    return this.#errors.length > 0;
  }

  add(error: WaybillError): void {
    this.#errors.push(error);
  }

  /** Runs a check and keeps its failure for later. Bugs are thrown at once. */
  check<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      return this.#keep(error);
    }
  }

  async attempt<T>(step: () => Promise<T> | T): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      return this.#keep(error);
    }
  }

  /** Throws all that was gathered as one error, with the exit code of the first. A mismatch never hides behind "run again". */
  throwIfAny(result?: object): void {
    const rank = ({ exitCode }: WaybillError): number => Number(exitCode !== EXIT_CODES.integrity);
    const [first] = this.#errors.sort((a, b) => rank(a) - rank(b));
    if (first === undefined) return;
    // One cause can show for each target or format.
    const problems = this.#errors.flatMap((error) => error.problems);
    const all = [...new Map(problems.map((one) => [JSON.stringify(one), one])).values()] as [Problem, ...Problem[]];
    throw new WaybillError(all, first.exitCode, { cause: first.cause, result: result ?? first.result });
  }

  /** Throws if anything failed. Otherwise every check gave its value, and this says so to the type checker. */
  settle<T extends object>(values: T): { [K in keyof T]: NonNullable<T[K]> } {
    this.throwIfAny();
    return values as { [K in keyof T]: NonNullable<T[K]> };
  }

  #keep(error: unknown): undefined {
    if (!(error instanceof WaybillError)) throw error;
    this.add(error);
    return undefined;
  }
}

/** Runs `step` for each item in turn, and throws all their failures as one error. */
export async function attemptEach<T, R>(items: readonly T[], step: (item: T) => Promise<R>): Promise<R[]> {
  const problems = new Problems();
  const results: R[] = [];
  for (const item of items) await problems.attempt(async () => results.push(await step(item)));
  problems.throwIfAny();
  return results;
}
