import type { Json, JsonMap } from '../../support/yaml/json.js';
export type SpecKind = 'app' | 'block';
export declare const PHASES: readonly ['build', 'run'];
export type Phase = (typeof PHASES)[number];
export declare const PARAMETER_TYPES: readonly ['boolean', 'string', 'string_array', 'number', 'number_array', 'object', 'object_array'];
export type ParameterType = (typeof PARAMETER_TYPES)[number];
export interface Comparison {
    readonly dependsOn: string;
    readonly operator: 'equals' | 'notEquals' | 'not-equals';
    readonly value: string | number | boolean;
}
export interface ConditionGroup {
    readonly conditionType: 'AND' | 'OR';
    readonly conditions: readonly Condition[];
}
export type Condition = Comparison | ConditionGroup;
export interface Definition {
    readonly name: string;
    readonly type: ParameterType;
    readonly required: boolean;
    readonly title?: string;
    readonly description?: string;
    readonly defaultValue?: Json;
    readonly options?: readonly {
        readonly title?: string;
        readonly value: Json;
    }[];
    readonly hideValue?: boolean;
    readonly properties?: readonly Definition[];
    readonly conditions?: readonly Condition[];
}
export type Definitions = {
    readonly [P in Phase]?: readonly Definition[];
};
export type Values = JsonMap;
export type PhaseValues = {
    readonly [P in Phase]?: Values;
};
export interface GivenValues {
    readonly appParameters: PhaseValues;
    /** By the block's name. */
    readonly parameters: Readonly<Record<string, PhaseValues>>;
}
/** New run values. */
export interface Patch {
    readonly appParameters: Values;
    /** By the block's name. */
    readonly parameters: Readonly<Record<string, Values>>;
}
export interface BlockChoice {
    readonly id: string;
    readonly version?: string;
    readonly autoRunOnDeploy?: boolean;
}
/** Where a block's value came from: the deployment's value for the block or for the app, or a default of either. */
export type Origin = 'block' | 'app' | 'app default' | 'default';
