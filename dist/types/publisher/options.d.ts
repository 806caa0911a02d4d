export declare const releaseCommand: {
    readonly name: 'release';
    readonly summary: 'Pack and publish in one step, with an app and its metrics if given.';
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
        readonly namespace: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly otherwise: 'default';
            readonly help: 'The namespace of the metrics on Peak.';
        };
        readonly namespaceDescription: {
            readonly kind: 'text';
            readonly help: 'A description to give the namespace.';
        };
        readonly metrics: {
            readonly kind: 'text';
            readonly value: 'folder';
            readonly help: 'A folder of Cube YAML. Its zip joins the release, and goes to Peak once all else has succeeded.';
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
        readonly homebrew: {
            readonly kind: 'text';
            readonly value: 'tap';
            readonly help: 'Once the release is live, commit a formula to this tap: owner/repo on GitHub, or a folder that starts with . or /.';
        };
        readonly scoop: {
            readonly kind: 'text';
            readonly value: 'bucket';
            readonly help: 'Once the release is live, commit a manifest to this bucket: owner/repo on GitHub, or a folder that starts with . or /.';
        };
        readonly tapToken: {
            readonly kind: 'secret';
            readonly help: "A token that may write the contents of the tap and the bucket. A workflow's own token cannot write to another repository.";
            readonly env: readonly ["WAYBILL_TAP_TOKEN"];
        };
        readonly notes: {
            readonly kind: 'text';
            readonly value: 'markdown';
            readonly help: 'The notes of the release on GitHub or Gitea.';
            readonly verbatim: true;
        };
        readonly notesFile: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A file that holds notes.';
        };
        readonly changelog: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly help: 'A changelog. Its section for this version is added to the notes.';
        };
        readonly commitNotes: {
            readonly kind: 'flag';
            readonly help: 'Add the commits since the previous tag, grouped by Conventional Commits.';
        };
        readonly generateNotes: {
            readonly kind: 'flag';
            readonly help: 'Add the notes that GitHub generates from pull requests.';
        };
        readonly previousTag: {
            readonly kind: 'text';
            readonly value: 'tag';
            readonly help: 'The tag at which commit notes and generated notes start.';
            readonly otherwise: 'the highest lower version among the tags with the same prefix';
        };
        readonly notesMode: {
            readonly kind: 'text';
            readonly choices: readonly ["keep", "append", "prepend", "replace"];
            readonly default: 'keep';
            readonly help: 'What to do when the release already has notes.';
        };
        readonly notesChecksums: {
            readonly kind: 'flag';
            readonly default: true;
            readonly help: 'End the notes with the downloads, the install commands, the checksums and how to verify them.';
        };
        readonly to: {
            readonly kind: 'list';
            readonly value: 'destination';
            readonly help: 'Where to publish: github (this repository), github:owner/repo, gitea:https://host/owner/repo, s3://bucket/prefix, or a folder.';
            readonly otherwise: 'github in the Action, else the folder releases';
        };
        readonly token: {
            readonly kind: 'secret';
            readonly help: 'The token for GitHub. Publishing needs the permission contents: write.';
            readonly env: readonly ["GITHUB_TOKEN", "GH_TOKEN"];
        };
        readonly title: {
            readonly kind: 'text';
            readonly value: 'text';
            readonly help: 'The title of the release on GitHub or Gitea.';
            readonly otherwise: 'the tag';
        };
        readonly draft: {
            readonly kind: 'flag';
            readonly help: 'Upload and confirm everything, but do not make the release public.';
        };
        readonly prerelease: {
            readonly kind: 'flag';
            readonly help: 'Mark the release as a prerelease.';
            readonly otherwise: 'what the version says';
        };
        readonly latest: {
            readonly kind: 'flag';
            readonly help: 'Make this the latest release.';
            readonly otherwise: 'only if it is the highest stable version';
        };
        readonly discussionCategory: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: 'Start a GitHub discussion in this category.';
        };
        readonly overwrite: {
            readonly kind: 'flag';
            readonly help: 'Replace the files that differ in an existing release, and move a tag that is not a version, such as nightly.';
        };
        readonly environment: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: 'Record a GitHub Deployment to this environment, with its status.';
        };
        readonly sigstoreRoot: {
            readonly kind: 'text';
            readonly value: 'file';
            readonly neverBlank: true;
            readonly help: "The trusted root of a private Sigstore instance, to check the release's bundles against.";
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
        readonly signAssets: {
            readonly kind: 'flag';
            readonly help: 'Also write a detached OpenPGP signature, <asset>.asc, for every asset.';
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
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.';
            readonly otherwise: "the workspace's HEAD, else GITHUB_SHA";
        };
        readonly downloadUrl: {
            readonly kind: 'text';
            readonly value: 'url';
            readonly help: 'Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>.';
            readonly otherwise: 'the destination, else the GitHub release';
        };
    };
    readonly outputs: {
        readonly deployment: "The deployment's name.";
        readonly revision: 'The number of the live revision.';
        readonly 'publication-id': 'The id of the publication that holds the metrics.';
        readonly published: 'true if the release is live at every destination, else false.';
        readonly url: "The release's page on GitHub or Gitea, else the URL of its folder.";
        readonly id: "The release's number on GitHub or Gitea.";
        readonly 'upload-url': "GitHub's URL for uploading more assets to the release.";
        readonly assets: 'The published files, as a JSON array of {name, size, sha256, url}.';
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
