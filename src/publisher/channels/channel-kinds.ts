import { bestArchive, type Download, type Product } from '../../formats/packages/download.js';
import { formulaName, formulaText, formulaVersion, HOMEBREW_MACHINES } from '../../formats/packages/homebrew.js';
import {
  checkScoopVersion,
  SCOOP_MACHINES,
  scoopManifestText,
  scoopName,
  scoopVersion,
} from '../../formats/packages/scoop.js';
import type { Platform } from '../../formats/release/target.js';
import type { Archive } from './archives.js';
import { fail } from './errors.js';

type Describe = (archive: Archive) => Promise<Download>;

/** All that differs between Homebrew and Scoop. */
export interface ChannelKind {
  /** The folders that it looks in, in its own order, before the top. It ignores all after the first that exists. */
  readonly folders: readonly [string, ...string[]];
  readonly extension: string;
  /** The product's name there. Throws if there can be none. */
  nameOf(name: string): string;
  checkVersion?(version: string): void;
  /** Undefined for a file that is no formula or manifest, or that tells no version. */
  versionOf(text: string): string | undefined;
  /** The archive for each machine that has one. Throws if none has. */
  choose(archives: readonly Archive[]): readonly Choice<Platform>[];
  textOf(product: Product, archives: readonly Archive[], describe: Describe, checksumsName: string): Promise<string>;
}

interface Choice<Machine> {
  readonly machine: Machine;
  readonly archive: Archive;
}

const TARS = ['tar.gz', 'tgz', 'tar.xz', 'tar'];

const forHomebrew = chooser('Homebrew', HOMEBREW_MACHINES, [...TARS, 'zip'], 'macOS or Linux on amd64 or arm64');
// For a tar, Scoop first installs 7-Zip.
const forScoop = chooser('Scoop', SCOOP_MACHINES, ['zip', ...TARS], 'Windows');

export const CHANNEL_KINDS: Readonly<Record<'homebrew' | 'scoop', ChannelKind>> = {
  homebrew: {
    folders: ['Formula', 'HomebrewFormula'],
    extension: '.rb',
    nameOf: formulaName,
    versionOf: formulaVersion,
    choose: forHomebrew,
    textOf: async (product, archives, describe) =>
      formulaText(product, await described(forHomebrew(archives), describe)),
  },
  scoop: {
    folders: ['bucket'],
    extension: '.json',
    nameOf: scoopName,
    checkVersion: checkScoopVersion,
    versionOf: scoopVersion,
    choose: forScoop,
    textOf: async (product, archives, describe, checksumsName) =>
      scoopManifestText(product, await described(forScoop(archives), describe), checksumsName),
  },
};

function chooser<Machine extends Platform>(
  title: string,
  machines: readonly Machine[],
  formats: readonly string[],
  systems: string,
): (archives: readonly Archive[]) => Choice<Machine>[] {
  return (archives) => {
    const choices = machines.flatMap((machine) => {
      const archive = bestArchive(archives, machine, formats);
      return archive === undefined ? [] : [{ machine, archive }];
    });
    if (choices.length > 0) return choices;
    const hint = `Pack a zip or a tar.gz for such a target, or leave out ${title.toLowerCase()}.`;
    throw fail('CHANNEL_NO_ARCHIVE', `${title} needs an archive for ${systems}, and the release has none.`, hint);
  };
}

async function described<Machine>(
  choices: readonly Choice<Machine>[],
  describe: Describe,
): Promise<{ machine: Machine; download: Download }[]> {
  const builds = [];
  for (const { machine, archive } of choices) builds.push({ machine, download: await describe(archive) });
  return builds;
}
