import { setTimeout as sleep } from 'node:timers/promises';
import type { Reporter } from '../context.js';
import { type Problem, WaybillError } from '../errors.js';
import type { HttpSettings } from './settings.js';

export interface RetryAdvice {
  /** How long the server asked us to wait. */
  readonly waitMs?: number;
  /** The wait doubles each time that such a failure comes again, up to the longest wait allowed. */
  readonly doubles?: boolean;
  /** The server certainly did not act on the request, so even a write may be sent again without looking. */
  readonly harmless?: boolean;
}

/** The cause of a failure that another attempt may not meet. */
class TransientCause extends Error {
  readonly advice: RetryAdvice;

  constructor(error: WaybillError, advice: RetryAdvice) {
    super(error.message, { cause: error.cause });
    this.advice = advice;
  }
}

/** Marks a failure as one that `retry` tries again after. */
export function transient(error: WaybillError, advice: RetryAdvice = {}): WaybillError {
  return new WaybillError(error.problems, error.exitCode, {
    cause: new TransientCause(error, advice),
    result: error.result,
  });
}

/** Our own failure, also where a library such as Octokit has wrapped it in one of its own. */
export function unwrapFailure(error: unknown): unknown {
  return error instanceof Error && !(error instanceof WaybillError) && error.cause instanceof WaybillError
    ? error.cause
    : error;
}

const LONGEST_BACK_OFF = 64;

/** The one retry policy. What it gives up on is no longer transient, so nested loops do not multiply attempts. */
export async function retry<T>(
  work: (attempt: number) => Promise<T>,
  { attempts, firstDelayMs, maxWaitMs }: HttpSettings,
  reporter: Reporter,
  only: 'harmless' | 'any' = 'any',
): Promise<T> {
  let doublings = 0;
  for (let attempt = 1; ; attempt++) {
    try {
      return await work(attempt);
    } catch (thrown) {
      const error = unwrapFailure(thrown);
      if (!(error instanceof WaybillError && error.cause instanceof TransientCause)) throw error;
      const { waitMs = 0, doubles, harmless } = error.cause.advice;
      if (only === 'harmless' && !harmless) throw error;
      if (waitMs > maxWaitMs) throw final(error, `The server asks for a wait of ${duration(waitMs)}.`);
      if (attempt >= attempts) throw final(error, attempt === 1 ? '' : `Gave up after ${attempt} attempts.`);
      // The random part keeps parallel requests from all coming back at once.
      const backOff = firstDelayMs * Math.min(2 ** (attempt - 1), LONGEST_BACK_OFF) * (1 + Math.random() / 4);
      const delay = Math.max(doubles ? Math.min(waitMs * 2 ** doublings++, maxWaitMs) : waitMs, backOff);
      reporter.info(`${error.message} Trying again in ${duration(delay)} (attempt ${attempt + 1} of ${attempts}).`);
      await sleep(delay);
    }
  }
}

function final(error: WaybillError, ending: string): WaybillError {
  const [first, ...others] = error.problems;
  const problem: Problem = { ...first, message: `${first.message} ${ending}`.trimEnd() };
  const cause = error.cause instanceof TransientCause ? error.cause.cause : error.cause;
  return new WaybillError([problem, ...others], error.exitCode, { cause, result: error.result });
}

export function duration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  return ms < 120_000 ? `${Math.round(ms / 1000)} s` : `${Math.round(ms / 60_000)} min`;
}
