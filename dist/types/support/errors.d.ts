/** What went wrong decides the exit code, so scripts can tell "run again" from "do not trust". */
export declare const EXIT_CODES: {
    readonly integrity: 1;
    readonly input: 2;
    readonly environment: 3;
    readonly conflict: 4;
    readonly bug: 70;
};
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
export declare class WaybillError extends Error {
    readonly name = "WaybillError";
    readonly code: string;
    readonly hint: string;
    readonly exitCode: number;
    readonly problems: readonly [Problem, ...Problem[]];
    readonly result: object | undefined;
    constructor(problems: readonly [Problem, ...Problem[]], exitCode: number, { cause, result }?: Pick<ErrorDetails, 'cause' | 'result'>);
}
export type ErrorCatalogue = Readonly<Record<string, readonly [kind: ErrorKind, meaning: string]>>;
export interface ErrorFactory<Code extends string> {
    (code: Code, message: string, hint: string, details?: ErrorDetails): WaybillError;
    readonly catalogue: ErrorCatalogue;
}
/** Declares an area's error codes. docs/errors.md is generated from the `fail` of each `errors.ts`. */
export declare function defineErrors<const C extends ErrorCatalogue>(catalogue: C): ErrorFactory<keyof C & string>;
export declare const fail: ErrorFactory<"BUG" | "DISK_FAILED" | "DISK_FULL" | "FILE_NOT_FOUND" | "FILE_NOT_TEXT" | "FILE_TOO_LARGE" | "PATH_UNUSABLE">;
/** The `code` of a Node system error, such as `ENOENT`. */
export declare function systemCode(error: unknown): string | undefined;
export declare function messageOf(error: unknown): string;
/** Gives any thrown value a code. What is neither ours nor the operating system's is a bug. */
export declare function toWaybillError(error: unknown): WaybillError;
/** The same failure, carrying what the command had achieved by then. */
export declare function withResult(thrown: unknown, result: object): WaybillError;
/** The same failure, with each of its problems changed. */
export declare function mapProblems(error: WaybillError, change: (problem: Problem) => Problem): WaybillError;
