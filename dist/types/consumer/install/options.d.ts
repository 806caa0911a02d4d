export declare const installCommand: {
    readonly name: 'install';
    readonly summary: 'Install or upgrade a release on this machine, once it has passed verify.';
    readonly positionals: readonly ["source"];
    readonly options: {
        readonly sourceRepo: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'owner/repo';
            readonly help: 'Require a Sigstore signature or provenance from a GitHub Actions run of this repository.';
        };
        readonly signerWorkflow: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'owner/repo/path[@ref]';
            readonly help: 'With source-repo, also require that this workflow signed.';
        };
        readonly certificateIdentity: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'identity';
            readonly help: "Require a Sigstore signature by exactly this mail address or workflow's URL.";
        };
        readonly certificateOidcIssuer: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly help: 'The identity provider of certificate-identity.';
        };
        readonly sigstoreRoot: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'file';
            readonly help: 'The Sigstore trusted root to verify against.';
            readonly otherwise: 'the current one for a remote source, else the built-in one';
        };
        readonly source: {
            readonly kind: 'text';
            readonly required: true;
            readonly help: 'The release: github:owner/repo[@tag], gitea:URL[@tag], s3://bucket/prefix, or the path or https URL of its folder or of a file in it.';
        };
        readonly tag: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly help: 'The tag that the release must have. In a folder of releases, it also picks one.';
            readonly otherwise: 'the one in the source, else the latest';
        };
        readonly name: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly help: 'The product that the release must be. Give it where one key signs several products.';
        };
        readonly key: {
            readonly kind: 'list';
            readonly neverBlank: true;
            readonly value: 'path';
            readonly help: 'Trust the public keys in this file or folder. Makes a signature required.';
        };
        readonly trustedKey: {
            readonly kind: 'list';
            readonly neverBlank: true;
            readonly value: 'fingerprint';
            readonly commas: true;
            readonly help: "A primary key's full fingerprint. Only these keys are trusted, wherever they come from. Makes a signature required.";
        };
        readonly keyserver: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'url';
            readonly help: 'Fetch the keys of trusted-key from this HKP server.';
        };
        readonly minSignatures: {
            readonly kind: 'integer';
            readonly neverBlank: true;
            readonly min: 1;
            readonly help: 'How many distinct trusted keys must have signed. Makes a signature required.';
            readonly otherwise: '1';
        };
        readonly allowExpired: {
            readonly kind: 'flag';
            readonly help: 'Accept a signature by an expired key, if the key was still valid when it signed.';
        };
        readonly at: {
            readonly kind: 'text';
            readonly value: 'date';
            readonly help: 'Check keys and signatures as of this ISO date or time.';
            readonly otherwise: 'now';
        };
        readonly mirror: {
            readonly kind: 'list';
            readonly neverBlank: true;
            readonly value: 'source';
            readonly help: "Another copy of the release. Fail if its manifest or checksum files differ from the source's.";
        };
        readonly requireAllMirrors: {
            readonly kind: 'flag';
            readonly help: 'Fail if a mirror cannot be reached or lacks a checksum file.';
        };
        readonly manifestName: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: "A manifest to look for before release-manifest.json.";
        };
        readonly checksumsName: {
            readonly kind: 'list';
            readonly value: 'name';
            readonly help: 'A checksum file to look for before the usual ones.';
        };
        readonly asset: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: 'The file to take, or a glob such as tool-server-* to choose among.';
        };
        readonly allowHttp: {
            readonly kind: 'flag';
            readonly help: 'Allow plain http to other machines than this one.';
        };
        readonly token: {
            readonly kind: 'secret';
            readonly env: readonly ["GITHUB_TOKEN", "GH_TOKEN"];
            readonly help: 'The token for GitHub. Only private repositories and drafts need one.';
        };
        readonly dir: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: 'The folder to install into: a new or empty one, or an earlier installation.';
            readonly otherwise: '~/.local/opt/NAME';
        };
        readonly binDir: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: 'Where to link the programs. The Action puts it on the PATH.';
            readonly otherwise: '~/.local/bin, or nowhere if dir is given';
        };
        readonly target: {
            readonly kind: 'text';
            readonly help: 'The system and CPU to install for, such as linux-amd64.';
            readonly otherwise: 'this machine';
        };
        readonly downloadDir: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: 'Keep the verified archive and its proof in this folder.';
        };
        readonly overwrite: {
            readonly kind: 'flag';
            readonly help: 'Replace files in download-dir that have different contents.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly version: "The release's version.";
        readonly tag: "The release's tag.";
        readonly fingerprint: 'The fingerprints of the trusted keys that signed, one per line.';
        readonly identity: 'The Sigstore identities that signed, one per line.';
        readonly dir: 'The folder that holds the installed files.';
        readonly 'bin-dir': 'The folder that was put on the PATH.';
    };
};
export declare const uninstallCommand: {
    readonly name: 'uninstall';
    readonly summary: 'Remove the files and links that install made, and nothing else.';
    readonly positionals: readonly ["name"];
    readonly options: {
        readonly name: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly help: 'The product to remove.';
        };
        readonly dir: {
            readonly kind: 'text';
            readonly neverBlank: true;
            readonly value: 'folder';
            readonly help: 'The folder that it was installed into.';
            readonly otherwise: '~/.local/opt/NAME';
        };
        readonly binDir: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: 'Where to look for its links, if its record lists none.';
            readonly otherwise: '~/.local/bin, or nowhere if dir is given';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly version: 'The version that was removed.';
        readonly dir: "The folder that holds the installed files.";
    };
};
