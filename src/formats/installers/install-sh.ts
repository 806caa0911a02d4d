import { checkUrl, displayUrl } from '../../support/http/address.js';
import { LIMITS } from '../../support/limits.js';
import { quote, shellWord } from '../../support/wording.js';
import { MAC_ATTRIBUTES } from '../archive/unpack-rules.js';
import type { Manifest } from '../release/manifest.js';
import { RECORD_NAME } from '../release/release-files.js';
import { ARCH_FALLBACKS, ARCH_WORDS, LIBC_WORDS, OS_WORDS } from '../release/target.js';
import { folderName, MEANINGFUL_FOLDER, NOT_A_PROGRAM, RECORD_VERSION } from './conventions.js';
import { fail } from './errors.js';
import { SCRIPT_BODY } from './script-body.js';

export interface InstallerRequest extends Pick<Manifest, 'name' | 'version' | 'tag' | 'assets' | 'targets'> {
  readonly checksums: readonly string[];
  readonly manifestName: string;
  /** The URL under which `<tag>/<asset>` is served. */
  readonly downloadUrl: string;
}

/** Throws unless install.sh can download from there. */
export function checkDownloadUrl(downloadUrl: string): string {
  const url = checkUrl(downloadUrl, true);
  if (url.href === url.origin + url.pathname) return url.href.replace(/\/+$/, '');
  const message = `The download-url ${quote(displayUrl(url))} has a password, a query or a fragment.`;
  throw fail('INSTALLER_URL_INVALID', message, 'Give the public address of a folder: everyone can read install.sh.');
}

/** The text of install.sh. All that comes from the user stands in quoted assignments, and nowhere else. */
export function installerScript(request: InstallerRequest): string {
  const { version, tag, downloadUrl } = request;
  const tagPrefix = tag.endsWith(version) ? tag.slice(0, -version.length) : 'v';
  const values = {
    NAME: folderName(request.name),
    VERSION: version,
    TAG_JSON: inJson(tag),
    TAG_PATH: inUrl(tag),
    TAG_PREFIX_JSON: inJson(tagPrefix),
    TAG_PREFIX_PATH: inUrl(tagPrefix),
    DOWNLOAD_URL: checkDownloadUrl(downloadUrl),
    ARCHIVES: archiveLines(request).join('\n'),
    MANIFEST_NAME: request.manifestName,
    CHECKSUM_NAMES: [...new Set([...request.checksums, 'SHA256SUMS', 'SHA256SUMS.txt'])].join(' '),
    RECORD_NAME,
    RECORD_VERSION: String(RECORD_VERSION),
    MAX_REDIRECTS: String(LIMITS.redirects.max),
    MAX_ENTRIES: String(LIMITS.archiveEntries.max),
    MAX_BYTES: String(LIMITS.unpackedBytes.max),
    MEANINGFUL_FOLDER: MEANINGFUL_FOLDER.source,
    MAC_ATTRIBUTES: MAC_ATTRIBUTES.source,
    NOT_A_PROGRAM: NOT_A_PROGRAM.source,
    OS_WORDS: rows(OS_WORDS),
    ARCH_WORDS: rows(ARCH_WORDS),
    LIBC_WORDS: rows(LIBC_WORDS),
    ARCH_FALLBACKS: rows(ARCH_FALLBACKS),
  };
  return [
    '#!/bin/sh',
    '# Downloads this release, checks it and unpacks it. Run it with --help for the options. Written by Waybill.',
    '# A shell runs nothing between the braces before it has read the last one, so a copy that is cut short does nothing.',
    '{',
    ...Object.entries(values).map(([name, value]) => `${name}=${shellWord(value)}`),
    '',
    SCRIPT_BODY,
    'main "$@"',
    '}\n',
  ].join('\n');
}

function archiveLines({ targets, assets }: InstallerRequest): string[] {
  return Object.entries(targets).map(([target, { asset, integrity }]) => {
    const wrapped = assets.some(({ name, topDir }) => name === asset.name && topDir !== undefined);
    return [target.replace(/\s/g, '-'), asset.name, integrity.sha256, wrapped ? 'top' : 'flat'].join(' ');
  });
}

function rows(table: Readonly<Record<string, readonly string[]>>): string {
  return Object.entries(table)
    .map(([name, words]) => `${name}=${words.join(',')}`)
    .join('\n  ');
}

function inJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

function inUrl(tag: string): string {
  return tag.split('/').map(encodeURIComponent).join('/');
}
