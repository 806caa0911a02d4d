import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Context } from '../../support/context.js';
import { kebabCase } from '../../support/options/spec.js';
import { nearest, quote } from '../../support/wording.js';
import type { DestinationAddress } from './addresses.js';
import { fail } from './errors.js';
import { type PublishOptions, publishOptions } from './options.js';

type OptionName = keyof PublishOptions;

/** A folder or a bucket has no page for a release, and so nowhere to show these. */
const FOR_RELEASE_PAGES: readonly OptionName[] = [
  'title',
  'notes',
  'notesFile',
  'changelog',
  'commitNotes',
  'previousTag',
  'notesMode',
  'notesChecksums',
];
const FOR_GITHUB: readonly OptionName[] = ['generateNotes', 'discussionCategory', 'environment'];

/** Throws for options that only GitHub has, if they can only have been meant for Gitea. */
export function checkOptionsForGitea(addresses: readonly DestinationAddress[], options: PublishOptions): void {
  const names = given(FOR_GITHUB, options);
  if (names.length === 0 || !has(addresses, 'gitea') || has(addresses, 'github')) return;
  const instead = options.generateNotes ? ' For notes made from the commits, set commit-notes.' : '';
  const message = `Gitea and Forgejo do not support ${names.join(' or ')}.`;
  throw fail('OPTION_NOT_SUPPORTED', message, `Leave ${names.length > 1 ? 'them' : 'it'} out.${instead}`);
}

/** Warns of options that no destination takes, and of folders that were probably meant as something else. */
export function warnOfMistakes(
  addresses: readonly DestinationAddress[],
  options: PublishOptions,
  { env, reporter }: Context,
): void {
  const unused = has(addresses, 'github', 'gitea') ? [] : given([...FOR_RELEASE_PAGES, ...FOR_GITHUB], options);
  if (unused.length > 0) {
    const subject = unused.length > 1 ? `The options ${unused.join(', ')} have` : `The option ${unused[0]} has`;
    reporter.warn(`${subject} no effect: a folder or a bucket has no release page. For one, add github to "to".`);
  }
  for (const address of addresses) {
    if (address.kind !== 'folder' || existsSync(address.folder)) continue;
    const meant = likelyMeant(address.typed, address.folder, env.GITHUB_ACTIONS === 'true');
    if (meant === undefined) continue;
    const folder = quote(`./${address.typed}`);
    reporter.warn(`${quote(address.typed)} is taken as a new folder. ${meant} For a folder, write ${folder}.`);
  }
}

function likelyMeant(typed: string, folder: string, onRunner: boolean): string | undefined {
  if (/^[./~]/.test(typed)) return undefined;
  const [first = ''] = typed.split('/');
  const hasParent = typed.includes('/') && existsSync(dirname(folder));
  if (hasParent) return undefined;
  if (/^(gitea|forgejo|codeberg)(\.(com|org))?$/i.test(first))
    return 'For a server, write gitea:https://host/owner/repo.';
  if (/^s3$/i.test(first)) return 'For a bucket, write s3://bucket/prefix.';
  if (nearest(first, ['github']) !== undefined) return 'For GitHub, write github or github:owner/repo.';
  if (!onRunner || !/^[\w-]+\/[\w.-]+$/.test(typed)) return undefined;
  return `For a repository, write github:owner/repo, as in ${quote(`github:${typed}`)}.`;
}

function has(addresses: readonly DestinationAddress[], ...kinds: DestinationAddress['kind'][]): boolean {
  return addresses.some(({ kind }) => kinds.includes(kind));
}

/** Those that are set to something other than their default, as the user writes them. */
function given(names: readonly OptionName[], options: PublishOptions): string[] {
  const isSet = (name: OptionName): boolean => {
    const spec = publishOptions[name];
    const unset = 'default' in spec ? spec.default : false;
    return (options[name] ?? unset) !== unset;
  };
  return names.filter(isSet).map((name) => quote(kebabCase(name)));
}
