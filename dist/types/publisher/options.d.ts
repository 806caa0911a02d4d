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
            readonly help: 'A variable for the templates, as text. It beats the values file.';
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
        readonly to: {
            readonly kind: 'list';
            readonly value: 'destination';
            readonly help: 'Where to publish: github for this repository, github:owner/repo for another. Anything else is a folder.';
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
            readonly help: 'The title of the GitHub release.';
            readonly otherwise: 'the tag';
        };
        readonly notes: {
            readonly kind: 'text';
            readonly value: 'markdown';
            readonly help: 'The notes of the GitHub release.';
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
            readonly help: 'A changelog whose section for this version joins the notes.';
        };
        readonly generateNotes: {
            readonly kind: 'flag';
            readonly help: 'Add the notes that GitHub generates from pull requests.';
        };
        readonly previousTag: {
            readonly kind: 'text';
            readonly value: 'tag';
            readonly help: 'The tag at which generated notes start.';
            readonly otherwise: 'the release before this one';
        };
        readonly notesMode: {
            readonly kind: 'text';
            readonly choices: readonly ["keep", "append", "prepend", "replace"];
            readonly default: 'keep';
            readonly help: 'What to do when the release has notes already that someone else wrote.';
        };
        readonly notesChecksums: {
            readonly kind: 'flag';
            readonly default: true;
            readonly help: 'End the notes with the checksums and how to verify them.';
        };
        readonly draft: {
            readonly kind: 'flag';
            readonly help: 'Upload and confirm everything, but leave the release out of sight.';
        };
        readonly prerelease: {
            readonly kind: 'flag';
            readonly help: 'Mark the release as a prerelease.';
            readonly otherwise: 'what the version says';
        };
        readonly latest: {
            readonly kind: 'flag';
            readonly help: 'Make this the latest release.';
            readonly otherwise: 'only if it is the highest full version';
        };
        readonly discussionCategory: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: 'Start a GitHub discussion in this category.';
        };
        readonly overwrite: {
            readonly kind: 'flag';
            readonly help: 'Replace the differing files of an existing release, and move a tag that is no version, such as nightly.';
        };
        readonly environment: {
            readonly kind: 'text';
            readonly value: 'name';
            readonly help: 'Record a GitHub Deployment to this environment, with its status.';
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
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. A new tag is made there, and an existing tag must point at it.';
            readonly otherwise: "the workspace's HEAD, else GITHUB_SHA";
        };
    };
    readonly outputs: {
        readonly 'publication-id': 'The id of the publication that holds the metrics.';
        readonly deployment: "The deployment's name.";
        readonly revision: 'The number of the live revision.';
        readonly published: 'true if the release is live at every destination, else false.';
        readonly url: "The release's page on GitHub, else the URL of its folder.";
        readonly id: "GitHub's number for the release.";
        readonly 'upload-url': "GitHub's URL for uploading more assets to the release.";
        readonly assets: 'The published files, as a JSON array of {name, size, sha256, url}.';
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
