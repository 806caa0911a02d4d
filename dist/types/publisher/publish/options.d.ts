import { type Options } from '../../support/options/spec.js';
export declare const publishOptions: {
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
    readonly commit: {
        readonly kind: 'text';
        readonly value: 'sha';
        readonly help: 'The commit being built. A new tag is made there, and an existing tag must point at it.';
        readonly otherwise: "the one recorded at packing: the workspace's HEAD, else GITHUB_SHA";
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
};
export type PublishOptions = Options<typeof publishOptions>;
export declare const publishOutputs: {
    readonly published: 'true if the release is live at every destination, else false.';
    readonly url: "The release's page on GitHub, else the URL of its folder.";
    readonly id: "GitHub's number for the release.";
    readonly 'upload-url': "GitHub's URL for uploading more assets to the release.";
    readonly assets: 'The published files, as a JSON array of {name, size, sha256, url}.';
};
export declare const publishCommand: {
    readonly name: 'publish';
    readonly summary: 'Upload what pack or merge wrote, if it is intact, and make it public.';
    readonly positionals: readonly ["folder"];
    readonly options: {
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
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. A new tag is made there, and an existing tag must point at it.';
            readonly otherwise: "the one recorded at packing: the workspace's HEAD, else GITHUB_SHA";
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
        readonly requireSignature: {
            readonly kind: 'flag';
            readonly help: 'Fail unless the release is signed.';
        };
        readonly dryRun: {
            readonly kind: 'flag';
            readonly help: 'Check everything and print the plan, but write nothing.';
        };
    };
    readonly outputs: {
        readonly published: 'true if the release is live at every destination, else false.';
        readonly url: "The release's page on GitHub, else the URL of its folder.";
        readonly id: "GitHub's number for the release.";
        readonly 'upload-url': "GitHub's URL for uploading more assets to the release.";
        readonly assets: 'The published files, as a JSON array of {name, size, sha256, url}.';
        readonly version: "The release's version.";
        readonly tag: "The release's tag.";
    };
};
