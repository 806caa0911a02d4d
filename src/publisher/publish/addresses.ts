import {
  type GiteaRepository,
  giteaLabel,
  isGiteaAddress,
  parseGiteaAddress,
  runnerServer,
} from '../../services/gitea/address.js';
import { isR2, isS3Address, objectUrl, parseS3Address, type S3Address } from '../../services/s3/address.js';
import type { Context } from '../../support/context.js';
import { buildRepositoryOnGitHub, serverOf } from '../../support/git.js';
import { displayUrl } from '../../support/http/address.js';
import { realPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** An item of `to`, as it is understood. */
export type DestinationAddress =
  | { readonly kind: 'github'; readonly repository: string }
  | { readonly kind: 'gitea'; readonly repository: GiteaRepository }
  | { readonly kind: 's3'; readonly address: S3Address }
  | { readonly kind: 'folder'; readonly folder: string; readonly typed: string };

const DEFAULT_FOLDER = 'releases';
const GITHUB = /^github(?::|$)/i;
// Two letters or more, since C:\releases is a folder.
const SCHEME = /^[a-z][a-z0-9+.-]+:/i;
const HINT = 'Write github, github:owner/repo, gitea:https://host/owner/repo, s3://bucket/prefix, or a folder.';

/** The likeliest to refuse going live comes first. */
const ORDER = ['github', 'gitea', 's3', 'folder'];

/** Each destination once. The folders are sorted, so that two runs take their locks in the same order. */
export function parseDestinations(to: readonly string[], context: Context): DestinationAddress[] {
  const problems = new Problems();
  const addresses = orDefault(to).flatMap((item) => problems.check(() => parseDestination(item, context)) ?? []);
  problems.throwIfAny();
  return [...new Map(addresses.map((address) => [identityOf(address), address]))]
    .sort(([a, one], [b, other]) => {
      const byKind = ORDER.indexOf(one.kind) - ORDER.indexOf(other.kind);
      return byKind || (one.kind === 'folder' ? compareUtf8(a, b) : 0);
    })
    .map(([, address]) => address);
}

/** The absolute folders among the destinations, which must never be packed. */
export function destinationFolders({ to }: { readonly to: readonly string[] }, { cwd }: Context): string[] {
  return orDefault(to)
    .filter(isFolder)
    .map((folder) => resolvePath(cwd, folder));
}

/** The URL under which the first destination that has one will serve `<tag>/<asset>`. */
export function downloadUrlOf(to: readonly string[], context: Context): string | undefined {
  const [first] = parseDestinations(to, context).filter((one) => one.kind !== 's3' || !isR2(one.address.endpoint));
  if (first?.kind === 'github') return `${serverOf(context.env)}/${first.repository}/releases/download`;
  if (first?.kind === 'gitea') return `${first.repository.server}/${first.repository.path}/releases/download`;
  return first?.kind === 's3' ? objectUrl(first.address).href.replace(/\/$/, '') : undefined;
}

function orDefault(to: readonly string[]): readonly string[] {
  return to.length === 0 ? [DEFAULT_FOLDER] : to;
}

function isFolder(item: string): boolean {
  return !GITHUB.test(item) && !SCHEME.test(item) && !/^github\.com\//i.test(item);
}

function parseDestination(item: string, context: Context): DestinationAddress {
  if (isFolder(item)) return { kind: 'folder', folder: resolvePath(context.cwd, item), typed: item };
  if (isS3Address(item)) return { kind: 's3', address: parseS3Address(item, context.env) };
  if (isGiteaAddress(item)) {
    const { tag, ...repository } = parseGiteaAddress(item);
    if (tag === undefined) return { kind: 'gitea', repository };
    const message = `The destination ${quote(item)} names a tag.`;
    throw fail('DESTINATION_INVALID', message, 'Name only the repository, and give the tag with the option tag.');
  }
  if (!GITHUB.test(item)) {
    const message = `${quote(item.includes('://') ? displayUrl(item) : item)} is not a destination.`;
    throw fail('DESTINATION_INVALID', message, `${HINT} For a folder of that name, start with ./`);
  }
  const typed = item.includes(':') ? item.replace(GITHUB, '').trim() : ownRepository(context);
  const path = typed.replace(/(\.git)?\/?$/, '');
  // Their runners fill in GitHub's variables, so a workflow written for GitHub means the server that it runs on.
  const server = runnerServer(context.env);
  const shape = server === undefined ? /^[\w-]+\/(?!\.\.?$)[\w.-]+$/ : /^\w[\w.-]*\/(?!\.\.?$)[\w.-]+$/;
  if (!shape.test(path)) {
    throw fail('DESTINATION_INVALID', `${quote(typed)} is not the name of a GitHub repository.`, HINT);
  }
  return server === undefined ? { kind: 'github', repository: path } : { kind: 'gitea', repository: { server, path } };
}

function ownRepository(context: Context): string {
  const built = buildRepositoryOnGitHub(context);
  if (built !== undefined) return built;
  const hint =
    'Write github:owner/repo, or set GITHUB_REPOSITORY. For an Enterprise host, set GITHUB_SERVER_URL. ' +
    'For Gitea or Forgejo, write gitea:https://host/owner/repo.';
  const message = 'The destination "github" names no repository, and this is no checkout of one.';
  throw fail('DESTINATION_INVALID', message, hint);
}

function identityOf(destination: DestinationAddress): string {
  switch (destination.kind) {
    case 'github':
      return `github:${destination.repository.toLowerCase()}`;
    case 'gitea':
      return giteaLabel(destination.repository).toLowerCase();
    case 's3':
      return objectUrl({ ...destination.address, region: undefined, style: 'path' }).href;
    case 'folder':
      return realPath(destination.folder);
  }
}
