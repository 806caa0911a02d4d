import type { Context } from '../../support/context.js';
import { buildRepository, serverOf } from '../../support/git.js';
import { realPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import type { Destination } from './destination.js';
import { fail } from './errors.js';
import type { PublishOptions } from './options.js';

const DEFAULT_FOLDER = 'releases';
const GITHUB = /^github(?::|$)/i;
const HINT = 'Write github, github:owner/repo, or the path of a folder.';

/** The absolute folders among the destinations, which must never be packed. */
export function destinationFolders({ to }: Pick<PublishOptions, 'to'>, { cwd }: Context): string[] {
  const folders = to.length === 0 ? [DEFAULT_FOLDER] : to.filter((item) => !GITHUB.test(item));
  return folders.map((folder) => resolvePath(cwd, folder));
}

/**
 * Each destination once. GitHub comes first, since it is the likeliest to refuse going live, and the folders are
 * sorted, so that two runs take their locks in the same order.
 */
export async function openDestinations(options: PublishOptions, context: Context): Promise<Destination[]> {
  const problems = new Problems();
  const repositories = new Map<string, string>();
  for (const item of options.to) {
    const repository = problems.check(() => repositoryOf(item, context));
    if (repository !== undefined) repositories.set(repository.toLowerCase(), repository);
  }
  problems.throwIfAny();

  const destinations: Destination[] = [];
  for (const repository of repositories.values()) {
    const { githubDestination } = await import('./github/destination.js');
    destinations.push(githubDestination(repository, options, context));
  }
  const folders = new Map(destinationFolders(options, context).map((folder) => [realPath(folder), folder]));
  for (const [, folder] of [...folders].sort(([a], [b]) => compareUtf8(a, b))) {
    const { folderDestination } = await import('./folder/destination.js');
    destinations.push(folderDestination(folder, options, context));
  }
  return destinations;
}

function repositoryOf(item: string, context: Context): string | undefined {
  if (!GITHUB.test(item)) {
    // Two letters or more, since C:\releases is a folder.
    if (!/^[a-z][a-z0-9+.-]+:/i.test(item) && !/^github\.com\//i.test(item)) return undefined;
    throw fail(
      'DESTINATION_INVALID',
      `${quote(item)} is not a destination.`,
      `${HINT} For a folder of that name, start with ./`,
    );
  }
  const repository = item.includes(':') ? item.replace(GITHUB, '').trim() : ownRepository(context);
  const name = repository.replace(/(\.git)?\/?$/, '');
  if (/^[\w-]+\/(?!\.\.?$)[\w.-]+$/.test(name)) return name;
  throw fail('DESTINATION_INVALID', `${quote(repository)} is not the name of a GitHub repository.`, HINT);
}

function ownRepository(context: Context): string {
  const built = buildRepository(context);
  const host = (url: string): string => (URL.canParse(url) ? new URL(url).hostname : url);
  if (built !== undefined && host(built.server) === host(serverOf(context.env))) {
    return built.path;
  }
  const hint = 'Write github:owner/repo, or set GITHUB_REPOSITORY. For an Enterprise host, set GITHUB_SERVER_URL.';
  throw fail(
    'DESTINATION_INVALID',
    'The destination "github" names no repository, and this is no checkout of one.',
    hint,
  );
}
