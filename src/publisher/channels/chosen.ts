import { isAbsolute, join } from 'node:path';
import { versionNamedBy } from '../../formats/release/tag.js';
import { isPrerelease } from '../../formats/release/version.js';
import type { Context } from '../../support/context.js';
import { serverOf } from '../../support/git.js';
import { resolvePath } from '../../support/paths.js';
import { quote, shellWord } from '../../support/wording.js';
import { fail } from './errors.js';
import type { ChannelOptions } from './options.js';
import type { ChannelUpdate } from './result.js';

export interface ChosenChannel extends Pick<ChannelUpdate, 'channel' | 'repository'> {
  readonly isFolder: boolean;
}

export interface Released {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
}

type Choice = Pick<ChannelOptions, 'homebrew' | 'scoop'>;
type Stability = Pick<ChannelOptions, 'prerelease' | 'latest'>;

export const CHANNEL_TITLES = { homebrew: 'Homebrew', scoop: 'Scoop' } as const;

/** The tap and the bucket that the options name. */
export function chosenChannels(options: Choice, context: Context): ChosenChannel[] {
  return (['homebrew', 'scoop'] as const).flatMap((channel): ChosenChannel[] => {
    const typed = options[channel];
    if (typed === undefined) return [];
    if (namesFolder(typed)) {
      return [{ channel, repository: resolvePath(context.cwd, typed), isFolder: true }];
    }
    const server = `${serverOf(context.env)}/`;
    const path = typed.startsWith(server) ? typed.slice(server.length) : typed.replace(/^github:/i, '');
    const repository = path.replace(/(\.git)?\/?$/, '');
    if (/^[\w-]+\/(?!\.\.?$)[\w.-]+$/.test(repository)) return [{ channel, repository, isFolder: false }];
    const example = channel === 'homebrew' ? 'acme/homebrew-tap' : 'acme/scoop-bucket';
    const hint = `Write a GitHub repository, such as ${example}, or a folder that starts with . or /.`;
    throw fail('CHANNEL_INVALID', `${channel} cannot be ${quote(typed.replace(/\/\/[^/]*@/, '//'))}.`, hint);
  });
}

/** What must stay out of the archives, or a second run would pack what the first one wrote. */
export function channelFolders({ homebrew, scoop }: Choice, { cwd }: Context): string[] {
  return Object.entries({ Formula: homebrew, bucket: scoop }).flatMap(([inner, typed]) => {
    if (typed === undefined || !namesFolder(typed)) return [];
    const folder = resolvePath(cwd, typed);
    // A project may be its own tap.
    return folder === cwd ? join(folder, inner) : folder;
  });
}

function namesFolder(typed: string): boolean {
  return typed.startsWith('.') || isAbsolute(typed);
}

/** A tap holds one version, which everyone gets. This says why that should not be this one, as a clause. */
export function whyNotStable({ version, tag }: Released, { prerelease, latest }: Stability): string | undefined {
  if (prerelease ?? isPrerelease(version)) return `${version} is a prerelease`;
  if (versionNamedBy(tag, version) === undefined) return `the tag ${quote(tag)} is not a version`;
  return latest === false ? `${version} is not to be the latest release` : undefined;
}

/** How users install this release through its channels, for the notes. A folder has no address to tell. */
export function channelInstallLines(
  release: Released,
  options: Choice & Stability,
  context: Context,
): { title: string; lines: string[] }[] {
  if (whyNotStable(release, options) !== undefined) return [];
  const server = serverOf(context.env);
  const name = release.name.toLowerCase();
  return chosenChannels(options, context).flatMap(({ channel, repository, isFolder }) => {
    if (isFolder) return [];
    const [owner = '', repo = ''] = repository.toLowerCase().split('/');
    const url = shellWord(`${server}/${repository}`);
    const title = CHANNEL_TITLES[channel];
    if (channel === 'scoop')
      return { title, lines: [`scoop bucket add ${owner} ${url}`, `scoop install ${owner}/${name}`] };
    // The full name is also what makes brew trust the formula.
    const tap = `${owner}/${repo.replace(/^homebrew-/, '')}`;
    const foundByName = repo.startsWith('homebrew-') && server === 'https://github.com';
    return { title, lines: [...(foundByName ? [] : [`brew tap ${tap} ${url}`]), `brew install ${tap}/${name}`] };
  });
}
