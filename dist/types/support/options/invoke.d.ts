import { type Context, type Surroundings } from '../context.js';
import type { CommandSpec, Input, Options } from './spec.js';
export type Pipeline<S extends CommandSpec, Result> = (options: Options<S['options']>, context: Context) => Promise<Result>;
/** The one way into a pipeline, from any interface: options checked, secrets masked, and every failure coded. */
export declare function invoke<S extends CommandSpec, Result>(command: S, given: object | undefined, surroundings: Surroundings | undefined, pipeline: Pipeline<S, Result>): Promise<Result>;
/** A function of the library. It rejects with a `WaybillError`, and never prints or exits. */
export type Call<Given, Result> = (options: Given, surroundings?: Surroundings) => Promise<Result>;
/** `complete` may add options to those given, as from a file. */
export declare function libraryCall<S extends CommandSpec, Result>(command: S, load: () => Promise<Pipeline<S, Result>>, complete?: (command: CommandSpec, given: object, context: Context) => Promise<object>): Call<Input<S['options']>, Result>;
