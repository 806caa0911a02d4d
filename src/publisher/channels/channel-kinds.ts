import { bestArchive, type Download, type Product } from '../../formats/packages/download.js';
import { formulaName, formulaText, formulaVersion, HOMEBREW_MACHINES } from '../../formats/packages/homebrew.js';
import { SCOOP_MACHINES, scoopManifestText, scoopName, scoopVersion } from '../../formats/packages/scoop.js';
import type { Manifest, ManifestAsset } from '../../formats/release/manifest.js';
import type { Platform } from '../../formats/release/target.js';
import { fail } from './errors.js';

type Describe = (archive: ManifestAsset) => Promise<Download>;

/** All that differs between Homebrew and Scoop. */
export interface ChannelKind {
  /** The folders that it looks in, in its own order, before the top. It ignores all after the first that exists. */
  readonly folders: readonly [string, ...string[]];
  readonly extension: string;
  /** The product's name there. Throws if there can be none. */
  nameOf(name: string): string;
  /** Undefined for a file that is no formula or manifest, or that tells no version. */
  versionOf(text: string): string | undefined;
  textOf(product: Product, manifest: Manifest, describe: Describe): Promise<string>;
}

const TARS = ['tar.gz', 'tgz', 'tar.xz', 'tar'];

export const CHANNEL_KINDS: Readonly<Record<'homebrew' | 'scoop', ChannelKind>> = {
  homebrew: {
    folders: ['Formula', 'HomebrewFormula'],
    extension: '.rb',
    nameOf: formulaName,
    versionOf: formulaVersion,
    async textOf(product, manifest, describe) {
      const builds = await buildsFor(HOMEBREW_MACHINES, [...TARS, 'zip'], manifest, describe);
      if (builds.length === 0) throw noArchive('Homebrew', 'macOS or Linux on amd64 or arm64');
      return formulaText(product, builds);
    },
  },
  scoop: {
    folders: ['bucket'],
    extension: '.json',
    nameOf: scoopName,
    versionOf: scoopVersion,
    async textOf(product, manifest, describe) {
      // For a tar, Scoop first installs 7-Zip.
      const builds = await buildsFor(SCOOP_MACHINES, ['zip', ...TARS], manifest, describe);
      if (builds.length === 0) throw noArchive('Scoop', 'Windows');
      return scoopManifestText(product, builds, manifest.checksums[0] as string);
    },
  },
};

async function buildsFor<Machine extends Platform>(
  machines: readonly Machine[],
  formats: readonly string[],
  { assets }: Manifest,
  describe: Describe,
): Promise<{ machine: Machine; download: Download }[]> {
  const archives = assets.filter(({ kind }) => kind === 'archive');
  const builds = [];
  for (const machine of machines) {
    const archive = bestArchive(archives, machine, formats);
    if (archive !== undefined) builds.push({ machine, download: await describe(archive) });
  }
  return builds;
}

function noArchive(title: string, systems: string): Error {
  const hint = `Pack a zip or a tar.gz for such a target, or leave out ${title.toLowerCase()}.`;
  return fail('CHANNEL_NO_ARCHIVE', `${title} needs an archive for ${systems}, and the release has none.`, hint);
}
