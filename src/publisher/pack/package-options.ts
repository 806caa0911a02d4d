import type { Manifest, ManifestAsset } from '../../formats/release/manifest.js';
import type { OptionTable } from '../../support/options/spec.js';
import { productOptions } from '../channels/options.js';

/** The items of `formats` that are packages for a package manager, not archives. */
export const PACKAGE_FORMATS = ['deb', 'rpm', 'npm'] as const;

export type PackageFormat = (typeof PACKAGE_FORMATS)[number];

export const packageOptions = {
  ...productOptions,
  maintainer: { kind: 'text', value: 'text', help: 'Who maintains the packages, as "Name <mail>".' },
  systemFile: {
    kind: 'list',
    value: 'source=/path',
    help: 'A file that a deb or an rpm puts at an absolute path, such as a unit or a man page. Under /etc, an upgrade keeps changes to it.',
  },
  npmName: {
    kind: 'text',
    value: '@scope/name',
    help: 'The npm package that users install. Each platform gets one more, such as @scope/name-linux-x64.',
    otherwise: 'name, if it has a scope',
  },
} as const satisfies OptionTable;

/** `tool-1.2.3-linux-amd64.deb`. The version keeps its hyphen, since GitHub would rename a file with a tilde. */
export function packageFileName(stem: string, format: PackageFormat): string {
  return `${stem}.${format === 'npm' ? 'npm.tgz' : format}`;
}

/** Whether this is npm's main package, which holds no tree and only starts the program of another. */
export function isNpmLauncher(asset: ManifestAsset, { assets }: Manifest): boolean {
  const tarballs = assets.filter(({ kind, format }) => kind === 'package' && format === 'npm');
  return asset.target === undefined && tarballs.includes(asset) && tarballs.length > 1;
}
