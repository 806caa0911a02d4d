import { checkUrl, displayUrl } from '../../support/http/address.js';
import { quote } from '../../support/wording.js';
import type { Manifest } from '../release/manifest.js';
import { folderName } from './conventions.js';
import { fail } from './errors.js';

export interface InstallerRequest extends Pick<Manifest, 'name' | 'version' | 'tag' | 'assets' | 'targets'> {
  readonly checksums: readonly string[];
  readonly manifestName: string;
  /** The URL under which `<tag>/<asset>` is served. */
  readonly downloadUrl: string;
}

export interface ScriptArchive {
  readonly target: string;
  readonly name: string;
  readonly sha256: string;
  readonly size: number;
  /** Whether there is a folder around the contents. That is not known of an archive that another tool made. */
  readonly layout: 'top' | 'flat' | 'guess';
}

/** What both scripts know of their release. */
export interface ReleaseFacts {
  /** The product's name in the manifest, and as a folder's. */
  readonly product: string;
  readonly name: string;
  readonly version: string;
  /** The tag, and what stands before the version in it. Each `Path` is the same as part of a URL. */
  readonly tag: string;
  readonly tagPath: string;
  readonly tagPrefix: string;
  readonly tagPrefixPath: string;
  readonly downloadUrl: string;
  readonly manifestName: string;
  /** Where to look for the hashes of another version. */
  readonly checksumNames: readonly string[];
  readonly archives: readonly ScriptArchive[];
}

export function releaseFacts(request: InstallerRequest): ReleaseFacts {
  const { version, tag, manifestName } = request;
  const downloadUrl = checkDownloadUrl(request.downloadUrl);
  const name = folderName(request.name);
  const tagPrefix = tag.endsWith(version) ? tag.slice(0, -version.length) : 'v';
  // The last two are goreleaser's, for the versions that were released before a project moved to Waybill.
  const usualNames = ['SHA256SUMS', 'SHA256SUMS.txt', 'checksums.txt', `${name}_${version}_checksums.txt`];
  return {
    product: request.name,
    name,
    version,
    tag,
    tagPath: tagInUrl(tag, downloadUrl),
    tagPrefix,
    tagPrefixPath: tagInUrl(tagPrefix, downloadUrl),
    downloadUrl,
    manifestName,
    checksumNames: [...new Set([...request.checksums, ...usualNames])],
    archives: archivesOf(request),
  };
}

function archivesOf({ targets, assets }: InstallerRequest): ScriptArchive[] {
  return Object.entries(targets).flatMap(([target, { asset, integrity }]) => {
    const listed = assets.find(({ name }) => name === asset.name);
    if (listed?.kind !== 'archive' && listed?.kind !== 'file') return [];
    const layout = listed.kind === 'file' ? 'guess' : listed.topDir === undefined ? 'flat' : 'top';
    return {
      target: target.replace(/\s/g, '-'),
      name: asset.name,
      sha256: integrity.sha256,
      size: listed.size,
      layout,
    };
  });
}

/** A tag's slashes are folders on a web server or in a bucket. Gitea serves a tag only as one segment. */
export function tagInUrl(tag: string, downloadUrl: string): string {
  const isOneSegment = downloadUrl.endsWith('/releases/download') && !downloadUrl.startsWith('https://github.com/');
  return isOneSegment ? encodeURIComponent(tag) : tag.split('/').map(encodeURIComponent).join('/');
}

/** Throws unless anyone can download from there. */
export function checkDownloadUrl(downloadUrl: string): string {
  const url = checkUrl(downloadUrl, true);
  if (url.href === url.origin + url.pathname) return url.href.replace(/\/+$/, '');
  const message = `The download-url ${quote(displayUrl(url))} has a password, a query or a fragment.`;
  throw fail(
    'INSTALLER_URL_INVALID',
    message,
    'Give the public address of a folder: it is written into files that everyone can read.',
  );
}
