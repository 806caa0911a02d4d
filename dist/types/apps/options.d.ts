export declare const templateOptions: {
    readonly values: {
        readonly kind: 'text';
        readonly value: 'file';
        readonly short: 'v';
        readonly help: 'A YAML file of variables for the templates.';
    };
    readonly param: {
        readonly kind: 'pairs';
        readonly value: 'key=value';
        readonly short: 'p';
        readonly help: 'A variable for the templates, as text. It wins over the values file.';
    };
};
export declare const platformOptions: {
    readonly peakToken: {
        readonly kind: 'secret';
        readonly env: readonly ["PEAK_AUTH_TOKEN"];
        readonly help: 'A personal access token or an API key of the Peak tenant.';
    };
    readonly stage: {
        readonly kind: 'text';
        readonly neverBlank: true;
        readonly value: 'name';
        readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
        readonly otherwise: 'the variable STAGE, else prod';
        readonly help: "Which of Peak's installations to call.";
    };
    readonly peakUrl: {
        readonly kind: 'text';
        readonly neverBlank: true;
        readonly value: 'url';
        readonly env: readonly ["WAYBILL_PEAK_URL"];
        readonly otherwise: "the stage's hosts";
        readonly help: "One address for all of Peak's APIs, such as a gateway's.";
    };
    readonly platform: {
        readonly kind: 'text';
        readonly value: 'peak|folder';
        readonly default: 'platform';
        readonly help: 'Where apps are released and deployed: peak, or a folder on this machine.';
    };
};
export declare const switchOptions: {
    readonly activate: {
        readonly kind: 'text';
        readonly value: 'command';
        readonly help: 'On a folder, a shell command that starts the new revision. Its failure undoes the switch.';
    };
    readonly timeout: {
        readonly kind: 'integer';
        readonly value: 'seconds';
        readonly min: 1;
        readonly max: 86400;
        readonly default: 1800;
        readonly help: 'How many seconds to wait for a revision on Peak, or for activate.';
    };
};
/** What `release` takes to release and deploy an app. */
export declare const appReleaseOptions: {
    readonly peakToken: {
        readonly kind: 'secret';
        readonly env: readonly ["PEAK_AUTH_TOKEN"];
        readonly help: 'A personal access token or an API key of the Peak tenant.';
    };
    readonly stage: {
        readonly kind: 'text';
        readonly neverBlank: true;
        readonly value: 'name';
        readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
        readonly otherwise: 'the variable STAGE, else prod';
        readonly help: "Which of Peak's installations to call.";
    };
    readonly peakUrl: {
        readonly kind: 'text';
        readonly neverBlank: true;
        readonly value: 'url';
        readonly env: readonly ["WAYBILL_PEAK_URL"];
        readonly otherwise: "the stage's hosts";
        readonly help: "One address for all of Peak's APIs, such as a gateway's.";
    };
    readonly values: {
        readonly kind: 'text';
        readonly value: 'file';
        readonly short: 'v';
        readonly help: 'A YAML file of variables for the templates.';
    };
    readonly param: {
        readonly kind: 'pairs';
        readonly value: 'key=value';
        readonly short: 'p';
        readonly help: 'A variable for the templates, as text. It wins over the values file.';
    };
    readonly platform: {
        readonly kind: 'text';
        readonly value: 'peak|folder';
        readonly default: 'platform';
        readonly help: 'Where apps are released and deployed: peak, or a folder on this machine.';
    };
    readonly activate: {
        readonly kind: 'text';
        readonly value: 'command';
        readonly help: 'On a folder, a shell command that starts the new revision. Its failure undoes the switch.';
    };
    readonly timeout: {
        readonly kind: 'integer';
        readonly value: 'seconds';
        readonly min: 1;
        readonly max: 86400;
        readonly default: 1800;
        readonly help: 'How many seconds to wait for a revision on Peak, or for activate.';
    };
    readonly app: {
        readonly kind: 'text';
        readonly value: 'file';
        readonly help: 'The spec of an app or block, to release once the release is live.';
    };
    readonly deployment: {
        readonly kind: 'text';
        readonly value: 'file';
        readonly help: 'A deployment of that app, to deploy last.';
    };
};
export declare const changeOutputs: {
    readonly deployment: "The deployment's name.";
    readonly revision: 'The number of the live revision.';
};
export declare const appPlanCommand: {
    readonly name: 'app plan';
    readonly summary: "Check an app offline, and show each block's final values.";
    readonly positionals: readonly ["spec"];
    readonly options: {
        readonly values: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly short: 'v';
            readonly help: 'A YAML file of variables for the templates.';
        };
        readonly param: {
            readonly kind: 'pairs';
            readonly value: 'key=value';
            readonly short: 'p';
            readonly help: 'A variable for the templates, as text. It wins over the values file.';
        };
        readonly spec: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly required: true;
            readonly help: 'The spec of an app or of a block.';
        };
        readonly name: {
            readonly kind: 'text';
            readonly help: 'The name or id of the spec, for a file that has only release and config.';
            readonly otherwise: 'metadata.name in the file';
        };
        readonly deployment: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A deployment or revision whose values to apply.';
        };
        readonly block: {
            readonly kind: 'list';
            readonly value: 'file';
            readonly help: 'The spec of a block that the app or the deployment names by id.';
        };
        readonly platform: {
            readonly kind: 'text';
            readonly value: 'peak|folder';
            readonly default: 'platform';
            readonly help: 'A platform folder to look in for the other blocks.';
        };
        readonly allowSecret: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files to pack though they look like credentials.';
        };
    };
};
export declare const appReleaseCommand: {
    readonly name: 'app release';
    readonly summary: 'Release a block, or an app with its blocks, on a platform.';
    readonly positionals: readonly ["spec"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly values: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly short: 'v';
            readonly help: 'A YAML file of variables for the templates.';
        };
        readonly param: {
            readonly kind: 'pairs';
            readonly value: 'key=value';
            readonly short: 'p';
            readonly help: 'A variable for the templates, as text. It wins over the values file.';
        };
        readonly platform: {
            readonly kind: 'text';
            readonly value: 'peak|folder';
            readonly default: 'platform';
            readonly help: 'Where apps are released and deployed: peak, or a folder on this machine.';
        };
        readonly spec: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly required: true;
            readonly help: 'The spec of an app or of a block.';
        };
        readonly name: {
            readonly kind: 'text';
            readonly help: 'The name or id of the spec, for a file that has only release and config.';
            readonly otherwise: 'metadata.name in the file';
        };
        readonly allowSecret: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files to pack though they look like credentials.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly version: 'The version of the app or block.';
        readonly id: 'The id of its spec.';
    };
};
export declare const appDeployCommand: {
    readonly name: 'app deploy';
    readonly summary: 'Deploy a released app as a new revision, and wait until it is live.';
    readonly positionals: readonly ["deployment"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly values: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly short: 'v';
            readonly help: 'A YAML file of variables for the templates.';
        };
        readonly param: {
            readonly kind: 'pairs';
            readonly value: 'key=value';
            readonly short: 'p';
            readonly help: 'A variable for the templates, as text. It wins over the values file.';
        };
        readonly platform: {
            readonly kind: 'text';
            readonly value: 'peak|folder';
            readonly default: 'platform';
            readonly help: 'Where apps are released and deployed: peak, or a folder on this machine.';
        };
        readonly activate: {
            readonly kind: 'text';
            readonly value: 'command';
            readonly help: 'On a folder, a shell command that starts the new revision. Its failure undoes the switch.';
        };
        readonly timeout: {
            readonly kind: 'integer';
            readonly value: 'seconds';
            readonly min: 1;
            readonly max: 86400;
            readonly default: 1800;
            readonly help: 'How many seconds to wait for a revision on Peak, or for activate.';
        };
        readonly deployment: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly required: true;
            readonly help: 'The file of a deployment or of a revision.';
        };
        readonly name: {
            readonly kind: 'text';
            readonly help: "The deployment's name or id.";
            readonly otherwise: 'metadata.name in the file';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly deployment: "The deployment's name.";
        readonly revision: 'The number of the live revision.';
    };
};
export declare const appSetCommand: {
    readonly name: 'app set';
    readonly summary: "Change a deployment's run parameters.";
    readonly positionals: readonly ["deployment", "patch"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly values: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly short: 'v';
            readonly help: 'A YAML file of variables for the templates.';
        };
        readonly param: {
            readonly kind: 'pairs';
            readonly value: 'key=value';
            readonly short: 'p';
            readonly help: 'A variable for the templates, as text. It wins over the values file.';
        };
        readonly platform: {
            readonly kind: 'text';
            readonly value: 'peak|folder';
            readonly default: 'platform';
            readonly help: 'Where apps are released and deployed: peak, or a folder on this machine.';
        };
        readonly activate: {
            readonly kind: 'text';
            readonly value: 'command';
            readonly help: 'On a folder, a shell command that starts the new revision. Its failure undoes the switch.';
        };
        readonly timeout: {
            readonly kind: 'integer';
            readonly value: 'seconds';
            readonly min: 1;
            readonly max: 86400;
            readonly default: 1800;
            readonly help: 'How many seconds to wait for a revision on Peak, or for activate.';
        };
        readonly deployment: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly required: true;
            readonly help: "The deployment's name or id.";
        };
        readonly patch: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly required: true;
            readonly help: 'The file with the new values.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly deployment: "The deployment's name.";
        readonly revision: 'The number of the live revision.';
    };
};
export declare const appStatusCommand: {
    readonly name: 'app status';
    readonly summary: "Show a deployment's revisions, values and drift.";
    readonly positionals: readonly ["deployment"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly platform: {
            readonly kind: 'text';
            readonly value: 'peak|folder';
            readonly default: 'platform';
            readonly help: 'Where apps are released and deployed: peak, or a folder on this machine.';
        };
        readonly deployment: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly required: true;
            readonly help: "The deployment's name or id.";
        };
        readonly failOn: {
            readonly kind: 'list';
            readonly commas: true;
            readonly choices: readonly ["changed", "missing", "extra", "none"];
            readonly default: readonly ["changed", "missing", "extra"];
            readonly help: 'The kinds of drift that fail. The others are only reported.';
        };
    };
    readonly outputs: {
        readonly deployment: "The deployment's name.";
        readonly revision: 'The number of the live revision.';
    };
};
export declare const appRollbackCommand: {
    readonly name: 'app rollback';
    readonly summary: 'Return a deployment to the good revision before the live one.';
    readonly positionals: readonly ["deployment"];
    readonly options: {
        readonly peakToken: {
            readonly kind: 'secret';
            readonly env: readonly ["PEAK_AUTH_TOKEN"];
            readonly help: 'A personal access token or an API key of the Peak tenant.';
        };
        readonly stage: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'name';
            readonly choices: readonly ["prod", "dev", "latest", "beta", "test", "parvati"];
            readonly otherwise: 'the variable STAGE, else prod';
            readonly help: "Which of Peak's installations to call.";
        };
        readonly peakUrl: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly env: readonly ["WAYBILL_PEAK_URL"];
            readonly otherwise: "the stage's hosts";
            readonly help: "One address for all of Peak's APIs, such as a gateway's.";
        };
        readonly platform: {
            readonly kind: 'text';
            readonly value: 'peak|folder';
            readonly default: 'platform';
            readonly help: 'Where apps are released and deployed: peak, or a folder on this machine.';
        };
        readonly activate: {
            readonly kind: 'text';
            readonly value: 'command';
            readonly help: 'On a folder, a shell command that starts the new revision. Its failure undoes the switch.';
        };
        readonly timeout: {
            readonly kind: 'integer';
            readonly value: 'seconds';
            readonly min: 1;
            readonly max: 86400;
            readonly default: 1800;
            readonly help: 'How many seconds to wait for a revision on Peak, or for activate.';
        };
        readonly deployment: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly required: true;
            readonly help: "The deployment's name or id.";
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly deployment: "The deployment's name.";
        readonly revision: 'The number of the live revision.';
    };
};
