import type { Options, OptionTable } from '../../support/options/spec.js';

/** What packages, a formula and a Scoop manifest all say about the product. */
export const productOptions = {
  description: {
    kind: 'text',
    value: 'text',
    help: 'What the product does, for packages, Homebrew and Scoop. The first line is the summary.',
  },
  homepage: { kind: 'text', value: 'url', help: "The product's web page, for packages, Homebrew and Scoop." },
  license: {
    kind: 'text',
    value: 'spdx',
    help: "The product's licence, such as MIT, for packages, Homebrew and Scoop.",
  },
  depends: {
    kind: 'list',
    commas: true,
    value: 'package',
    help: 'What a deb or an rpm needs, such as "git >= 2.30". With deb:, rpm:, homebrew: or scoop: in front, it is for that one only.',
  },
} as const satisfies OptionTable;

export const channelOptions = {
  homebrew: {
    kind: 'text',
    value: 'tap',
    help: 'Once the release is live, commit a formula to this tap: owner/repo on GitHub, or a folder that starts with . or /.',
  },
  scoop: {
    kind: 'text',
    value: 'bucket',
    help: 'Once the release is live, commit a manifest to this bucket: owner/repo on GitHub, or a folder that starts with . or /.',
  },
  tapToken: {
    kind: 'secret',
    help: "A token that may write the contents of the tap and the bucket. A workflow's own token cannot write to another repository.",
    env: ['WAYBILL_TAP_TOKEN'],
  },
  ...productOptions,
  downloadUrl: {
    kind: 'text',
    value: 'url',
    help: 'Where Homebrew and Scoop download from. They append /<tag>/<asset>.',
    otherwise: "the installer's, else the GitHub or Gitea release",
  },
} as const satisfies OptionTable;

/** Those above, and what `publish` was told about the release. */
export type ChannelOptions = Options<typeof channelOptions> & {
  readonly token: string | undefined;
  readonly draft: boolean;
  readonly prerelease: boolean | undefined;
  readonly latest: boolean | undefined;
  readonly overwrite: boolean;
};

export function hasChannels({ homebrew, scoop }: Partial<Pick<ChannelOptions, 'homebrew' | 'scoop'>>): boolean {
  return (homebrew ?? scoop) !== undefined;
}
