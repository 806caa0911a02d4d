export declare const mergeCommand: {
    readonly name: 'merge';
    readonly summary: 'Make one release, signed if there is a key, out of a pack for each target.';
    readonly positionals: readonly ["folders"];
    readonly options: {
        readonly signingKey: {
            readonly kind: 'secret';
            readonly env: readonly ["WAYBILL_SIGNING_KEY"];
            readonly help: 'The private OpenPGP key to sign with, as "gpg --armor --export-secret-keys" prints it, or that in base64.';
        };
        readonly signingKeyFile: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly neverBlank: true;
            readonly help: 'A file that holds the private key. It takes precedence over signing-key.';
        };
        readonly passphrase: {
            readonly kind: 'secret';
            readonly env: readonly ["WAYBILL_PASSPHRASE"];
            readonly verbatim: true;
            readonly help: "The private key's passphrase.";
        };
        readonly requireSignature: {
            readonly kind: 'flag';
            readonly help: 'Fail if there is no signing key, so that a missing secret cannot lead to an unsigned release.';
        };
        readonly out: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly default: "release-assets";
            readonly help: 'The folder for the files of the release. It is never packed.';
        };
        readonly assets: {
            readonly kind: 'list';
            readonly value: 'glob';
            readonly help: 'Existing files to release as they are, each with its checksum.';
        };
        readonly allowSecret: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files to pack though they look like credentials.';
        };
        readonly meta: {
            readonly kind: 'pairs';
            readonly help: 'Facts to record in the manifest and the catalog.';
        };
        readonly overwrite: {
            readonly kind: 'flag';
            readonly help: 'Replace files in out that Waybill did not write.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
        readonly folders: {
            readonly kind: 'list';
            readonly required: true;
            readonly help: 'The folders that pack wrote, or folders that hold those.';
        };
        readonly manifestName: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: "The manifest's name.";
            readonly otherwise: 'as in the packs';
        };
        readonly checksumsName: {
            readonly kind: 'list';
            readonly value: 'name';
            readonly help: "The name of the checksum file. Each further name gets a copy.";
            readonly otherwise: 'as in the packs';
        };
        readonly installer: {
            readonly kind: 'flag';
            readonly help: 'Add an install.sh that downloads, checks and unpacks the right archive.';
            readonly otherwise: 'if a pack has one';
        };
        readonly downloadUrl: {
            readonly kind: 'text';
            readonly value: 'url';
            readonly help: 'Where install.sh downloads from. It appends /<tag>/<asset>.';
            readonly otherwise: 'as in the packs, else the GitHub release';
        };
    };
    readonly outputs: {
        readonly version: "The release's version.";
        readonly tag: "The release's tag.";
        readonly out: 'The folder that holds the files of the release.';
        readonly archives: 'The paths of the archives, one a line.';
        readonly manifest: 'The path of the manifest.';
        readonly checksums: 'The path of the checksum file.';
        readonly 'content-hash': 'The hash of the packed tree, whatever archive holds it.';
        readonly fingerprint: "The signing key's fingerprint; empty when the release is unsigned.";
    };
};
export declare const signCommand: {
    readonly name: 'sign';
    readonly summary: 'Sign or co-sign what pack or merge wrote.';
    readonly positionals: readonly ["folder"];
    readonly options: {
        readonly signingKey: {
            readonly kind: 'secret';
            readonly env: readonly ["WAYBILL_SIGNING_KEY"];
            readonly help: 'The private OpenPGP key to sign with, as "gpg --armor --export-secret-keys" prints it, or that in base64.';
        };
        readonly signingKeyFile: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly neverBlank: true;
            readonly help: 'A file that holds the private key. It takes precedence over signing-key.';
        };
        readonly passphrase: {
            readonly kind: 'secret';
            readonly env: readonly ["WAYBILL_PASSPHRASE"];
            readonly verbatim: true;
            readonly help: "The private key's passphrase.";
        };
        readonly folder: {
            readonly kind: 'text';
            readonly required: true;
            readonly value: 'folder';
            readonly help: 'The folder that pack or merge wrote.';
        };
        readonly manifestName: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: "The manifest's name.";
            readonly otherwise: "release-manifest.json";
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly fingerprint: "The signing key's fingerprint; empty when the release is unsigned.";
    };
};
