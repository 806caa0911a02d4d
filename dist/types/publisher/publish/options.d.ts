import { type Options } from '../../support/options/spec.js';
export declare const publishOptions: {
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
    readonly downloadUrl: {
        readonly kind: 'text';
        readonly value: 'url';
        readonly help: 'Where Homebrew and Scoop download from. They append /<tag>/<asset>.';
        readonly otherwise: "the installer's, else the GitHub or Gitea release";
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
    readonly commit: {
        readonly kind: 'text';
        readonly value: 'sha';
        readonly help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.';
        readonly otherwise: "the one recorded at packing: the workspace's HEAD, else GITHUB_SHA";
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
};
export type PublishOptions = Options<typeof publishOptions>;
export declare const publishOutputs: {
    readonly published: 'true if the release is live at every destination, else false.';
    readonly url: "The release's page on GitHub or Gitea, else the URL of its folder.";
    readonly id: "The release's number on GitHub or Gitea.";
    readonly 'upload-url': "GitHub's URL for uploading more assets to the release.";
    readonly assets: 'The published files, as a JSON array of {name, size, sha256, url}.';
};
export declare const publishCommand: {
    readonly name: 'publish';
    readonly summary: 'Upload what pack or merge wrote, if it is intact, and make it public.';
    readonly positionals: readonly ["folder"];
    readonly options: {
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
        readonly downloadUrl: {
            readonly kind: 'text';
            readonly value: 'url';
            readonly help: 'Where Homebrew and Scoop download from. They append /<tag>/<asset>.';
            readonly otherwise: "the installer's, else the GitHub or Gitea release";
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
        readonly commit: {
            readonly kind: 'text';
            readonly value: 'sha';
            readonly help: 'The commit being built. On GitHub and Gitea, a new tag is made there, and an existing tag must point at it.';
            readonly otherwise: "the one recorded at packing: the workspace's HEAD, else GITHUB_SHA";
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
        readonly published: 'true if the release is live at every destination, else false.';
        readonly url: "The release's page on GitHub or Gitea, else the URL of its folder.";
        readonly id: "The release's number on GitHub or Gitea.";
        readonly 'upload-url': "GitHub's URL for uploading more assets to the release.";
        readonly assets: 'The published files, as a JSON array of {name, size, sha256, url}.';
        readonly version: "The release's version.";
        readonly tag: "The release's tag.";
    };
};
