export declare const mergeCommand: {
    readonly name: 'merge';
    readonly summary: 'Make one release, signed if there is a key, out of a pack for each target.';
    readonly positionals: readonly ["folders"];
    readonly options: {
        readonly sigstore: {
            readonly kind: 'flag';
            readonly help: "Sign the manifest and checksums with the run's own identity, without a key. Needs the permission id-token: write.";
        };
        readonly attest: {
            readonly kind: 'flag';
            readonly help: 'Write signed SLSA provenance for the assets, and store it on GitHub. Needs id-token: write and attestations: write.';
        };
        readonly sigstoreConfig: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly neverBlank: true;
            readonly help: `The signing config of a Sigstore instance, or "public" to use the public one even for a private repository.`;
            readonly otherwise: "the public instance for a public repository, else GitHub's";
        };
        readonly sigstoreRoot: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly neverBlank: true;
            readonly help: "The trusted root of a private Sigstore instance, to check the release's bundles against.";
        };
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
            readonly help: 'Fail unless there is a signing key or sigstore is set, so that a missing secret cannot lead to an unsigned release.';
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
            readonly help: 'Existing files to release as they are. !glob leaves earlier matches out, and path=name renames one file.';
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
        readonly config: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A YAML file of options, or none. A flag or an input wins over it.';
            readonly otherwise: 'waybill.yml, if there is one';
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
            readonly help: "The name of the checksum file, with the placeholders of name-template. Each further name gets a copy.";
            readonly otherwise: 'as in the packs';
        };
        readonly sidecars: {
            readonly kind: 'flag';
            readonly help: "Write a .sha256 file for each asset and for the manifest.";
            readonly otherwise: 'as in the packs';
        };
        readonly signAssets: {
            readonly kind: 'flag';
            readonly help: 'Also write a detached OpenPGP signature, <asset>.asc, for every asset.';
            readonly otherwise: 'as in the packs';
        };
        readonly installer: {
            readonly kind: 'flag';
            readonly help: 'Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the right archive.';
            readonly otherwise: 'if a pack has one';
        };
        readonly downloadUrl: {
            readonly kind: 'text';
            readonly value: 'url';
            readonly help: 'Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>.';
            readonly otherwise: 'as in the packs, else the GitHub release';
        };
    };
    readonly outputs: {
        readonly version: "The release's version.";
        readonly tag: "The release's tag.";
        readonly out: 'The folder that holds the files of the release.';
        readonly archives: 'The paths of the archives, one per line.';
        readonly manifest: 'The path of the manifest.';
        readonly checksums: 'The path of the checksum file.';
        readonly 'content-hash': 'The hash of the packed tree, whatever archive holds it.';
        readonly fingerprint: "The signing key's fingerprint; empty without a key.";
        readonly identity: "The Sigstore identity that signed, which is the workflow's URL with its ref; empty without sigstore or attest.";
    };
};
export declare const signCommand: {
    readonly name: 'sign';
    readonly summary: 'Sign or co-sign what pack or merge wrote.';
    readonly positionals: readonly ["folder"];
    readonly options: {
        readonly sigstore: {
            readonly kind: 'flag';
            readonly help: "Sign the manifest and checksums with the run's own identity, without a key. Needs the permission id-token: write.";
        };
        readonly attest: {
            readonly kind: 'flag';
            readonly help: 'Write signed SLSA provenance for the assets, and store it on GitHub. Needs id-token: write and attestations: write.';
        };
        readonly sigstoreConfig: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly neverBlank: true;
            readonly help: `The signing config of a Sigstore instance, or "public" to use the public one even for a private repository.`;
            readonly otherwise: "the public instance for a public repository, else GitHub's";
        };
        readonly sigstoreRoot: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly neverBlank: true;
            readonly help: "The trusted root of a private Sigstore instance, to check the release's bundles against.";
        };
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
        readonly config: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A YAML file of options, or none. A flag or an input wins over it.';
            readonly otherwise: 'waybill.yml, if there is one';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly fingerprint: "The signing key's fingerprint; empty without a key.";
        readonly identity: "The Sigstore identity that signed, which is the workflow's URL with its ref; empty without sigstore or attest.";
    };
};
