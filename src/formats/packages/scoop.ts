import { posix } from 'node:path';
import { parseJsonFile } from '../../support/json-text.js';
import { quote } from '../../support/wording.js';
import type { Download, Product } from './download.js';
import { fail } from './errors.js';
import { oneLine } from './metadata.js';
import { findPrograms, noProgramHint } from './programs.js';

/** The machines that Scoop runs on, with the manifest's key for each. */
export const SCOOP_MACHINES = [
  { os: 'windows', arch: 'amd64', key: '64bit' },
  { os: 'windows', arch: 'x86', key: '32bit' },
  { os: 'windows', arch: 'arm64', key: 'arm64' },
] as const;

export interface ScoopBuild {
  readonly machine: (typeof SCOOP_MACHINES)[number];
  readonly download: Download;
}

export function scoopName(name: string): string {
  if (/^[\w.-]+$/.test(name)) return name.toLowerCase();
  const hint = 'Set name to letters, digits and ._- only.';
  throw fail('PACKAGE_NAME_INVALID', `${quote(name)} cannot be the name of a Scoop app.`, hint);
}

export function checkScoopVersion(version: string): void {
  if (/^[\w.+-]+$/.test(version)) return;
  const hint = 'Scoop takes letters, digits and ._+- only.';
  throw fail('PACKAGE_VERSION_INVALID', `${quote(version)} cannot be the version of a Scoop app.`, hint);
}

/** Scoop falls back to a build that Windows emulates by itself, so those are left out. `builds` must not be empty. */
export function scoopManifestText(product: Product, builds: readonly ScoopBuild[], checksumsName: string): string {
  const { version, description, homepage, license = 'Unknown', depends } = product;
  const native = builds.filter(({ machine, download }) => (download.platform.arch ?? machine.arch) === machine.arch);
  const byArchitecture = (fields: (download: Download) => object): object => ({
    architecture: Object.fromEntries(native.map(({ machine, download }) => [machine.key, fields(download)])),
  });
  // The tag and the file's name. The folders before them may hold the same digits by chance.
  const versioned = /(?:\/[^/]*){2}$/;
  const variable = (text: string, spelled: string): string => text.replaceAll(spelled, () => '$version');
  const manifest = {
    '##': 'Written by Waybill. The next release replaces this file.',
    version,
    description: description && oneLine(description),
    homepage,
    license,
    depends: depends.length > 0 ? depends : undefined,
    ...byArchitecture((download) => ({
      url: download.url,
      hash: download.sha256,
      extract_dir: download.topDir,
      bin: programsOf(download),
    })),
    // This is what lets users install NAME@VERSION.
    autoupdate: {
      ...byArchitecture(({ url, topDir }) => ({
        url: url.replace(versioned, (end) => variable(end, encodeURIComponent(version))),
        extract_dir: topDir && variable(topDir, version),
      })),
      hash: { url: `$baseurl/${variable(checksumsName, version)}` },
    },
  };
  // ASCII reads the same in every code page, and Scoop's own tests of a bucket want CRLF.
  const ascii = JSON.stringify(manifest, null, 4).replace(
    /[^\0-~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `${ascii}\n`.replaceAll('\n', '\r\n');
}

/** The version of a Scoop manifest, whoever wrote it. Undefined for other JSON, such as a package.json. */
export function scoopVersion(text: string): string | undefined {
  const { version, url, architecture } = Object(parseJsonFile(Buffer.from(text)).value) as Record<string, unknown>;
  return typeof version === 'string' && (url ?? architecture) !== undefined ? version : undefined;
}

function programsOf({ entries, url }: Download): string[] {
  const programs = findPrograms(entries, 'windows').map(({ realPath }) => realPath.replaceAll('/', '\\'));
  if (programs.length > 0) return [...new Set(programs)];
  const hint = noProgramHint('windows');
  throw fail('PACKAGE_NO_PROGRAM', `${quote(posix.basename(url))} has no program for Scoop to put on the PATH.`, hint);
}
