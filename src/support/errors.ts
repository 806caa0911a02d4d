/** What went wrong decides the exit code, so scripts can tell "run again" from "do not trust". */
export const EXIT_CODES = { integrity: 1, input: 2, environment: 3, conflict: 4, bug: 70 } as const;

export type ErrorKind = keyof typeof EXIT_CODES;

/** One thing that is wrong, with its remedy. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  readonly file?: string;
  readonly line?: number;
}

export interface ErrorDetails {
  readonly cause?: unknown;
  readonly file?: string;
  readonly line?: number;
  /** The command's whole result, for commands that report what they found even when they fail. */
  readonly result?: object;
}

/** Every failure that is not a bug. `code`, `message` and `hint` are those of the first problem. */
export class WaybillError extends Error {
  override readonly name = 'WaybillError';
  readonly code: string;
  readonly hint: string;
  readonly exitCode: number;
  readonly problems: readonly [Problem, ...Problem[]];
  readonly result: object | undefined;

  constructor(
    problems: readonly [Problem, ...Problem[]],
    exitCode: number,
    { cause, result }: Pick<ErrorDetails, 'cause' | 'result'> = {},
  ) {
    super(problems[0].message, cause === undefined ? undefined : { cause });
    this.code = problems[0].code;
    this.hint = problems[0].hint;
    this.exitCode = exitCode;
    this.problems = problems;
    this.result = result;
  }
}

export type ErrorCatalogue = Readonly<Record<string, readonly [kind: ErrorKind, meaning: string]>>;

export interface ErrorFactory<Code extends string> {
  (code: Code, message: string, hint: string, details?: ErrorDetails): WaybillError;
  readonly catalogue: ErrorCatalogue;
}

/** Declares an area's error codes. docs/errors.md is generated from the `fail` of each `errors.ts`. */
export function defineErrors<const C extends ErrorCatalogue>(catalogue: C): ErrorFactory<keyof C & string> {
  const create = (code: keyof C & string, message: string, hint: string, details: ErrorDetails = {}): WaybillError => {
    const { file, line } = details;
    const [kind] = catalogue[code] as C[string];
    const problem = { code, message, hint, ...(file !== undefined && { file }), ...(line !== undefined && { line }) };
    return new WaybillError([problem], EXIT_CODES[kind], details);
  };
  return Object.assign(create, { catalogue });
}

export const fail = defineErrors({
  FILE_NOT_FOUND: ['input', 'A file that an option names does not exist, or is a folder.'],
  FILE_TOO_LARGE: ['input', 'A file is larger than the limit for its kind.'],
  FILE_NOT_TEXT: ['input', 'A file that should hold text holds binary data.'],
  PATH_UNUSABLE: ['input', 'A path cannot be used: no permission, too long, or a file where a folder must be.'],
  DISK_FULL: ['environment', 'The disk or the quota is full.'],
  DISK_FAILED: ['environment', 'The operating system refused or failed a file operation.'],
  BUG: ['bug', 'A bug in Waybill itself.'],
});

/** The `code` of a Node system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof WaybillError) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const UNUSABLE_PATH = new Set(['EACCES', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ELOOP', 'EEXIST', 'EROFS']);

/** Gives any thrown value a code. What is neither ours nor the operating system's is a bug. */
export function toWaybillError(error: unknown): WaybillError {
  if (error instanceof WaybillError) return error;
  const code = systemCode(error) ?? '';
  const message = messageOf(error);
  const details = { cause: error };
  if (code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG') {
    return fail('DISK_FULL', `There is no room on the disk (${message}).`, 'Free some space and run again.', details);
  }
  if (UNUSABLE_PATH.has(code)) {
    const hint = 'Check that the path is right and that this user may read and write there.';
    return fail('PATH_UNUSABLE', `A path cannot be used (${message}).`, hint, details);
  }
  if (/^E[A-Z0-9]+$/.test(code)) {
    return fail('DISK_FAILED', `A file operation failed (${message}).`, 'Check the disk and run again.', details);
  }
  return fail('BUG', `Waybill failed unexpectedly: ${message}`, 'Please report this, with the stack trace.', details);
}

/** The same failure, carrying what the command had achieved by then. */
export function withResult(thrown: unknown, result: object): WaybillError {
  const { problems, exitCode, cause } = toWaybillError(thrown);
  return new WaybillError(problems, exitCode, { cause, result });
}

/** The same failure, with each of its problems changed. */
export function mapProblems(error: WaybillError, change: (problem: Problem) => Problem): WaybillError {
  const [first, ...others] = error.problems;
  return new WaybillError([change(first), ...others.map(change)], error.exitCode, error);
}
