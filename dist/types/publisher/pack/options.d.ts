export declare const identityOptions: {
    readonly name: {
        readonly kind: 'text';
        readonly help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".';
        readonly otherwise: "the repository's name, else the folder's";
    };
    readonly version: {
        readonly kind: 'text';
        readonly help: 'The version: semver or calver.';
        readonly otherwise: 'from the tag';
    };
    readonly tag: {
        readonly kind: 'text';
        readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
        readonly otherwise: 'v{version}, else the tag being built';
    };
    readonly target: {
        readonly kind: 'text';
        readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
    };
    readonly commit: {
        readonly kind: 'text';
        readonly value: 'sha';
        readonly help: 'The commit being built. A new tag is made there, and an existing tag must point at it.';
        readonly otherwise: "the workspace's HEAD, else GITHUB_SHA";
    };
    readonly buildId: {
        readonly kind: 'text';
        readonly help: 'The value of {build} in templates.';
        readonly otherwise: 'the short commit';
    };
};
/** What `pack` and `merge` share: all that happens once the archives exist. */
export declare const releaseFileOptions: {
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
    readonly manifestName: {
        readonly kind: 'text';
        readonly value: 'name';
        readonly default: "release-manifest.json";
        readonly help: "The manifest's name.";
    };
    readonly checksumsName: {
        readonly kind: 'list';
        readonly value: 'name';
        readonly default: readonly ["SHA256SUMS"];
        readonly help: 'The name of the checksum file. Each further name gets a copy.';
    };
    readonly installer: {
        readonly kind: 'flag';
        readonly help: 'Add an install.sh that downloads, checks and unpacks the right archive.';
    };
    readonly downloadUrl: {
        readonly kind: 'text';
        readonly value: 'url';
        readonly help: 'Where install.sh downloads from. It appends /<tag>/<asset>.';
        readonly otherwise: 'the GitHub release';
    };
    readonly overwrite: {
        readonly kind: 'flag';
        readonly help: 'Replace files in out that Waybill did not write.';
    };
    readonly dryRun: {
        readonly kind: 'flag';
        readonly help: 'Check everything and print the plan, but write nothing.';
    };
};
export declare const packOptions: {
    readonly ignoreFile: {
        readonly kind: 'list';
        readonly value: 'file';
        readonly help: 'Ignore files to use in place of .artifactignore, looked for in the folder, then in the working directory. Later files override earlier ones.';
    };
    readonly exclude: {
        readonly kind: 'list';
        readonly value: 'pattern';
        readonly help: 'Patterns to leave out, applied after all ignore files.';
    };
    readonly include: {
        readonly kind: 'list';
        readonly value: 'pattern';
        readonly help: 'Keep only what matches one of these patterns.';
    };
    readonly followSymlinks: {
        readonly kind: 'flag';
        readonly help: 'Take what links point to, instead of the links.';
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
        readonly help: 'Fail if there is no signing key, so that a missing secret cannot lead to an unsigned release.';
    };
    readonly name: {
        readonly kind: 'text';
        readonly help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".';
        readonly otherwise: "the repository's name, else the folder's";
    };
    readonly version: {
        readonly kind: 'text';
        readonly help: 'The version: semver or calver.';
        readonly otherwise: 'from the tag';
    };
    readonly tag: {
        readonly kind: 'text';
        readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
        readonly otherwise: 'v{version}, else the tag being built';
    };
    readonly target: {
        readonly kind: 'text';
        readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
    };
    readonly commit: {
        readonly kind: 'text';
        readonly value: 'sha';
        readonly help: 'The commit being built. A new tag is made there, and an existing tag must point at it.';
        readonly otherwise: "the workspace's HEAD, else GITHUB_SHA";
    };
    readonly buildId: {
        readonly kind: 'text';
        readonly help: 'The value of {build} in templates.';
        readonly otherwise: 'the short commit';
    };
    readonly add: {
        readonly kind: 'list';
        readonly value: 'source[=place]';
        readonly help: 'Files or folders from elsewhere to pack too, such as LICENSE or docs/man=man.';
    };
    readonly executable: {
        readonly kind: 'list';
        readonly value: 'pattern';
        readonly help: 'Patterns of files that get mode 755, whatever their mode is.';
    };
    readonly formats: {
        readonly kind: 'list';
        readonly commas: true;
        readonly value: 'format';
        readonly default: readonly ["tar.gz", "zip"];
        readonly help: 'The archives to write: tar.gz, tgz, tar, tar.zst or zip. With none, only assets are released.';
    };
    readonly nameTemplate: {
        readonly kind: 'text';
        readonly value: 'template';
        readonly help: "The archives' name, less the extension. It may hold {name}, {version}, {target}, {os}, {arch}, {build}, {date} and {hash}.";
        readonly otherwise: '{name}-{version}, plus -{target} if there is one';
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
    readonly manifestName: {
        readonly kind: 'text';
        readonly value: 'name';
        readonly default: "release-manifest.json";
        readonly help: "The manifest's name.";
    };
    readonly checksumsName: {
        readonly kind: 'list';
        readonly value: 'name';
        readonly default: readonly ["SHA256SUMS"];
        readonly help: 'The name of the checksum file. Each further name gets a copy.';
    };
    readonly installer: {
        readonly kind: 'flag';
        readonly help: 'Add an install.sh that downloads, checks and unpacks the right archive.';
    };
    readonly downloadUrl: {
        readonly kind: 'text';
        readonly value: 'url';
        readonly help: 'Where install.sh downloads from. It appends /<tag>/<asset>.';
        readonly otherwise: 'the GitHub release';
    };
    readonly overwrite: {
        readonly kind: 'flag';
        readonly help: 'Replace files in out that Waybill did not write.';
    };
    readonly dryRun: {
        readonly kind: 'flag';
        readonly help: 'Check everything and print the plan, but write nothing.';
    };
    readonly path: {
        readonly kind: 'text';
        readonly help: 'The folder or file to pack. Only "formats: none" needs no path.';
    };
    readonly level: {
        readonly kind: 'integer';
        readonly max: 9;
        readonly help: 'Compression, from 0 (none) to 9 (smallest).';
        readonly otherwise: 'about the size of gzip -6';
    };
    readonly topDir: {
        readonly kind: 'text';
        readonly value: 'template';
        readonly help: 'Wrap the contents in a folder of this name. It takes the placeholders of name-template, and {stem} for what that gives.';
    };
    readonly embedCatalog: {
        readonly kind: 'flag';
        readonly help: 'Have the archives carry a waybill-catalog.json, so that check works on what is unpacked.';
    };
    readonly stamp: {
        readonly kind: 'flag';
        readonly help: 'Record the branch, author, host, OS and real time. Two packs are then no longer the same bytes.';
    };
};
export declare const packOutputs: {
    readonly version: "The release's version.";
    readonly tag: "The release's tag.";
    readonly out: 'The folder that holds the files of the release.';
    readonly archives: 'The paths of the archives, one a line.';
    readonly manifest: 'The path of the manifest.';
    readonly checksums: 'The path of the checksum file.';
    readonly 'content-hash': 'The hash of the packed tree, whatever archive holds it.';
    readonly fingerprint: "The signing key's fingerprint; empty when the release is unsigned.";
};
export declare const packCommand: {
    readonly name: 'pack';
    readonly summary: 'Build the files of a release, without publishing them.';
    readonly positionals: readonly ["path"];
    readonly options: {
        readonly ignoreFile: {
            readonly kind: 'list';
            readonly value: 'file';
            readonly help: 'Ignore files to use in place of .artifactignore, looked for in the folder, then in the working directory. Later files override earlier ones.';
        };
        readonly exclude: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns to leave out, applied after all ignore files.';
        };
        readonly include: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Keep only what matches one of these patterns.';
        };
        readonly followSymlinks: {
            readonly kind: 'flag';
            readonly help: 'Take what links point to, instead of the links.';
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
            readonly help: 'Fail if there is no signing key, so that a missing secret cannot lead to an unsigned release.';
        };
        readonly name: {
            readonly kind: 'text';
            readonly help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".';
            readonly otherwise: "the repository's name, else the folder's";
        };
        readonly version: {
            readonly kind: 'text';
            readonly help: 'The version: semver or calver.';
            readonly otherwise: 'from the tag';
        };
        readonly tag: {
            readonly kind: 'text';
            readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
            readonly otherwise: 'v{version}, else the tag being built';
        };
        readonly target: {
            readonly kind: 'text';
            readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
        };
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. A new tag is made there, and an existing tag must point at it.';
            readonly otherwise: "the workspace's HEAD, else GITHUB_SHA";
        };
        readonly buildId: {
            readonly kind: 'text';
            readonly help: 'The value of {build} in templates.';
            readonly otherwise: 'the short commit';
        };
        readonly add: {
            readonly kind: 'list';
            readonly value: 'source[=place]';
            readonly help: 'Files or folders from elsewhere to pack too, such as LICENSE or docs/man=man.';
        };
        readonly executable: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files that get mode 755, whatever their mode is.';
        };
        readonly formats: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'format';
            readonly default: readonly ["tar.gz", "zip"];
            readonly help: 'The archives to write: tar.gz, tgz, tar, tar.zst or zip. With none, only assets are released.';
        };
        readonly nameTemplate: {
            readonly kind: 'text';
            readonly value: 'template';
            readonly help: "The archives' name, less the extension. It may hold {name}, {version}, {target}, {os}, {arch}, {build}, {date} and {hash}.";
            readonly otherwise: '{name}-{version}, plus -{target} if there is one';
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
        readonly manifestName: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly default: "release-manifest.json";
            readonly help: "The manifest's name.";
        };
        readonly checksumsName: {
            readonly kind: 'list';
            readonly value: 'name';
            readonly default: readonly ["SHA256SUMS"];
            readonly help: 'The name of the checksum file. Each further name gets a copy.';
        };
        readonly installer: {
            readonly kind: 'flag';
            readonly help: 'Add an install.sh that downloads, checks and unpacks the right archive.';
        };
        readonly downloadUrl: {
            readonly kind: 'text';
            readonly value: 'url';
            readonly help: 'Where install.sh downloads from. It appends /<tag>/<asset>.';
            readonly otherwise: 'the GitHub release';
        };
        readonly overwrite: {
            readonly kind: 'flag';
            readonly help: 'Replace files in out that Waybill did not write.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
        readonly path: {
            readonly kind: 'text';
            readonly help: 'The folder or file to pack. Only "formats: none" needs no path.';
        };
        readonly level: {
            readonly kind: 'integer';
            readonly max: 9;
            readonly help: 'Compression, from 0 (none) to 9 (smallest).';
            readonly otherwise: 'about the size of gzip -6';
        };
        readonly topDir: {
            readonly kind: 'text';
            readonly value: 'template';
            readonly help: 'Wrap the contents in a folder of this name. It takes the placeholders of name-template, and {stem} for what that gives.';
        };
        readonly embedCatalog: {
            readonly kind: 'flag';
            readonly help: 'Have the archives carry a waybill-catalog.json, so that check works on what is unpacked.';
        };
        readonly stamp: {
            readonly kind: 'flag';
            readonly help: 'Record the branch, author, host, OS and real time. Two packs are then no longer the same bytes.';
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
export declare const lsCommand: {
    readonly name: 'ls';
    readonly summary: 'List what pack would take from a folder.';
    readonly positionals: readonly ["path"];
    readonly options: {
        readonly ignoreFile: {
            readonly kind: 'list';
            readonly value: 'file';
            readonly help: 'Ignore files to use in place of .artifactignore, looked for in the folder, then in the working directory. Later files override earlier ones.';
        };
        readonly exclude: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns to leave out, applied after all ignore files.';
        };
        readonly include: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Keep only what matches one of these patterns.';
        };
        readonly followSymlinks: {
            readonly kind: 'flag';
            readonly help: 'Take what links point to, instead of the links.';
        };
        readonly name: {
            readonly kind: 'text';
            readonly help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".';
            readonly otherwise: "the repository's name, else the folder's";
        };
        readonly version: {
            readonly kind: 'text';
            readonly help: 'The version: semver or calver.';
            readonly otherwise: 'from the tag';
        };
        readonly tag: {
            readonly kind: 'text';
            readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
            readonly otherwise: 'v{version}, else the tag being built';
        };
        readonly target: {
            readonly kind: 'text';
            readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
        };
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. A new tag is made there, and an existing tag must point at it.';
            readonly otherwise: "the workspace's HEAD, else GITHUB_SHA";
        };
        readonly buildId: {
            readonly kind: 'text';
            readonly help: 'The value of {build} in templates.';
            readonly otherwise: 'the short commit';
        };
        readonly add: {
            readonly kind: 'list';
            readonly value: 'source[=place]';
            readonly help: 'Files or folders from elsewhere to pack too, such as LICENSE or docs/man=man.';
        };
        readonly executable: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files that get mode 755, whatever their mode is.';
        };
        readonly allowSecret: {
            readonly kind: 'list';
            readonly value: 'pattern';
            readonly help: 'Patterns of files to pack though they look like credentials.';
        };
        readonly formats: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'format';
            readonly default: readonly ["tar.gz", "zip"];
            readonly help: 'The archives to write: tar.gz, tgz, tar, tar.zst or zip. With none, only assets are released.';
        };
        readonly nameTemplate: {
            readonly kind: 'text';
            readonly value: 'template';
            readonly help: "The archives' name, less the extension. It may hold {name}, {version}, {target}, {os}, {arch}, {build}, {date} and {hash}.";
            readonly otherwise: '{name}-{version}, plus -{target} if there is one';
        };
        readonly path: {
            readonly kind: 'text';
            readonly required: true;
            readonly help: 'The folder or file that would be packed.';
        };
        readonly explain: {
            readonly kind: 'flag';
            readonly help: 'Name the rule behind each path, and list those left out too.';
        };
        readonly print: {
            readonly kind: 'text';
            readonly choices: readonly ["name", "hash"];
            readonly help: 'In place of the list, show what the archives would be called, or their content hash.';
        };
        readonly out: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly default: "release-assets";
            readonly help: 'The folder for the files of the release. It is never packed.';
        };
    };
    readonly outputs: {
        readonly 'content-hash': "The hash of the packed tree, whatever archive holds it.";
    };
};
