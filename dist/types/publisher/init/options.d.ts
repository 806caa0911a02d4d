export declare const initCommand: {
    readonly name: 'init';
    readonly summary: 'Write waybill.yml and a workflow that builds and releases this project on a tag.';
    readonly positionals: readonly [];
    readonly options: {
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
};
export declare const keygenCommand: {
    readonly name: 'keygen';
    readonly summary: 'Make an OpenPGP key to sign releases with.';
    readonly positionals: readonly ["folder"];
    readonly options: {
        readonly folder: {
            readonly kind: 'text';
            readonly required: true;
            readonly help: 'The folder for private.asc and public.asc.';
        };
        readonly userId: {
            readonly kind: 'text';
            readonly value: 'text';
            readonly required: true;
            readonly help: 'The name on the key, as "Name <mail>".';
        };
        readonly passphrase: {
            readonly kind: 'secret';
            readonly env: readonly ["WAYBILL_PASSPHRASE"];
            readonly verbatim: true;
            readonly help: 'A passphrase to protect the private key with.';
        };
    };
};
