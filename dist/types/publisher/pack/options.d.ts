export declare const identityOptions: {
    readonly name: {
        readonly kind: 'text';
        readonly help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".';
        readonly otherwise: "the repository's name, else the folder's";
    };
    readonly version: {
        readonly kind: 'text';
        readonly help: 'The version, such as 1.2.3, 2026.01.05 or 1.0rc1.';
        readonly otherwise: 'from the tag';
    };
    readonly versionFile: {
        readonly kind: 'text';
        readonly value: 'file';
        readonly help: 'A package.json, Cargo.toml, pyproject.toml or one-line file that gives the version. A tag must agree with it.';
    };
    readonly tag: {
        readonly kind: 'text';
        readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
        readonly otherwise: 'the tag being built, else v{version}';
    };
    readonly target: {
        readonly kind: 'text';
        readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
    };
    readonly targets: {
        readonly kind: 'list';
        readonly commas: true;
        readonly value: 'target';
        readonly help: 'Several targets to pack in one run. {target}, {os} and {arch} in path, add and assets stand for each.';
        readonly otherwise: 'those that a path with placeholders finds on disk';
    };
    readonly commit: {
        readonly kind: 'text';
        readonly value: 'sha';
        readonly help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.';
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
        readonly help: 'The name of the checksum file, with the placeholders of name-template. Each further name gets a copy.';
    };
    readonly sidecars: {
        readonly kind: 'flag';
        readonly default: true;
        readonly help: 'Write a .sha256 file for each asset and for the manifest.';
    };
    readonly installer: {
        readonly kind: 'flag';
        readonly help: 'Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the right archive.';
    };
    readonly downloadUrl: {
        readonly kind: 'text';
        readonly value: 'url';
        readonly help: 'Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>.';
        readonly otherwise: 'the destination, else the GitHub release';
    };
    readonly signAssets: {
        readonly kind: 'flag';
        readonly help: 'Also write a detached OpenPGP signature, <asset>.asc, for every asset.';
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
    readonly description: {
        readonly kind: 'text';
        readonly value: 'text';
        readonly help: 'What the product does, for packages, Homebrew and Scoop. The first line is the summary.';
    };
    readonly homepage: {
        readonly kind: 'text';
        readonly value: 'url';
        readonly help: "The product's web page, for packages, Homebrew and Scoop.";
    };
    readonly license: {
        readonly kind: 'text';
        readonly value: 'spdx';
        readonly help: "The product's licence, such as MIT, for packages, Homebrew and Scoop.";
    };
    readonly depends: {
        readonly kind: 'list';
        readonly commas: true;
        readonly value: 'package';
        readonly help: 'What a deb or an rpm needs, such as "git >= 2.30". With deb:, rpm:, homebrew: or scoop: in front, it is for that one only.';
    };
    readonly maintainer: {
        readonly kind: 'text';
        readonly value: 'text';
        readonly help: 'Who maintains the packages, as "Name <mail>".';
    };
    readonly systemFile: {
        readonly kind: 'list';
        readonly value: 'source=/path';
        readonly help: 'A file that a deb or an rpm puts at an absolute path, such as a unit or a man page. Under /etc, an upgrade keeps changes to it.';
    };
    readonly npmName: {
        readonly kind: 'text';
        readonly value: '@scope/name';
        readonly help: 'The npm package that users install. Each platform gets one more, such as @scope/name-linux-x64.';
        readonly otherwise: 'name, if it has a scope';
    };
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
    readonly name: {
        readonly kind: 'text';
        readonly help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".';
        readonly otherwise: "the repository's name, else the folder's";
    };
    readonly version: {
        readonly kind: 'text';
        readonly help: 'The version, such as 1.2.3, 2026.01.05 or 1.0rc1.';
        readonly otherwise: 'from the tag';
    };
    readonly versionFile: {
        readonly kind: 'text';
        readonly value: 'file';
        readonly help: 'A package.json, Cargo.toml, pyproject.toml or one-line file that gives the version. A tag must agree with it.';
    };
    readonly tag: {
        readonly kind: 'text';
        readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
        readonly otherwise: 'the tag being built, else v{version}';
    };
    readonly target: {
        readonly kind: 'text';
        readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
    };
    readonly targets: {
        readonly kind: 'list';
        readonly commas: true;
        readonly value: 'target';
        readonly help: 'Several targets to pack in one run. {target}, {os} and {arch} in path, add and assets stand for each.';
        readonly otherwise: 'those that a path with placeholders finds on disk';
    };
    readonly commit: {
        readonly kind: 'text';
        readonly value: 'sha';
        readonly help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.';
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
        readonly help: 'What to write: tar.gz, tgz, tar, tar.xz, tar.zst, zip, deb, rpm or npm. auto is zip for Windows and tar.gz for the rest. With none, only assets are released.';
    };
    readonly nameTemplate: {
        readonly kind: 'text';
        readonly value: 'template';
        readonly help: "The archives' name, without the extension. It may hold {name}, {version}, {target}, {os}, {arch}, {build}, {date} and {hash}.";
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
        readonly help: 'The name of the checksum file, with the placeholders of name-template. Each further name gets a copy.';
    };
    readonly sidecars: {
        readonly kind: 'flag';
        readonly default: true;
        readonly help: 'Write a .sha256 file for each asset and for the manifest.';
    };
    readonly installer: {
        readonly kind: 'flag';
        readonly help: 'Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the right archive.';
    };
    readonly downloadUrl: {
        readonly kind: 'text';
        readonly value: 'url';
        readonly help: 'Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>.';
        readonly otherwise: 'the destination, else the GitHub release';
    };
    readonly signAssets: {
        readonly kind: 'flag';
        readonly help: 'Also write a detached OpenPGP signature, <asset>.asc, for every asset.';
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
    readonly path: {
        readonly kind: 'text';
        readonly help: 'The folder or file to pack. Without it, only assets are released.';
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
        readonly help: 'Wrap the contents in a folder of this name. It takes the placeholders of name-template, and {stem} for the archive name.';
    };
    readonly embedCatalog: {
        readonly kind: 'flag';
        readonly help: 'Put a waybill-catalog.json in the archives, so that check works on the unpacked files.';
    };
    readonly stamp: {
        readonly kind: 'flag';
        readonly help: 'Record the branch, author, host, OS and real time. The release is then not reproducible.';
    };
    readonly sbom: {
        readonly kind: 'flag';
        readonly help: 'Add a CycloneDX list of the packages in each packed tree, as <archive name>.cdx.json.';
    };
    readonly snapshot: {
        readonly kind: 'flag';
        readonly help: 'Try it out: pack as version 0.0.0-g<commit>, with no tag needed, and sign and publish nothing.';
    };
};
export declare const packOutputs: {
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
        readonly description: {
            readonly kind: 'text';
            readonly value: 'text';
            readonly help: 'What the product does, for packages, Homebrew and Scoop. The first line is the summary.';
        };
        readonly homepage: {
            readonly kind: 'text';
            readonly value: 'url';
            readonly help: "The product's web page, for packages, Homebrew and Scoop.";
        };
        readonly license: {
            readonly kind: 'text';
            readonly value: 'spdx';
            readonly help: "The product's licence, such as MIT, for packages, Homebrew and Scoop.";
        };
        readonly depends: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'package';
            readonly help: 'What a deb or an rpm needs, such as "git >= 2.30". With deb:, rpm:, homebrew: or scoop: in front, it is for that one only.';
        };
        readonly maintainer: {
            readonly kind: 'text';
            readonly value: 'text';
            readonly help: 'Who maintains the packages, as "Name <mail>".';
        };
        readonly systemFile: {
            readonly kind: 'list';
            readonly value: 'source=/path';
            readonly help: 'A file that a deb or an rpm puts at an absolute path, such as a unit or a man page. Under /etc, an upgrade keeps changes to it.';
        };
        readonly npmName: {
            readonly kind: 'text';
            readonly value: '@scope/name';
            readonly help: 'The npm package that users install. Each platform gets one more, such as @scope/name-linux-x64.';
            readonly otherwise: 'name, if it has a scope';
        };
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
        readonly name: {
            readonly kind: 'text';
            readonly help: 'The name of what is released. "@scope/pkg" becomes "scope-pkg".';
            readonly otherwise: "the repository's name, else the folder's";
        };
        readonly version: {
            readonly kind: 'text';
            readonly help: 'The version, such as 1.2.3, 2026.01.05 or 1.0rc1.';
            readonly otherwise: 'from the tag';
        };
        readonly versionFile: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A package.json, Cargo.toml, pyproject.toml or one-line file that gives the version. A tag must agree with it.';
        };
        readonly tag: {
            readonly kind: 'text';
            readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
            readonly otherwise: 'the tag being built, else v{version}';
        };
        readonly target: {
            readonly kind: 'text';
            readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
        };
        readonly targets: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'target';
            readonly help: 'Several targets to pack in one run. {target}, {os} and {arch} in path, add and assets stand for each.';
            readonly otherwise: 'those that a path with placeholders finds on disk';
        };
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.';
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
            readonly help: 'What to write: tar.gz, tgz, tar, tar.xz, tar.zst, zip, deb, rpm or npm. auto is zip for Windows and tar.gz for the rest. With none, only assets are released.';
        };
        readonly nameTemplate: {
            readonly kind: 'text';
            readonly value: 'template';
            readonly help: "The archives' name, without the extension. It may hold {name}, {version}, {target}, {os}, {arch}, {build}, {date} and {hash}.";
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
            readonly help: 'The name of the checksum file, with the placeholders of name-template. Each further name gets a copy.';
        };
        readonly sidecars: {
            readonly kind: 'flag';
            readonly default: true;
            readonly help: 'Write a .sha256 file for each asset and for the manifest.';
        };
        readonly installer: {
            readonly kind: 'flag';
            readonly help: 'Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the right archive.';
        };
        readonly downloadUrl: {
            readonly kind: 'text';
            readonly value: 'url';
            readonly help: 'Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>.';
            readonly otherwise: 'the destination, else the GitHub release';
        };
        readonly signAssets: {
            readonly kind: 'flag';
            readonly help: 'Also write a detached OpenPGP signature, <asset>.asc, for every asset.';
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
        readonly path: {
            readonly kind: 'text';
            readonly help: 'The folder or file to pack. Without it, only assets are released.';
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
            readonly help: 'Wrap the contents in a folder of this name. It takes the placeholders of name-template, and {stem} for the archive name.';
        };
        readonly embedCatalog: {
            readonly kind: 'flag';
            readonly help: 'Put a waybill-catalog.json in the archives, so that check works on the unpacked files.';
        };
        readonly stamp: {
            readonly kind: 'flag';
            readonly help: 'Record the branch, author, host, OS and real time. The release is then not reproducible.';
        };
        readonly sbom: {
            readonly kind: 'flag';
            readonly help: 'Add a CycloneDX list of the packages in each packed tree, as <archive name>.cdx.json.';
        };
        readonly snapshot: {
            readonly kind: 'flag';
            readonly help: 'Try it out: pack as version 0.0.0-g<commit>, with no tag needed, and sign and publish nothing.';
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
            readonly help: 'The version, such as 1.2.3, 2026.01.05 or 1.0rc1.';
            readonly otherwise: 'from the tag';
        };
        readonly versionFile: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A package.json, Cargo.toml, pyproject.toml or one-line file that gives the version. A tag must agree with it.';
        };
        readonly tag: {
            readonly kind: 'text';
            readonly help: 'The tag of the release. One that holds no version, such as nightly, needs version beside it.';
            readonly otherwise: 'the tag being built, else v{version}';
        };
        readonly target: {
            readonly kind: 'text';
            readonly help: 'The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is this machine.';
        };
        readonly targets: {
            readonly kind: 'list';
            readonly commas: true;
            readonly value: 'target';
            readonly help: 'Several targets to pack in one run. {target}, {os} and {arch} in path, add and assets stand for each.';
            readonly otherwise: 'those that a path with placeholders finds on disk';
        };
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.';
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
            readonly help: 'What to write: tar.gz, tgz, tar, tar.xz, tar.zst, zip, deb, rpm or npm. auto is zip for Windows and tar.gz for the rest. With none, only assets are released.';
        };
        readonly nameTemplate: {
            readonly kind: 'text';
            readonly value: 'template';
            readonly help: "The archives' name, without the extension. It may hold {name}, {version}, {target}, {os}, {arch}, {build}, {date} and {hash}.";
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
        readonly config: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A YAML file of options, or none. A flag or an input wins over it.';
            readonly otherwise: 'waybill.yml, if there is one';
        };
    };
    readonly outputs: {
        readonly 'content-hash': "The hash of the packed tree, whatever archive holds it.";
    };
};
