import { WaybillError } from './errors.js';
/** Gathers failures, so that one run reports all that is wrong. */
export declare class Problems {
    #private;
    get any(): boolean;
    add(error: WaybillError): void;
    /** Runs a check and keeps its failure for later. Bugs are thrown at once. */
    check<T>(step: () => T): T | undefined;
    attempt<T>(step: () => Promise<T> | T): Promise<T | undefined>;
    /** Throws all that was gathered as one error, with the exit code of the first. A mismatch never hides behind "run again". */
    throwIfAny(result?: object): void;
    /** Throws if anything failed. Otherwise every check gave its value, and this says so to the type checker. */
    settle<T extends object>(values: T): {
        [K in keyof T]: NonNullable<T[K]>;
    };
}
/** Runs `step` for each item in turn, and throws all their failures as one error. */
export declare function attemptEach<T, R>(items: readonly T[], step: (item: T) => Promise<R>): Promise<R[]>;
