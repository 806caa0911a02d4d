import { stat } from 'node:fs/promises';
import { basename, dirname, posix } from 'node:path';
import { unescape as decodeLeniently } from 'node:querystring';
import { readProgramHeader } from '../../formats/programs/header.js';
import { readDownloadName } from '../../formats/release/download-name.js';
import { versionOfTag } from '../../formats/release/tag.js';
import { isGiteaAddress, runnerAddress } from '../../services/gitea/address.js';
import { isS3Address, parseS3Address } from '../../services/s3/address.js';
import type { Context } from '../../support/context.js';
import { unlessMissing } from '../../support/files.js';
import { checkUrl, displayUrl } from '../../support/http/address.js';
import { createHttpClient } from '../../support/http/client.js';
import { resolvePath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { folderSource } from './folder-source.js';
import { githubSource, parseGitHubDownloads, parseGitHubSource } from './github-source.js';
import { type Access, expectationOf, type Source, staysInside } from './source.js';
import { webSource } from './web-source.js';

export interface OpenedSource {
  readonly source: Source;
  /** The manifest or checksum file that was named in place of its folder. */
  readonly hashFile?: string;
  /** The archive, package or image that was named in place of its folder. */
  readonly asset?: string;
  /** How to read an address if it turns out to be no folder: a program's name need not have an extension. */
  readonly asFile?: OpenedSource;
}

const DOWNLOAD =
  /\.(zip|7z|tar|tgz|txz|tbz2?|tzst|tar\.\w{2,4}|gz|bz2|xz|zst|iso|img|deb|rpm|apk|appimage|dmg|pkg|exe|msi|jar|whl|sh)$/i;
const HASH_FILE = /(sums?|sums\d+)$|\.(json|txt|asc|sig|gpg|sha\d+|md5)$/i;

/** Opens a source as a user typed it. */
export async function openSource(typed: string, access: Access, context: Context): Promise<OpenedSource> {
  if (isS3Address(typed)) return openBucket(typed, access, context);
  const onGitea = isGiteaAddress(typed) ? typed : runnerAddress(typed, context.env);
  if (onGitea !== undefined) {
    const { giteaSource } = await import('./gitea-source.js');
    return { source: await giteaSource(onGitea, access.named ?? [typed], access, context) };
  }
  const http = createHttpClient(context, access);
  const onGitHub = parseGitHubSource(typed, context.env);
  if (onGitHub !== undefined) return { source: await githubSource(onGitHub, access, http, context) };
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(typed)) return openPath(typed, access, context);
  const url = checkUrl(typed, access.allowHttp);
  const last = decodeLeniently(url.pathname.slice(url.pathname.lastIndexOf('/') + 1));
  const parent = new URL(url);
  parent.pathname = url.pathname.slice(0, url.pathname.lastIndexOf('/'));
  const open = async (folder: URL): Promise<Source> => {
    const folderName = decodeLeniently(folder.pathname.split('/').findLast((part) => part !== '') ?? '');
    const source = webSource(folder, http, expectationOf(folderName, access.tag));
    const release = parseGitHubDownloads(folder, context.env);
    if (release === undefined) return source;
    const { product, list, digestOf } = await githubSource(release, access, http, context);
    return { ...source, product, list, digestOf };
  };
  if (!staysInside(last)) return { source: await open(url) };
  if (DOWNLOAD.test(last) || HASH_FILE.test(last)) return { source: await open(parent), ...named(last) };
  const mayBeFile = versionOfTag(last) === undefined || readDownloadName(last).os !== undefined;
  return { source: await open(url), ...(mayBeFile && { asFile: { source: await open(parent), asset: last } }) };
}

/** A source as it was typed, without any password or query. In a Gitea address, the last @ starts the tag. */
export function displaySource(typed: string): string {
  if (isGiteaAddress(typed)) return typed.replace(/\/\/[^/]*@/, '//');
  return typed.includes('://') ? displayUrl(typed) : typed;
}

async function openBucket(typed: string, access: Access, context: Context): Promise<OpenedSource> {
  const address = parseS3Address(typed, context.env, access.allowHttp);
  const last = posix.basename(address.prefix);
  const namesFile = DOWNLOAD.test(last) || HASH_FILE.test(last);
  const prefix = namesFile ? address.prefix.split('/').slice(0, -1).join('/') : address.prefix;
  const { s3Source } = await import('./s3-source.js');
  return { source: s3Source({ ...address, prefix }, access, context), ...(namesFile && named(last)) };
}

async function openPath(typed: string, { tag }: Access, { cwd }: Context): Promise<OpenedSource> {
  const path = resolvePath(cwd, typed);
  const stats = await unlessMissing(stat(path));
  if (stats === undefined) {
    const hint = /^[\w-]+\/[\w.-]+(@.+)?$/.test(typed)
      ? `Check the path. For a release on GitHub, write ${quote(`github:${typed}`)}.`
      : "Give a folder, a checksum or manifest file, the https URL of a release's folder, github:owner/repo[@tag], gitea:https://host/owner/repo[@tag], or s3://bucket/prefix.";
    throw fail('SOURCE_NOT_FOUND', `There is no file or folder ${quote(typed)}.`, hint);
  }
  const folder = stats.isDirectory() ? path : dirname(path);
  const source = folderSource(folder, cwd, expectationOf(basename(folder), tag));
  if (folder === path) return { source };
  const isProgram = stats.isFile() && readProgramHeader(path) !== undefined;
  return { source, ...(isProgram ? { asset: basename(path) } : named(basename(path))) };
}

function named(name: string): Omit<OpenedSource, 'source'> {
  return DOWNLOAD.test(name) ? { asset: name } : { hashFile: name };
}
