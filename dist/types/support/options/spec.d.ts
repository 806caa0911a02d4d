/**
 * `list` is a repeated flag, or one item per line in an Action input. `pairs` is a list of `key=value`.
 * `secret` has no flag, since a command line is visible to other users, and is masked in all output.
 */
export type OptionKind = 'text' | 'flag' | 'integer' | 'list' | 'pairs' | 'secret';
/** An option, under its camelCase name. Flags, `--help`, action.yml and the reference are made from these. */
export interface OptionSpec {
    readonly kind: OptionKind;
    readonly help: string;
    /** What to call the value in `--help`. */
    readonly value?: string;
    readonly default?: string | number | boolean | readonly string[];
    /** In words, a default that is worked out at run time. A flag that has one may stay unset. */
    readonly otherwise?: string;
    readonly required?: true | undefined;
    /** The values allowed for a text or a list's items, in any letter case. */
    readonly choices?: readonly string[];
    /** A list's items may also be separated by commas. */
    readonly commas?: true;
    /** White space around the value is part of it. */
    readonly verbatim?: true;
    /** A blank value is an error, not an unset one: `--key "$UNSET"` must not turn a check off. */
    readonly neverBlank?: true;
    readonly min?: number;
    readonly max?: number;
    /** Variables that give the value when the option does not. */
    readonly env?: readonly string[];
    readonly short?: string;
}
export type OptionTable = Readonly<Record<string, OptionSpec>>;
export interface CommandSpec {
    /** As typed: `pack`, `app deploy`. */
    readonly name: string;
    readonly summary: string;
    /** The options that are given by position, in order; only the last may be a list. In the Action they are `path`. */
    readonly positionals: readonly string[];
    readonly options: OptionTable;
    /** The Action's outputs, each with its description. */
    readonly outputs?: Readonly<Record<string, string>>;
}
type Item<O> = O extends {
    choices: readonly (infer Choice)[];
} ? Choice : string;
type Value<O extends OptionSpec> = {
    text: Item<O>;
    secret: string;
    flag: boolean;
    integer: number;
    list: readonly Item<O>[];
    pairs: Readonly<Record<string, string>>;
}[O['kind']];
type Given<O extends OptionSpec> = Value<O> | (O['kind'] extends 'list' ? string : O['kind'] extends 'pairs' ? string | readonly string[] : never);
type Parsed<O extends OptionSpec> = O extends {
    default: unknown;
} | {
    required: true;
} | {
    kind: 'list' | 'pairs';
} ? Value<O> : O extends {
    kind: 'flag';
    otherwise?: undefined;
} ? boolean : Value<O> | undefined;
/** Options as a caller of the library writes them. */
export type Input<T extends OptionTable> = {
    readonly [K in keyof T as T[K] extends {
        required: true;
    } ? K : never]: Given<T[K]>;
} & {
    readonly [K in keyof T as T[K] extends {
        required: true;
    } ? never : K]?: Given<T[K]> | undefined;
};
/** Options as a pipeline gets them: checked, with defaults filled in. */
export type Options<T extends OptionTable> = {
    readonly [K in keyof T]: Parsed<T[K]>;
};
export declare function kebabCase(name: string): string;
export declare const dryRun: {
    readonly kind: 'flag';
    readonly help: 'Check everything and print the plan, but write nothing.';
};
export {};
