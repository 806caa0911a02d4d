import { WaybillError } from '../../../support/errors.js';
import { fail } from '../errors.js';

/** The release is not as it was read, mostly because another run is at work. The staging reads it again. */
export function outdated(what: string): WaybillError {
  const hint = 'Run again, and let only one job at a time publish a tag: give the workflow a concurrency group.';
  return fail('RELEASE_UNSETTLED', `${what}.`, hint);
}

export function isOutdated(error: unknown): boolean {
  return error instanceof WaybillError && error.code === 'RELEASE_UNSETTLED';
}
